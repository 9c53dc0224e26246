/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Records in the LSDB that a database exchange was captured from start to end, and which kinds of LSA it would have
 * listed. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_WHOLE_EXCHANGES_H
#define OSPFEXT_TRACK_NEIGHBOR_WHOLE_EXCHANGES_H

#include "track/neighbor/visit.h"

/* Whether an exchange is captured without loss so far. Each Database Description inherits this from the one that it
 * answers. */
typedef struct {
    uint32_t start;       /* a packet index; 0 once a packet is missing */
    uint32_t options;     /* those that all its packets have */
    bool may_be_outdated; /* it may have been sent before the last change of an LSA */
} captured_exchange_t;

/* For a first Database Description. */
captured_exchange_t whole_exchange_begin(const visit_t *visit);

/* For the packet that ends the exchange. */
void whole_exchange_enter(visit_t *visit, neighbor_t *neighbor, captured_exchange_t exchange);

#endif
