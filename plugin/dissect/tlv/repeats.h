/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The walker's memory of which TLVs a parent has had, and what follows from a repeat. */
#ifndef OSPFEXT_DISSECT_TLV_REPEATS_H
#define OSPFEXT_DISSECT_TLV_REPEATS_H

#include "dissect/tlv/registry.h"

typedef struct {
    const tlv_row_t *row;
    fact_key_t key;
    uint64_t applications[2];
    proto_item *item; /* this and `fact`: where to mark it if a later instance makes routers ignore it */
    fact_t *fact;
} tlv_instance_t;

/* Starts zeroed. Most parents need only `first`, and so no allocation. */
typedef struct tlv_repeats {
    tlv_instance_t first;
    wmem_map_t *others;
} tlv_repeats_t;

/* Applies the repeat rule to a TLV whose own value has been decoded. */
void repeats_check(element_t *tlv, const tlv_slot_t *slot);

#endif
