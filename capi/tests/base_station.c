// Walks back what examples/base_station.c prints, from standard input.

#include <stdio.h>

#include "building.h"

static const struct burst {
    unsigned frame;
    uint16_t rcid;
    uint8_t mode_change;
    struct mimo_ie_resolved resolved;
} BURSTS[] = {
    {0, 0x123, 1, {{MIMO_IE_MATRIX_B, 2, 0, 1, 1, 0, 5, 2}, 2, MIMO_IE_ENCODING_VERTICAL, {6, 2}}},
    {1, 0x456, 1, {{MIMO_IE_MATRIX_A, 2, 0, 0, 0, 0, 0, 0}, 1, MIMO_IE_ENCODING_VERTICAL, {0}}},
    {1, 0x123, 0, {{MIMO_IE_MATRIX_B, 2, 0, 1, 1, 0, 5, 2}, 2, MIMO_IE_ENCODING_VERTICAL, {6, 2}}},
    {2, 0x123, 0, {{MIMO_IE_MATRIX_B, 2, 0, 1, 0, 0, 5, 0}, 2, MIMO_IE_ENCODING_VERTICAL, {0}}},
};

void test_base_station(void) {
    begin("the base station's messages");
    struct mimo_ie_map_state state = {0};
    struct mimo_ie_connection near = {0}, far = {0};
    const struct burst *burst = BURSTS, *end = BURSTS + COUNT(BURSTS);
    char hex[2 * MIMO_IE_MAP_MAX_BYTES + 1];
    for (unsigned frame = 0; scanf("%1022s", hex) == 1; frame++) {
        struct walk got = walk(from_hex(hex), &state);
        CHECK(got.error.code == MIMO_IE_CODE_OK && 2 * got.message.size == strlen(hex));
        size_t formats = frame == 0;
        CHECK((got.entries[0].kind == KIND(FORMAT)) == formats);
        for (size_t i = formats + 1; i < got.count && CHECK(burst < end); i += 2, burst++) {
            const struct mimo_ie_map_entry *entry = &got.entries[i];
            struct mimo_ie_resolved resolved;
            CHECK(entry->kind == KIND(MIMO) && entry->ie.mode_change == burst->mode_change);
            CHECK(frame == burst->frame && entry->allocation.rcid == burst->rcid);
            struct mimo_ie_connection *connection = burst->rcid == 0x123 ? &near : &far;
            CHECK(!mimo_ie_resolve(connection, &entry->ie, &resolved, NULL) &&
                  SAME(resolved, burst->resolved));
        }
    }
    CHECK(burst == end);
}
