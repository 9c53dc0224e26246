/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Remembers the transit links that routers have just gained or lost, to match them with the prefixes that go with them.
 */
#ifndef OSPFEXT_TRACK_EVENTS_TRANSIT_LINKS_H
#define OSPFEXT_TRACK_EVENTS_TRANSIT_LINKS_H

#include "track/events/event.h"

typedef struct transit_links transit_links_t;

transit_links_t *transit_links_new(event_log_t *log);

/* For each packet, call these three in this order before asking. `pool` lasts until the packet has been entered. */
void transit_links_begin_packet(transit_links_t *links, wmem_allocator_t *pool);
void transit_link_note(transit_links_t *links, const item_key_t *link, bool is_gained);
void transit_links_sort(transit_links_t *links);

/* Whether the router of the prefix has just gained, or else lost, a transit link that may be on that prefix. An OSPFv2
 * link has an address, and is in the same LSA as the prefix. An OSPFv3 link has none and is in another LSA, so any link
 * of the last seconds counts. */
bool transit_link_has_changed(const transit_links_t *links, const item_key_t *prefix, bool is_gained);

#endif
