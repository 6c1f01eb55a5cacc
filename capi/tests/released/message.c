#include "message.h"

#include <stdio.h>
#include <stdlib.h>

static size_t put(uint8_t *bytes, size_t position, unsigned width, uint32_t value) {
    CHECK(width == 32 || value >> width == 0);
    for (; width > 0; width--, position++) {
        bytes[position / 8] |= (uint8_t)((value >> (width - 1) & 1) << (7 - position % 8));
    }
    return position;
}

uint32_t crc32_bzip2(const uint8_t *bytes, size_t size) {
    uint32_t crc = 0xffffffff;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        bool feedback = crc >> 31 != (bytes[bit / 8] >> (7 - bit % 8) & 1u);
        crc = crc << 1 ^ (feedback ? 0x04c11db7 : 0);
    }
    return ~crc;
}

struct bytes message_of(unsigned ul_map_appended, unsigned ie_count, const char *fields) {
    uint8_t bytes[511] = {0};
    size_t position = 20;
    unsigned width;
    long long value;
    for (int used; sscanf(fields, "%u:%lli %n", &width, &value, &used) == 2; fields += used) {
        position = put(bytes, position, width, (uint32_t)value);
    }
    CHECK(*fields == '\0' && position % 4 == 0);

    size_t size = (position + 7) / 8 + 4;
    put(bytes, 0, 20, 7u << 17 | ul_map_appended << 16 | (uint32_t)size << 6 | ie_count);
    put(bytes, 8 * (size - 4), 32, crc32_bzip2(bytes, size - 4));
    return (struct bytes){memcpy(malloc(size), bytes, size), size};
}

static void keep(const struct mimo_ie_map_entry *entry, void *user) {
    struct walk *result = user;
    if (CHECK(result->count < COUNT(result->entries))) {
        result->entries[result->count++] = *entry;
    }
}

struct walk walk(struct bytes message, struct mimo_ie_map_state *state) {
    struct walk result = {0};
    int32_t code = mimo_ie_map_walk(message.data, message.size, state, keep, &result,
                                    &result.message, &result.error);
    CHECK(code == result.error.code);
    free(message.data);
    return result;
}
