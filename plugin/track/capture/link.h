/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A link is the innermost network segment that carried a packet. The links of a capture are numbered from 1. */
#ifndef OSPFEXT_TRACK_CAPTURE_LINK_H
#define OSPFEXT_TRACK_CAPTURE_LINK_H

#include "dissect/base/address.h"

enum {
    LINK_TAG_LIMIT = 8,
    TAG_VLAN_MASK = 0xFFF,
    TAG_OF_SERVICE = 0x8000, /* IEEE 802.1ad */
};

typedef enum {
    TUNNEL_NONE,
    TUNNEL_VXLAN,
    TUNNEL_GENEVE,
    TUNNEL_GRE,
    TUNNEL_ERSPAN,
    TUNNEL_PSEUDOWIRE,
    TUNNEL_IP,
    TUNNEL_OTHER,
} tunnel_t;

/* It has no padding, so it can be hashed as octets. Inside a tunnel, the members that describe the underlay are zero.
 */
typedef struct {
    uint32_t section;
    uint32_t interface;
    uint32_t cooked_interface; /* the index in a Linux cooked v2 header */
    uint32_t tunnel;           /* a tunnel_t */
    uint32_t tunnel_id;
    uint32_t is_mixed;    /* the capture does not tell which of several links it was */
    uint32_t is_imported; /* see imports.h */
    prefix_t ends[2];     /* the tunnel's addresses, the lower first; zero if its ID alone names it */
    uint16_t tags[LINK_TAG_LIMIT];
} link_t;

int link_compare(const link_t *a, const link_t *b);
/* The outermost customer VLAN, or 0. */
unsigned link_vlan(const link_t *link);
/* "interface 0, VLAN 5/10", "VXLAN 20" */
const char *link_text(wmem_allocator_t *pool, const link_t *link);

typedef struct links links_t;

links_t *links_new(wmem_allocator_t *pool);
/* A link that is new gets the next number. */
uint32_t links_number(links_t *links, const link_t *link);
/* NULL for the number 0. */
const link_t *links_get(const links_t *links, uint32_t number);

#endif
