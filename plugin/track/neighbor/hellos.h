/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The events that Hellos show, from Down to 2-Way and back (RFC 2328 section 10.5, RFC 5340 section 4.2.2.1). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_HELLOS_H
#define OSPFEXT_TRACK_NEIGHBOR_HELLOS_H

#include "track/neighbor/visit.h"

void hello_enter(visit_t *visit);

/* Drops all that the sender's earlier Hellos said, without a finding. */
void hello_forget(visit_t *visit);

#endif
