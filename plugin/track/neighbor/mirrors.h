/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A mirror port may strip the outermost VLAN tag in one direction. Its packets belong to the tagged link. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_MIRRORS_H
#define OSPFEXT_TRACK_NEIGHBOR_MIRRORS_H

#include "track/neighbor/visit.h"

wmem_map_t *mirrors_new(wmem_allocator_t *pool);

/* The number of the link that a packet belongs to, given that of the link on which it was captured. */
uint32_t mirrors_true_link(neighbor_table_t *neighbor_table, const packet_t *packet, frame_ref_t frame, uint32_t link);

/* For a Hello that has been entered. */
void mirrors_enter(visit_t *visit);

#endif
