/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One change in the network. */
#ifndef OSPFEXT_MODEL_EVENTS_EVENT_H
#define OSPFEXT_MODEL_EVENTS_EVENT_H

#include "track/lsdb/items.h"

typedef enum {
    EVENT_LINK_UP,
    EVENT_LINK_DOWN,
    EVENT_LINK_METRIC,
    EVENT_PREFIX_UP,
    EVENT_PREFIX_DOWN,
    EVENT_PREFIX_METRIC,
    EVENT_SID_CHANGED,
    EVENT_ADJACENCY_UP,
    EVENT_ADJACENCY_DOWN,
    EVENT_DR_CHANGED,
} event_kind_t;

typedef struct {
    event_kind_t kind;
    frame_ref_t frame;
    uint32_t serial;  /* orders those of one packet */
    item_key_t about; /* of an adjacency or a DR, only the protocol instance, area, router and neighbor count */
    bool has_before, has_after;
    uint32_t before, after;
} event_t;

void event_add(wmem_array_t *events, event_t event);

const char *event_name(event_kind_t kind);

/* `router` and `neighbor` are what the sentence calls the two. */
const char *event_message(wmem_allocator_t *pool, const event_t *event, const char *router, const char *neighbor);

#endif
