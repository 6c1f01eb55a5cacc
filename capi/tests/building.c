// Building HARQ-MAP messages. The expected bytes come from the field tables, through `message_of`.

#include "building.h"

#include <stdlib.h>

#define NO_CONTROLS "1:0 3:0 1:0 3:0 "
#define CHASE MIMO_IE_HARQ_MODE_CHASE

const struct sample SAMPLES[] = {
    {{0},
     "3:0 1:1 1:0 11:0x2c7 4:2 4:13 1:1 1:1 2:1 4:9 1:1 6:33 2:2 3:6 4:5 4:11 4:1 1:1 1:0 2:3 4:2",
     {.kind = KIND(NORMAL),
      .allocation = {.rcid = 0x2c7, .downlink = {2, 13, .harq_prefix = 1, 1, 1, 9},
                     .cqich = {1, 33, 2, 6, 5}, .ul_append = 1,
                     .uplink = {11, 1, .harq_prefix = 1, 0, 3, 2}}}},
    {{.harq_mode = CHASE, .cid_type = MIMO_IE_CID_TYPE_NORMAL},
     "3:2 1:1 16:0xcafe 3:6 5:17 8:130 1:0 3:0 1:0 3:5 3:1 5:29 8:7 1:0 3:0",
     {.kind = KIND(SAFETY),
      .allocation = {.rcid = 0xcafe, .downlink = {0, 0, 6, 17, 130}, .cqich = {.threshold = 5},
                     .ul_append = 1, .uplink = {0, 0, 1, 29, 7}}}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID7, .max_bands = 24},
     "3:1 1:0 1:0 7:101 4:3 4:8 4:2 8:22 8:4 2:1 2:0 8:31 8:41 " NO_CONTROLS,
     {.kind = KIND(BAND_AMC),
      .allocation = {.rcid = 101, .downlink = {3, 8}, .allocation_mode = 1, .nband = 2,
                     .bands = {22, 4}, .counts_len = 2, .counts = {31, 41}}}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID3, .max_bands = 3},
     "3:1 1:0 1:0 3:6 4:0 4:0 4:10 2:0 2:0 8:70 " NO_CONTROLS,
     {.kind = KIND(BAND_AMC),
      .allocation = {.rcid = 6, .band_bitmap = 10, .counts_len = 1, .counts = {70}}}},
    {{0},
     "3:1 1:0 1:0 11:2 4:0 4:0 4:0 12:0x903 2:3 2:0 " NO_CONTROLS,
     {.kind = KIND(BAND_AMC),
      .allocation = {.rcid = 2, .band_bitmap = 0x903, .allocation_mode = 3}}},
    {{.cid_type = MIMO_IE_CID_TYPE_RCID3},
     "3:3 1:0 4:13 1:1 11:0x7fd 8:251 2:2 2:0 " NO_CONTROLS,
     {.kind = KIND(DIUC),
      .allocation = {.rcid = 0x7fd, .rcid_prefix = 1, .diuc = 13, .subchannels = 251,
                     .repetition = 2}}},
    {{0},
     "3:3 1:0 4:15 4:8 4:2 8:0xab 8:0xcd " NO_CONTROLS,
     {.kind = KIND(EXTENDED_DIUC), .allocation = {.extended_diuc = 8}, .data_len = 2,
      .data = {0xab, 0xcd}}},
    {{0}, "3:4 1:0", {.kind = KIND(FORMAT)}},
    {{0},
     "3:4 1:1 2:2 5:18 2:1 2:3 5:10 6:34 6:45",
     {.kind = KIND(FORMAT), .format = {1, MIMO_IE_CID_TYPE_RCID7, 18, 1, 24, 10, 34, 45}}},
    {{0}, "3:5 1:0 4:1 8:0x5a", {.kind = KIND(ACK_BITMAP), .data_len = 1, .data = {0x5a}}},
    {{0}, "3:7 5:1 4:2 4:1", {.kind = KIND(HARQ_MODE_SWITCH), .context = {.harq_mode = CHASE}}},
    {{0},
     "28:0xe17b545 28:0x2325c88",
     {.kind = KIND(MIMO), .context = {.cqich_indicator = 1},
      .ie = {1, {MIMO_IE_MATRIX_B, 2, 0, 1, 1, 0, 5, 2}, 2, {{3, 0, 9}}, 1, {{6, 17, 0}}}}},
    {{0},
     "3:7 5:29 4:3 12:0xdef",
     {.kind = KIND(EXTENSION), .subtype = 29, .data_len = 3, .data = {13, 14, 15}}},
};
const size_t SAMPLE_COUNT = COUNT(SAMPLES);

static const struct mimo_ie_map_state FRESH = {0};
static const struct mimo_ie_map_entry NIBBLE = {.kind = KIND(FORMAT)};

struct draft draft_of(struct mimo_ie_map_state state, size_t size) {
    struct draft draft = {.writer = {.state = state}, .size = size};
    memset(draft.bytes, 0xff, sizeof draft.bytes);
    return draft;
}

static bool is_unchanged(const struct draft *draft, const struct draft *before) {
    return SAME(draft->writer, before->writer) && SAME(draft->bytes, before->bytes);
}

struct mimo_ie_error add(struct draft *draft, struct mimo_ie_map_entry entry) {
    const struct draft before = *draft;
    struct mimo_ie_error error;
    int32_t code = mimo_ie_map_add(draft->bytes, draft->size, &draft->writer, &entry, &error);
    CHECK(code == error.code && (code == MIMO_IE_CODE_OK || is_unchanged(draft, &before)));
    return error;
}

struct mimo_ie_error finish(struct draft *draft, const char *uplink, size_t uplink_len,
                            struct mimo_ie_map_message *message) {
    const struct draft before = *draft;
    struct mimo_ie_error error;
    int32_t code = mimo_ie_map_finish(draft->bytes, draft->size, &draft->writer,
                                      (const uint8_t *)uplink, uplink_len, message, &error);
    CHECK(code == error.code && (code == MIMO_IE_CODE_OK || is_unchanged(draft, &before)));
    return error;
}

// Finishes the message, and frees `expected`. The bytes after the message must be untouched.
static void check_message(struct draft *draft, const char *uplink, struct bytes expected) {
    struct mimo_ie_map_message message = {0};
    const struct mimo_ie_map_writer writer = draft->writer;
    CHECK(!finish(draft, uplink, uplink ? strlen(uplink) : 0, &message).code);
    CHECK(message.size == expected.size && !memcmp(draft->bytes, expected.data, expected.size));
    CHECK(message.ie_count == writer.ie_count && message.end_bit_offset == 20u + writer.bit_len);
    CHECK(message.ul_map_appended == (uplink != NULL) && draft->bytes[expected.size] == 0xff);
    free(expected.data);
}

static void test_samples(void) {
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        const struct sample *sample = &SAMPLES[i];
        begin("sample %zu, in the smallest buffer that holds it", i);
        struct bytes expected = message_of(0, 1, sample->fields);
        struct draft draft = draft_of(sample->state, expected.size - 1);
        CHECK(is_error(add(&draft, sample->entry), MIMO_IE_CODE_BUFFER_TOO_SMALL,
                       MIMO_IE_FIELD_MESSAGE_LENGTH, expected.size, expected.size - 1));
        draft.size++;
        CHECK(!add(&draft, sample->entry).code);
        check_message(&draft, NULL, expected);

        begin("sample %zu, added as a walk gave it", i);
        struct mimo_ie_map_state state = sample->state;
        struct walk got = walk(message_of(0, 1, sample->fields), &state);
        draft = draft_of(sample->state, MIMO_IE_MAP_MAX_BYTES);
        CHECK(!add(&draft, got.entries[0]).code && SAME(draft.writer.state, state));
        check_message(&draft, NULL, message_of(0, 1, sample->fields));
    }
}

static void test_state(void) {
    begin("each IE is written in the state that those before it leave, across messages");
    struct draft draft = draft_of(FRESH, 100);
    const struct mimo_ie_map_entry to_chase = {
        .kind = KIND(HARQ_MODE_SWITCH), .context = {0, CHASE}};
    const struct mimo_ie_map_entry to_rcid3 = {.kind = KIND(FORMAT), .format = {1, 3}};
    CHECK(!add(&draft, to_chase).code && !add(&draft, to_rcid3).code);
    check_message(&draft, NULL, message_of(0, 2, "16:0xe121 3:4 1:1 2:3 5:0 2:0 2:2 17:0"));

    const struct mimo_ie_map_entry allocation = {
        .kind = KIND(NORMAL), .allocation = {.rcid = 5, .downlink = {0, 0, 1, 2}, .cqich = {1}}};
    const struct mimo_ie_map_entry mimo = {
        .kind = KIND(MIMO), .ie = {.layers = 2, .extra_layers = {{.diuc = 7, 63}}}};
    CHECK(!add(&draft, allocation).code && !add(&draft, NIBBLE).code && !add(&draft, mimo).code);
    check_message(&draft, NULL,
                  message_of(0, 3, "3:0 1:0 1:0 3:5 3:1 5:2 1:0 3:0 1:1 15:0 3:4 1:0 "
                                   "8:0xe1 4:4 4:0 2:1 4:7 6:63 2:0 2:0"));

    begin("the CQICH indicator ends with its message");
    CHECK(is_error(add(&draft, mimo), MIMO_IE_CODE_STRAY_FIELD,
                   MIMO_IE_FIELD_CQICH_ALLOCATION_INDEX, 0, 63));

    begin("an earlier copy of the writer takes IEs back");
    draft = draft_of(FRESH, 100);
    CHECK(!add(&draft, NIBBLE).code);
    const struct mimo_ie_map_writer earlier = draft.writer;
    CHECK(!add(&draft, to_chase).code);
    draft.writer = earlier;
    CHECK(!add(&draft, NIBBLE).code && draft.writer.state.harq_mode == MIMO_IE_HARQ_MODE_CTC_IR);
    check_message(&draft, NULL, message_of(0, 2, "4:8 4:8"));
}

static void test_endings(void) {
    begin("a message with no IE");
    struct draft draft = draft_of(FRESH, 6);
    CHECK(is_error(finish(&draft, NULL, 0, NULL), MIMO_IE_CODE_BUFFER_TOO_SMALL,
                   MIMO_IE_FIELD_MESSAGE_LENGTH, 7, 6));
    draft.size = 7;
    check_message(&draft, NULL, message_of(0, 0, ""));

    begin("an uplink part");
    draft = draft_of(FRESH, 9);
    CHECK(!add(&draft, NIBBLE).code);
    CHECK(is_error(finish(&draft, "\1\20", 2, NULL), MIMO_IE_CODE_OUT_OF_RANGE,
                   MIMO_IE_FIELD_UNREAD, 15, 16));
    CHECK(finish(&draft, "\1\2\3\4\5", 5, NULL).code == MIMO_IE_CODE_BUFFER_TOO_SMALL);
    CHECK(finish(&draft, NULL, 1, NULL).code == MIMO_IE_CODE_NULL_POINTER);
    check_message(&draft, "\1\2\17", message_of(1, 1, "4:8 12:0x12f"));
}

static void test_full_messages(void) {
    begin("the 64th IE");
    struct draft draft = draft_of(FRESH, sizeof draft.bytes);
    struct mimo_ie_map_message message;
    for (int i = 0; i < 63; i++) {
        CHECK(!add(&draft, NIBBLE).code);
    }
    CHECK(is_error(add(&draft, NIBBLE), MIMO_IE_CODE_BUFFER_TOO_SMALL, MIMO_IE_FIELD_NONE, 64, 63));
    CHECK(!finish(&draft, NULL, 0, &message).code && message.ie_count == 63);

    // The header, 31 IEs of 16 bytes, one of 8 and a nibble make 507 bytes before the CRC.
    begin("the 512th byte");
    struct mimo_ie_map_entry acks = {.kind = KIND(ACK_BITMAP), .data_len = 15};
    for (int i = 0; i < 31; i++) {
        CHECK(!add(&draft, acks).code);
    }
    acks.data_len = 7;
    CHECK(!add(&draft, acks).code && !add(&draft, NIBBLE).code);
    CHECK(is_error(add(&draft, NIBBLE), MIMO_IE_CODE_BUFFER_TOO_SMALL,
                   MIMO_IE_FIELD_MESSAGE_LENGTH, 512, 511));
    CHECK(!finish(&draft, NULL, 0, &message).code && message.size == 511);
}

void test_building(void) {
    test_samples();
    test_state();
    test_endings();
    test_full_messages();
}
