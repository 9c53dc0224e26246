/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a router's own Router-LSAs and Network-LSAs say of its adjacencies on the link. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_OWN_LSAS_H
#define OSPFEXT_TRACK_NEIGHBOR_OWN_LSAS_H

#include "track/neighbor/visit.h"

/* For an update. */
void own_lsas_enter(visit_t *visit);
/* Drops what the LSAs of its router have said of an interface. */
void own_lsas_forget(const interface_t *interface);

#endif
