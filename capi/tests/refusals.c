// What building a message refuses: entries, writers and pointers.

#include <stdlib.h>

#include "building.h"

#define AT(member) offsetof(struct mimo_ie_map_entry, member)

static const struct mimo_ie_map_state FRESH = {0};
static const struct mimo_ie_context PLAIN = {0};

static void keep_first(const struct mimo_ie_map_entry *entry, void *user) {
    memcpy(user, entry, sizeof *entry);
}

// No member is dropped unseen: a changed entry is refused, or a walk gives the change back.
static void test_each_byte(const struct sample *sample) {
    const uint8_t values[] = {1, 2, 15, 16, 255};
    for (size_t at = AT(allocation.cid_type); at < AT(data) + sizeof sample->entry.data; at++) {
        bool is_padding = at >= AT(allocation.counts[24]) && at < AT(allocation.band_bitmap);
        if (is_padding || (at >= AT(kind) && at < AT(ie))) {
            continue;
        }
        for (size_t i = 0; i < COUNT(values); i++) {
            struct mimo_ie_map_entry entry = sample->entry, back;
            struct mimo_ie_map_state state = sample->state;
            struct draft draft = draft_of(state, 100);
            ((uint8_t *)&entry)[at] = values[i];
            struct mimo_ie_error error = add(&draft, entry);
            if (error.code) {
                CHECK(error.code != MIMO_IE_CODE_OTHER && error.field != MIMO_IE_FIELD_NONE);
            } else {
                CHECK(!finish(&draft, NULL, 0, NULL).code);
                CHECK(!mimo_ie_map_walk(draft.bytes, 100, &state, keep_first, &back, NULL, NULL));
                CHECK(((uint8_t *)&back)[at] == values[i]);
            }
        }
    }
}

#define REFUSED(code, field, expected, found, ...) \
    {{__VA_ARGS__}, MIMO_IE_CODE_##code, MIMO_IE_FIELD_##field, expected, found}

static void test_details(void) {
    const struct {
        struct mimo_ie_map_entry entry;
        int32_t code, field;
        size_t expected, found;
    } cases[] = {
        REFUSED(OUT_OF_RANGE, TYPE, 1, 0, .kind = KIND(NONE)),
        REFUSED(OUT_OF_RANGE, TYPE, 10, 11, .kind = 11),
        REFUSED(OUT_OF_RANGE, RCID, 2047, 2048, .kind = KIND(NORMAL), .allocation.rcid = 2048),
        REFUSED(OUT_OF_RANGE, CID_TYPE, 11, 7, .kind = KIND(NORMAL), .allocation.cid_type = 7),
        REFUSED(OUT_OF_RANGE, NEP, 15, 16, .kind = KIND(NORMAL), .allocation.downlink.nep = 16),
        REFUSED(OUT_OF_RANGE, NSCH, 15, 16, .kind = KIND(NORMAL), .allocation.downlink.nsch = 16),
        REFUSED(STRAY_FIELD, ACID, 0, 3, .kind = KIND(NORMAL), .allocation.downlink.acid = 3),
        REFUSED(STRAY_FIELD, NEP, 0, 3, .kind = KIND(NORMAL), .allocation.uplink.nep = 3),
        REFUSED(STRAY_FIELD, COMPANDED_SC, 0, 3, .kind = KIND(NORMAL),
                .allocation.downlink.companded_sc = 3),
        REFUSED(STRAY_FIELD, LAYERS, 0, 1, .kind = KIND(NORMAL), .ie.layers = 1),
        REFUSED(OUT_OF_RANGE, DIUC, 14, 15, .kind = KIND(DIUC), .allocation.diuc = 15),
        REFUSED(OUT_OF_RANGE, DIUC, 14, 99, .kind = KIND(DIUC), .allocation.diuc = 99),
        REFUSED(OUT_OF_RANGE, COUNTS, 1, 0, .kind = KIND(BAND_AMC)),
        REFUSED(OUT_OF_RANGE, NBAND, 15, 16, .kind = KIND(BAND_AMC), .allocation.nband = 16),
        REFUSED(OUT_OF_RANGE, BAND_BITMAP, 4095, 4096, .kind = KIND(BAND_AMC),
                .allocation.band_bitmap = 4096),
        REFUSED(OUT_OF_RANGE, MAX_BANDS, 12, 5, .kind = KIND(FORMAT),
                .format = {1, .max_bands = 5}),
        REFUSED(STRAY_FIELD, MAX_BANDS, 0, 6, .kind = KIND(FORMAT), .format.max_bands = 6),
        REFUSED(OUT_OF_RANGE, DATA_LENGTH, 15, 16, .kind = KIND(ACK_BITMAP), .data_len = 16),
        REFUSED(STRAY_FIELD, DATA, 0, 9, .kind = KIND(ACK_BITMAP), .data = {9}),
        REFUSED(OUT_OF_RANGE, HARQ_MODE, 1, 2, .kind = KIND(HARQ_MODE_SWITCH), .context = {0, 2}),
        REFUSED(OUT_OF_RANGE, LAYERS, 1, 0, .kind = KIND(MIMO)),
        REFUSED(STRAY_FIELD, RCID, 0, 7, .kind = KIND(MIMO), .ie.layers = 1, .allocation.rcid = 7),
        REFUSED(RESERVED_VALUE, MATRIX, 0, 3, .kind = KIND(MIMO), .ie = {1, {3, 1}, 1}),
        REFUSED(OUT_OF_RANGE, DATA_LENGTH, 3, 2, .kind = KIND(EXTENSION), .data_len = 2),
        REFUSED(OUT_OF_RANGE, DATA, 15, 16, .kind = KIND(EXTENSION), .data_len = 1, .data = {16}),
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        begin("the details of refusal %zu", i);
        struct draft draft = draft_of(FRESH, 100);
        CHECK(is_error(add(&draft, cases[i].entry), cases[i].code, cases[i].field,
                       cases[i].expected, cases[i].found));
    }
}

static void test_writers(void) {
    const struct mimo_ie_map_writer impossible[] = {
        {.state = {.layout = 2}},  {.state = {.cid_type = 5}},     {.bit_len = 4},
        {.ie_count = 1},           {.bit_len = 6, .ie_count = 1},  {.last_allocation = 3},
        {.bit_len = 65532, .ie_count = 1},                         {.bit_len = 400, .ie_count = 64},
    };
    for (size_t i = 0; i < COUNT(impossible); i++) {
        begin("impossible writer %zu", i);
        struct draft draft = draft_of(FRESH, 100);
        draft.writer = impossible[i];
        CHECK(add(&draft, SAMPLES[0].entry).code && finish(&draft, NULL, 0, NULL).code);
    }
}

static void test_pointers(void) {
    begin("wrong calls of the builder");
    const int32_t null = MIMO_IE_CODE_NULL_POINTER, overlap = MIMO_IE_CODE_OVERLAP;
    struct mimo_ie_map_writer writer = {0};
    const struct mimo_ie_map_entry *entry = &SAMPLES[0].entry;
    uint8_t bytes[400] = {0};
    void *same = bytes;
    CHECK(mimo_ie_map_add(NULL, 40, &writer, entry, NULL) == null);
    CHECK(mimo_ie_map_add(bytes, 40, NULL, entry, NULL) == null);
    CHECK(mimo_ie_map_add(bytes, 40, &writer, NULL, NULL) == null);
    CHECK(mimo_ie_map_add(bytes, SIZE_MAX, &writer, entry, NULL) == MIMO_IE_CODE_BAD_SIZE);
    CHECK(mimo_ie_map_add(bytes, 40, same, entry, NULL) == overlap);
    CHECK(mimo_ie_map_add(bytes, 40, &writer, same, NULL) == overlap);
    CHECK(mimo_ie_map_add(bytes, 40, &writer, entry, same) == overlap);
    CHECK(mimo_ie_map_finish(NULL, 40, &writer, NULL, 0, NULL, NULL) == null);
    CHECK(mimo_ie_map_finish(bytes, 40, NULL, NULL, 0, NULL, NULL) == null);
    CHECK(mimo_ie_map_finish(bytes, 40, &writer, bytes + 39, 1, NULL, NULL) == overlap);
    CHECK(mimo_ie_map_finish(bytes, 40, &writer, NULL, 0, same, NULL) == overlap);

    begin("a writer and an entry at odd addresses, and a buffer with no initial value");
    struct bytes expected = message_of(0, 1, SAMPLES[0].fields);
    uint8_t *buffer = malloc(expected.size);
    void *odd_writer = bytes + 1, *odd_entry = memcpy(bytes + 11, entry, sizeof *entry);
    CHECK(!mimo_ie_map_add(buffer, expected.size, odd_writer, odd_entry, NULL));
    CHECK(!mimo_ie_map_finish(buffer, expected.size, odd_writer, NULL, 0, NULL, NULL));
    CHECK(!memcmp(buffer, expected.data, expected.size) && sizeof writer == 8);
    free(buffer);
    free(expected.data);
}

// `mimo_ie_decode` has a quick check of its own, which must agree with the rule at every distance.
static void test_decoding_overlaps(void) {
    const size_t sizes[] = {4, sizeof(struct mimo_ie), sizeof(size_t),
                            sizeof(struct mimo_ie_error)};
    for (size_t moved = 0; moved < 4; moved++) {
        for (size_t fixed = 0; fixed < 4; fixed++) {
            begin("argument %zu of decoding around argument %zu", moved, fixed);
            for (size_t at = 0; at < 80 && moved != fixed; at++) {
                uint8_t memory[400];
                uint8_t *starts[] = {memory + 200, memory + 250, memory + 300, memory + 350};
                starts[fixed] = memory + 40;
                starts[moved] = memory + at;
                memcpy(starts[0], "\xe1\x4b\x14\x52", 4);
                bool shared = at < 40 + sizes[fixed] && 40 < at + sizes[moved];
                CHECK(mimo_ie_decode(starts[0], 4, 0, PLAIN, (void *)starts[1], (void *)starts[2],
                                     (void *)starts[3]) ==
                      (shared ? MIMO_IE_CODE_OVERLAP : MIMO_IE_CODE_OK));
            }
        }
    }

    begin("empty input shares no memory");
    struct mimo_ie ie;
    CHECK(mimo_ie_decode(&ie.layers, 0, 0, PLAIN, &ie, NULL, NULL) == MIMO_IE_CODE_TRUNCATED);
}

void test_refusals(void) {
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        begin("each byte of sample %zu", i);
        test_each_byte(&SAMPLES[i]);
    }
    test_details();
    test_writers();
    test_pointers();
    test_decoding_overlaps();
}
