/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router that has company on its link lists nobody (RFC 2328 sections 8.2 and 10.5, RFC 5340 section 4.2.2). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H
#define OSPFEXT_TRACK_NEIGHBOR_MISMATCHES_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void mismatches_judge(visit_t *visit);
/* Whether the two differ in something that makes a router drop the other's Hellos. */
bool interfaces_differ(const interface_t *a, const interface_t *b);

#endif
