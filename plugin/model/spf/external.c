/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/external.h"

#include "dissect/tlvs/options.h"
#include "dissect/tlvs/prefix.h"
#include "model/spf/causes.h"
#include "model/spf/graph.h"
#include "model/spf/hops.h"
#include "model/spf/internal.h"
#include "model/spf/routing_table.h"

bool takes_externals(const area_t *area)
{
    return area->key == BACKBONE || (area->root->options & OPTION_E);
}

/* OSPFv3 always prefers as section 16.4.1 says. In OSPFv2 that depends on RFC1583Compatibility. */
static int compare_paths(calculation_t *calculation, const advert_t *advert, const route_t *a, const route_t *b)
{
    int by_cost = compare_numbers(a->metric, b->metric);
    int by_kind = b->has_preferred_path - a->has_preferred_path;
    if (by_kind && by_kind != by_cost && calculation->version == 2)
        calculation->decided_by_rfc1583 = advert;
    return by_kind ? by_kind : by_cost;
}

/* The area of an NSSA-LSA; NULL for an AS external one. */
static area_t *nssa_of(const calculation_t *calculation, const advert_t *advert)
{
    const lsa_identity_t *identity = &instance_lsa(advert->instance)->identity;
    return advert->origin == ORIGIN_NSSA && identity->scope == SCOPE_AREA ? area_find(calculation, identity->area)
                                                                          : NULL;
}

static const cause_t *why_no_path(const calculation_t *calculation, const advert_t *advert)
{
    uint32_t router = advert_originator(advert);
    area_t *area = graph_presence(calculation, router)->blamed_area;
    if (area)
        return check_border_router(calculation, area, router, ROUTER_FLAG_E);
    const char *lsa = lsa_in_frame(calculation, advert->instance);
    if (!calculation->takes_externals)
        return cause_new(calculation, REASON_STUB_AREA, advert->instance,
                         "the %s does not enter this router's stub area or NSSA", lsa);
    const cause_t *cause = boundary_summary_fault(calculation, router);
    return cause ? cause
                 : cause_new(
                       calculation, REASON_MISSING_LSA, advert->instance,
                       "behind %s, for which the capture has neither a Router-LSA in this router's areas nor a summary",
                       dotted(calculation->pool, router));
}

static bool is_way_out(const calculation_t *calculation, const boundary_path_t *entry)
{
    return entry->path.hops && takes_externals(area_find(calculation, entry->key[1]));
}

/* Among equals, the path of the highest area. */
static void try_boundary_router(calculation_t *calculation, const advert_t *advert, presence_t *router)
{
    router->is_tried = true;
    for (const boundary_path_t *entry = router->paths; entry; entry = entry->next) {
        if (!is_way_out(calculation, entry))
            continue;
        int order = router->path.hops ? compare_paths(calculation, advert, &entry->path, &router->path) : -1;
        if (order < 0 || (order == 0 && entry->path.area > router->path.area))
            router->path = entry->path;
    }
    router->is_decided_by_rfc1583 = calculation->decided_by_rfc1583 == advert;
    for (const vertex_t *vertex = router->vertices; vertex; vertex = vertex->elsewhere)
        if (takes_externals(vertex->area) && (vertex->lsa || vertex->malformed || vertex->cause) &&
            (!router->blamed_area || vertex->area->key < router->blamed_area->key))
            router->blamed_area = vertex->area;
}

static route_t path_to_originator(calculation_t *calculation, advert_t *advert)
{
    area_t *nssa = nssa_of(calculation, advert);
    if (nssa) {
        advert->cause = check_border_router(calculation, nssa, advert_originator(advert), ROUTER_FLAG_E);
        return advert->cause ? (route_t){.hops = NULL} : boundary_path(calculation, nssa, advert_originator(advert));
    }
    presence_t *router = graph_presence(calculation, advert_originator(advert));
    if (!router->is_tried)
        try_boundary_router(calculation, advert, router);
    if (router->is_decided_by_rfc1583)
        calculation->decided_by_rfc1583 = advert;
    if (!router->path.hops)
        advert->cause = why_no_path(calculation, advert);
    return router->path;
}

/* RFC 9350 section 13.1: with a forwarding address, only that must be reached in the algorithm. */
static bool is_plainly_reached(const calculation_t *plain, const advert_t *advert)
{
    const area_t *nssa = nssa_of(plain, advert);
    if (nssa)
        return boundary_path(plain, nssa, advert_originator(advert)).hops != NULL;
    const boundary_path_t *entry = graph_presence(plain, advert_originator(advert))->paths;
    while (entry && !is_way_out(plain, entry))
        entry = entry->next;
    return entry != NULL;
}

static route_t path_to_forwarding_address(const calculation_t *calculation, advert_t *advert, const prefix_t *host)
{
    const area_t *nssa = nssa_of(calculation, advert);
    const route_t *match = route_longest_match(calculation, *host, ORIGIN_INTER_AREA);
    route_t path = {.hops = NULL};
    if (match && nssa)
        path = path_within(calculation, match, nssa);
    else if (match && takes_externals(area_find(calculation, match->area)))
        path = *match;
    if (path.hops) {
        path.hops = hops_towards(calculation, path.hops, host);
        return path;
    }
    advert->cause = cause_new(calculation, REASON_FORWARDING_ADDRESS, advert->instance,
                              "the %s forwards to %s, to which there is no route %s",
                              lsa_in_frame(calculation, advert->instance), address_text(calculation->pool, host),
                              nssa ? "within the NSSA" : "within the AS through an area that takes external routes");
    return (route_t){.hops = NULL};
}

/* For LSAs that lead to one forwarding address at one cost. */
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

static void add_external(calculation_t *calculation, advert_t *advert)
{
    const fact_t *fact = advert->fact;
    const area_t *nssa = nssa_of(calculation, advert);
    if (nssa && fact->prefix.length == 0 && (nssa->root->flags & ROUTER_FLAG_B) &&
        !(fact->route.options & PREFIX_OPTION_P)) {
        advert->cause = cause_new(calculation, REASON_NSSA_DEFAULT, advert->instance,
                                  "the %s lacks the P-bit, without which a border router takes no default route",
                                  lsa_in_frame(calculation, advert->instance));
        return;
    }
    const prefix_t *host = fact_forwarding_address(fact);
    bool spares_originator = host && calculation->table.algorithm && is_plainly_reached(calculation->plain, advert);
    route_t route = spares_originator ? (route_t){.hops = NULL} : path_to_originator(calculation, advert);
    if (host && (route.hops || spares_originator))
        route = path_to_forwarding_address(calculation, advert, host);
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
    FOR_EACH_POINTER (const area_t, area, calculation->area_list)
        calculation->takes_externals |= takes_externals(area);
    FOR_EACH (advert_t, advert, calculation->adverts)
        if (!advert->cause && advert->origin >= ORIGIN_EXTERNAL &&
            advert_originator(advert) != calculation->table.router) {
            add_external(calculation, advert);
            if (calculation->decided_by_rfc1583 == advert)
                MENTION(&calculation->prefixes_decided_by_rfc1583,
                        prefix_text(calculation->pool, &advert->fact->prefix));
        }
}
