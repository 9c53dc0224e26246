/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What every report is given, and the function that writes each. */
#ifndef OSPFEXT_REPORT_WRITER_FORMATS_H
#define OSPFEXT_REPORT_WRITER_FORMATS_H

#include "model/collection.h"
#include "report/writer/sink.h"

/* What a report is made from, and where it goes. */
typedef struct {
    sink_t *sink;
    wmem_allocator_t *pool; /* lasts as long as the writing */
    const collection_t *collection;
    const char *const *arguments; /* as its row in report_table.c lists them; NULL for one that was not given */
} report_t;

/* Ends a report for people, with a word on OSPF that could not be read. */
void put_end(const report_t *report);

void write_summary(const report_t *report);
void write_database(const report_t *report);
void write_neighbors(const report_t *report);
void write_routes(const report_t *report);
void write_routes_json(const report_t *report);
void write_path(const report_t *report);
void write_path_json(const report_t *report);
void write_events(const report_t *report);
void write_events_json(const report_t *report);
void write_json(const report_t *report);
void write_graph(const report_t *report);
void write_codes(const report_t *report);
void write_check(const report_t *report);
/* What is wrong with the preference `accept`, for g_free; or NULL. */
char *check_find_bad_setting(void);
/* This one is written packet by packet. */
void write_records(sink_t *sink, const packet_t *packet);

#endif
