/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router gives up a neighbor, and how often. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_NEIGHBOR_DOWN_H
#define OSPFEXT_TRACK_NEIGHBOR_NEIGHBOR_DOWN_H

#include "track/neighbor/visit.h"

/* For a neighbor that the Hello no longer lists, while it still has its state. */
void neighbor_down_judge_drop(visit_t *visit, neighbor_t *neighbor);
/* For each Hello. BFD drops a neighbor before its Hellos are missed, and a helper may drop a restarting one before its
 * grace period is over. Whether those are lost shows only later. */
void neighbor_down_judge_early_drop(visit_t *visit);
/* For a router's first Hello after a dead interval without one, before its neighbors are forgotten. */
void neighbor_down_judge_return(visit_t *visit);
/* For a first Database Description, while the neighbor still has its state. */
void neighbor_down_judge_new_exchange(visit_t *visit, neighbor_t *neighbor);

/* For each sign that an adjacency has gone down. Only the first since it was Full counts towards flapping. */
void neighbor_down_count_flap(visit_t *visit, neighbor_t *neighbor, octet_range_t range);
/* Starts that count over for the neighbors of an interface. */
void neighbor_down_forget_flaps(const interface_t *interface);

#endif
