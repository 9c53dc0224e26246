/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The links, their routers and their pairs, in the order in which the reports list them. */
#ifndef OSPFEXT_REPORT_NEIGHBORS_ORDER_H
#define OSPFEXT_REPORT_NEIGHBORS_ORDER_H

#include "track/neighbor/neighbors.h"

int compare_routers(const router_t *a, const router_t *b);

/* Arrays of pointers. */
wmem_array_t *list_segments(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table);
wmem_array_t *list_interfaces(wmem_allocator_t *pool, const segment_t *segment);
wmem_array_t *list_neighbors(wmem_allocator_t *pool, const segment_t *segment);

bool neighbor_has_finding(const neighbor_t *neighbor, finding_t finding);

#endif
