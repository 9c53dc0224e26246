/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Folds events into the entries of a log, so that the failure of a link is one. */
#ifndef OSPFEXT_MODEL_EVENTS_ENTRIES_H
#define OSPFEXT_MODEL_EVENTS_ENTRIES_H

#include "model/events/event.h"
#include "track/mentions.h"

typedef struct {
    const event_t *first;
    const event_t *other_end; /* of the same link or adjacency; or NULL */
    mentions_t prefixes;      /* that came or went with it */
} log_entry_t;

/* An array of log_entry_t pointers. */
wmem_array_t *entries_fold(wmem_allocator_t *pool, wmem_array_t *events);

#endif
