/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/routing_table.h"

DEFINE_TABLE(routes, route_t)

void routing_table_start(calculation_t *calculation)
{
    calculation->routes = routes_new(calculation->scratch);
}

vertex_key_t advert_owner(const advert_t *advert)
{
    const lsa_identity_t *identity = &instance_lsa(advert->instance)->identity;
    const fact_t *reference = advert->reference;
    if (identity->code == CODE_NETWORK)
        return (vertex_key_t){true, identity->id, 0};
    /* freeRtr refers to nothing. */
    if (!reference || !reference->reference.ls_type)
        return (vertex_key_t){.id = identity->originator};
    if (legacy_code(reference->reference.ls_type & LS_TYPE_CODE) == CODE_NETWORK)
        return (vertex_key_t){true, reference->reference.id, reference->reference.originator};
    return (vertex_key_t){.id = reference->reference.originator};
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

const prefix_t *route_cover(const calculation_t *calculation, const prefix_t *prefix)
{
    const route_t *route = route_longest_match(calculation, *prefix, ORIGIN_NSSA);
    return route ? &route->key.prefix : NULL;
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
