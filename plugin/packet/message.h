/* Reads a packet of either version into the plain form that the neighbors are followed from. */
#ifndef OSPFEXT_PACKET_MESSAGE_H
#define OSPFEXT_PACKET_MESSAGE_H

#include "neighbors/message.h"

/* NULL if too little of it is there, or its length is wrong. Its LSAs must have been read. `trailer` is the offset of
 * an OSPFv3 authentication trailer, or 0. */
message_t *message_read(const packet_t *packet, int trailer);

#endif
