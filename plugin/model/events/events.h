/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What changed in the network, in order. */
#ifndef OSPFEXT_MODEL_EVENTS_EVENTS_H
#define OSPFEXT_MODEL_EVENTS_EVENTS_H

#include "model/coverage/coverage.h"
#include "model/events/event.h"

/* An array of event_t. */
wmem_array_t *events_find(const coverage_t *coverage);

/* How many of the stored LSAs were flooded with nothing to compare them with. */
unsigned events_unknown(const lsdb_t *lsdb, wmem_array_t *stored);

#endif
