/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows the prefix of a LAN as it changes hands. Each router announces it while it has no adjacency with a DR, and
 * the DR announces it for all once they have (RFC 2328 section 12.4.1.2, RFC 5340 section 4.4.3.9). The prefix stays in
 * the network throughout, so neither change of hands is an event.
 *
 * OSPFv3 spreads that change over three LSAs, which come in any order. A withdrawal that may be the first of them is
 * held back, and is logged on a later packet if the others do not follow. */
#ifndef OSPFEXT_TRACK_EVENTS_LAN_PREFIXES_H
#define OSPFEXT_TRACK_EVENTS_LAN_PREFIXES_H

#include "track/events/designated.h"
#include "track/events/transit_links.h"

typedef struct lan_prefixes lan_prefixes_t;

/* What is known of a prefix that a router has begun or ceased to announce. */
typedef struct {
    const item_key_t *key;
    bool is_announced;
    bool is_flush_seen_first; /* so the announcement was never counted */
    bool is_listed;           /* for a router's own prefix: the Network-LSA of the prefix's owner lists that router */
    vertex_key_t network;     /* for the prefix of a LAN */
} handover_t;

/* The transit network that announces the prefix of a LAN, or last did. */
typedef struct {
    vertex_key_t network;
    bool is_current; /* it still does, or did so until moments ago */
    bool is_announced;
} lan_owner_t;

lan_prefixes_t *lan_prefixes_new(event_log_t *log, const transit_links_t *transit_links);

/* Whether the key is that of a prefix that a LAN may have. The functions below take no other. */
bool may_be_lan_prefix(const item_key_t *key);

lan_owner_t lan_prefix_owner(const lan_prefixes_t *prefixes, const item_key_t *prefix);

/* Call this for all prefixes of a packet, and then lan_prefix_is_event for each, those of LANs last. */
void lan_prefix_count(lan_prefixes_t *prefixes, const handover_t *change);
/* Whether the prefix has come or gone for the area, as against changing hands. If that is in doubt, it returns false
 * and holds a copy of `event` back. */
bool lan_prefix_is_event(lan_prefixes_t *prefixes, const handover_t *change, const event_t *event);

/* Notes an OSPFv3 point-to-point link. A prefix that its two routers share is taken for that of the link. */
void lan_prefixes_note_link(lan_prefixes_t *prefixes, const item_key_t *link);
/* For every packet. Logs the withdrawals that were held back and have proved real. */
void lan_prefixes_end_packet(lan_prefixes_t *prefixes);

#endif
