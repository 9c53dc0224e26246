/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows LSAs across the capture, and adds what that shows to each LSA's tree. */
#ifndef OSPFEXT_TRACK_LSA_ANALYSIS_H
#define OSPFEXT_TRACK_LSA_ANALYSIS_H

#include "track/lsdb/lsdb.h"

void analysis_register(void);
/* An LSDB with the state of all the rules that read it. It lives until the pool is emptied. */
lsdb_t *lsdb_new(wmem_allocator_t *pool);
/* First pass: enters the packet's LSAs, runs the rules on them, and keeps the results with the packet's record. */
void analysis_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record);
/* Every pass: adds those results to the tree. */
void analysis_show(const lsdb_t *lsdb, packet_t *packet, const packet_record_t *record);

#endif
