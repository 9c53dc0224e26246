/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The frames, packets and LSAs that were read, each with what the text says of where it belongs. */
#ifndef OSPFEXT_IMPORT_UNITS_H
#define OSPFEXT_IMPORT_UNITS_H

#include "import/guess.h"

/* The version, instance, area and link that the text gives a unit. */
typedef struct {
    uint32_t area;
    unsigned link;   /* counts from 1; 0 for an LSA that is not listed under a link */
    uint8_t version; /* 0 until it is known */
    uint8_t instance;
    bool has_area;
    bool has_instance;
    bool is_in_database;
} placement_t;

/* One frame, IP packet, OSPF packet or LSA. `start` and `size` locate it in units_t.octets. */
typedef struct {
    placement_t placement;
    layer_t layer;
    uint16_t link_type;
    uint8_t ip_offset;
    uint32_t start;
    uint32_t size;
} unit_t;

typedef struct {
    GArray *all;
    GByteArray *octets;
    unsigned links;
} units_t;

static inline unit_t *units_get(const units_t *units, size_t number)
{
    return &g_array_index(units->all, unit_t, number);
}

static inline octets_t units_octets(const units_t *units, const unit_t *unit)
{
    return (octets_t){units->octets->data + unit->start, unit->size};
}

#endif
