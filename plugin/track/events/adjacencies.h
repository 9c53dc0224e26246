/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Logs an event, from the states of neighbors, when an adjacency on a captured link comes up or goes down. */
#ifndef OSPFEXT_TRACK_EVENTS_ADJACENCIES_H
#define OSPFEXT_TRACK_EVENTS_ADJACENCIES_H

#include "track/events/event.h"

typedef struct {
    const void *neighbor; /* tells one neighbor from another, and is not read */
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router;
    uint32_t neighbor_id;
    uint8_t state;         /* RFC 2328 section 10.1, numbered as in the OSPF MIB */
    bool at_least;         /* the true state may be further on */
    int64_t excused_until; /* the end of a graceful restart's period, or 0 */
} state_change_t;

typedef struct adjacencies adjacencies_t;

adjacencies_t *adjacencies_new(event_log_t *log);
void adjacencies_note_state(adjacencies_t *adjacencies, const state_change_t *change);
/* Logs the fall of the adjacencies whose grace period has run out. */
void adjacencies_end_packet(adjacencies_t *adjacencies);

#endif
