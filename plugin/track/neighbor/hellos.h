/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows a pair from Down to 2-Way and back by its Hellos (RFC 2328 section 10.5, RFC 5340 section 4.2.2.1). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_HELLOS_H
#define OSPFEXT_TRACK_NEIGHBOR_HELLOS_H

#include "track/neighbor/visit.h"

void hello_enter(visit_t *visit);
/* For a pair that the Hello lists. */
void hello_judge_one_way(visit_t *visit, neighbor_t *neighbor);
/* Drops all that its Hellos said, without a finding. */
void hello_forget(visit_t *visit, interface_t *interface);
/* The neighbor's last Hello that could have listed the router of this pair and did not. NULL if there is none. */
const frame_ref_t *hello_denial(const neighbor_t *neighbor, int64_t now);

#endif
