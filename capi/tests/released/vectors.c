// Every line of testvectors/ie-*.jsonl. Its README describes the keys.

#define _POSIX_C_SOURCE 200809L

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "json.h"

static bool names_match(struct mimo_ie_error error, const cJSON *json) {
    return strcmp(mimo_ie_code_name(error.code), text(json, "error")) == 0 &&
           (!has(json, "field") ||
            (strcmp(mimo_ie_field_name(error.field), text(json, "field")) == 0 &&
             error.bit_offset == number(json, "bit_offset")));
}

static void check_meaning(struct mimo_ie_connection *connection, const struct mimo_ie *ie,
                          const cJSON *json) {
    struct mimo_ie_resolved resolved, expected = resolved_from(get(json, "resolved"));
    int32_t code = mimo_ie_resolve(connection, ie, &resolved, NULL);
    if (has(json, "problem")) {
        CHECK(strcmp(mimo_ie_code_name(code), text(json, "problem")) == 0);
    } else if (CHECK(code == MIMO_IE_CODE_OK)) {
        uint8_t index = connection->mode.bit_loading_index;
        expected.mode.adaptive_bit_loading = ie->mode.adaptive_bit_loading;
        expected.mode.bit_loading_index = ie->mode.adaptive_bit_loading ? index : 0;
        CHECK(SAME(resolved, expected));
    }
}

// Between ones, which must stay, at each bit of a byte.
static void check_at_offset(struct bytes wire, struct mimo_ie_context context,
                            const struct mimo_ie *expected, size_t offset) {
    size_t size = wire.size + (offset != 0), bit_len = 0;
    uint8_t *shifted = malloc(size), *written = memset(malloc(size), 0xff, size);
    for (size_t i = 0; i < size; i++) {
        unsigned before = i > 0 ? wire.data[i - 1] : 0xff;
        unsigned own = i < wire.size ? wire.data[i] : 0xff;
        shifted[i] = (uint8_t)((before << 8 | own) >> offset);
    }

    struct mimo_ie ie;
    CHECK(!mimo_ie_decode(shifted, size, offset, context, &ie, &bit_len, NULL) &&
          SAME(ie, *expected) && bit_len == 8 * wire.size);

    struct mimo_ie_faults faults;
    CHECK(!mimo_ie_decode_lenient(shifted, size, offset, context, &ie, NULL, &faults, NULL) &&
          SAME(ie, *expected) && faults.count == 0);

    uint8_t fit;
    uint8_t sole = context.cqich_indicator ? MIMO_IE_CQICH_FIT_SET : MIMO_IE_CQICH_FIT_CLEAR;
    bool may_be_both = expected->layers == 1 && expected->cqich_num == 0;
    CHECK(!mimo_ie_infer_cqich(shifted, size, offset, context.layout, &fit, NULL) &&
          (fit == sole || (may_be_both && fit == MIMO_IE_CQICH_FIT_BOTH)));

    bit_len = 0;
    CHECK(!mimo_ie_encode(written, size, offset, context, expected, &bit_len, NULL) &&
          memcmp(written, shifted, size) == 0 && bit_len == 8 * wire.size);
    free(shifted);
    free(written);
}

static void check_well_formed(const cJSON *json, struct mimo_ie_context context) {
    struct bytes wire = from_hex(text(json, "hex"));
    struct mimo_ie ie = ie_from(get(json, "ie"));
    for (size_t offset = 0; offset < 8; offset++) {
        check_at_offset(wire, context, &ie, offset);
    }
    for (int stream = 0; stream < 5; stream++) {
        CHECK(mimo_ie_bits_per_symbol(ie.mode.bit_loading_index, (size_t)stream) ==
              bits_per_symbol_from(get(json, "modulations"), stream));
    }
    if (get(json, "resolved")) {
        check_meaning(&(struct mimo_ie_connection){0}, &ie, json);
    }
    free(wire.data);
}

static void check_malformed(const cJSON *json, struct mimo_ie_context context) {
    struct bytes wire = from_hex(text(json, "hex"));
    size_t start = number(json, "start");
    struct mimo_ie ie;
    struct mimo_ie_error error;
    int32_t code = mimo_ie_decode(wire.data, wire.size, start, context, &ie, NULL, &error);
    CHECK(code == error.code && names_match(error, json));

    struct mimo_ie_faults faults;
    code = mimo_ie_decode_lenient(wire.data, wire.size, start, context, &ie, NULL, &faults, NULL);
    const cJSON *lenient = get(json, "lenient"), *list = get(lenient, "faults");
    if (cJSON_IsNull(lenient)) {
        CHECK(code != MIMO_IE_CODE_OK);
    } else if (lenient && CHECK(code == MIMO_IE_CODE_OK)) {
        struct mimo_ie expected = ie_from(get(lenient, "ie"));
        CHECK(SAME(ie, expected) && faults.count == (size_t)cJSON_GetArraySize(list));
        for (size_t i = 0; i < faults.count; i++) {
            CHECK(names_match(faults.list[i], cJSON_GetArrayItem(list, (int)i)));
        }
    }
    free(wire.data);
}

static void check_sequence(const cJSON *steps, struct mimo_ie_context context) {
    struct mimo_ie_connection connection = {0};
    const cJSON *step;
    cJSON_ArrayForEach(step, steps) {
        struct bytes wire = from_hex(text(step, "hex"));
        struct mimo_ie ie;
        if (CHECK(!mimo_ie_decode(wire.data, wire.size, 0, context, &ie, NULL, NULL))) {
            check_meaning(&connection, &ie, step);
        }
        free(wire.data);
    }
}

static void test_file(const char *path) {
    FILE *file = fopen(path, "r");
    char *line = NULL;
    size_t capacity = 0;
    unsigned lines = 0;
    while (file && getline(&line, &capacity, file) > 0) {
        begin("%s:%u", path, ++lines);
        cJSON *json = cJSON_Parse(line);
        struct mimo_ie_context context = context_from(get(json, "context"));
        if (has(json, "steps")) {
            check_sequence(get(json, "steps"), context);
        } else if (has(json, "error")) {
            check_malformed(json, context);
        } else if (CHECK(has(json, "ie"))) {
            check_well_formed(json, context);
        }
        cJSON_Delete(json);
    }
    CHECK(file && fclose(file) == 0 && lines > 0);
    free(line);
}

void test_vectors(const char *folder) {
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/ie-*.jsonl", folder);
    begin("%s matches files", pattern);
    glob_t files;
    if (CHECK(glob(pattern, 0, NULL, &files) == 0)) {
        for (size_t i = 0; i < files.gl_pathc; i++) {
            test_file(files.gl_pathv[i]);
        }
        globfree(&files);
    }
}
