/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The events that Hellos and database exchanges show. */
#ifndef OSPFEXT_MODEL_EVENTS_FROM_NEIGHBORS_H
#define OSPFEXT_MODEL_EVENTS_FROM_NEIGHBORS_H

#include "model/coverage/coverage.h"
#include "model/events/event.h"

void events_from_neighbors(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, wmem_array_t *events);

#endif
