/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Packets whose cryptographic sequence number falls, or that lack their sender's authentication. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_REPLAYS_H
#define OSPFEXT_TRACK_NEIGHBOR_REPLAYS_H

#include "track/neighbor/visit.h"

/* Returns whether receivers drop the packet for its sequence number or digest. */
bool replays_judge(visit_t *visit);

#endif
