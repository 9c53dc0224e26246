/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Logs the changes in an LSA that no other kind of event covers, such as another SRGB, Adj-SID or definition of an
 * algorithm. There is one event for each outermost part that differs, whatever differs within it. */
#ifndef OSPFEXT_TRACK_EVENTS_ATTRIBUTES_H
#define OSPFEXT_TRACK_EVENTS_ATTRIBUTES_H

#include "track/events/lsa_change.h"

/* An event's `part` is the index of that part in the comparison, or one of these. */
#define PART_WHOLE_LSA UINT32_MAX      /* it comes or goes */
#define PART_OPTIONS (UINT32_MAX - 1)  /* in an OSPFv2 header */
#define PART_RAW_BODY (UINT32_MAX - 2) /* of an LSA that is not decoded */

/* Appends the change's events to an array of event_t. `has_items` is what announcements_add_change returned. */
void attributes_add_change(event_log_t *log, const lsa_change_t *change, bool has_items, wmem_array_t *events);

/* If the part differs in a way that no other kind of event covers: the outermost part that holds it, or itself. Else
 * NULL. */
const compared_part_t *attribute_holder(const lsa_identity_t *identity, const compared_part_t *part);

#endif
