/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which of an OSPFv2 router's unnumbered links leads to a neighbor. Packets do not show an ifIndex. */
#ifndef OSPFEXT_MODEL_COVERAGE_UNNUMBERED_H
#define OSPFEXT_MODEL_COVERAGE_UNNUMBERED_H

#include "track/neighbor/roster.h"

wmem_map_t *unnumbered_new(wmem_allocator_t *pool);

/* False unless the router's LSAs have had just one such link, and had it by that packet index. */
bool unnumbered_index(wmem_allocator_t *pool, wmem_map_t *known, const lsdb_t *lsdb, const neighbor_t *neighbor,
                      uint32_t packet_index, uint32_t *interface_index);

#endif
