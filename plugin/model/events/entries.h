/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Folds events into the entries of a log, so that one cause is one entry: a link that fails, a router that dies, a
 * network that starts, a leak of routes. */
#ifndef OSPFEXT_MODEL_EVENTS_ENTRIES_H
#define OSPFEXT_MODEL_EVENTS_ENTRIES_H

#include "track/events/event.h"

typedef enum {
    DIRECTION_NONE, /* something changes, and stays */
    DIRECTION_UP,
    DIRECTION_DOWN,
} direction_t;

direction_t event_direction(const event_t *event);

static inline bool event_is_of_adjacency(const event_t *event)
{
    return event->kind == EVENT_ADJACENCY_UP || event->kind == EVENT_ADJACENCY_DOWN;
}

/* Whether the event joins or parts two routers: a link, an adjacency, or a router in a Network-LSA. */
bool event_is_of_link(const event_t *event);
/* The other router of such an event. For a link to a LAN that is the DR, which may be the router itself. */
uint32_t event_far_router(const event_t *event);

/* An entry is known by the number of its first event. Both arrays are indexed by the numbers of events. */
typedef struct {
    uint32_t *entry; /* that the event belongs to */
    uint32_t *next;  /* the next event of that entry, or 0 */
} entries_t;

/* Entries keep the order of cause and effect: if one thing comes and goes, its entries are in that order. */
entries_t entries_fold(wmem_allocator_t *pool, const event_log_t *log);

#endif
