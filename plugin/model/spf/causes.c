/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/causes.h"

#include "model/spf/tree.h"

static const char *name_of(const calculation_t *calculation, const tree_vertex_t *node)
{
    return vertex_text(calculation->pool, node->vertex);
}

const no_route_t *cause_in_vertex(const calculation_t *calculation, reason_t reason, const tree_vertex_t *node,
                                  const held_lsa_t *lsa, const char *fault)
{
    return cause_new(calculation, reason, lsa->instance, "behind %s, whose %s %s", name_of(calculation, node),
                     lsa_in_frame(calculation, lsa), fault);
}

/* Each vertex has a copy of its own, which names it. `edge` may be NULL. */
static void set_cause(const calculation_t *calculation, tree_vertex_t *node, const no_route_t *cause,
                      const edge_t *edge)
{
    no_route_t *own = cause ? wmem_memdup(calculation->pool, cause, sizeof *cause) : NULL;
    if (own) {
        own->behind = node->vertex;
        own->edge = own->edge ? own->edge : edge;
    }
    node->cause = own;
}

static const no_route_t *lack_of_lsa(const calculation_t *calculation, const tree_t *tree, const tree_vertex_t *node)
{
    const vertex_lsas_t *other = &node->vertex->by_encoding[!tree->is_extended];
    if (node->lsas->malformed)
        return cause_in_vertex(calculation, REASON_MALFORMED_LSA, node, node->lsas->malformed, "is malformed");
    if (other->lsa || other->malformed)
        return cause_in_vertex(calculation, REASON_OTHER_ENCODING, node, other->lsa ? other->lsa : other->malformed,
                               "is of the other encoding");
    return cause_new(calculation, REASON_MISSING_LSA, NULL,
                     "behind %s, whose %s%s-LSA is not in the capture, or was flushed", name_of(calculation, node),
                     tree->is_extended ? "E-" : "", node->vertex->key.is_network ? "Network" : "Router");
}

static const no_route_t *lack_of_link(const calculation_t *calculation, const tree_vertex_t *from,
                                      const tree_vertex_t *to)
{
    /* The link may well stand in the LSA that was not installed. */
    if (from->lsas->malformed)
        return cause_in_vertex(calculation, REASON_MALFORMED_LSA, from, from->lsas->malformed, "is malformed");
    return cause_new(calculation, REASON_ONE_WAY_LINK, from->lsas->lsa->instance,
                     "behind a link that %s lists, but %s does not in its %s", name_of(calculation, to),
                     name_of(calculation, from), lsa_in_frame(calculation, from->lsas->lsa));
}

static const no_route_t *lack_of_adjacency(const calculation_t *calculation, const down_link_t *down)
{
    no_route_t *cause = cause_new(
        calculation, REASON_NEIGHBOR_DOWN, NULL, "behind the adjacency of %s and %s, which has been %s since frame %u",
        dotted(calculation->pool, down->key.router), dotted(calculation->pool, down->key.neighbor),
        down->is_silent ? "silent" : "down", down->since->frame);
    cause->frame = down->since->frame;
    return cause;
}

static const no_route_t *fault_between(const calculation_t *calculation, const tree_t *tree,
                                       const tree_vertex_t *inside, const tree_vertex_t *outside)
{
    const edge_t *edge = graph_first_edge(inside->lsas, outside->vertex);
    if (!outside->lsas->lsa)
        return lack_of_lsa(calculation, tree, outside);
    if (!edge)
        return lack_of_link(calculation, inside, outside);
    if (!edge->back)
        return lack_of_link(calculation, outside, inside);
    if (!carries_transit(tree, inside))
        return cause_in_vertex(calculation, REASON_NO_TRANSIT, inside, inside->lsas->lsa,
                               calculation->version == 2 ? "has the H-bit" : "has the R-bit clear");
    if (outside->lsas->is_excluded)
        return cause_in_vertex(calculation, REASON_NO_TRANSIT, outside, outside->lsas->lsa, "has the V6-bit clear");
    if (edge_down(edge))
        return lack_of_adjacency(calculation, edge_down(edge));
    if (edge->is_infinite)
        return cause_new(calculation, REASON_INFINITE_METRIC,
                         (edge->metric == MAX_LINK_METRIC ? edge : edge->back)->lsa->instance,
                         "behind the link between %s and %s, whose metric 65535 all routers take for unreachable",
                         name_of(calculation, inside), name_of(calculation, outside));
    return cause_new(calculation, REASON_VIRTUAL_LINK, edge->lsa->instance,
                     "behind the virtual link to %s, to which the capture shows no path through a transit area",
                     name_of(calculation, outside));
}

/* Ranks causes; the highest is reported. A one-way link and a missing LSA rank low, since a router that has left or is
 * not captured gives those too. */
static int weight(const no_route_t *cause)
{
    if (!cause)
        return 0;
    return cause->reason == REASON_MALFORMED_LSA ? 4 : cause->reason == REASON_ONE_WAY_LINK ? 2 : cause->frame ? 3 : 1;
}

/* Vertices that are not reached share the best cause of those that links join them with. */
static void explain_plain(const calculation_t *calculation, const tree_t *tree)
{
    const area_t *area = tree->area;
    unsigned *groups = vertex_sets_new(calculation->pool, area);
    const no_route_t **best =
        wmem_alloc0_array(calculation->pool, const no_route_t *, wmem_array_get_count(area->vertices));
    FOR_EACH (const edge_t, edge, area->edges) {
        tree_vertex_t *ends[] = {tree_vertex(tree, edge->from), tree_vertex(tree, edge->to)};
        tree_vertex_t *inside = ends[!ends[0]->is_reached];
        tree_vertex_t *outside = ends[ends[0]->is_reached];
        if (outside->is_reached || edge->lsa->is_extended != tree->is_extended)
            continue;
        const no_route_t *cause = inside->is_reached ? fault_between(calculation, tree, inside, outside) : NULL;
        if (weight(cause) > weight(outside->cause))
            set_cause(calculation, outside, cause, edge);
        if (!inside->is_reached)
            vertex_sets_join(groups, edge->from, edge->to);
    }
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        if (weight(tree_vertex(tree, vertex)->cause) > weight(best[vertex_set_of(groups, vertex)]))
            best[vertex_set_of(groups, vertex)] = tree_vertex(tree, vertex)->cause;
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        if (!tree_vertex(tree, vertex)->is_reached && !tree_vertex(tree, vertex)->cause)
            set_cause(calculation, tree_vertex(tree, vertex), best[vertex_set_of(groups, vertex)], NULL);
}

/* NULL if it takes part in an algorithm that has a definition. */
static const no_route_t *lack_of_participation(const calculation_t *calculation, const tree_t *tree,
                                               const tree_vertex_t *node)
{
    unsigned algorithm = calculation->table.algorithm;
    const char *area = dotted(calculation->pool, tree->key);
    if (node->vertex->key.is_network || topology_takes_part(calculation->topology, node->vertex, algorithm))
        return tree->definition ? NULL
                                : cause_new(calculation, REASON_NO_DEFINITION, NULL,
                                            "in area %s, where algorithm %u has no definition", area, algorithm);
    return cause_new(calculation, REASON_NOT_TAKING_PART,
                     topology_algorithms(calculation->topology, node->vertex)->algorithms_lsa,
                     "behind %s, which does not take part in algorithm %u%s%s", name_of(calculation, node), algorithm,
                     node == tree->root ? " in area " : "", node == tree->root ? area : "");
}

static const no_route_t *pruning_of(const calculation_t *calculation, const tree_t *tree, const edge_t *edge)
{
    wmem_allocator_t *pool = calculation->pool;
    /* A vertex may be out only for want of a way back. */
    if (!edge_verdict(calculation, tree, edge).fault && tree_vertex(tree, edge->to)->is_pruned)
        edge = edge->back;
    const char *fault = edge_verdict(calculation, tree, edge).fault;
    if (!fault)
        return cause_new(calculation, REASON_VIRTUAL_LINK, edge->lsa->instance,
                         "behind the %slink to %s, to which the algorithm has no path through a transit area",
                         edge_is_virtual(edge) ? "virtual " : "", vertex_text(pool, edge->to));
    const instance_t *instance = definitions_link(calculation->query->definitions, edge)->instance;
    instance = instance ? instance : edge->lsa->instance;
    return cause_new(calculation, REASON_PRUNED_LINK, instance, "behind the link from %s to %s, which %s (frame %u)",
                     vertex_text(pool, edge->from), vertex_text(pool, edge->to), fault, instance_frame(instance));
}

/* The cause is where the plain shortest path leaves what the algorithm reaches. */
static void explain_pruned(const calculation_t *calculation, const tree_t *tree)
{
    const tree_t *plain = tree_find(calculation->plain, tree->key);
    FOR_EACH_POINTER (const tree_vertex_t, in_plain, plain->reached) {
        tree_vertex_t *node = tree_vertex(tree, in_plain->vertex);
        const tree_vertex_t *before = in_plain->via ? tree_vertex(tree, in_plain->via->from) : NULL;
        const no_route_t *cause =
            node->is_reached || (before && !tree->definition) ? NULL : lack_of_participation(calculation, tree, node);
        if (!node->is_reached && !cause && before)
            cause = before->is_reached ? pruning_of(calculation, tree, in_plain->via) : before->cause;
        set_cause(calculation, node, cause, in_plain->via);
    }
    FOR_EACH_POINTER (const vertex_t, vertex, tree->area->vertices)
        if (!tree_vertex(tree, vertex)->is_reached && !tree_vertex(tree, vertex)->cause)
            tree_vertex(tree, vertex)->cause = tree_vertex(plain, vertex)->cause;
}

void causes_explain(const calculation_t *calculation, const tree_t *tree)
{
    if (wmem_array_get_count(tree->reached) < wmem_array_get_count(tree->area->vertices))
        (calculation->table.algorithm ? explain_pruned : explain_plain)(calculation, tree);
}

const no_route_t *cause_of(const calculation_t *calculation, const tree_t *tree, tree_vertex_t *node)
{
    if (!node->cause)
        set_cause(calculation, node,
                  node->lsas->lsa ? cause_in_vertex(calculation, REASON_DISCONNECTED, node, node->lsas->lsa,
                                                    "has no link that leads to this router")
                                  : lack_of_lsa(calculation, tree, node),
                  NULL);
    return node->cause;
}
