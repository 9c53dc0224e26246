/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows the prefix of a LAN as it changes hands. Each router announces it while it has no adjacency with a DR, and
 * the DR announces it for all once they have (RFC 2328 section 12.4.1.2, RFC 5340 section 4.4.3.9). The prefix stays in
 * the network throughout, so neither change of hands is an event. */
#ifndef OSPFEXT_TRACK_EVENTS_LAN_PREFIXES_H
#define OSPFEXT_TRACK_EVENTS_LAN_PREFIXES_H

#include "track/events/designated.h"

typedef struct lan_prefixes lan_prefixes_t;

/* What is known of a prefix that a router has begun or ceased to announce. */
typedef struct {
    const item_key_t *key;
    bool is_announced;
    bool is_flush_seen_first; /* so the announcement was never counted */
    /* For a router's own prefix: whether a transit link of the router that may lead to this LAN has just done the
     * opposite. */
    bool has_opposite_link;
    vertex_key_t network; /* for the prefix of a LAN */
} handover_t;

/* The transit network that announces the prefix of a LAN, or last did. */
typedef struct {
    vertex_key_t network;
    bool is_current; /* it still does, or did so until moments ago */
    bool is_announced;
} lan_owner_t;

lan_prefixes_t *lan_prefixes_new(event_log_t *log);

/* Whether the key is that of a prefix that a LAN may have. The functions below take no other. */
bool may_be_lan_prefix(const item_key_t *key);

/* Call this for all prefixes of a packet, and then lan_prefix_is_news for each, those of LANs last. It returns the
 * owner that the prefix had before. */
lan_owner_t lan_prefix_count(lan_prefixes_t *prefixes, const handover_t *change);
/* Whether the prefix has come or gone for the area, as against changing hands. */
bool lan_prefix_is_news(lan_prefixes_t *prefixes, const handover_t *change);

#endif
