/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds routers whose Hellos arrive in one direction only, and routers of a LAN that hear the DR but not each other. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_ONE_WAY_H
#define OSPFEXT_TRACK_NEIGHBOR_ONE_WAY_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void one_way_judge(visit_t *visit);

#endif
