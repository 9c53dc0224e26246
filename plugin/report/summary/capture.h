/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of the summary that tell what the capture holds, and what it cannot show. */
#ifndef OSPFEXT_REPORT_SUMMARY_CAPTURE_H
#define OSPFEXT_REPORT_SUMMARY_CAPTURE_H

#include "report/summary/inventory.h"
#include "report/writer/formats.h"

typedef struct {
    wmem_array_t *instances; /* of inventory_t pointers */
    bool has_silence;
    bool lacks_a_router; /* that others still hear */
    bool lacks_whole_area;
    bool may_lack_findings; /* through packets that were not read, resets or a preference */
    const char *unchecked;  /* half a sentence on why the network as a whole was not checked; or NULL */
} capture_summary_t;

/* `unjudged` is the reason why some problem was not looked for, or NULL. */
capture_summary_t capture_summary_of(const collection_t *collection, const database_listing_t *snapshot,
                                     const char *unjudged);
bool capture_summary_is_clear(const capture_summary_t *summary);

void write_packet_counts(const report_t *report);
void write_instances(const report_t *report, const capture_summary_t *summary);
void write_doubts(const report_t *report, const capture_summary_t *summary);

#endif
