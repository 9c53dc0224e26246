/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/tree.h"

#include "model/spf/hops.h"

/* Whether the tree may go along the edge, from a vertex that carries transit traffic. */
static bool is_open(const tree_t *tree, const edge_t *edge)
{
    const tree_vertex_t *next = tree_vertex(tree, edge->to);
    /* An infinite IGP metric may keep a link for the algorithms that go by another one. */
    bool is_infinite = edge->is_infinite && (!tree->definition || tree->definition->metric_type == METRIC_IGP);
    return edge->is_up && !is_infinite && next->lsas->lsa && !next->lsas->is_excluded && !next->is_pruned;
}

/* Searches from the root against the direction of the edges. An algorithm judges each direction by itself. */
static void prune_without_way_back(const calculation_t *calculation, const tree_t *tree)
{
    bool *has_way = wmem_alloc0_array(calculation->pool, bool, wmem_array_get_count(tree->area->vertices));
    wmem_queue_t *queue = wmem_queue_new(calculation->pool);
    has_way[tree->root->vertex->number] = true;
    wmem_queue_push(queue, tree->root);
    while (wmem_queue_count(queue) > 0) {
        const tree_vertex_t *node = wmem_queue_pop(queue);
        FOR_EACH_EDGE (out, node->lsas) {
            tree_vertex_t *other = tree_vertex(tree, out->to);
            if (other->is_pruned || edge_is_parallel(out))
                continue;
            FOR_EACH_EDGE_TO (in, other->lsas, node->vertex) {
                if (has_way[out->to->number] || !is_open(tree, in) || edge_verdict(calculation, tree, in).fault)
                    continue;
                has_way[out->to->number] = true;
                if (carries_transit(tree, other))
                    wmem_queue_push(queue, other);
            }
        }
    }
    FOR_EACH_POINTER (const vertex_t, vertex, tree->area->vertices)
        tree_vertex(tree, vertex)->is_pruned |= !has_way[vertex->number];
}

static void prune(const calculation_t *calculation, const tree_t *tree)
{
    FOR_EACH_POINTER (const vertex_t, vertex, tree->area->vertices)
        tree_vertex(tree, vertex)->is_pruned =
            !tree->definition || (!vertex->key.is_network &&
                                  !topology_takes_part(calculation->topology, vertex, calculation->table.algorithm));
    if (calculation->query->needs_way_back && !tree->root->is_pruned)
        prune_without_way_back(calculation, tree);
}

/* At one distance networks come first, or equal paths across them would be lost. */
static int compare_candidates(const void *left, const void *right, void *data _U_)
{
    const tree_vertex_t *a = left;
    const tree_vertex_t *b = right;
    int order = compare_numbers(a->distance, b->distance);
    order = order ? order : compare_numbers(b->vertex->key.is_network, a->vertex->key.is_network);
    return order ? order : compare_numbers(a->vertex->number, b->vertex->number);
}

static void relax(const calculation_t *calculation, const tree_t *tree, const edge_t *edge, GSequence *candidates)
{
    tree_vertex_t *next = tree_vertex(tree, edge->to);
    if (next->is_reached || !is_open(tree, edge))
        return;
    link_verdict_t verdict = edge_verdict(calculation, tree, edge);
    uint64_t distance = metric_sum(calculation, tree_vertex(tree, edge->from)->distance, verdict.metric);
    const hops_t *hops =
        verdict.fault || (next->candidate && distance > next->distance) ? NULL : hops_along(calculation, tree, edge);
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

void tree_grow(const calculation_t *calculation, tree_t *tree)
{
    if (calculation->table.algorithm)
        prune(calculation, tree);
    GSequence *candidates = g_sequence_new(NULL);
    tree->root->hops = calculation->connected;
    if (!tree->root->is_pruned)
        tree->root->candidate = g_sequence_append(candidates, tree->root);
    while (!g_sequence_is_empty(candidates)) {
        tree_vertex_t *node = g_sequence_get(g_sequence_get_begin_iter(candidates));
        g_sequence_remove(node->candidate);
        node->candidate = NULL;
        node->is_reached = true;
        wmem_array_append(tree->reached, &node, 1);
        if (!node->vertex->key.is_network)
            router_route(calculation, node->vertex->key.id)->first_tree = tree;
        node->hops = hops_resolve(calculation->sets, node->hops);
        tree->is_transit |= (node->lsas->flags & ROUTER_FLAG_V) && tree->key != BACKBONE;
        if (carries_transit(tree, node))
            FOR_EACH_EDGE (edge, node->lsas)
                relax(calculation, tree, edge, candidates);
    }
    g_sequence_free(candidates);
}
