/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds links and prefixes that keep being withdrawn. */
#ifndef OSPFEXT_TRACK_FLOODING_WITHDRAWALS_H
#define OSPFEXT_TRACK_FLOODING_WITHDRAWALS_H

#include "track/events/event.h"
#include "track/lsdb/lsdb.h"

typedef struct withdrawals withdrawals_t;

withdrawals_t *withdrawals_new(wmem_allocator_t *pool, const event_log_t *log);

/* For each of the `count` LSAs of the update that is being entered: an array of the numbers of the link_down and
 * prefix_down events that it gave, or NULL. The result is NULL if there is none at all. */
wmem_array_t **withdrawals_list(wmem_allocator_t *pool, const event_log_t *log, unsigned count);

/* Takes one of those arrays, after disputes_judge has seen the LSA. */
void withdrawals_judge(const lsdb_t *lsdb, const sighting_t *update, wmem_array_t *events,
                       saved_expert_list_t *saved_experts);

#endif
