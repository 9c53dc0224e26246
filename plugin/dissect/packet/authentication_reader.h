/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads how a packet is authenticated. */
#ifndef OSPFEXT_DISSECT_PACKET_AUTHENTICATION_READER_H
#define OSPFEXT_DISSECT_PACKET_AUTHENTICATION_READER_H

#include "dissect/auth/authentication.h"
#include "dissect/base/decoded.h"

/* `trailer` is the offset of an OSPFv3 authentication trailer, or 0. */
authentication_t authentication_read(const packet_t *packet, int trailer);

#endif
