/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Puts events into words. */
#ifndef OSPFEXT_TRACK_EVENTS_WORDING_H
#define OSPFEXT_TRACK_EVENTS_WORDING_H

#include "track/events/event.h"
#include "track/lsdb/field_changes.h"

/* One difference behind an attribute_changed. */
typedef struct {
    const char *part;           /* the name of the TLV or other part */
    const char *field;          /* the filter name; NULL if the part came or went whole */
    field_side_t before, after; /* for a whole part, its summary */
    const char *phrase;
} attribute_change_t;

/* Reads an event's instances again, and keeps them for the next event, which often has the same. */
typedef struct event_reader event_reader_t;

/* Lives until the pool is emptied. */
event_reader_t *event_reader_new(wmem_allocator_t *pool);

/* An array of attribute_change_t, for an attribute_changed. It lasts until the reader gets another event. */
wmem_array_t *event_attribute_changes(event_reader_t *reader, const event_t *event);

/* A sentence without a full stop. `router` and `neighbor` are what it calls the two, or NULL for their IDs. */
const char *event_message(wmem_allocator_t *pool, event_reader_t *reader, const event_t *event, const char *router,
                          const char *neighbor);

/* "Router-LSA", "Router Information LSA" */
const char *instance_name(const instance_t *instance);
/* What a part says: "SID/Label Range TLV (SRGB of 8000)". */
const char *part_text(wmem_allocator_t *pool, const fact_t *fact);

#endif
