/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows every pair of routers on every link. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_NEIGHBORS_H
#define OSPFEXT_TRACK_NEIGHBOR_NEIGHBORS_H

#include "track/neighbor/diagnosis.h"

neighbor_table_t *neighbors_new(wmem_allocator_t *pool, lsdb_t *lsdb);

/* `record` has been entered in the database, or is NULL. Returns NULL if there is nothing to show. */
const diagnosis_t *neighbors_enter(neighbor_table_t *neighbor_table, const packet_t *packet, frame_ref_t frame,
                                   uint32_t link, const packet_record_t *record, const likeness_t *likeness);
/* Whether the packet is multicast on a LAN on which its sender has several neighbors. */
bool neighbors_hear_together(const neighbor_table_t *neighbor_table, const packet_t *packet, uint32_t link);

/* False if the two only seemed to share the link. */
bool neighbor_is_real(const neighbor_t *neighbor);

/* The interface of the pair's own router. NULL if none was heard. */
const interface_t *neighbor_near_end(const neighbor_t *neighbor);

/* What the router of the pair holds at the end of the packets of its link. */
held_state_t neighbors_final_state(const neighbor_table_t *neighbor_table, const neighbor_t *neighbor);

#endif
