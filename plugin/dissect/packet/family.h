/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The address family of an OSPFv3 packet (RFC 5838). */
#ifndef OSPFEXT_DISSECT_PACKET_FAMILY_H
#define OSPFEXT_DISSECT_PACKET_FAMILY_H

#include "dissect/base/decoded.h"

void family_register(void);
/* Starts over in a fresh file scope. */
void family_start_file(void);
void family_decide(packet_t *packet);
/* Remembers what the packet showed of its sender. For packets that a router would accept. */
void family_learn(const packet_t *packet);

#endif
