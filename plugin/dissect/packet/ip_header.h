/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the IP header around an OSPF packet says of it. */
#ifndef OSPFEXT_DISSECT_PACKET_IP_HEADER_H
#define OSPFEXT_DISSECT_PACKET_IP_HEADER_H

#include "dissect/base/decoded.h"

/* An address of a frame. Its family is FAMILY_NONE unless it is one of IP. */
prefix_t carrier_host(const address *given);

/* Sets the packet's addresses, and its payload length as it was sent. That is more than the frame holds where something
 * other than the capture cut it: an editor, a sampling switch, an OpenFlow packet-in. */
void ip_header_read(packet_t *packet);

/* Whether only the start of the packet is here by design: it is quoted in an ICMP error, or a first fragment. */
bool packet_is_excerpt(const packet_t *packet);

/* Whether the packet came without the IP header that it was sent with. Either it has none, or ospfext-import has made
 * one up, with both addresses unspecified. */
static inline bool packet_is_imported(const packet_t *packet)
{
    static const uint8_t zeros[sizeof packet->source.octets];
    return memcmp(packet->destination.octets, zeros, sizeof zeros) == 0 &&
           memcmp(packet->source.octets, zeros, sizeof zeros) == 0;
}

#endif
