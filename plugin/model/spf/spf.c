/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/spf.h"

#include "model/spf/graph.h"
#include "model/spf/hops.h"

bool spf_is_excluded(const calculation_t *calculation, const vertex_t *vertex)
{
    return !vertex->key.is_network &&
           router_is_excluded(calculation->table.protocol_instance, calculation->table.family, vertex->options);
}

bool spf_carries_transit(const calculation_t *calculation, const area_t *area, const vertex_t *vertex)
{
    return vertex->key.is_network || vertex == area->root ||
           !router_is_host(calculation->version, vertex->flags, vertex->options, area->honors_hosts);
}

/* `own` is a link of the router that would hold the neighbor, and may be NULL. */
static const down_link_t *held_down(const calculation_t *calculation, const edge_t *own, uint32_t neighbor)
{
    if (!own)
        return NULL;
    adjacency_key_t key = {calculation->table.protocol_instance, own->from->area->key, own->from->key.id, neighbor,
                           fact_link_interface(own->link)};
    return down_link(calculation->coverage->down_links, &key);
}

bool spf_has_lost_lan(const calculation_t *calculation, const area_t *area, const vertex_t *lan)
{
    return held_down(calculation, graph_find_edge(area->root, lan), lan->lsa->identity->originator);
}

const down_link_t *spf_cut(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    if (!calculation->coverage->down_links || edge->to->key.is_network)
        return NULL;
    if (edge->link)
        return held_down(calculation, edge, edge->to->key.id);
    /* Across a LAN, the DR speaks for all, and the root for itself. */
    uint32_t designated = edge->from->lsa->identity->originator;
    const vertex_t *interface = graph_find_router(area, designated);
    const edge_t *roots = graph_find_edge(area->root, edge->from);
    const down_link_t *down = held_down(calculation, roots, edge->to->key.id);
    down = down ? down : held_down(calculation, roots, designated);
    return down || !interface ? down : held_down(calculation, graph_find_edge(interface, edge->from), edge->to->key.id);
}

/* At one distance networks come first, or equal paths across them would be lost. */
static int compare_candidates(const void *left, const void *right, void *data)
{
    (void)data;
    const vertex_t *a = left;
    const vertex_t *b = right;
    int order = compare_numbers(a->distance, b->distance);
    order = order ? order : compare_numbers(b->key.is_network, a->key.is_network);
    return order ? order : compare_numbers(a->number, b->number);
}

static void relax(const calculation_t *calculation, const area_t *area, const edge_t *edge, GSequence *candidates)
{
    vertex_t *next = edge->to;
    uint64_t distance = metric_sum(calculation, edge->from->distance, edge->metric);
    if (next->is_reached || next->is_pruned || edge->fault || (next->candidate && distance > next->distance) ||
        !graph_find_edge(next, edge->from) || spf_is_excluded(calculation, next) || spf_cut(calculation, area, edge))
        return;
    const hops_t *hops = hops_along(calculation, area, edge);
    if (!hops)
        return;
    if (next->candidate && distance == next->distance) {
        next->hops = hops_merge(calculation->sets, next->hops, hops);
        return;
    }
    if (next->candidate)
        g_sequence_remove(next->candidate);
    next->distance = distance;
    next->via = edge;
    next->hops = hops;
    next->candidate = g_sequence_insert_sorted(candidates, next, compare_candidates, NULL);
}

void spf_run(const calculation_t *calculation, area_t *area)
{
    GSequence *candidates = g_sequence_new(NULL);
    area->root->hops = calculation->connected;
    if (!area->root->is_pruned)
        area->root->candidate = g_sequence_append(candidates, area->root);
    while (!g_sequence_is_empty(candidates)) {
        vertex_t *vertex = g_sequence_get(g_sequence_get_begin_iter(candidates));
        g_sequence_remove(vertex->candidate);
        vertex->candidate = NULL;
        vertex->is_reached = true;
        wmem_array_append(area->reached, &vertex, 1);
        if (!vertex->key.is_network)
            graph_presence(calculation, vertex->key.id)->first_area = area;
        vertex->hops = hops_resolve(calculation->sets, vertex->hops);
        area->is_transit |= (vertex->flags & ROUTER_FLAG_V) && area->key != BACKBONE;
        for (size_t i = 0; spf_carries_transit(calculation, area, vertex) && i < vertex->edge_count; i++)
            relax(calculation, area, &vertex->edges[i], candidates);
    }
    g_sequence_free(candidates);
}
