/* The Info column of an OSPFv3 packet. */
#ifndef OSPFEXT_PACKET_SUMMARY_H
#define OSPFEXT_PACKET_SUMMARY_H

#include "core/model.h"

/* The built-in's name for a packet type, or NULL. */
const char *packet_type_name(uint8_t type);
void summary_write(const packet_t *packet);

#endif
