/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Links and prefixes that keep being withdrawn. */
#ifndef OSPFEXT_TRACK_FLOODING_WITHDRAWALS_H
#define OSPFEXT_TRACK_FLOODING_WITHDRAWALS_H

#include "track/lsdb/lsdb.h"

/* What is worked out once for an update, when the first of its LSAs withdraws something. */
typedef struct {
    const packet_record_t *record;
    wmem_map_t *announced; /* the items of the instances that it brings */
} update_items_t;

wmem_map_t *withdrawals_new(wmem_allocator_t *pool);

/* For the first update that brings an instance, after disputes_judge. */
void withdrawals_judge(lsdb_t *lsdb, const sighting_t *update, update_items_t *items,
                       saved_expert_list_t *saved_experts);

#endif
