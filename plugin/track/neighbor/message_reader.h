/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads what a packet says of its sender and its neighbors. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_MESSAGE_READER_H
#define OSPFEXT_TRACK_NEIGHBOR_MESSAGE_READER_H

#include "track/neighbor/message.h"

/* NULL if the packet is too short, or of no known type. */
message_t *message_read(const packet_t *packet, const authentication_t *authentication);

#endif
