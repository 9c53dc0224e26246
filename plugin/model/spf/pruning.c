/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/pruning.h"

#include "model/spf/causes.h"
#include "model/spf/external.h"

district_t district_of(const calculation_t *calculation, const area_t *area)
{
    return (district_t){calculation->inventory->catalog, calculation->table.protocol_instance, area->key,
                        takes_externals(area_find(calculation->plain, area->key))};
}

static bool is_left_out(const calculation_t *calculation, const district_t *district, uint32_t router)
{
    const loss_query_t *query = calculation->loss_query;
    return !catalog_takes_part(district, router, calculation->table.algorithm) ||
           (query && query->area == district->area && query->is_cut_off(query->context, router));
}

void pruning_apply(const calculation_t *calculation, area_t *area)
{
    district_t district = district_of(calculation, area);
    FOR_EACH_POINTER (vertex_t, vertex, area->vertex_list)
        vertex->is_pruned =
            !area->definition || (!vertex->key.is_network && is_left_out(calculation, &district, vertex->key.id));
    FOR_EACH (edge_t, edge, area->edges) {
        if (!edge->link || edge->from->is_pruned)
            continue;
        link_verdict_t verdict =
            definition_judge(area->definition, catalog_link(&district, edge->from->key.id, edge->link), edge->metric);
        edge->metric = verdict.metric;
        edge->fault = verdict.fault;
    }
}

static const cause_t *blame_router(const calculation_t *calculation, const area_t *area, const vertex_t *router)
{
    district_t district = district_of(calculation, area);
    unsigned algorithm = calculation->table.algorithm;
    if (catalog_takes_part(&district, router->key.id, algorithm))
        return cause_new(calculation, REASON_NO_DEFINITION, NULL, "in area %s, where algorithm %u has no definition",
                         dotted(calculation->pool, area->key), algorithm);
    const statement_t *listed = catalog_algorithms(&district, router->key.id);
    return cause_new(calculation, REASON_NOT_TAKING_PART, listed ? listed->instance : NULL,
                     "behind %s, which does not take part in algorithm %u%s%s", vertex_text(calculation, router),
                     algorithm, router == area->root ? " in area " : "",
                     router == area->root ? dotted(calculation->pool, area->key) : "");
}

static const cause_t *blame_edge(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    if (!edge->fault)
        return cause_new(calculation, REASON_VIRTUAL_LINK, edge->from->lsa->instance,
                         "behind the virtual link to %s, to which the algorithm has no path through a transit area",
                         vertex_text(calculation, edge->to));
    district_t district = district_of(calculation, area);
    const instance_t *instance = catalog_link(&district, edge->from->key.id, edge->link)->instance;
    instance = instance ? instance : edge->from->lsa->instance;
    return cause_new(calculation, REASON_PRUNED_LINK, instance, "behind the link from %s to %s, which %s (frame %u)",
                     vertex_text(calculation, edge->from), vertex_text(calculation, edge->to), edge->fault,
                     instance_frame(instance));
}

/* The cause is where the plain shortest path leaves what the algorithm reaches. Both graphs are built alike, so their
 * edges stand in the same places. */
void pruning_explain(const calculation_t *calculation, area_t *area)
{
    const area_t *plain = area_find(calculation->plain, area->key);
    const edge_t *edges = wmem_array_get_raw(area->edges);
    if (area->root->is_pruned)
        area->root->cause = blame_router(calculation, area, area->root);
    FOR_EACH_POINTER (const vertex_t, twin, plain->reached) {
        const edge_t *edge = twin->via ? edges + (twin->via - (const edge_t *)wmem_array_get_raw(plain->edges)) : NULL;
        if (!edge || edge->to->is_reached)
            continue;
        if (edge->to->is_pruned && area->definition)
            edge->to->cause = blame_router(calculation, area, edge->to);
        else
            edge->to->cause = edge->from->is_reached ? blame_edge(calculation, area, edge) : edge->from->cause;
    }
    FOR_EACH_POINTER (vertex_t, vertex, area->vertex_list)
        if (!vertex->is_reached && !vertex->cause)
            vertex->cause = ((const vertex_t *)wmem_map_lookup(plain->vertices, &vertex->key))->cause;
}
