/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The checks of an OSPFv3 packet that need its IP header: checksum and destination. */
#ifndef OSPFEXT_DISSECT_PACKET_ENVELOPE_H
#define OSPFEXT_DISSECT_PACKET_ENVELOPE_H

#include "dissect/packet/trailers.h"

void envelope_register(void);
void envelope_check_destination(element_t *root);
/* `length` is the packet's own, or 0 if that cannot be trusted. The status goes into the header's tree. False if bad.
 */
bool envelope_check_checksum(element_t *header, proto_item *checksum_item, int length, trailers_t trailers);

#endif
