/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The checks of an OSPFv3 packet that need its IP header: checksum and destination. */
#ifndef OSPFEXT_DISSECT_PACKET_IP_CHECKS_H
#define OSPFEXT_DISSECT_PACKET_IP_CHECKS_H

#include "dissect/packet/trailers.h"

void ip_checks_register(void);
void ip_check_destination(element_t *root);
/* Shows the checksum's status in the header's tree, and returns false if it is bad. `length` is the packet's length,
 * or 0 if that cannot be trusted. */
bool ip_check_checksum(element_t *header, proto_item *checksum_item, int length, trailers_t trailers);

#endif
