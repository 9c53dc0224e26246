/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Packets that ospfext-import has made from hex. Their times and IP headers say nothing about any router. */
#ifndef OSPFEXT_TRACK_CAPTURE_IMPORTS_H
#define OSPFEXT_TRACK_CAPTURE_IMPORTS_H

#include "dissect/packet/ip_header.h"

/* An imported update from the router ID 0.0.0.0 holds part of a router's whole database. */
static inline bool packet_is_dump(const packet_t *packet)
{
    return packet->type == PACKET_UPDATE && packet->sender == 0 && packet_is_imported(packet);
}

#endif
