// A mobile station follows its MIMO mode through the messages that base_station.c prints.
//
//     capi/build target/c
//     cc examples/mobile_station.c -I target/c/include target/c/lib/libmimo_ie.a -o target/station

#include <mimo_ie.h>
#include <stdio.h>

// Three frames' HARQ-MAP messages, back to back.
static const uint8_t MAPS[] = {
    0xe0, 0x4c, 0x39, 0x40, 0x40, 0x00, 0x00, 0x12, 0x34, 0x38, 0x00, 0xe1, 0x4b, 0x14, 0x52, 0x24,
    0x0d, 0x32, 0xf1,
    0xe0, 0x58, 0x40, 0x45, 0x64, 0x38, 0x10, 0xe1, 0x38, 0x04, 0x01, 0x23, 0x43, 0x81, 0x0e, 0x13,
    0x30, 0x00, 0xa0, 0x0e, 0xde, 0xaa,
    0xe0, 0x38, 0x20, 0x12, 0x34, 0x38, 0x20, 0xe1, 0x32, 0x00, 0xd8, 0x4b, 0x65, 0x5a,
};

struct station {
    uint16_t rcid;
    unsigned frame;
    struct mimo_ie_connection connection; // Its last mode, for Mode Change = 0.
};

static void report(const struct station *station, const struct mimo_ie_error *error) {
    fprintf(stderr, "frame %u: %s in %s\n", station->frame, mimo_ie_code_name(error->code),
            mimo_ie_field_name(error->field));
}

static void print_mode(const struct mimo_ie_resolved *burst) {
    printf(", matrix %c", "ABC"[burst->mode.matrix]);
    if (burst->mode.codebook_precoding) {
        printf(", precoder %u", burst->mode.codebook_index);
    }
    for (int stream = 0; stream < 4 && burst->bits_per_symbol[stream]; stream++) {
        printf(", %u bits", burst->bits_per_symbol[stream]);
    }
    printf("\n");
}

static void on_ie(const struct mimo_ie_map_entry *entry, void *user) {
    struct station *station = user;
    const struct mimo_ie_allocation *allocation = &entry->allocation;
    if (entry->fault.code) {
        report(station, &entry->fault);
    }
    if (entry->kind != MIMO_IE_MAP_KIND_MIMO || allocation->cid_type != MIMO_IE_CID_TYPE_RCID11 ||
        allocation->rcid_prefix || allocation->rcid != station->rcid) {
        return;
    }

    struct mimo_ie_resolved burst;
    struct mimo_ie_error error;
    if (mimo_ie_resolve(&station->connection, &entry->ie, &burst, &error)) {
        report(station, &error);
        return;
    }
    printf("frame %u: HARQ channel %u, %s mode", station->frame, allocation->downlink.acid,
           entry->ie.mode_change ? "new" : "kept");
    print_mode(&burst);
}

int main(void) {
    struct station station = {.rcid = 0x123};
    struct mimo_ie_map_state cell = {0};
    struct mimo_ie_map_message message;
    struct mimo_ie_error error;

    for (size_t at = 0; at < sizeof MAPS; at += message.size, station.frame++) {
        if (mimo_ie_map_walk(MAPS + at, sizeof MAPS - at, &cell, on_ie, &station,
                             &message, &error)) {
            report(&station, &error);
            return 1;
        }
    }
    return 0;
}
