/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A link: the innermost segment that carried a packet. */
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

/* Has no padding. Inside a tunnel, what tells of the underlay is zero. */
typedef struct {
    uint32_t section;
    uint32_t interface;
    uint32_t cooked_interface; /* the index in a Linux cooked v2 header */
    uint32_t tunnel;           /* a tunnel_t */
    uint32_t tunnel_id;
    uint32_t is_mixed; /* the capture does not tell which of several links it was */
    prefix_t ends[2];  /* of a tunnel that has no ID of wider reach, the lower first */
    uint16_t tags[LINK_TAG_LIMIT];
} link_t;

int link_compare(const link_t *a, const link_t *b);
/* The outermost customer VLAN, or 0. */
unsigned link_vlan(const link_t *link);
/* "interface 0, VLAN 5/10", "VXLAN 20" */
const char *link_text(wmem_allocator_t *pool, const link_t *link);

#endif
