/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/calculation.h"

DEFINE_TABLE(routes, route_t)
DEFINE_TABLE(router_routes, router_route_t)

calculation_t *calculation_new(const query_t *query, uint32_t router)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    calculation_t *calculation = wmem_new(pool, calculation_t);
    *calculation = (calculation_t){.pool = pool,
                                   .query = query,
                                   .topology = query->topology,
                                   .plain = calculation,
                                   .version = OSPF_VERSION_OF(query->topology->protocol_instance),
                                   .table = table_empty(pool, query->topology->protocol_instance, router),
                                   .trees = wmem_array_new(pool, sizeof(tree_t *)),
                                   .sets = hop_sets_new(pool, &query->budget->hops),
                                   .adverts = wmem_array_new(pool, sizeof(advert_t)),
                                   .routes = routes_new(pool),
                                   .router_routes = router_routes_new(pool)};
    return calculation;
}

void calculation_free(calculation_t *calculation)
{
    if (calculation)
        wmem_destroy_allocator(calculation->pool);
}

tree_t *tree_find(const calculation_t *calculation, uint32_t area)
{
    return wmem_map_lookup(calculation->trees_by_area, &area);
}

tree_t *tree_of_lsa(const calculation_t *calculation, const lsa_identity_t *identity)
{
    return identity->scope == SCOPE_AREA ? tree_find(calculation, identity->area) : NULL;
}

tree_vertex_t *tree_lookup(const tree_t *tree, vertex_key_t key)
{
    const vertex_t *vertex = tree ? graph_vertex(tree->area, key) : NULL;
    return vertex ? tree_vertex(tree, vertex) : NULL;
}

tree_vertex_t *tree_router(const tree_t *tree, uint32_t id)
{
    return tree_lookup(tree, (vertex_key_t){.id = id});
}

router_route_t *router_route(const calculation_t *calculation, uint32_t router)
{
    return router_routes_get(calculation->pool, calculation->router_routes, &router);
}

tree_t *tree_of_advert(const calculation_t *calculation, const advert_t *advert)
{
    tree_t *tree = tree_of_lsa(calculation, advert->lsa->identity);
    tree = tree ? tree : router_route(calculation, advert_originator(advert))->first_tree;
    return tree ? tree : first_tree(calculation);
}

bool reaches_router(const calculation_t *calculation, uint32_t router)
{
    const router_route_t *entry = wmem_map_lookup(calculation->router_routes, &router);
    return entry && (entry->first_tree || entry->paths);
}

route_t *route_find(const calculation_t *calculation, const prefix_t *prefix)
{
    prefix_key_t key = prefix_key(prefix);
    return wmem_map_lookup(calculation->routes, &key);
}

const route_t *route_longest_match(const calculation_t *calculation, prefix_t prefix, route_origin_t last_origin)
{
    for (int length = prefix.length; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        const route_t *route = calculation->has_length[length] ? route_find(calculation, &prefix) : NULL;
        if (route && route->origin <= last_origin)
            return route;
    }
    return NULL;
}

void route_offer(calculation_t *calculation, advert_t *advert, const route_t *offer, route_order_t compare)
{
    prefix_key_t key = prefix_key(&advert->fact->prefix);
    route_t *route = routes_get(calculation->pool, calculation->routes, &key);
    calculation->has_length[key.prefix.length] = true;
    int order = -1;
    if (route->adverts) {
        /* RFC 9513 section 5: a prefix advertisement goes before a locator. */
        order = (advert->fact->kind == FACT_LOCATOR) - (route->adverts->fact->kind == FACT_LOCATOR);
        order = order ? order : compare(calculation, advert, offer, route);
    } else {
        wmem_array_append(calculation->table.routes, &route, 1);
    }
    if (order < 0) {
        *route = *offer;
        route->key = key;
        route->adverts = advert;
        advert->next = NULL;
    } else if (order == 0) {
        route_join(calculation, route, advert, offer->hops);
    }
}

/* The first advertisement stays first. */
void route_join(const calculation_t *calculation, route_t *route, advert_t *advert, const hops_t *hops)
{
    route->hops = hops_merge(calculation->sets, route->hops, hops);
    advert->next = route->adverts->next;
    route->adverts->next = advert;
}

link_verdict_t edge_verdict(const calculation_t *calculation, const tree_t *tree, const edge_t *edge)
{
    const definition_t *definition = tree->definition;
    if (!definition || definition->unsupported)
        return (link_verdict_t){NULL, edge->metric};
    if (!edge->link)
        return (link_verdict_t){NULL, definition->metric_type == METRIC_IGP ? edge->metric : 0};
    return definition_judge(definition, definitions_link(calculation->query->definitions, edge), edge->metric);
}

no_route_t *cause_new(const calculation_t *calculation, reason_t reason, const instance_t *instance, const char *format,
                      ...)
{
    no_route_t *cause = wmem_new(calculation->pool, no_route_t);
    va_list arguments;
    va_start(arguments, format);
    *cause = (no_route_t){reason,
                          wmem_strdup_vprintf(calculation->pool, format, arguments),
                          instance ? instance_frame(instance) : 0,
                          instance,
                          NULL,
                          NULL};
    va_end(arguments);
    return cause;
}

const char *lsa_in_frame(const calculation_t *calculation, const held_lsa_t *lsa)
{
    const lsa_type_t *type = lsa_type_find(calculation->version, (uint16_t)lsa->identity->code);
    return wmem_strdup_printf(calculation->pool, "%s in frame %u", type->name, instance_frame(lsa->instance));
}

no_route_t *cause_in_lsa(const calculation_t *calculation, reason_t reason, const held_lsa_t *lsa, const char *fault)
{
    return cause_new(calculation, reason, lsa->instance, "the %s %s", lsa_in_frame(calculation, lsa), fault);
}
