// The decoder that a MAC team would write by hand: a bit reader and the table. It refuses the same
// IEs and contexts as mimo_ie_decode, but gives no details and does not look for overlaps.

#include "plain.h"

struct reader {
    const uint8_t *bytes;
    size_t position, end;
};

// At most 8 bits. Past the end it reads zeros, and the position tells.
static inline uint8_t take(struct reader *in, unsigned width) {
    size_t at = in->position / 8;
    unsigned skipped = in->position % 8;
    in->position += width;
    if (in->position > in->end) return 0;
    unsigned pair = (unsigned)in->bytes[at] << 8 | (skipped + width > 8 ? in->bytes[at + 1] : 0u);
    return (uint8_t)(pair >> (16 - skipped - width) & ((1u << width) - 1));
}

int32_t plain_decode(const uint8_t *bytes, size_t size, size_t bit_offset,
                     struct mimo_ie_context context, struct mimo_ie *out, size_t *bit_len) {
    if (!bytes || !out || size > SIZE_MAX / 8 || bit_offset > 8 * size) return -1;
    if ((context.layout | context.harq_mode | context.cqich_indicator) > 1) return -1;
    struct reader in = {bytes, bit_offset, 8 * size};
    struct mimo_ie ie = {0};
    if (take(&in, 3) != 7 || take(&in, 5) != 1) return -1;
    size_t length = 8u * take(&in, 4);
    if (length > in.end - bit_offset) return -1;
    in.end = bit_offset + length;

    ie.mode_change = take(&in, 1);
    ie.mode.antenna_grouping_selection = take(&in, 1);
    ie.mode.codebook_precoding = take(&in, 1);
    if (context.layout == MIMO_IE_LAYOUT_ABL) ie.mode.adaptive_bit_loading = take(&in, 1);
    ie.layers = take(&in, 2) + 1;
    if (ie.mode_change) {
        if ((ie.mode.matrix = take(&in, 2)) == MIMO_IE_MATRIX_RESERVED) return -1;
        ie.mode.mt = take(&in, 2) + 1;
        if (ie.mode.antenna_grouping_selection) ie.mode.antenna_index = take(&in, 4);
        if (ie.mode.codebook_precoding) ie.mode.codebook_index = take(&in, 6);
        if (ie.mode.adaptive_bit_loading) ie.mode.bit_loading_index = take(&in, 4);
    }
    for (int i = 0; i < ie.layers - 1; i++) {
        struct mimo_ie_extra_layer *layer = &ie.extra_layers[i];
        *(context.harq_mode == MIMO_IE_HARQ_MODE_CHASE ? &layer->diuc : &layer->nep) = take(&in, 4);
        if (context.cqich_indicator) layer->cqich_allocation_index = take(&in, 6);
    }
    if (context.cqich_indicator) ie.cqich_num = take(&in, 2);
    for (int i = 0; i < ie.cqich_num; i++) {
        struct mimo_ie_extra_cqich *cqich = &ie.extra_cqich[i];
        if ((cqich->feedback_type = take(&in, 3)) == MIMO_IE_FEEDBACK_TYPE_RESERVED) return -1;
        cqich->allocation_index = take(&in, 6);
        cqich->usage = take(&in, 2);
    }

    if (in.position > in.end || in.end - in.position > 7) return -1;
    if (in.position < in.end && take(&in, (unsigned)(in.end - in.position))) return -1;
    *out = ie;
    if (bit_len) *bit_len = length;
    return 0;
}
