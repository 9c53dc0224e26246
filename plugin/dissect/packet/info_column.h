/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Info column of an OSPFv3 packet. */
#ifndef OSPFEXT_DISSECT_PACKET_INFO_COLUMN_H
#define OSPFEXT_DISSECT_PACKET_INFO_COLUMN_H

#include "dissect/base/decoded.h"

/* The built-in's name for a packet type, or NULL. */
const char *packet_type_name(uint8_t type);
/* Empties the column, and returns where its text will start. */
size_t info_column_start(const packet_t *packet);
/* Writes the summary in front of whatever a user's TLV dissector has put there since. */
void info_column_write(const packet_t *packet, size_t start);

#endif
