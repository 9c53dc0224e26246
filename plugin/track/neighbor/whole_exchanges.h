/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells the database of an exchange that the capture has in full, and of what that could list. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_WHOLE_EXCHANGES_H
#define OSPFEXT_TRACK_NEIGHBOR_WHOLE_EXCHANGES_H

#include "track/neighbor/visit.h"

/* The packets of an exchange take turns, so each takes this over from the one that it answers. */
typedef struct {
    uint32_t start;       /* a packet index; 0 once a packet is missing */
    uint32_t options;     /* those that all its packets have */
    bool may_be_outdated; /* it may have been sent before the last change of an LSA */
} unbroken_t;

/* For a first Database Description. */
unbroken_t whole_exchange_begin(const visit_t *visit);

/* For the packet that ends the exchange. */
void whole_exchange_enter(visit_t *visit, neighbor_t *neighbor, unbroken_t exchange);

#endif
