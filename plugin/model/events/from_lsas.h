/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The events that LSAs show. */
#ifndef OSPFEXT_MODEL_EVENTS_FROM_LSAS_H
#define OSPFEXT_MODEL_EVENTS_FROM_LSAS_H

#include "model/coverage/coverage.h"
#include "model/events/event.h"

void events_from_lsas(const coverage_t *coverage, wmem_array_t *events);

#endif
