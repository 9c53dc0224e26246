/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Counts how often a pair falls from Full. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_FLAPPING_H
#define OSPFEXT_TRACK_NEIGHBOR_FLAPPING_H

#include "track/neighbor/visit.h"

/* For each sign that the adjacency has gone down. Only the first since it was Full counts. */
void flapping_note_fall(visit_t *visit, neighbor_t *neighbor, octet_range_t span);

#endif
