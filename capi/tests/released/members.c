// Every value of every member of the structs that the library reads. The ranges are the table's.

#include "test.h"

// Four layers and three CQICHs with every index, so that nearly every member is on the wire.
static const struct mimo_ie FULL = {
    .mode_change = 1,
    .mode = {MIMO_IE_MATRIX_C, 4, 1, 1, 1, 1, 1, 9},
    .layers = 4,
    .cqich_num = 3,
};
static const struct mimo_ie SHORTEST = {.layers = 1};
static const struct mimo_ie_context IR = {.cqich_indicator = 1};
static const struct mimo_ie_context CHASE = {0, MIMO_IE_HARQ_MODE_CHASE, 1};

#define MEMBER(path, field, min, max) \
    {#path, offsetof(struct mimo_ie, path), MIMO_IE_FIELD_##field, min, max}
#define LISTS(i)                                                                     \
    MEMBER(extra_layers[i].nep, NEP, 0, 15), MEMBER(extra_layers[i].diuc, DIUC, 0, 15), \
    MEMBER(extra_layers[i].cqich_allocation_index, CQICH_ALLOCATION_INDEX, 0, 63),   \
    MEMBER(extra_cqich[i].feedback_type, FEEDBACK_TYPE, 0, 7),                       \
    MEMBER(extra_cqich[i].allocation_index, ALLOCATION_INDEX, 0, 63),                \
    MEMBER(extra_cqich[i].usage, USAGE, 0, 3)

static const struct member {
    const char *name;
    size_t offset;
    int32_t field;
    unsigned min, max;
} MEMBERS[] = {
    // These five are on the wire in any IE.
    MEMBER(mode_change, MODE_CHANGE, 0, 1),
    MEMBER(mode.antenna_grouping_selection, ANTENNA_GROUPING_SELECTION, 0, 1),
    MEMBER(mode.codebook_precoding, CODEBOOK_PRECODING, 0, 1),
    MEMBER(mode.adaptive_bit_loading, ADAPTIVE_BIT_LOADING, 0, 1),
    MEMBER(layers, LAYERS, 1, 4),

    MEMBER(mode.matrix, MATRIX, 0, 3),
    MEMBER(mode.mt, MT, 1, 4),
    MEMBER(mode.antenna_index, ANTENNA_INDEX, 0, 15),
    MEMBER(mode.codebook_index, CODEBOOK_INDEX, 0, 63),
    MEMBER(mode.bit_loading_index, BIT_LOADING_INDEX, 0, 15),
    MEMBER(cqich_num, CQICH_NUM, 0, 3),
    LISTS(0),
    LISTS(1),
    LISTS(2),
};

static struct mimo_ie with(struct mimo_ie ie, struct member member, unsigned value) {
    ((uint8_t *)&ie)[member.offset] = (uint8_t)value;
    return ie;
}

// Encodes `ie`. What is written must decode to it, and a refusal must write nothing.
static struct mimo_ie_error encode(struct mimo_ie ie, struct mimo_ie_context context) {
    uint8_t buffer[MIMO_IE_MAX_BYTES] = {0}, zeros[MIMO_IE_MAX_BYTES] = {0};
    struct mimo_ie back;
    struct mimo_ie_error error;
    if (mimo_ie_encode(buffer, sizeof buffer, 0, context, &ie, NULL, &error)) {
        CHECK(SAME(buffer, zeros));
    } else {
        CHECK(!mimo_ie_decode(buffer, sizeof buffer, 0, context, &back, NULL, NULL) &&
              SAME(back, ie));
    }
    return error;
}

static void test_range(struct member member) {
    begin("each value of %s", member.name);
    for (unsigned value = 0; value < 256; value++) {
        struct mimo_ie ie = with(FULL, member, value);
        struct mimo_ie_error error = encode(ie, member.field == MIMO_IE_FIELD_DIUC ? CHASE : IR);
        bool has_reserved =
            member.field == MIMO_IE_FIELD_MATRIX || member.field == MIMO_IE_FIELD_FEEDBACK_TYPE;
        if (value < member.min || value > member.max) {
            unsigned nearest = value < member.min ? member.min : member.max;
            CHECK(is_error(error, MIMO_IE_CODE_OUT_OF_RANGE, member.field, nearest, value));
            struct mimo_ie_resolved resolved;
            mimo_ie_resolve(&(struct mimo_ie_connection){0}, &ie, &resolved, &error);
            CHECK(is_error(error, MIMO_IE_CODE_OUT_OF_RANGE, member.field, nearest, value));
        } else if (has_reserved && value == member.max) {
            CHECK(is_error(error, MIMO_IE_CODE_RESERVED_VALUE, member.field, 0, value));
        } else {
            // Clearing a flag leaves the members that went with it behind.
            bool cleared = member.max == 1 && value == 0;
            CHECK(error.code == (cleared ? MIMO_IE_CODE_STRAY_FIELD : MIMO_IE_CODE_OK));
        }
    }
}

static bool is_stray(struct mimo_ie_error error, int32_t field) {
    return is_error(error, MIMO_IE_CODE_STRAY_FIELD, field, 0, 1);
}

static void test_strays(void) {
    for (size_t i = 5; i < COUNT(MEMBERS); i++) {
        begin("%s where the wire has no place for it", MEMBERS[i].name);
        struct mimo_ie ie = with(SHORTEST, MEMBERS[i], 1);
        CHECK(is_stray(encode(ie, (struct mimo_ie_context){0}), MEMBERS[i].field));
    }

    begin("members that the context leaves out");
    struct mimo_ie nep = {.layers = 2, .extra_layers = {{.nep = 1}}};
    struct mimo_ie diuc = {.layers = 2, .extra_layers = {{.diuc = 1}}};
    struct mimo_ie cqich = {.layers = 2, .extra_layers = {{.cqich_allocation_index = 1}}};
    struct mimo_ie_context baseline = {MIMO_IE_LAYOUT_BASELINE, 0, 1};
    CHECK(is_stray(encode(nep, CHASE), MIMO_IE_FIELD_NEP));
    CHECK(is_stray(encode(diuc, IR), MIMO_IE_FIELD_DIUC));
    CHECK(is_stray(encode(cqich, (struct mimo_ie_context){0}),
                   MIMO_IE_FIELD_CQICH_ALLOCATION_INDEX));
    CHECK(is_stray(encode(FULL, baseline), MIMO_IE_FIELD_ADAPTIVE_BIT_LOADING));
}

static void test_contexts(void) {
    const int32_t fields[] = {MIMO_IE_FIELD_LAYOUT, MIMO_IE_FIELD_HARQ_MODE,
                              MIMO_IE_FIELD_CQICH_INDICATOR};
    const uint8_t bytes[] = {0xe1, 0x30, 0x00};
    for (size_t i = 0; i < COUNT(fields); i++) {
        begin("each value of the context's %s", mimo_ie_field_name(fields[i]));
        for (unsigned value = 2; value < 256; value++) {
            struct mimo_ie_context context = {0};
            ((uint8_t *)&context)[i] = (uint8_t)value;
            struct mimo_ie ie;
            struct mimo_ie_error errors[3] = {encode(SHORTEST, context)};
            mimo_ie_decode(bytes, 3, 0, context, &ie, NULL, &errors[1]);
            mimo_ie_decode_lenient(bytes, 3, 0, context, &ie, NULL, NULL, &errors[2]);
            for (size_t call = 0; call < COUNT(errors); call++) {
                CHECK(is_error(errors[call], MIMO_IE_CODE_OUT_OF_RANGE, fields[i], 1, value));
            }
            uint8_t fit;
            CHECK(mimo_ie_infer_cqich(bytes, 3, 0, (uint8_t)value, &fit, NULL) ==
                  MIMO_IE_CODE_OUT_OF_RANGE);
        }
    }
}

static void test_connections(void) {
    const struct mimo_ie_mode impossible[] = {
        {0xa5, 0xa5, 0xa5, 0xa5, 0xa5, 0xa5, 0xa5, 0xa5},
        {.matrix = MIMO_IE_MATRIX_B},
        {.matrix = MIMO_IE_MATRIX_B, .mt = 1},
        {.matrix = MIMO_IE_MATRIX_RESERVED, .mt = 2},
        {.mt = 2, .codebook_index = 1},
        {.mt = 2, .adaptive_bit_loading = 1, .bit_loading_index = 1},
    };
    for (size_t i = 0; i < COUNT(impossible); i++) {
        begin("impossible connection %zu", i);
        struct mimo_ie_connection connection = {impossible[i]};
        struct mimo_ie_resolved resolved;
        CHECK(mimo_ie_resolve(&connection, &FULL, &resolved, NULL) == MIMO_IE_CODE_BAD_CONNECTION);
        CHECK(SAME(connection.mode, impossible[i]));
    }
}

static struct mimo_ie_error problem(struct mimo_ie_mode earlier, struct mimo_ie ie) {
    struct mimo_ie_connection connection = {earlier};
    struct mimo_ie_resolved resolved;
    struct mimo_ie_error error;
    mimo_ie_resolve(&connection, &ie, &resolved, &error);
    CHECK(SAME(connection.mode, earlier));
    return error;
}

static void test_problems(void) {
    begin("the details of each problem");
    const struct mimo_ie_mode none = {0}, b2 = {.matrix = MIMO_IE_MATRIX_B, .mt = 2};
    struct mimo_ie ie = SHORTEST;
    CHECK(is_error(problem(none, ie), MIMO_IE_CODE_NO_PREVIOUS_MODE,
                   MIMO_IE_FIELD_MODE_CHANGE, 0, 0));
    ie.mode.codebook_precoding = 1;
    CHECK(is_error(problem(b2, ie), MIMO_IE_CODE_NO_PREVIOUS_MODE,
                   MIMO_IE_FIELD_CODEBOOK_INDEX, 0, 0));
    ie = FULL;
    ie.mode.bit_loading_index = 4;
    CHECK(is_error(problem(b2, ie), MIMO_IE_CODE_LOADING_MISMATCH,
                   MIMO_IE_FIELD_BIT_LOADING_INDEX, 4, 3));
    ie.mode.matrix = MIMO_IE_MATRIX_B;
    CHECK(is_error(problem(b2, ie), MIMO_IE_CODE_LAYER_COUNT, MIMO_IE_FIELD_LAYERS, 2, 4));
    ie.mode.mt = 1;
    CHECK(is_error(problem(b2, ie), MIMO_IE_CODE_MATRIX_STREAMS, MIMO_IE_FIELD_MT, 2, 1));
    ie.mode.matrix = MIMO_IE_MATRIX_RESERVED;
    CHECK(is_error(problem(b2, ie), MIMO_IE_CODE_RESERVED_VALUE, MIMO_IE_FIELD_MATRIX, 0, 3));
}

void test_members(void) {
    begin("the list of members is whole");
    CHECK(COUNT(MEMBERS) == sizeof(struct mimo_ie));
    for (size_t i = 0; i < COUNT(MEMBERS); i++) {
        test_range(MEMBERS[i]);
    }
    test_strays();
    test_contexts();
    test_connections();
    test_problems();
}
