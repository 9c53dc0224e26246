/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the IP header around an OSPF packet says of it. */
#ifndef OSPFEXT_DISSECT_PACKET_CARRIER_H
#define OSPFEXT_DISSECT_PACKET_CARRIER_H

#include "dissect/base/decoded.h"

/* Sets the packet's addresses, and its payload length as it was sent. That is more than the frame holds where something
 * other than the capture cut it: an editor, a sampling switch, an OpenFlow packet-in. */
void carrier_read(packet_t *packet);

/* Whether only the start of the packet is here by design: it is quoted in an ICMP error, or a first fragment. */
bool packet_is_excerpt(const packet_t *packet);
#endif
