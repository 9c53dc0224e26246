/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Links, attached routers and routes: the layouts that legacy LSAs (RFC 5340) and their TLVs (RFC 8362) share. */
#ifndef OSPFEXT_DISSECT_TLVS_TOPOLOGY_H
#define OSPFEXT_DISSECT_TLVS_TOPOLOGY_H

#include "dissect/base/element.h"

enum {
    EXTERNAL_T = 0x01,
    EXTERNAL_F = 0x02,
    EXTERNAL_E = 0x04,
};

void topology_register(void);

/* "point-to-point to", "transit via": words for a link type that lead up to the neighbor. */
const char *link_phrase(uint32_t type);

/* Judges the link type that was taken last. */
void check_link_type(element_t *e, uint32_t type);
/* Fills in the fact, key and summary of an OSPFv2 link. */
void set_v2_link(element_t *e, uint32_t type, uint32_t id, uint32_t data);
void take_router_link(element_t *e);
void take_attached_routers(element_t *e);
void take_asbr_route(element_t *e);
/* A reserved octet, a 24-bit metric and a prefix. */
void take_prefix_route(element_t *e);
void take_inter_area_route(element_t *e);
/* A prefix with a 16-bit metric inside it, as in the Intra-Area-Prefix-LSA. */
void take_stub_route(element_t *e);
void take_link_address(element_t *e, family_t family);

/* Flags, metric and prefix; `middle` and its value are those of take_prefix. F and T are hidden unless `has_inline`. */
uint32_t take_external_route(element_t *e, bool has_inline, const field_t *middle, uint32_t *middle_value);
/* The forwarding address and tag that the F and T flags announce. */
void take_inline_attributes(element_t *e, uint32_t flags);
/* These two store their value in `route`, unless it has one or the element is ignored. */
void take_forwarding_address(element_t *e, family_t family, fact_t *route);
void take_route_tag(element_t *e, fact_t *route);
/* RFC 5340 A.4.8: an NSSA route that is to be propagated needs a forwarding address. */
void check_nssa_route(element_t *e);

/* RFC 5838 sections 2.5 and 2.6: the zeros that fill a 128-bit field after an IPv4 address. */
void take_ipv4_filler(element_t *e);

#endif
