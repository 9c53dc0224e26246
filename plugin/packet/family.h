/* The address family of an OSPFv3 packet (RFC 5838). */
#ifndef OSPFEXT_PACKET_FAMILY_H
#define OSPFEXT_PACKET_FAMILY_H

#include "core/model.h"

void family_register(void);
family_t family_of_packet(const packet_t *packet);

#endif
