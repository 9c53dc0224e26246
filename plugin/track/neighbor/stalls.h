/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Database exchanges that do not come to an end, and what their packets show of the cause. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_STALLS_H
#define OSPFEXT_TRACK_NEIGHBOR_STALLS_H

#include "track/neighbor/visit.h"

/* For a Database Description or a request that has been entered. */
void stalls_judge_description(visit_t *visit, neighbor_t *neighbor);
void stalls_judge_request(visit_t *visit, neighbor_t *neighbor);

#endif
