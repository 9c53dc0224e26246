/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers that should hear each other, and of which one or both do not. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_HEARING_H
#define OSPFEXT_TRACK_NEIGHBOR_HEARING_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void hearing_judge(visit_t *visit);

#endif
