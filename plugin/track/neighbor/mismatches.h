/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router that has company on its link lists nobody. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H
#define OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void mismatches_judge(visit_t *visit);

#endif
