/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/causes.h"

#include "model/spf/graph.h"
#include "model/spf/spf.h"

const cause_t *cause_new(const calculation_t *calculation, reason_t reason, const instance_t *instance,
                         const char *format, ...)
{
    cause_t *cause = wmem_new(calculation->pool, cause_t);
    va_list arguments;
    va_start(arguments, format);
    *cause = (cause_t){reason, wmem_strdup_vprintf(calculation->pool, format, arguments),
                       instance ? instance_frame(instance) : 0};
    va_end(arguments);
    return cause;
}

const char *lsa_in_frame(const calculation_t *calculation, const instance_t *instance)
{
    const lsa_type_t *type = lsa_type_find(calculation->version, (uint16_t)instance_lsa(instance)->identity.code);
    return wmem_strdup_printf(calculation->pool, "%s in frame %u", type->name, instance_frame(instance));
}

const char *vertex_text(const calculation_t *calculation, const vertex_t *vertex)
{
    const vertex_key_t *key = &vertex->key;
    if (!key->is_network)
        return dotted(calculation->pool, key->id);
    return wmem_strconcat(calculation->pool, "the LAN of DR ",
                          dotted(calculation->pool, calculation->version == 3 ? key->designated : key->id), NULL);
}

static const cause_t *blame_lsa(const calculation_t *calculation, reason_t reason, const vertex_t *vertex,
                                const held_lsa_t *lsa, const char *fault)
{
    return cause_new(calculation, reason, lsa->instance, "behind %s, whose %s %s", vertex_text(calculation, vertex),
                     lsa_in_frame(calculation, lsa->instance), fault);
}

/* NULL if it has an LSA that counts. */
static const cause_t *lack_of_lsa(const calculation_t *calculation, const area_t *area, const vertex_t *vertex)
{
    if (vertex->lsa)
        return NULL;
    if (vertex->malformed)
        return blame_lsa(calculation, REASON_MALFORMED_LSA, vertex, vertex->malformed, "is malformed");
    if (vertex->other_encoding)
        return blame_lsa(calculation, REASON_OTHER_ENCODING, vertex, vertex->other_encoding,
                         "is of the other encoding");
    return cause_new(
        calculation, REASON_MISSING_LSA, NULL, "behind %s, whose %s%s-LSA is not in the capture, or was flushed",
        vertex_text(calculation, vertex), area->is_extended ? "E-" : "", vertex->key.is_network ? "Network" : "Router");
}

/* The link may well stand in an LSA that was not installed. */
static const cause_t *lack_of_link(const calculation_t *calculation, const vertex_t *from, const vertex_t *to)
{
    if (from->malformed)
        return blame_lsa(calculation, REASON_MALFORMED_LSA, from, from->malformed, "is malformed");
    return cause_new(calculation, REASON_ONE_WAY_LINK, from->lsa->instance,
                     "behind a link that %s lists, but %s does not in its %s", vertex_text(calculation, to),
                     vertex_text(calculation, from), lsa_in_frame(calculation, from->lsa->instance));
}

static const cause_t *blame_adjacency(const calculation_t *calculation, const down_link_t *down)
{
    wmem_allocator_t *pool = calculation->pool;
    cause_t cause = {REASON_NEIGHBOR_DOWN,
                     wmem_strdup_printf(pool, "behind the adjacency of %s and %s, which has been %s since frame %u",
                                        dotted(pool, down->key.router), dotted(pool, down->key.neighbor),
                                        down->is_silent ? "silent" : "down", down->since->frame),
                     down->since->frame};
    return wmem_memdup(pool, &cause, sizeof cause);
}

static const cause_t *fault_between(const calculation_t *calculation, const area_t *area, const vertex_t *inside,
                                    const vertex_t *outside)
{
    if (!spf_carries_transit(calculation, area, inside))
        return blame_lsa(calculation, REASON_NO_TRANSIT, inside, inside->lsa,
                         calculation->version == 2 ? "has the H-bit" : "has the R-bit clear");
    if (!outside->lsa)
        return lack_of_lsa(calculation, area, outside);
    if (spf_is_excluded(calculation, outside))
        return blame_lsa(calculation, REASON_NO_TRANSIT, outside, outside->lsa, "has the V6-bit clear");
    if (!graph_find_edge(inside, outside))
        return lack_of_link(calculation, inside, outside);
    if (!graph_find_edge(outside, inside))
        return lack_of_link(calculation, outside, inside);
    const down_link_t *down = spf_cut(calculation, area, graph_find_edge(inside, outside));
    if (down)
        return blame_adjacency(calculation, down);
    return cause_new(calculation, REASON_VIRTUAL_LINK, inside->lsa->instance,
                     "behind the virtual link to %s, to which the capture shows no path through a transit area",
                     vertex_text(calculation, outside));
}

/* A router that left shows as a one-way link, and one outside the capture as a missing LSA. Those say least. */
static int weight(const cause_t *cause)
{
    if (!cause)
        return 0;
    return cause->reason == REASON_MALFORMED_LSA ? 4 : cause->reason == REASON_ONE_WAY_LINK ? 2 : cause->frame ? 3 : 1;
}

/* The vertices that are not reached form groups, by the links that either end claims. Returns the first of one. */
static size_t group_of(size_t *groups, size_t number)
{
    while (groups[number] != number)
        number = groups[number] = groups[groups[number]];
    return number;
}

void causes_explain(const calculation_t *calculation, area_t *area)
{
    size_t count = wmem_array_get_count(area->vertex_list) + 1;
    size_t *groups = wmem_alloc_array(calculation->scratch, size_t, count);
    const cause_t **causes = wmem_alloc0_array(calculation->scratch, const cause_t *, count);
    for (size_t i = 0; i < count; i++)
        groups[i] = i;
    FOR_EACH (const edge_t, edge, area->edges) {
        vertex_t *inside = edge->from->is_reached ? edge->from : edge->to;
        vertex_t *outside = edge->from->is_reached ? edge->to : edge->from;
        if (outside->is_reached)
            continue;
        const cause_t *cause = inside->is_reached ? fault_between(calculation, area, inside, outside) : NULL;
        if (weight(cause) > weight(outside->cause))
            outside->cause = cause;
        if (!inside->is_reached)
            groups[group_of(groups, inside->number)] = group_of(groups, outside->number);
    }
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list) {
        const cause_t **best = &causes[group_of(groups, vertex->number)];
        if (weight(vertex->cause) > weight(*best))
            *best = vertex->cause;
    }
    FOR_EACH_POINTER (vertex_t, vertex, area->vertex_list)
        if (!vertex->is_reached && !vertex->cause)
            vertex->cause = causes[group_of(groups, vertex->number)];
}

const cause_t *cause_of(const calculation_t *calculation, const area_t *area, vertex_t *vertex)
{
    if (!vertex->cause)
        vertex->cause = lack_of_lsa(calculation, area, vertex);
    if (!vertex->cause)
        vertex->cause =
            blame_lsa(calculation, REASON_DISCONNECTED, vertex, vertex->lsa, "has no link that leads to this router");
    return vertex->cause;
}
