/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router gives up a neighbor. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_LOSSES_H
#define OSPFEXT_TRACK_NEIGHBOR_LOSSES_H

#include "track/neighbor/visit.h"

/* For a pair that the Hello no longer lists, while it still has its state. */
void losses_judge_drop(visit_t *visit, neighbor_t *neighbor);
/* For each Hello: a neighbor that BFD took down is dropped before its Hellos are missed, and one that restarts
 * gracefully before its period is over. */
void losses_judge_early_drop(visit_t *visit);
/* For the first Hello after a dead interval without one, before its pairs are forgotten. */
void losses_judge_return(visit_t *visit);

/* For a first Database Description, while the pair still has its state. */
void losses_judge_new_exchange(visit_t *visit, neighbor_t *neighbor);

#endif
