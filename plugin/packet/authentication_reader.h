/* Reads how a packet is authenticated. */
#ifndef OSPFEXT_PACKET_AUTHENTICATION_READER_H
#define OSPFEXT_PACKET_AUTHENTICATION_READER_H

#include "auth/authentication.h"
#include "core/model.h"

/* `trailer` is the offset of an OSPFv3 authentication trailer, or 0. */
authentication_t authentication_read(const packet_t *packet, int trailer);

#endif
