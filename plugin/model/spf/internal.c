/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/internal.h"

#include "model/spf/causes.h"
#include "model/spf/own_summaries.h"
#include "model/spf/tree.h"

typedef struct {
    struct {
        const route_t *route;
        const tree_t *tree;
    } key;
    bool is_split; /* in the entry without a tree: the route's paths have been split by area */
    route_t path;
} path_within_t;

DEFINE_TABLE(paths, asbr_path_t)
DEFINE_TABLE(parts, path_within_t)

static int compare_internal(calculation_t *calculation _U_, const advert_t *advert _U_, const route_t *offer,
                            const route_t *route)
{
    int order = compare_numbers(offer->origin, route->origin);
    return order ? order : compare_numbers(offer->metric, route->metric);
}

static route_t path_through(const calculation_t *calculation, const tree_vertex_t *node, route_origin_t origin,
                            uint32_t metric)
{
    uint32_t area = node->vertex->area->key;
    return (route_t){.origin = origin,
                     .has_preferred_path = origin == ORIGIN_INTRA_AREA && area != BACKBONE,
                     .area = area,
                     .metric = metric_sum(calculation, node->distance, metric),
                     .hops = node->hops};
}

/* NULL for a locator of AS scope whose router is in none of the table's areas. */
static tree_vertex_t *node_of(const tree_t *tree, const advert_t *advert)
{
    return advert->origin == ORIGIN_INTRA_AREA ? tree_lookup(tree, advert_owner(advert))
                                               : tree_router(tree, advert_originator(advert));
}

static path_within_t *part_of(const calculation_t *calculation, const route_t *route, const tree_t *tree)
{
    return parts_get(calculation->pool, calculation->paths_within, &(path_within_t){.key = {route, tree}}.key);
}

route_t path_within(const calculation_t *calculation, const route_t *route, const tree_t *tree)
{
    bool *is_split = &part_of(calculation, route, NULL)->is_split;
    for (const advert_t *advert = *is_split ? NULL : route->adverts; advert; advert = advert->next) {
        const tree_t *own = tree_of_advert(calculation, advert);
        const tree_vertex_t *node = advert->origin == ORIGIN_INTRA_AREA ? node_of(own, advert) : NULL;
        if (!node || !node->is_reached)
            continue;
        route_t *path = &part_of(calculation, route, own)->path;
        const hops_t *hops = hops_merge(calculation->sets, path->hops, node->hops);
        *path = path_through(calculation, node, ORIGIN_INTRA_AREA, advert->metric);
        path->hops = hops;
    }
    *is_split = true;
    return part_of(calculation, route, tree)->path;
}

static const no_route_t *lack_of_router(const calculation_t *calculation, const advert_t *advert)
{
    return cause_new(calculation, REASON_OTHER_AREA, advert->lsa->instance,
                     "behind %s, which is in none of this router's areas",
                     dotted(calculation->pool, advert_originator(advert)));
}

static void add_intra_area(calculation_t *calculation, advert_t *advert)
{
    const tree_t *tree = tree_of_advert(calculation, advert);
    tree_vertex_t *node = node_of(tree, advert);
    const edge_t *own = node && node->vertex->key.is_network ? graph_first_edge(tree->root->lsas, node->vertex) : NULL;
    route_t route;
    if (!node) {
        advert->cause = lack_of_router(calculation, advert);
    } else if (advert->lsa->identity->code == CODE_NETWORK && node->lsas->lsa != advert->lsa) {
        return; /* a later Network-LSA has replaced it */
    } else if (own && !own->is_up && (own->down || own->from->is_captured) && tree->root->is_reached) {
        /* A router that has lost the DR is still attached to the LAN, whether or not it could flood that. */
        route = path_through(calculation, tree->root, ORIGIN_INTRA_AREA, own->metric);
        route_offer(calculation, advert, &route, compare_internal);
    } else if (node->is_reached) {
        route = path_through(calculation, node, ORIGIN_INTRA_AREA, advert->metric);
        route_offer(calculation, advert, &route, compare_internal);
    } else {
        advert->cause = cause_of(calculation, tree, node);
    }
}

/* A host router of OSPFv2 still advertises its own interfaces in summaries and external routes (RFC 8770 section 3). */
static bool leads_out(const calculation_t *calculation, const tree_t *tree, const tree_vertex_t *router)
{
    return calculation->version == 2 || carries_transit(tree, router);
}

const no_route_t *check_border_router(const calculation_t *calculation, const tree_t *tree, tree_vertex_t *router,
                                      uint8_t flag)
{
    if (!router->is_reached)
        return cause_of(calculation, tree, router);
    if (!leads_out(calculation, tree, router))
        return cause_in_vertex(calculation, REASON_NO_TRANSIT, router, router->lsas->lsa, "has the R-bit clear");
    if (router->lsas->flags & flag)
        return NULL;
    return cause_in_vertex(calculation, REASON_NOT_BORDER_ROUTER, router, router->lsas->lsa,
                           flag == ROUTER_FLAG_B ? "lacks the B-bit" : "lacks the E-bit");
}

route_t *asbr_path(const calculation_t *calculation, uint32_t area, uint32_t router)
{
    asbr_path_t *entry = wmem_map_lookup(calculation->asbr_paths, (uint32_t[]){router, area});
    return entry ? &entry->path : NULL;
}

static void improve(const calculation_t *calculation, route_t *path, const route_t *other, int order)
{
    if (order > 0)
        return;
    path->hops = order < 0 ? other->hops : hops_merge(calculation->sets, path->hops, other->hops);
    path->metric = other->metric;
}

static void offer_asbr_path(calculation_t *calculation, uint32_t router, route_t offer)
{
    asbr_path_t *entry = paths_get(calculation->pool, calculation->asbr_paths, (uint32_t[]){router, offer.area});
    int order = entry->path.hops ? compare_internal(calculation, NULL, &offer, &entry->path) : -1;
    if (!entry->path.hops) {
        entry->next = router_route(calculation, router)->paths;
        router_route(calculation, router)->paths = entry;
    }
    if (order < 0)
        entry->path = offer;
    else
        improve(calculation, &entry->path, &offer, order);
}

static void offer_summary(calculation_t *calculation, advert_t *advert, route_t route)
{
    if (advert_is_of_asbr(advert))
        offer_asbr_path(calculation, advert->fact->router, route);
    else
        route_offer(calculation, advert, &route, compare_internal);
}

/* Whether a border router has a captured backbone in which it reaches nobody, and lacks no LSA that would lead on. */
static bool lacks_backbone_neighbor(const calculation_t *plain)
{
    const tree_t *backbone = tree_find(plain, BACKBONE);
    if (!backbone || !is_abr(backbone))
        return false;
    FOR_EACH_POINTER (const tree_vertex_t, node, backbone->reached)
        FOR_EACH_EDGE (edge, node->lsas)
            if (edge->is_up ? !edge->to->key.is_network && edge->to != backbone->root->vertex
                            : !edge->down && !edge->to->lsas->lsa &&
                                  !topology_has_all_lsas(plain->topology, backbone->area, LSAS_LINKS))
                return false;
    return true;
}

/* A border router takes summaries from the backbone alone, whether or not the capture has that. One that lacks the
 * B-bit, or has no neighbor in the backbone, takes them from all its areas (RFC 3509 section 2.2). */
static bool takes_summaries(const calculation_t *calculation, const tree_t *tree)
{
    return tree->key == BACKBONE || calculation->lacks_backbone_neighbor ||
           !(tree_find(calculation, BACKBONE) || is_abr(tree));
}

static void add_summary(calculation_t *calculation, advert_t *advert)
{
    const tree_t *tree = tree_of_advert(calculation, advert);
    tree_vertex_t *router = node_of(tree, advert);
    advert->cause =
        router ? check_border_router(calculation, tree, router, ROUTER_FLAG_B) : lack_of_router(calculation, advert);
    if (!takes_summaries(calculation, tree))
        advert->cause =
            cause_in_lsa(calculation, REASON_OTHER_AREA, advert->lsa,
                         wmem_strdup_printf(calculation->pool,
                                            "is in area %s, but a border router takes summaries only from the backbone",
                                            dotted(calculation->pool, tree->key)));
    else if (!advert_is_of_asbr(advert) && is_active_range(calculation, &advert->fact->prefix))
        advert->cause = cause_in_lsa(calculation, REASON_OWN_RANGE, advert->lsa, "equals an area range of this router");
    if (router && !advert->cause)
        offer_summary(calculation, advert, path_through(calculation, router, ORIGIN_INTER_AREA, advert->metric));
}

/* Section 16.3: a transit area may have a shorter way to what the backbone reaches. */
static void try_shortcut(calculation_t *calculation, advert_t *advert)
{
    const tree_t *tree = tree_of_advert(calculation, advert);
    tree_vertex_t *router = tree->is_transit && !takes_summaries(calculation, tree) ? node_of(tree, advert) : NULL;
    if (!router || check_border_router(calculation, tree, router, ROUTER_FLAG_B))
        return;
    route_t *route = advert_is_of_asbr(advert) ? asbr_path(calculation, BACKBONE, advert->fact->router)
                                               : route_find(calculation, &advert->fact->prefix);
    if (!route || route->area != BACKBONE)
        return;
    route_t other = path_through(calculation, router, ORIGIN_INTER_AREA, advert->metric);
    int order = compare_numbers(other.metric, route->metric);
    improve(calculation, route, &other, order);
    if (order <= 0 && route->adverts)
        route_join(calculation, route, advert, NULL);
}

/* Keeps the reason why a summary of an ASBR gave no path. The other encoding is the least useful one. */
static void note_summary_fault(const calculation_t *calculation, const advert_t *advert)
{
    const no_route_t **fault = &router_route(calculation, advert->fact->router)->summary_fault;
    if (advert->cause->reason != REASON_OTHER_AREA && (!*fault || advert->cause->reason != REASON_OTHER_ENCODING))
        *fault = advert->cause;
}

/* Adds a route for each of the ABR's own summaries of an uncaptured area. Otherwise two ABRs would seem to route
 * through each other. Into the backbone an ABR summarizes only what it reaches within an area. */
static void add_uncaptured_areas(calculation_t *calculation)
{
    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (!is_own_summary(calculation, advert) || own_summary_kind(calculation, advert) != SUMMARY_OF_UNCAPTURED)
            continue;
        uint32_t area = tree_of_advert(calculation, advert)->key;
        offer_summary(calculation, advert,
                      (route_t){.origin = area == BACKBONE ? ORIGIN_INTRA_AREA : ORIGIN_INTER_AREA,
                                .has_preferred_path = area == BACKBONE,
                                .area = area,
                                .metric = advert->metric,
                                .hops = calculation->uncaptured});
    }
}

void internal_routes_add(calculation_t *calculation)
{
    calculation->asbr_paths = paths_new(calculation->pool);
    calculation->paths_within = parts_new(calculation->pool);
    calculation->lacks_backbone_neighbor = lacks_backbone_neighbor(calculation->plain);
    own_summaries_read(calculation);
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees)
        FOR_EACH_POINTER (const tree_vertex_t, node, tree->reached)
            if ((node->lsas->flags & ROUTER_FLAG_E) && leads_out(calculation, tree, node))
                offer_asbr_path(calculation, node->vertex->key.id,
                                path_through(calculation, node, ORIGIN_INTRA_AREA, 0));

    wmem_array_t *summaries = wmem_array_new(calculation->pool, sizeof(advert_t *));
    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (!advert->cause && advert->origin == ORIGIN_INTRA_AREA) {
            add_intra_area(calculation, advert);
        } else if (!advert->cause && advert->origin == ORIGIN_INTER_AREA && !is_own_summary(calculation, advert)) {
            add_summary(calculation, advert);
            wmem_array_append(summaries, &advert, 1);
        }
        if (advert->cause && advert_is_of_asbr(advert))
            note_summary_fault(calculation, advert);
    }
    FOR_EACH_POINTER (advert_t, advert, summaries)
        try_shortcut(calculation, advert);
    if (calculation->uncaptured)
        add_uncaptured_areas(calculation);
}
