/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The links, their routers and their pairs of neighbors, as the reports list them. */
#ifndef OSPFEXT_MODEL_ADJACENCIES_H
#define OSPFEXT_MODEL_ADJACENCIES_H

#include "model/coverage/final_states.h"

/* The words for the state of a pair, the worst first. */
typedef enum {
    ADJACENCY_DOWN,
    ADJACENCY_INIT,
    ADJACENCY_EXSTART,
    ADJACENCY_EXCHANGE,
    ADJACENCY_LOADING,
    ADJACENCY_SILENT, /* both ends */
    ADJACENCY_FULL,
    ADJACENCY_TWO_WAY,
    ADJACENCY_AT_LEAST_TWO_WAY,
    ADJACENCY_NOT_KNOWN,
} adjacency_state_t;

/* Two routers on a link, and what each holds for the other at the end of the capture. */
typedef struct {
    const neighbor_t *ends[2]; /* that of the router with the lower ID first */
    held_state_t held[2];
    const frame_ref_t *silent_since[2]; /* NULL for a router that is not silent */
    adjacency_state_t state;
    bool has_warning;
} adjacency_t;

const char *adjacency_state_text(adjacency_state_t state);

static inline bool adjacency_is_bad(const adjacency_t *pair)
{
    return pair->state < ADJACENCY_FULL;
}

/* These three return arrays of pointers, by link, protocol instance, area and router ID. */
wmem_array_t *list_segments(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table);
wmem_array_t *list_interfaces(wmem_allocator_t *pool, const segment_t *segment);
wmem_array_t *list_neighbors(wmem_allocator_t *pool, const segment_t *segment);

/* An array of adjacency_t, in the order of compare_adjacencies. */
wmem_array_t *list_adjacencies(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                               const timeline_t *timeline, const segment_t *segment);
/* The worst state comes first, and within one state the pairs that have a warning. */
int compare_adjacencies(const void *left, const void *right);

bool neighbor_has_finding(const neighbor_t *neighbor, finding_t finding);

#endif
