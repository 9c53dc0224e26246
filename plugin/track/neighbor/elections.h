/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Links on which the election of a DR goes wrong (RFC 2328 section 9.4). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_ELECTIONS_H
#define OSPFEXT_TRACK_NEIGHBOR_ELECTIONS_H

#include "track/neighbor/visit.h"

/* For a Hello that has been entered. */
void elections_note_succession(visit_t *visit);
void elections_judge(visit_t *visit);

#endif
