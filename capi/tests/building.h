// What the tests of building messages share.

#ifndef BUILDING_H
#define BUILDING_H

#include "released/message.h"

#define KIND(name) MIMO_IE_MAP_KIND_##name

struct draft {
    struct mimo_ie_map_writer writer;
    size_t size;
    uint8_t bytes[MIMO_IE_MAP_MAX_BYTES + 1];
};

// A buffer of `size` bytes that holds ones.
struct draft draft_of(struct mimo_ie_map_state state, size_t size);

// Each checks that a refusal changes nothing.
struct mimo_ie_error add(struct draft *draft, struct mimo_ie_map_entry entry);
struct mimo_ie_error finish(struct draft *draft, const char *uplink, size_t uplink_len,
                            struct mimo_ie_map_message *message);

// One IE of each kind and shape, with its fields as `message_of` takes them.
struct sample {
    struct mimo_ie_map_state state;
    const char *fields;
    struct mimo_ie_map_entry entry;
};
extern const struct sample SAMPLES[];
extern const size_t SAMPLE_COUNT;

void test_building(void);
void test_refusals(void);
void test_base_station(void);

#endif
