/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Two routers on a link with one ID, or with one address. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_DUPLICATES_H
#define OSPFEXT_TRACK_NEIGHBOR_DUPLICATES_H

#include "track/neighbor/visit.h"

/* For a Hello that has not been entered yet. */
void duplicates_judge(visit_t *visit);

#endif
