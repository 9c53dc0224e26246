/* SPDX-License-Identifier: GPL-2.0-or-later */
/* LSAs in a kind of area that must not have them (RFC 2328 section 3.6, RFC 3101 section 2). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_AREA_TYPES_H
#define OSPFEXT_TRACK_NEIGHBOR_AREA_TYPES_H

#include "track/neighbor/visit.h"

/* For an update or a Database Description. `neighbor` may be NULL. */
void area_types_judge(visit_t *visit, neighbor_t *neighbor);

#endif
