/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Adjacencies that the packets show to be down, whatever the last captured LSAs say. */
#ifndef OSPFEXT_MODEL_COVERAGE_DOWN_LINKS_H
#define OSPFEXT_MODEL_COVERAGE_DOWN_LINKS_H

#include "model/coverage/final_states.h"

typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router;
    uint32_t neighbor;
    uint32_t interface; /* the router's: its ID, or OSPFv2's Link Data */
} adjacency_key_t;

typedef struct {
    adjacency_key_t key;
    const frame_ref_t *since;
    bool is_silent; /* nobody was seen to drop it, but its Hellos have stopped */
    bool is_up;     /* the same adjacency is up on another captured link */
} down_link_t;

/* NULL if none is down. */
wmem_map_t *down_links_find(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, const timeline_t *timeline);

/* NULL unless it is down. */
const down_link_t *down_link(wmem_map_t *links, const adjacency_key_t *key);

#endif
