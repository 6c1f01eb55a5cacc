#ifndef PLAIN_H
#define PLAIN_H

#include <mimo_ie.h>

// As mimo_ie_decode, but any fault is -1.
int32_t plain_decode(const uint8_t *bytes, size_t size, size_t bit_offset,
                     struct mimo_ie_context context, struct mimo_ie *out, size_t *bit_len);

#endif
