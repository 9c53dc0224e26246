/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows LSAs across the capture, and adds what that shows to each LSA's tree. */
#ifndef OSPFEXT_TRACK_LSA_ANALYSIS_H
#define OSPFEXT_TRACK_LSA_ANALYSIS_H

#include "track/lsdb/lsdb.h"

void analysis_register(void);
/* Enters the packet's LSAs, and keeps what follows from them in the record. */
void analysis_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record);
void analysis_show(const lsdb_t *lsdb, packet_t *packet, const packet_record_t *record);

#endif
