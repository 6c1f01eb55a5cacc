// Pointers and sizes that a careless caller passes.

#include <stdlib.h>

#include "test.h"

static const uint8_t BYTES[] = {0xe1, 0x4b, 0x14, 0x52};
static const struct mimo_ie IE = {1, {MIMO_IE_MATRIX_B, 2, 0, 1, 1, 0, 5, 2}, 1, {{0}}, 0, {{0}}};
static const struct mimo_ie_context PLAIN = {0};

static void test_null_pointers(void) {
    begin("null pointers");
    const int32_t null = MIMO_IE_CODE_NULL_POINTER;
    struct mimo_ie ie;
    struct mimo_ie_connection connection = {0};
    struct mimo_ie_resolved resolved;
    struct mimo_ie_error error;
    uint8_t buffer[4], fit;
    CHECK(mimo_ie_decode(NULL, 4, 0, PLAIN, &ie, NULL, &error) == null && error.code == null);
    CHECK(mimo_ie_decode(NULL, 0, 0, PLAIN, &ie, NULL, NULL) == null);
    CHECK(mimo_ie_decode(BYTES, 4, 0, PLAIN, NULL, NULL, NULL) == null);
    CHECK(mimo_ie_decode_lenient(NULL, 4, 0, PLAIN, &ie, NULL, NULL, NULL) == null);
    CHECK(mimo_ie_decode_lenient(BYTES, 4, 0, PLAIN, NULL, NULL, NULL, NULL) == null);
    CHECK(mimo_ie_infer_cqich(NULL, 4, 0, 0, &fit, NULL) == null);
    CHECK(mimo_ie_infer_cqich(BYTES, 4, 0, 0, NULL, NULL) == null);
    CHECK(mimo_ie_encode(NULL, 4, 0, PLAIN, &IE, NULL, NULL) == null);
    CHECK(mimo_ie_encode(buffer, 4, 0, PLAIN, NULL, NULL, NULL) == null);
    CHECK(mimo_ie_resolve(NULL, &IE, &resolved, NULL) == null);
    CHECK(mimo_ie_resolve(&connection, NULL, &resolved, NULL) == null);
    CHECK(mimo_ie_resolve(&connection, &IE, NULL, NULL) == null);
}

static void test_sizes(void) {
    const size_t huge[] = {SIZE_MAX / 8 + 1, SIZE_MAX / 2 + 1, SIZE_MAX};
    struct mimo_ie ie;
    struct mimo_ie_error error;
    uint8_t buffer[4] = {0}, fit;
    for (size_t i = 0; i < COUNT(huge); i++) {
        begin("a size of %zu", huge[i]);
        const int32_t bad = MIMO_IE_CODE_BAD_SIZE;
        CHECK(mimo_ie_decode(BYTES, huge[i], 0, PLAIN, &ie, NULL, NULL) == bad);
        CHECK(mimo_ie_decode_lenient(BYTES, huge[i], 0, PLAIN, &ie, NULL, NULL, NULL) == bad);
        CHECK(mimo_ie_infer_cqich(BYTES, huge[i], 0, 0, &fit, NULL) == bad);
        CHECK(mimo_ie_encode(buffer, huge[i], 0, PLAIN, &IE, NULL, NULL) == bad);

        begin("an offset of %zu", huge[i]);
        mimo_ie_decode(BYTES, 4, huge[i], PLAIN, &ie, NULL, &error);
        CHECK(is_error(error, MIMO_IE_CODE_TRUNCATED, MIMO_IE_FIELD_TYPE, 12, 0));
        CHECK(error.bit_offset == huge[i]);
        CHECK(!mimo_ie_infer_cqich(BYTES, 4, huge[i], 0, &fit, NULL));
        CHECK(fit == MIMO_IE_CQICH_FIT_NEITHER);
        CHECK(mimo_ie_encode(buffer, 4, huge[i], PLAIN, &IE, NULL, NULL) ==
              MIMO_IE_CODE_BUFFER_TOO_SMALL);
    }

    begin("a buffer that is one bit short");
    mimo_ie_encode(buffer, 4, 1, PLAIN, &IE, NULL, &error);
    CHECK(is_error(error, MIMO_IE_CODE_BUFFER_TOO_SMALL, MIMO_IE_FIELD_NONE, 5, 4));
    CHECK(memcmp(buffer, "\0\0\0", 4) == 0);
}

static void test_overlaps(void) {
    begin("overlapping arguments");
    const int32_t overlap = MIMO_IE_CODE_OVERLAP;
    struct mimo_ie_faults faults = {0}, before;
    uint8_t *bytes = memcpy(&faults, BYTES, 4);
    void *same = bytes;
    struct mimo_ie ie = IE;
    struct mimo_ie_connection connection = {0};
    struct mimo_ie_resolved resolved;
    before = faults;
    CHECK(mimo_ie_decode(bytes, 4, 0, PLAIN, same, NULL, NULL) == overlap);
    CHECK(mimo_ie_decode(bytes, 4, 0, PLAIN, &ie, same, NULL) == overlap);
    CHECK(mimo_ie_decode(bytes, 4, 0, PLAIN, &ie, NULL, same) == overlap);
    CHECK(mimo_ie_decode(BYTES, 4, 0, PLAIN, &ie, same, same) == overlap);
    CHECK(mimo_ie_decode(bytes, 4, 0, PLAIN, (void *)(bytes + 3), NULL, NULL) == overlap);
    CHECK(mimo_ie_decode_lenient(bytes, 4, 0, PLAIN, same, NULL, NULL, NULL) == overlap);
    CHECK(mimo_ie_decode_lenient(BYTES, 4, 0, PLAIN, &ie, &faults.count, &faults, NULL) == overlap);
    CHECK(mimo_ie_decode_lenient(BYTES, 4, 0, PLAIN, &ie, NULL, &faults, faults.list) == overlap);
    CHECK(mimo_ie_infer_cqich(bytes, 4, 0, 0, bytes + 3, NULL) == overlap);
    CHECK(mimo_ie_encode((uint8_t *)&ie, 4, 0, PLAIN, &ie, NULL, NULL) == overlap);
    CHECK(mimo_ie_encode(bytes, 4, 0, PLAIN, &ie, same, NULL) == overlap);
    CHECK(mimo_ie_resolve(same, &ie, same, NULL) == overlap);
    CHECK(mimo_ie_resolve((void *)&ie.mode, &ie, &resolved, NULL) == overlap);
    CHECK(mimo_ie_resolve(&connection, &ie, same, same) == overlap);
    CHECK(SAME(faults, before) && SAME(ie, IE));

    begin("arguments that only touch");
    CHECK(mimo_ie_decode(bytes, 4, 0, PLAIN, (void *)(bytes + 4), NULL, NULL) == MIMO_IE_CODE_OK);
}

// Valgrind reports it if the library reads an output, or leaves a byte of one undefined.
static void test_outputs(void) {
    begin("outputs with no initial value, at odd addresses");
    const struct mimo_ie_faults no_faults = {0};
    const struct mimo_ie_error no_error = {0};
    const size_t bit_len = 32;
    uint8_t *block = malloc(1 + sizeof bit_len + sizeof no_faults + sizeof no_error + sizeof IE);
    uint8_t *len = block + 1, *faults = len + sizeof bit_len;
    uint8_t *error = faults + sizeof no_faults, *ie = error + sizeof no_error;
    CHECK(!mimo_ie_decode_lenient(BYTES, 4, 0, PLAIN, (void *)ie, (void *)len, (void *)faults,
                                  (void *)error));
    CHECK(!memcmp(ie, &IE, sizeof IE) && !memcmp(len, &bit_len, sizeof bit_len));
    CHECK(!memcmp(faults, &no_faults, sizeof no_faults));
    CHECK(!memcmp(error, &no_error, sizeof no_error));
    free(block);

    begin("a buffer with no initial value");
    uint8_t *buffer = malloc(4);
    CHECK(!mimo_ie_encode(buffer, 4, 0, PLAIN, &IE, NULL, NULL) && !memcmp(buffer, BYTES, 4));
    free(buffer);

    begin("a fault leaves the outputs alone");
    struct mimo_ie kept = IE;
    size_t kept_len = 7;
    CHECK(mimo_ie_decode(BYTES, 3, 0, PLAIN, &kept, &kept_len, NULL) == MIMO_IE_CODE_TRUNCATED);
    CHECK(SAME(kept, IE) && kept_len == 7);
}

static void test_details(void) {
    const struct {
        const char *hex;
        int32_t code, field;
        size_t expected, found;
    } faults[] = {
        {"e14b14", MIMO_IE_CODE_TRUNCATED, MIMO_IE_FIELD_LENGTH, 32, 24},
        {"c13000", MIMO_IE_CODE_WRONG_TYPE, MIMO_IE_FIELD_TYPE, 7, 6},
        {"e23000", MIMO_IE_CODE_WRONG_SUBTYPE, MIMO_IE_FIELD_SUBTYPE, 1, 2},
        {"e120", MIMO_IE_CODE_LENGTH_TOO_SHORT, MIMO_IE_FIELD_LENGTH, 3, 2},
        {"e1400000", MIMO_IE_CODE_LENGTH_TOO_LONG, MIMO_IE_FIELD_LENGTH, 3, 4},
        {"e13005", MIMO_IE_CODE_NONZERO_PADDING, MIMO_IE_FIELD_PADDING, 0, 5},
        {"e13830", MIMO_IE_CODE_RESERVED_VALUE, MIMO_IE_FIELD_MATRIX, 0, 3},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        begin("what was expected and found in %s", faults[i].hex);
        struct bytes wire = from_hex(faults[i].hex);
        struct mimo_ie ie;
        struct mimo_ie_error error;
        mimo_ie_decode(wire.data, wire.size, 0, PLAIN, &ie, NULL, &error);
        CHECK(is_error(error, faults[i].code, faults[i].field, faults[i].expected,
                       faults[i].found));
        free(wire.data);
    }
}

void test_arguments(void) {
    test_null_pointers();
    test_sizes();
    test_overlaps();
    test_outputs();
    test_details();

    begin("places outside the loading table");
    CHECK(mimo_ie_bits_per_symbol(17, 0) == 0 && mimo_ie_bits_per_symbol(1, SIZE_MAX) == 0);
}
