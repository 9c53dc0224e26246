/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers whose Hellos stop while the capture goes on. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_SILENCE_H
#define OSPFEXT_TRACK_NEIGHBOR_SILENCE_H

#include "track/neighbor/roster.h"

/* When the capture has frames, of any protocol. */
typedef struct {
    wmem_array_t *gaps; /* of over a second, by time */
    int64_t end;
} timeline_t;

timeline_t timeline_new(wmem_allocator_t *pool);
void timeline_add(timeline_t *timeline, int64_t when);

/* Whether a dead interval has passed since its last Hello, while the capture went on. */
bool interface_is_silent(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                         const interface_t *interface);

/* The last Hello of the pair's router, if it is silent. Else NULL. */
const frame_ref_t *silent_since(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                                const neighbor_t *neighbor);

#endif
