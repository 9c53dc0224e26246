/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Words one entry of the log of events: a line for its cause, and lines for what came with that. */
#ifndef OSPFEXT_REPORT_EVENTS_ENTRY_TEXT_H
#define OSPFEXT_REPORT_EVENTS_ENTRY_TEXT_H

#include "model/events/entries.h"
#include "track/events/wording.h"
#include "track/lsdb/lsdb.h"

enum {
    /* How many events and reissued LSAs events_json prints, and how many entries of each kind the log does. */
    EVENT_REPORT_LIMIT = 250000,
};

typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    const event_log_t *log;
    event_reader_t *reader;
    entries_t entries;
    bool names_areas;
} log_context_t;

/* An array of strings, of which the first is the cause. There are at most a few dozen, however many events. */
wmem_array_t *entry_lines(const log_context_t *context, uint32_t first_number);

#endif
