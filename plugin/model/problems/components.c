/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Kosaraju's two searches, without recursion. */
#include "model/problems/components.h"

typedef struct {
    const arc_t *arcs;
    size_t side;     /* of an arc, from which it is followed */
    unsigned *first; /* for each node: its next arc to try, from 1 */
    unsigned *next;  /* for each arc: the one after it */
    unsigned *stack;
    unsigned *starts; /* for each node: where the search started that found it, or the count of nodes */
    unsigned *finished;
    unsigned finished_count;
    unsigned count;
} search_t;

static search_t prepare(wmem_allocator_t *pool, unsigned count, wmem_array_t *arcs, size_t side)
{
    unsigned arc_count = wmem_array_get_count(arcs);
    search_t search = {.arcs = wmem_array_get_raw(arcs),
                       .side = side,
                       .first = wmem_alloc0_array(pool, unsigned, count),
                       .next = wmem_alloc_array(pool, unsigned, arc_count),
                       .stack = wmem_alloc_array(pool, unsigned, count),
                       .starts = wmem_alloc_array(pool, unsigned, count),
                       .finished = wmem_alloc_array(pool, unsigned, count),
                       .count = count};
    for (unsigned node = 0; node < count; node++)
        search.starts[node] = count;
    for (unsigned i = 0; i < arc_count; i++) {
        unsigned *first = &search.first[search.arcs[i].ends[side]];
        search.next[i] = *first;
        *first = i + 1;
    }
    return search;
}

static void search_from(search_t *search, unsigned start)
{
    if (search->starts[start] != search->count)
        return;
    unsigned depth = 0;
    search->stack[depth++] = search->starts[start] = start;
    while (depth > 0) {
        unsigned node = search->stack[depth - 1];
        unsigned arc = search->first[node];
        if (!arc) {
            search->finished[search->finished_count++] = search->stack[--depth];
            continue;
        }
        search->first[node] = search->next[arc - 1];
        unsigned other = search->arcs[arc - 1].ends[!search->side];
        if (search->starts[other] == search->count) {
            search->starts[other] = start;
            search->stack[depth++] = other;
        }
    }
}

unsigned *components_find(wmem_allocator_t *pool, unsigned count, wmem_array_t *arcs)
{
    search_t forward = prepare(pool, count, arcs, 0);
    search_t backward = prepare(pool, count, arcs, 1);
    for (unsigned node = 0; node < count; node++)
        search_from(&forward, node);
    while (forward.finished_count > 0)
        search_from(&backward, forward.finished[--forward.finished_count]);
    return backward.starts;
}
