/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/external.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/hops.h"
#include "model/spf/internal.h"
#include "model/spf/own_summaries.h"

typedef struct {
    prefix_key_t key;
    const no_route_t *cause;
} failure_t;

DEFINE_TABLE(failures, failure_t)

/* OSPFv3 always prefers as section 16.4.1 says. In OSPFv2 that depends on RFC1583Compatibility. */
static int compare_paths(calculation_t *calculation, const advert_t *advert, const route_t *a, const route_t *b)
{
    int by_cost = compare_numbers(a->metric, b->metric);
    int by_kind = b->has_preferred_path - a->has_preferred_path;
    if (by_kind && by_kind != by_cost && calculation->version == 2)
        calculation->decided_by_rfc1583 = advert;
    return by_kind ? by_kind : by_cost;
}

/* The tree of an NSSA-LSA; NULL for an AS external one. */
static const tree_t *nssa_of(const calculation_t *calculation, const advert_t *advert)
{
    return advert->origin == ORIGIN_NSSA ? tree_of_lsa(calculation, advert->lsa->identity) : NULL;
}

/* NULL if neither the router's areas nor a summary show the AS boundary router. */
static const no_route_t *why_no_path(const calculation_t *calculation, const router_route_t *router)
{
    const tree_t *lowest = NULL;
    const vertex_t *vertex = topology_router(calculation->topology, router->key)->vertices;
    for (; vertex; vertex = vertex->in_next_area) {
        const tree_t *tree = tree_find(calculation, vertex->area->key);
        const tree_vertex_t *node = tree && tree->takes_externals ? tree_vertex(tree, vertex) : NULL;
        if (node && (node->lsas->lsa || node->lsas->malformed || node->cause))
            lowest = tree;
    }
    if (lowest)
        return check_border_router(calculation, lowest, tree_router(lowest, router->key), ROUTER_FLAG_E);
    return calculation->takes_externals ? router->summary_fault : NULL;
}

static bool is_way_out(const calculation_t *calculation, const asbr_path_t *entry)
{
    return tree_find(calculation, entry->path.area)->takes_externals;
}

/* Among equal paths, that of the highest area wins. */
static void try_boundary_router(calculation_t *calculation, const advert_t *advert, router_route_t *router)
{
    router->is_tried = true;
    for (const asbr_path_t *entry = router->paths; entry; entry = entry->next) {
        if (!is_way_out(calculation, entry))
            continue;
        int order = router->best_path ? compare_paths(calculation, advert, &entry->path, router->best_path) : -1;
        if (order < 0 || (order == 0 && entry->path.area > router->best_path->area))
            router->best_path = &entry->path;
    }
    router->is_decided_by_rfc1583 = calculation->decided_by_rfc1583 == advert;
    router->cause = router->best_path ? NULL : why_no_path(calculation, router);
}

/* Gives the advertisement a cause if it returns NULL. */
static const route_t *path_to_originator(calculation_t *calculation, advert_t *advert)
{
    uint32_t id = advert_originator(advert);
    const tree_t *nssa = nssa_of(calculation, advert);
    if (nssa) {
        advert->cause = check_border_router(calculation, nssa, tree_router(nssa, id), ROUTER_FLAG_E);
        return advert->cause ? NULL : asbr_path(calculation, nssa->key, id);
    }
    router_route_t *router = router_route(calculation, id);
    if (!router->is_tried)
        try_boundary_router(calculation, advert, router);
    if (router->is_decided_by_rfc1583)
        calculation->decided_by_rfc1583 = advert;
    advert->cause = router->cause;
    if (!router->best_path && !router->cause)
        advert->cause =
            calculation->takes_externals
                ? cause_new(calculation, REASON_MISSING_LSA, advert->lsa->instance,
                            "behind %s, for which the capture has neither a Router-LSA in this router's areas nor a "
                            "summary",
                            dotted(calculation->pool, id))
                : cause_in_lsa(calculation, REASON_STUB_AREA, advert->lsa,
                               "does not enter this router's stub area or NSSA");
    return router->best_path;
}

/* RFC 9350 section 13.1: with a forwarding address, only that must be reached in the algorithm. */
static bool is_plainly_reached(const calculation_t *plain, const advert_t *advert)
{
    const tree_t *nssa = nssa_of(plain, advert);
    if (nssa)
        return asbr_path(plain, nssa->key, advert_originator(advert)) != NULL;
    const asbr_path_t *entry = router_route(plain, advert_originator(advert))->paths;
    while (entry && !is_way_out(plain, entry))
        entry = entry->next;
    return entry != NULL;
}

/* The vertex that is not reached, and has the longest internal prefix that holds the address; or NULL. */
static const vertex_t *unreached_holder(calculation_t *calculation, prefix_t prefix)
{
    if (!calculation->failures) {
        calculation->failures = failures_new(calculation->pool);
        FOR_EACH (const advert_t, advert, calculation->adverts)
            if (advert->origin < ORIGIN_EXTERNAL && advert->cause && advert->cause->behind)
                failures_get(calculation->pool, calculation->failures,
                             &(failure_t){prefix_key(&advert->fact->prefix), NULL})
                    ->cause = advert->cause;
    }
    for (; prefix.length > 0 && wmem_map_size(calculation->failures) > 0; prefix.length--) {
        const failure_t *failure = wmem_map_lookup(calculation->failures, &(failure_t){prefix_key(&prefix), NULL});
        if (failure)
            return failure->cause->behind;
    }
    return NULL;
}

static route_t path_to_forwarding_address(calculation_t *calculation, advert_t *advert, const prefix_t *host)
{
    const tree_t *nssa = nssa_of(calculation, advert);
    const route_t *match = route_longest_match(calculation, *host, ORIGIN_INTER_AREA);
    route_t path = {.hops = NULL};
    if (match && nssa)
        path = path_within(calculation, match, nssa);
    else if (match && tree_find(calculation, match->area)->takes_externals)
        path = *match;
    if (path.hops) {
        path.hops = hops_towards(calculation, path.hops, host);
        return path;
    }
    no_route_t *cause = cause_in_lsa(
        calculation, REASON_FORWARDING_ADDRESS, advert->lsa,
        wmem_strdup_printf(calculation->pool, "forwards to %s, to which there is no route %s",
                           address_text(calculation->pool, host),
                           nssa ? "within the NSSA" : "within the AS through an area that takes external routes"));
    cause->behind = match ? NULL : unreached_holder(calculation, *host);
    advert->cause = cause;
    return path;
}

/* Breaks a tie between LSAs with one forwarding address and cost: an NSSA-LSA with the P-bit wins, then an
 * AS-External-LSA, then the higher router ID (RFC 3101 section 2.5). */
static uint64_t precedence(const advert_t *advert)
{
    uint64_t kind = advert->origin == ORIGIN_EXTERNAL ? 1 : advert->fact->route.options & PREFIX_OPTION_P ? 2 : 0;
    return kind << 32 | advert_originator(advert);
}

static int compare_external(calculation_t *calculation, const advert_t *advert, const route_t *offer,
                            const route_t *route)
{
    int order = compare_numbers(offer->external_type, route->external_type);
    order = order ? order : compare_numbers(offer->type2_metric, route->type2_metric);
    order = order ? order : compare_paths(calculation, advert, offer, route);
    const prefix_t *host = fact_forwarding_address(advert->fact);
    if (order || !host || memcmp(host, &route->adverts->fact->route.forwarding_address, sizeof *host) != 0)
        return order;
    /* Paths that were merged in lead elsewhere, and must stay. */
    return route->adverts->next ? 0 : compare_numbers(precedence(route->adverts), precedence(advert));
}

/* RFC 3101 section 2.5 (3) */
static const no_route_t *refuse_default(const calculation_t *calculation, const advert_t *advert)
{
    const tree_t *nssa = nssa_of(calculation, advert);
    if (!nssa || advert->fact->prefix.length > 0 || !is_abr(nssa))
        return NULL;
    if (!(advert->fact->route.options & PREFIX_OPTION_P))
        return cause_in_lsa(calculation, REASON_NSSA_DEFAULT, advert->lsa,
                            "lacks the P-bit, without which a border router takes no default route");
    return suppresses_summaries(calculation, nssa)
               ? cause_in_lsa(calculation, REASON_NSSA_DEFAULT, advert->lsa,
                              "is a default, which a border router that suppresses summaries does not take")
               : NULL;
}

static void add_external(calculation_t *calculation, advert_t *advert)
{
    const prefix_t *host = fact_forwarding_address(advert->fact);
    bool spares_originator = host && calculation->table.algorithm && is_plainly_reached(calculation->plain, advert);
    advert->cause = refuse_default(calculation, advert);
    const route_t *path = advert->cause || spares_originator ? NULL : path_to_originator(calculation, advert);
    if (advert->cause || (!path && !host))
        return;
    route_t route = host ? path_to_forwarding_address(calculation, advert, host) : *path;
    if (!route.hops)
        return;
    route.origin = advert->origin;
    route.external_type = advert->external_type;
    if (route.external_type == 2)
        route.type2_metric = advert->metric;
    else
        route.metric = metric_sum(calculation, route.metric, advert->metric);
    route_offer(calculation, advert, &route, compare_external);
}

void external_routes_add(calculation_t *calculation)
{
    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (advert->cause || advert->origin < ORIGIN_EXTERNAL || advert_originator(advert) == calculation->table.router)
            continue;
        add_external(calculation, advert);
        if (calculation->decided_by_rfc1583 == advert)
            MENTION(&calculation->prefixes_decided_by_rfc1583, prefix_text(calculation->pool, &advert->fact->prefix));
    }
}
