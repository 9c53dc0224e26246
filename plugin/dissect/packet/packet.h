/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the packets of both OSPF versions share: the start of the header, the lists of LSAs, and the ending. */
#ifndef OSPFEXT_DISSECT_PACKET_PACKET_H
#define OSPFEXT_DISSECT_PACKET_PACKET_H

#include "dissect/packet/ip_header.h"
#include "dissect/packet/trailers.h"

void packet_register(void);

/* Reads the header's version, type, sender, area and instance ID, as far as they were captured. */
packet_t *packet_new(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree);
/* Opens the root on the IP payload, or on the whole packet if this is an excerpt of it. */
void packet_open(element_t *root, packet_t *packet, proto_tree *tree);
/* Judges the packet length, and returns the length of the body that follows a header of this size. */
int packet_body_length(element_t *root, int header_size);

/* For looking ahead: the offset of the first LSA header or request from `offset` on that passes the test, or 0. */
typedef bool (*header_test_t)(const packet_t *packet, const lsa_header_t *header);
int packet_find_header(const packet_t *packet, int offset, header_test_t test);

/* Decodes the rest of the body as the count and LSAs of an update, or as headers or requests. */
void packet_take_lsas(element_t *body);
/* Judges whether the body held its fields and whole entries, and closes it. */
void packet_close_body(element_t *body);
/* Verifies the authentication, calls the observer, adds the fields that mark the packet, and feeds the taps. */
void packet_finish(element_t *root, const trailers_t *trailers);

#endif
