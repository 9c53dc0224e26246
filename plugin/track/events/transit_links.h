/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Remembers the transit links that routers have gained or lost, to match them with the prefixes that go with them. */
#ifndef OSPFEXT_TRACK_EVENTS_TRANSIT_LINKS_H
#define OSPFEXT_TRACK_EVENTS_TRANSIT_LINKS_H

#include "track/events/event.h"

typedef struct transit_links transit_links_t;

typedef enum {
    TRANSIT_LOST,
    TRANSIT_GAINED,
    TRANSIT_MAY_BE_GAINED, /* it is in a flooded LSA that has no earlier instance */
} transit_change_t;

/* When an OSPFv3 router's transit links last changed, as event_log_second gives it; 0 for never. */
typedef struct {
    uint32_t lost;
    uint32_t gained;        /* or may have been */
    uint32_t gained_unseen; /* for certain, to a LAN whose prefixes the capture has not shown */
} transit_times_t;

transit_links_t *transit_links_new(event_log_t *log);

/* For each packet, call these three in this order before asking. `pool` lasts until the packet has been entered. */
void transit_links_begin_packet(transit_links_t *links, wmem_allocator_t *pool);
void transit_link_note(transit_links_t *links, const item_key_t *link, vertex_key_t network, transit_change_t how);
void transit_links_sort(transit_links_t *links);

/* Notes that the DR of an OSPFv3 transit network announces this prefix for it. */
void transit_links_note_prefix(transit_links_t *links, const item_key_t *prefix, vertex_key_t network);

/* Whether, in this packet, the OSPFv2 router of the prefix has gained, or else lost, a transit link on that prefix. */
bool transit_link_has_changed(const transit_links_t *links, const item_key_t *prefix, bool is_gained);
/* An OSPFv3 link has no address and is in another LSA than its prefix, so only their times relate the two. */
transit_times_t transit_link_times(const transit_links_t *links, const item_key_t *prefix);

#endif
