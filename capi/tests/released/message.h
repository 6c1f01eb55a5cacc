// HARQ-MAP messages written from the field tables, with none of the library's code.

#ifndef MESSAGE_H
#define MESSAGE_H

#include "test.h"

// `fields` has "width:value" for each field after the header, as in "3:5 1:0 4:1 8:0xaa".
struct bytes message_of(unsigned ul_map_appended, unsigned ie_count, const char *fields);

uint32_t crc32_bzip2(const uint8_t *bytes, size_t size);

// What a walk gave. Its message is freed.
struct walk {
    struct mimo_ie_error error;
    struct mimo_ie_map_message message;
    size_t count;
    struct mimo_ie_map_entry entries[8];
};
struct walk walk(struct bytes message, struct mimo_ie_map_state *state);

#endif
