/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Packets that ospfext-import has made from hex. Their times and IP headers say nothing about any router. */
#ifndef OSPFEXT_TRACK_CAPTURE_IMPORTS_H
#define OSPFEXT_TRACK_CAPTURE_IMPORTS_H

#include "dissect/base/decoded.h"

/* The importer leaves both addresses unspecified. A packet that came without an IP header has none either. */
static inline bool packet_is_imported(const packet_t *packet)
{
    static const uint8_t zeros[sizeof packet->source.octets];
    return memcmp(packet->destination.octets, zeros, sizeof zeros) == 0 &&
           memcmp(packet->source.octets, zeros, sizeof zeros) == 0;
}

/* An imported update from the router ID 0.0.0.0 holds part of a router's whole database. */
static inline bool packet_is_dump(const packet_t *packet)
{
    return packet->type == PACKET_UPDATE && packet->sender == 0 && packet_is_imported(packet);
}

#endif
