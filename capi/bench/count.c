// Decodes the same IEs with the library and with the plain reader, for callgrind to count, and
// prints their number. It fails if the two disagree on an IE, or on a damaged copy of one.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plain.h"

enum { IES = 4096 };

static struct sample {
    uint8_t bytes[MIMO_IE_MAX_BYTES + 1];
    size_t size, bit_offset;
    struct mimo_ie_context context;
} samples[IES];

static uint8_t below(unsigned limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint8_t)((state >> 33) % limit);
}

// Every context, flag and count is as likely as any other. Half of the IEs start on a low nibble,
// as in a map.
static void draw(struct sample *sample) {
    struct mimo_ie_context context = {0};
    struct mimo_ie ie = {0};
    context.layout = below(2);
    context.harq_mode = below(2);
    context.cqich_indicator = below(2);
    ie.mode.antenna_grouping_selection = below(2);
    ie.mode.codebook_precoding = below(2);
    ie.mode.adaptive_bit_loading = context.layout == MIMO_IE_LAYOUT_ABL && below(2);
    if ((ie.mode_change = below(2))) {
        ie.mode.matrix = below(3);
        ie.mode.mt = below(4) + 1;
        ie.mode.antenna_index = ie.mode.antenna_grouping_selection ? below(16) : 0;
        ie.mode.codebook_index = ie.mode.codebook_precoding ? below(64) : 0;
        ie.mode.bit_loading_index = ie.mode.adaptive_bit_loading ? below(16) : 0;
    }
    ie.layers = below(4) + 1;
    for (int i = 0; i < ie.layers - 1; i++) {
        *(context.harq_mode ? &ie.extra_layers[i].diuc : &ie.extra_layers[i].nep) = below(16);
        ie.extra_layers[i].cqich_allocation_index = context.cqich_indicator ? below(64) : 0;
    }
    ie.cqich_num = context.cqich_indicator ? below(4) : 0;
    for (int i = 0; i < ie.cqich_num; i++) {
        ie.extra_cqich[i].feedback_type = below(7);
        ie.extra_cqich[i].allocation_index = below(64);
        ie.extra_cqich[i].usage = below(4);
    }

    size_t bit_offset = 4u * below(2), bit_len;
    if (mimo_ie_encode(sample->bytes, sizeof sample->bytes, bit_offset, context, &ie, &bit_len,
                       NULL)) {
        abort();
    }
    sample->size = (bit_offset + bit_len + 7) / 8;
    sample->bit_offset = bit_offset;
    sample->context = context;
}

static int agree(struct sample s) {
    struct mimo_ie ours = {0}, plain = {0};
    size_t our_len = 0, plain_len = 0;
    int refused = !!mimo_ie_decode(s.bytes, s.size, s.bit_offset, s.context, &ours, &our_len, NULL);
    int too = !!plain_decode(s.bytes, s.size, s.bit_offset, s.context, &plain, &plain_len);
    return refused == too && our_len == plain_len && !memcmp(&ours, &plain, sizeof ours);
}

__attribute__((noipa)) int32_t loop_library(void) {
    struct mimo_ie ie;
    struct mimo_ie_error error;
    size_t bit_len;
    int32_t codes = 0;
    for (const struct sample *s = samples; s < samples + IES; s++) {
        codes |=
            mimo_ie_decode(s->bytes, s->size, s->bit_offset, s->context, &ie, &bit_len, &error);
    }
    return codes;
}

__attribute__((noipa)) int32_t loop_plain(void) {
    struct mimo_ie ie;
    size_t bit_len;
    int32_t codes = 0;
    for (const struct sample *s = samples; s < samples + IES; s++) {
        codes |= plain_decode(s->bytes, s->size, s->bit_offset, s->context, &ie, &bit_len);
    }
    return codes;
}

int main(void) {
    for (struct sample *sample = samples; sample < samples + IES; sample++) {
        draw(sample);
        struct sample damaged = *sample;
        uint8_t bit = below(8 * (unsigned)sample->size);
        damaged.bytes[bit / 8] ^= (uint8_t)(0x80 >> bit % 8);
        if (!agree(*sample) || !agree(damaged)) {
            fprintf(stderr, "the decoders disagree on IE %td\n", sample - samples);
            return 1;
        }
    }
    printf("%d\n", IES);
    return loop_library() || loop_plain();
}
