// The numbers, names and sizes that programs already built rely on. Add to them, and change none.

#include <ctype.h>

#include "test.h"

struct constant {
    const char *name;
    int32_t value, released;
};

#define CODE(name, released) {#name, MIMO_IE_CODE_##name, released}
static const struct constant CODES[] = {
    CODE(OK, 0), CODE(NULL_POINTER, 1), CODE(OVERLAP, 2), CODE(BAD_SIZE, 3), CODE(OUT_OF_RANGE, 4),
    CODE(STRAY_FIELD, 5), CODE(BAD_CONNECTION, 6), CODE(BUFFER_TOO_SMALL, 7), CODE(TRUNCATED, 20),
    CODE(WRONG_TYPE, 21), CODE(WRONG_SUBTYPE, 22), CODE(LENGTH_TOO_SHORT, 23),
    CODE(LENGTH_TOO_LONG, 24), CODE(NONZERO_PADDING, 25), CODE(RESERVED_VALUE, 26),
    CODE(MATRIX_STREAMS, 40), CODE(LAYER_COUNT, 41), CODE(LOADING_MISMATCH, 42),
    CODE(NO_PREVIOUS_MODE, 43), CODE(NOT_HARQ_MAP, 60), CODE(MESSAGE_TOO_SHORT, 61),
    CODE(BAD_CRC, 62), CODE(IE_PAST_END, 63), CODE(UNKNOWN_IE_TYPE, 64),
    CODE(EXTENSION_TOO_SHORT, 65), CODE(UNUSED_BYTES, 66), CODE(UNKNOWN_HARQ_MODE, 67),
    CODE(OTHER, 99),
};

#define FIELD(name, released) {#name, MIMO_IE_FIELD_##name, released}
static const struct constant FIELDS[] = {
    FIELD(NONE, 0), FIELD(TYPE, 1), FIELD(SUBTYPE, 2), FIELD(LENGTH, 3), FIELD(MODE_CHANGE, 4),
    FIELD(ANTENNA_GROUPING_SELECTION, 5), FIELD(CODEBOOK_PRECODING, 6),
    FIELD(ADAPTIVE_BIT_LOADING, 7), FIELD(LAYERS, 8), FIELD(MATRIX, 9), FIELD(MT, 10),
    FIELD(ANTENNA_INDEX, 11), FIELD(CODEBOOK_INDEX, 12), FIELD(BIT_LOADING_INDEX, 13),
    FIELD(NEP, 14), FIELD(DIUC, 15), FIELD(CQICH_ALLOCATION_INDEX, 16), FIELD(CQICH_NUM, 17),
    FIELD(FEEDBACK_TYPE, 18), FIELD(ALLOCATION_INDEX, 19), FIELD(USAGE, 20), FIELD(PADDING, 21),
    FIELD(LAYOUT, 40), FIELD(HARQ_MODE, 41), FIELD(CQICH_INDICATOR, 42), FIELD(MAP_INDICATOR, 45),
    FIELD(MESSAGE_LENGTH, 46), FIELD(RESERVED, 47), FIELD(UPLINK, 48), FIELD(CID, 49),
    FIELD(RCID_PREFIX, 50), FIELD(RCID, 51), FIELD(NSCH, 52), FIELD(SHORTENED_DIUC, 53),
    FIELD(COMPANDED_SC, 54), FIELD(HARQ, 55), FIELD(AI_SN, 56), FIELD(SPID, 57), FIELD(ACID, 58),
    FIELD(PERIOD, 59), FIELD(FRAME_OFFSET, 60), FIELD(DURATION, 61), FIELD(THRESHOLD, 62),
    FIELD(NBAND, 63), FIELD(BANDS, 64), FIELD(BAND_BITMAP, 65), FIELD(ALLOCATION_MODE, 66),
    FIELD(COUNTS, 67), FIELD(BIN_OFFSET, 68), FIELD(SUBCHANNELS, 69), FIELD(REPETITION, 70),
    FIELD(EXTENDED_DIUC, 71), FIELD(DATA_LENGTH, 72), FIELD(DATA, 73), FIELD(NEW_FORMAT, 74),
    FIELD(CID_TYPE, 75), FIELD(SAFETY_PATTERN, 76), FIELD(AMC_SUBCHANNEL_TYPE, 77),
    FIELD(MAX_BANDS, 78), FIELD(BROADCAST_SYMBOLS, 79), FIELD(DL_AMC_SYMBOLS, 80),
    FIELD(UL_AMC_SYMBOLS, 81), FIELD(UNREAD, 82), FIELD(CRC, 83),
};

#define KIND(name, released) {#name, MIMO_IE_MAP_KIND_##name, released}
#define FIT(name, released) {#name, MIMO_IE_CQICH_FIT_##name, released}
#define ENCODING(name, released) {#name, MIMO_IE_ENCODING_##name, released}
static const struct constant OTHERS[] = {
    KIND(NONE, 0), KIND(NORMAL, 1), KIND(BAND_AMC, 2), KIND(SAFETY, 3), KIND(DIUC, 4),
    KIND(EXTENDED_DIUC, 5), KIND(FORMAT, 6), KIND(ACK_BITMAP, 7), KIND(HARQ_MODE_SWITCH, 8),
    KIND(MIMO, 9), KIND(EXTENSION, 10),
    FIT(NEITHER, 0), FIT(CLEAR, 1), FIT(SET, 2), FIT(BOTH, 3),
    ENCODING(VERTICAL, 0), ENCODING(HORIZONTAL, 1),
};

// Each name is its constant in lower case, and no other number has one.
static void check_names(const struct constant *constants, size_t count,
                        const char *(*name_of)(int32_t)) {
    for (size_t i = 0; i < count; i++) {
        char name[40] = {0};
        for (size_t letter = 0; constants[i].name[letter]; letter++) {
            name[letter] = (char)tolower(constants[i].name[letter]);
        }
        CHECK(constants[i].value == constants[i].released);
        CHECK(strcmp(name_of(constants[i].value), name) == 0);
    }
    size_t named = 0;
    for (int32_t number = -300; number < 300; number++) {
        named += strcmp(name_of(number), "unknown") != 0;
    }
    CHECK(named == count);
}

void test_abi(void) {
    begin("the codes");
    check_names(CODES, COUNT(CODES), mimo_ie_code_name);
    begin("the fields");
    check_names(FIELDS, COUNT(FIELDS), mimo_ie_field_name);
    begin("other numbers that the wire does not fix");
    for (size_t i = 0; i < COUNT(OTHERS); i++) {
        CHECK(OTHERS[i].value == OTHERS[i].released);
    }

    begin("the sizes of the structs");
    const size_t word = sizeof(size_t), error = 8 + 3 * word;
    CHECK(sizeof(struct mimo_ie) == 29 && sizeof(struct mimo_ie_context) == 3);
    CHECK(sizeof(struct mimo_ie_connection) == 8 && sizeof(struct mimo_ie_resolved) == 14);
    CHECK(sizeof(struct mimo_ie_error) == error);
    CHECK(sizeof(struct mimo_ie_faults) == word + 6 * error);
    CHECK(sizeof(struct mimo_ie_map_state) == 4 && sizeof(struct mimo_ie_map_message) == 3 * word);
    CHECK(sizeof(struct mimo_ie_allocation) == 80);
    CHECK(offsetof(struct mimo_ie_map_entry, data) == 2 * word + error + 80 + 43);
}
