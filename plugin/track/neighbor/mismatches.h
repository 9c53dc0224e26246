/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the mismatched Hello parameters that keep routers on one link from becoming neighbors (RFC 2328 section 10.5).
 */
#ifndef OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H
#define OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void mismatches_judge(visit_t *visit);

#endif
