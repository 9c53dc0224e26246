/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/events/events.h"

#include "dissect/base/table.h"
#include "model/events/from_lsas.h"
#include "model/events/from_neighbors.h"
#include "track/lsdb/staleness.h"

static int compare_events(const void *left, const void *right)
{
    const event_t *a = left;
    const event_t *b = right;
    return compare_words((uint32_t[]){a->frame.packet_index, a->about.kind, a->about.router, a->serial},
                         (uint32_t[]){b->frame.packet_index, b->about.kind, b->about.router, b->serial}, 4);
}

unsigned events_unknown(const lsdb_t *lsdb, wmem_array_t *stored)
{
    unsigned count = 0;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored) {
        const instance_t *first = lsa->current;
        while (first && instance_previous(first))
            first = instance_previous(first);
        if (!first || !lsa_may_have_items(&lsa->identity) || staleness_is_new(lsdb, first))
            continue;
        /* The instance that an exchange listed is what routers held before. */
        bool was_listed = lsa->first_named && lsa->first_named < instance_first(first)->packet_index;
        const flooding_scope_t *scope = staleness_find_scope(lsdb, &lsa->identity);
        count += was_listed ? instance_sequence(first) != lsa->named_sequence : !scope || !scope->first_end;
    }
    return count;
}

wmem_array_t *events_find(const coverage_t *coverage)
{
    wmem_array_t *events = wmem_array_new(coverage->pool, sizeof(event_t));
    events_from_neighbors(coverage->pool, coverage->neighbor_table, events);
    events_from_lsas(coverage, events);
    wmem_array_sort(events, compare_events);
    return events;
}
