/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Links that belong to separate networks, such as VRFs or labs, although their areas and router IDs are the same. */
#ifndef OSPFEXT_MODEL_COVERAGE_SEPARATION_H
#define OSPFEXT_MODEL_COVERAGE_SEPARATION_H

#include "track/neighbor/neighbor_table.h"

/* Two links hold different instances of a Router-LSA, and never exchange them. */
typedef struct {
    const lsa_identity_t *lsa;
    const link_t *links[2];
} separation_t;

/* `stored` is the result of index_list. Returns an array of separation_t in that order. */
wmem_array_t *separations_find(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, wmem_array_t *stored);

#endif
