// Walking HARQ-MAP messages: every kind of IE, the state, and every fault.

#include <stdlib.h>

#include "message.h"

#define KIND(name) MIMO_IE_MAP_KIND_##name
#define IS_FAULT(error, code, field, offset, expected, found)                   \
    (is_error(error, MIMO_IE_CODE_##code, MIMO_IE_FIELD_##field, expected, found) && \
     (error).bit_offset == (offset))

#define NO_CONTROLS "1:0 3:0 1:0 3:0 "
#define PLAIN_NORMAL "3:0 1:0 1:0 11:0x123 4:4 4:3 " NO_CONTROLS
#define TO_CHASE "3:7 5:1 4:2 4:1 "
#define TO_RCID3_AND_6_BANDS "3:4 1:1 2:3 5:17 2:2 2:1 5:9 6:33 6:44 "

static const struct {
    struct mimo_ie_map_state state;
    const char *fields;
    struct mimo_ie_allocation expected;
} ALLOCATIONS[] = {
    {{0},
     "3:0 1:1 1:0 11:0x5a3 4:9 4:6 1:1 1:1 2:2 4:11 1:1 6:45 2:3 3:5 4:12 4:7 4:8 1:1 1:0 2:1 4:13",
     {KIND(NORMAL), 11, 0x5a3,
      .downlink = {.nep = 9, .nsch = 6, .harq_prefix = 1, .ai_sn = 1, .spid = 2, .acid = 11},
      .cqich = {1, .allocation_index = 45, .period = 3, .frame_offset = 5, .duration = 12},
      .ul_append = 1, .uplink = {.nep = 7, .nsch = 8, .harq_prefix = 1, .spid = 1, .acid = 13}}},
    {{.harq_mode = MIMO_IE_HARQ_MODE_CHASE, .cid_type = MIMO_IE_CID_TYPE_NORMAL},
     "3:2 1:1 16:0xbeef 3:5 5:21 8:200 1:0 3:7 1:0 3:6 3:2 5:30 8:100 1:1 1:1 2:3 4:4",
     {KIND(SAFETY), 16, 0xbeef,
      .downlink = {.shortened_diuc = 5, .companded_sc = 21, .bin_offset = 200},
      .cqich = {.threshold = 6}, .ul_append = 1,
      .uplink = {.shortened_diuc = 2, .companded_sc = 30, .bin_offset = 100, 1, 1, 3, 4}}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID7, .max_bands = 24},
     "3:1 1:0 1:0 7:99 4:1 4:2 4:2 8:23 8:5 2:1 2:0 8:30 8:40 1:1 1:0 2:0 4:7 1:0 3:0",
     {KIND(BAND_AMC), 7, 99, .downlink = {.nep = 1, .nsch = 2, .harq_prefix = 1, .acid = 7},
      .allocation_mode = 1, .nband = 2, .bands = {23, 5}, .counts_len = 2, .counts = {30, 40}}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID3, .max_bands = 3},
     "3:1 1:0 1:0 3:5 4:0 4:0 4:6 2:0 2:0 8:77 " NO_CONTROLS,
     {KIND(BAND_AMC), 3, 5, .band_bitmap = 6, .counts_len = 1, .counts = {77}}},
    {{0},
     "3:1 1:0 1:0 11:1 4:0 4:0 4:0 12:0x801 2:2 2:0 " NO_CONTROLS,
     {KIND(BAND_AMC), 11, 1, .band_bitmap = 0x801, .allocation_mode = 2}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID3},
     "3:3 1:0 4:14 1:1 11:0x7fe 8:250 2:3 2:0 1:1 1:0 2:0 4:5 1:0 3:0",
     {KIND(DIUC), 11, 0x7fe, .rcid_prefix = 1, .downlink = {.harq_prefix = 1, .acid = 5},
      .diuc = 14, .subchannels = 250, .repetition = 3}},
    {{0},
     "3:3 1:0 4:15 4:9 4:1 8:0xaa 1:1 1:0 2:0 4:6 1:0 3:2",
     {KIND(EXTENDED_DIUC), .downlink = {.harq_prefix = 1, .acid = 6}, .cqich = {.threshold = 2},
      .diuc = 15, .extended_diuc = 9}},
};

static void test_allocations(void) {
    for (size_t i = 0; i < COUNT(ALLOCATIONS); i++) {
        begin("allocation %zu", i);
        struct mimo_ie_map_state state = ALLOCATIONS[i].state;
        struct walk got = walk(message_of(0, 1, ALLOCATIONS[i].fields), &state);
        CHECK(got.error.code == MIMO_IE_CODE_OK && got.count == 1);
        CHECK(got.entries[0].kind == ALLOCATIONS[i].expected.kind);
        CHECK(SAME(got.entries[0].allocation, ALLOCATIONS[i].expected));
        bool has_data = got.entries[0].kind == KIND(EXTENDED_DIUC);
        CHECK(got.entries[0].data_len == has_data && got.entries[0].data[0] == has_data * 0xaa);
    }
}

static void test_other_kinds(void) {
    begin("IEs that are no allocations, and an uplink part");
    struct mimo_ie_map_state state = {.layout = MIMO_IE_LAYOUT_BASELINE};
    const char *fields = "3:4 1:0 " TO_RCID3_AND_6_BANDS TO_CHASE "3:5 1:0 4:2 8:0xc3 8:0x01 "
                         "3:7 5:30 4:3 12:0xabc 20:0xfffff";
    struct walk got = walk(message_of(1, 5, fields), &state);
    const struct mimo_ie_map_entry *entry = got.entries;
    const uint8_t kinds[] = {KIND(FORMAT), KIND(FORMAT), KIND(HARQ_MODE_SWITCH), KIND(ACK_BITMAP),
                             KIND(EXTENSION)};
    const size_t starts[] = {20, 24, 56, 72, 96, 120};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        CHECK(entry[i].kind == kinds[i] && entry[i].allocation.kind == KIND(NONE));
        CHECK(entry[i].bit_offset == starts[i] && entry[i].bit_len == starts[i + 1] - starts[i]);
    }
    const struct mimo_ie_format kept = {0}, format = {1, 3, 17, 2, 6, 9, 33, 44};
    CHECK(SAME(entry[0].format, kept) && SAME(entry[1].format, format));
    const struct mimo_ie_context context = {MIMO_IE_LAYOUT_BASELINE, MIMO_IE_HARQ_MODE_CHASE, 0};
    CHECK(SAME(entry[2].context, context));
    CHECK(entry[3].data_len == 2 && !memcmp(entry[3].data, "\xc3\x01", 3));
    CHECK(entry[4].subtype == 30 && entry[4].data_len == 3);
    CHECK(!memcmp(entry[4].data, "\xa\xb\xc", 4));
    CHECK(got.count == 5 && got.message.ie_count == 5 && got.message.ul_map_appended == 1);
    CHECK(got.message.end_bit_offset == 120 && got.message.size == 22);
    const struct mimo_ie_map_state after = {MIMO_IE_LAYOUT_BASELINE, MIMO_IE_HARQ_MODE_CHASE, 3, 6};
    CHECK(SAME(state, after));

    begin("the next message is read in that state");
    got = walk(message_of(0, 1, "3:0 1:0 1:0 3:6 3:1 5:2 " NO_CONTROLS), &state);
    CHECK(entry->allocation.rcid == 6 && entry->allocation.downlink.companded_sc == 2);

    begin("a message with no IE, and bytes after it");
    struct bytes empty = message_of(0, 0, "");
    empty.data = realloc(empty.data, empty.size += 2);
    got = walk(empty, &state);
    CHECK(got.count == 0 && got.message.size == 7 && got.message.end_bit_offset == 20);
}

static void test_mimo(void) {
    begin("MIMO IEs with and without an allocation, and malformed ones");
    const char *fields = "28:0xe17b545 28:0x2325c88 "
                         "3:0 1:0 1:0 11:77 4:4 4:3 1:0 3:0 1:1 6:8 2:0 3:0 4:0 "
                         "24:0xe13001 3:7 5:1 4:2 4:9 28:0xe17b545 28:0x2325c88";
    struct mimo_ie_map_state state = {0};
    struct walk got = walk(message_of(0, 5, fields), &state);
    const struct mimo_ie_map_entry *entry = got.entries;
    const struct mimo_ie ie = {
        1, {MIMO_IE_MATRIX_B, 2, 0, 1, 1, 0, 5, 2}, 2, {{3, 0, 9}}, 1, {{6, 17, 0}}};
    CHECK(got.error.code == MIMO_IE_CODE_OK && got.count == 5);
    CHECK(entry[0].kind == KIND(MIMO) && SAME(entry[0].ie, ie) && !entry[0].fault.code);
    CHECK(entry[0].allocation.kind == KIND(NONE) && entry[0].context.cqich_indicator == 1);
    CHECK(entry[2].kind == KIND(EXTENSION) && entry[3].kind == KIND(EXTENSION));
    CHECK(IS_FAULT(entry[2].fault, NONZERO_PADDING, PADDING, 120 + 20, 0, 1));
    CHECK(IS_FAULT(entry[3].fault, UNKNOWN_HARQ_MODE, HARQ_MODE, 144 + 12, 0, 9));
    CHECK(entry[4].kind == KIND(MIMO) && SAME(entry[4].ie, ie));
    CHECK(entry[4].allocation.rcid == 77 && SAME(entry[4].allocation, entry[1].allocation));
}

static void test_faults(void) {
    begin("faults in the frame");
    struct mimo_ie_map_state state = {0};
    CHECK(IS_FAULT(walk(from_hex("e0"), &state).error, TRUNCATED, MESSAGE_LENGTH, 5, 24, 8));
    CHECK(IS_FAULT(walk(from_hex("e0200000"), &state).error, TRUNCATED, MESSAGE_LENGTH, 5, 64, 32));
    CHECK(IS_FAULT(walk(from_hex("c0"), &state).error, NOT_HARQ_MAP, MAP_INDICATOR, 0, 7, 6));
    CHECK(IS_FAULT(walk(from_hex("e00c00"), &state).error, MESSAGE_TOO_SHORT,
                   MESSAGE_LENGTH, 5, 7, 3));

    begin("a bad CRC visits nothing and changes no state");
    CHECK(crc32_bzip2((const uint8_t *)"123456789", 9) == 0xfc891918);
    struct bytes damaged = message_of(0, 1, TO_CHASE);
    uint32_t crc = crc32_bzip2(damaged.data, damaged.size - 4);
    damaged.data[damaged.size - 1] ^= 1;
    struct walk got = walk(damaged, &state);
    const struct mimo_ie_map_state fresh = {0};
    CHECK(IS_FAULT(got.error, BAD_CRC, CRC, 40, crc, crc ^ 1) && !got.count && SAME(state, fresh));

    begin("a fault after sound IEs");
    got = walk(message_of(0, 2, TO_CHASE "3:6 1:0"), &state);
    CHECK(IS_FAULT(got.error, UNKNOWN_IE_TYPE, TYPE, 36, 0, 6));
    CHECK(got.count == 1 && state.harq_mode == MIMO_IE_HARQ_MODE_CHASE && got.message.size == 0);
    state = fresh;
    got = walk(message_of(0, 1, "3:0 1:0 1:0 7:0"), &state);
    CHECK(IS_FAULT(got.error, IE_PAST_END, RCID, 25, 11, 7));
    got = walk(message_of(0, 1, "3:7 5:2 4:1"), &state);
    CHECK(IS_FAULT(got.error, EXTENSION_TOO_SHORT, LENGTH, 28, 2, 1));
    got = walk(message_of(0, 1, PLAIN_NORMAL "12:0"), &state);
    CHECK(IS_FAULT(got.error, UNUSED_BYTES, UNREAD, 52, 4, 12) && got.count == 1);
}

static void count(const struct mimo_ie_map_entry *entry, void *user) {
    *(unsigned *)user += entry != NULL;
}

static void test_calls(void) {
    begin("wrong calls of the walker");
    struct bytes map = message_of(0, 1, PLAIN_NORMAL);
    struct mimo_ie_map_state state = {0};
    unsigned visits = 0;
#define WALK(bytes, size, state, visit, message) \
    mimo_ie_map_walk(bytes, size, state, visit, &visits, message, NULL)
    CHECK(WALK(NULL, map.size, &state, count, NULL) == MIMO_IE_CODE_NULL_POINTER);
    CHECK(WALK(map.data, map.size, NULL, count, NULL) == MIMO_IE_CODE_NULL_POINTER);
    CHECK(WALK(map.data, map.size, &state, NULL, NULL) == MIMO_IE_CODE_NULL_POINTER);
    CHECK(WALK(map.data, SIZE_MAX, &state, count, NULL) == MIMO_IE_CODE_BAD_SIZE);
    CHECK(WALK(map.data, map.size, (void *)map.data, count, NULL) == MIMO_IE_CODE_OVERLAP);
    CHECK(WALK(map.data, map.size, &state, count, (void *)map.data) == MIMO_IE_CODE_OVERLAP);
    CHECK(visits == 0 && !WALK(map.data, map.size, &state, count, NULL) && visits == 1);
    free(map.data);

    const int32_t fields[] = {MIMO_IE_FIELD_LAYOUT, MIMO_IE_FIELD_HARQ_MODE, MIMO_IE_FIELD_CID_TYPE,
                              MIMO_IE_FIELD_MAX_BANDS};
    const uint8_t allowed[][5] = {{0, 1}, {0, 1}, {0, 3, 7, 11, 16}, {0, 3, 6, 12, 24}};
    for (size_t i = 0; i < COUNT(fields); i++) {
        begin("each value of the state's %s", mimo_ie_field_name(fields[i]));
        for (int value = 0; value < 256; value++) {
            state = (struct mimo_ie_map_state){0};
            ((uint8_t *)&state)[i] = (uint8_t)value;
            struct mimo_ie_error error = walk(message_of(0, 0, ""), &state).error;
            CHECK(memchr(allowed[i], value, 5)
                      ? error.code == MIMO_IE_CODE_OK
                      : error.code == MIMO_IE_CODE_OUT_OF_RANGE && error.field == fields[i] &&
                            error.found == (size_t)value);
        }
    }
}

void test_maps(void) {
    test_allocations();
    test_other_kinds();
    test_mimo();
    test_faults();
    test_calls();
}
