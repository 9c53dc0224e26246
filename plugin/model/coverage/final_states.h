/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Interfaces and neighbors as they stand at the end of the capture. */
#ifndef OSPFEXT_MODEL_COVERAGE_FINAL_STATES_H
#define OSPFEXT_MODEL_COVERAGE_FINAL_STATES_H

#include "model/coverage/timeline.h"
#include "track/neighbor/neighbors.h"

typedef enum {
    HELLOS_HEARD,       /* its Hellos go on, or nothing says that they should */
    HELLOS_SILENT,      /* they have stopped for a dead interval while the capture went on */
    HELLOS_ONLY_LISTED, /* its Hellos have stopped, but other routers go on listing it */
    HELLOS_RENAMED,     /* they go on from its address under another router ID */
    HELLOS_ENCRYPTED,   /* ESP has taken their place */
    HELLOS_BEFORE_GAP,  /* it belongs to an earlier capture in the same file */
} hello_status_t;

hello_status_t hello_status(const neighbor_table_t *table, const timeline_t *timeline, const interface_t *interface);

/* Whether its Hellos have stopped, also if others still list it or it has another ID now. */
bool interface_is_silent(const neighbor_table_t *table, const timeline_t *timeline, const interface_t *interface);

/* The last Hello of the router that holds this neighbor, if that router is silent. Else NULL. */
const frame_ref_t *silent_since(const neighbor_table_t *table, const timeline_t *timeline, const neighbor_t *neighbor);

/* What its router holds at the last packet of its link. */
held_state_t neighbor_final_state(const neighbor_table_t *table, const neighbor_t *neighbor);

#endif
