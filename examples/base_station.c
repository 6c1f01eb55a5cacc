// A base station builds the HARQ-MAP messages of three frames, and prints each as a line of hex.
//
//     capi/build target/c
//     cc examples/base_station.c -I target/c/include target/c/lib/libmimo_ie.a -o target/base
//     target/base | mimo-ie dump

#include <mimo_ie.h>
#include <stdio.h>
#include <stdlib.h>

struct station {
    uint16_t rcid;
    struct mimo_ie_connection connection; // What it remembers, for Mode Change = 0.
};

struct cell {
    struct mimo_ie_map_writer writer;
    uint8_t map[MIMO_IE_MAP_MAX_BYTES];
    uint8_t frame;
};

// Two precoded streams, with 64QAM on the stronger and QPSK on the other.
static const struct mimo_ie LOADED = {
    .mode_change = 1,
    .mode = {.matrix = MIMO_IE_MATRIX_B, .mt = 2,
             .codebook_precoding = 1, .codebook_index = 5,
             .adaptive_bit_loading = 1, .bit_loading_index = 2},
    .layers = 1,
};

// One stream with diversity.
static const struct mimo_ie ROBUST = {
    .mode_change = 1, .mode = {.matrix = MIMO_IE_MATRIX_A, .mt = 2}, .layers = 1};

// With Mode Change = 0, the flags say which of the station's earlier indices apply.
static const struct mimo_ie SAME = {
    .mode = {.codebook_precoding = 1, .adaptive_bit_loading = 1}, .layers = 1};
static const struct mimo_ie PRECODER_ALONE = {.mode = {.codebook_precoding = 1}, .layers = 1};

static void fail(const struct mimo_ie_error *error) {
    fprintf(stderr, "%s in %s\n", mimo_ie_code_name(error->code), mimo_ie_field_name(error->field));
    exit(1);
}

// Tells stations, and whoever reads a log, how allocations will name them.
static void announce_format(struct cell *cell) {
    const struct mimo_ie_map_entry format = {
        .kind = MIMO_IE_MAP_KIND_FORMAT,
        .format = {.new_format = 1, .cid_type = MIMO_IE_CID_TYPE_RCID11, .max_bands = 12},
    };
    struct mimo_ie_error error;
    if (mimo_ie_map_add(cell->map, sizeof cell->map, &cell->writer, &format, &error)) {
        fail(&error);
    }
}

static void schedule(struct cell *cell, struct station *station, struct mimo_ie ie) {
    // The allocation names the station and describes layer 1. The MIMO IE extends it.
    const struct mimo_ie_map_entry allocation = {
        .kind = MIMO_IE_MAP_KIND_NORMAL,
        .allocation = {.rcid = station->rcid,
                       .downlink = {.nep = 4, .nsch = 3, .harq_prefix = 1, .acid = cell->frame}},
    };
    const struct mimo_ie_map_entry mimo = {.kind = MIMO_IE_MAP_KIND_MIMO, .ie = ie};

    // Resolving first, as the station will, keeps an IE that means nothing off the air.
    struct mimo_ie_resolved burst;
    struct mimo_ie_error error;
    if (mimo_ie_resolve(&station->connection, &ie, &burst, &error) ||
        mimo_ie_map_add(cell->map, sizeof cell->map, &cell->writer, &allocation, &error) ||
        mimo_ie_map_add(cell->map, sizeof cell->map, &cell->writer, &mimo, &error)) {
        fail(&error);
    }
}

static void send_frame(struct cell *cell) {
    struct mimo_ie_map_message message;
    struct mimo_ie_error error;
    if (mimo_ie_map_finish(cell->map, sizeof cell->map, &cell->writer, NULL, 0, &message, &error)) {
        fail(&error);
    }
    for (size_t i = 0; i < message.size; i++) {
        printf("%02x", cell->map[i]);
    }
    printf("\n");
    cell->frame++;
}

int main(void) {
    struct cell cell = {0};
    struct station near = {.rcid = 0x123}, far = {.rcid = 0x456};

    announce_format(&cell);
    schedule(&cell, &near, LOADED);
    send_frame(&cell);

    schedule(&cell, &far, ROBUST);
    schedule(&cell, &near, SAME);
    send_frame(&cell);

    schedule(&cell, &near, PRECODER_ALONE);
    send_frame(&cell);
    return 0;
}
