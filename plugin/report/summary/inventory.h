/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Who and what is in each protocol instance, going by its LSAs and its packets. */
#ifndef OSPFEXT_REPORT_SUMMARY_INVENTORY_H
#define OSPFEXT_REPORT_SUMMARY_INVENTORY_H

#include "model/adjacencies.h"
#include "report/lsdb/database_listing.h"

typedef struct {
    uint32_t protocol_instance;
    size_t lsa_count;
    wmem_tree_t *areas;        /* a set */
    wmem_tree_t *routers;      /* from ID to the migration state, or to "" */
    wmem_array_t *adjacencies; /* of adjacency_t, the worst first */
    wmem_tree_t *silent;       /* from the ID of a router to its last Hello on a link on which it fell silent */
    bool has_true_silence;     /* of a router that no other still hears */
} inventory_t;

/* Pointers to inventory_t, by protocol instance. */
wmem_array_t *inventory_take(const collection_t *collection, const database_listing_t *snapshot);
/* The keys of one of its trees, as an array of uint32_t. */
wmem_array_t *inventory_keys(wmem_allocator_t *pool, wmem_tree_t *tree);

#endif
