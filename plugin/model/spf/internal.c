/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/internal.h"

#include "model/spf/causes.h"
#include "model/spf/graph.h"
#include "model/spf/routing_table.h"
#include "model/spf/spf.h"

typedef struct {
    struct {
        const route_t *route;
        const area_t *area;
    } key;
    bool is_split; /* under no area: the parts in all areas have been found */
    route_t path;
} path_within_t;

typedef struct {
    uint32_t key; /* the router */
    const cause_t *cause;
} boundary_fault_t;

DEFINE_TABLE(paths, boundary_path_t)
DEFINE_TABLE(parts, path_within_t)
DEFINE_TABLE(faults, boundary_fault_t)

static int compare_internal(calculation_t *calculation, const advert_t *advert, const route_t *offer,
                            const route_t *route)
{
    (void)calculation;
    (void)advert;
    int order = compare_numbers(offer->origin, route->origin);
    return order ? order : compare_numbers(offer->metric, route->metric);
}

static route_t path_through(const calculation_t *calculation, const area_t *area, const vertex_t *vertex,
                            route_origin_t origin, uint32_t metric)
{
    return (route_t){.origin = origin,
                     .has_preferred_path = origin == ORIGIN_INTRA_AREA && area->key != BACKBONE,
                     .area = area->key,
                     .metric = metric_sum(calculation, vertex->distance, metric),
                     .hops = vertex->hops};
}

static void offer(calculation_t *calculation, advert_t *advert, route_t route)
{
    route_offer(calculation, advert, &route, compare_internal);
}

area_t *area_of(const calculation_t *calculation, const advert_t *advert)
{
    const lsa_identity_t *identity = &instance_lsa(advert->instance)->identity;
    if (identity->scope != SCOPE_AS)
        return area_find(calculation, identity->area);
    area_t *area = graph_presence(calculation, identity->originator)->first_area;
    return area ? area : first_area(calculation);
}

static path_within_t *part_of(const calculation_t *calculation, const route_t *route, const area_t *area)
{
    return parts_get(calculation->scratch, calculation->paths_within, &(path_within_t){.key = {route, area}}.key);
}

route_t path_within(const calculation_t *calculation, const route_t *route, const area_t *area)
{
    bool *is_split = &part_of(calculation, route, NULL)->is_split;
    for (const advert_t *advert = *is_split ? NULL : route->adverts; advert; advert = advert->next) {
        const area_t *own = advert->origin == ORIGIN_INTRA_AREA ? area_of(calculation, advert) : NULL;
        vertex_key_t owner = advert_owner(advert);
        const vertex_t *vertex = own ? wmem_map_lookup(own->vertices, &owner) : NULL;
        if (!vertex)
            continue;
        route_t *path = &part_of(calculation, route, own)->path;
        const hops_t *hops = hops_merge(calculation->sets, path->hops, vertex->hops);
        *path = path_through(calculation, own, vertex, ORIGIN_INTRA_AREA, advert->metric);
        path->hops = hops;
    }
    *is_split = true;
    return part_of(calculation, route, area)->path;
}

static void add_intra_area(calculation_t *calculation, advert_t *advert)
{
    area_t *area = area_of(calculation, advert);
    vertex_t *vertex = graph_vertex(calculation, area, advert_owner(advert));
    bool is_superseded =
        instance_lsa(advert->instance)->identity.code == CODE_NETWORK && vertex->lsa->instance != advert->instance;
    if (!vertex->is_reached)
        advert->cause = cause_of(calculation, area, vertex);
    else if (!is_superseded)
        offer(calculation, advert, path_through(calculation, area, vertex, ORIGIN_INTRA_AREA, advert->metric));
}

/* A host router of OSPFv2 still advertises its own interfaces in summaries and external routes (RFC 8770 section 3). */
static bool leads_out(const calculation_t *calculation, const area_t *area, const vertex_t *router)
{
    return calculation->version == 2 || spf_carries_transit(calculation, area, router);
}

const cause_t *check_border_router(const calculation_t *calculation, area_t *area, uint32_t id, uint8_t flag)
{
    vertex_t *router = graph_vertex(calculation, area, (vertex_key_t){.id = id});
    if (!router->is_reached)
        return cause_of(calculation, area, router);
    const instance_t *instance = router->lsa->instance;
    if (!leads_out(calculation, area, router))
        return cause_new(calculation, REASON_NO_TRANSIT, instance, "behind %s, whose %s has the R-bit clear",
                         dotted(calculation->pool, id), lsa_in_frame(calculation, instance));
    if (router->flags & flag)
        return NULL;
    return cause_new(calculation, REASON_NOT_BORDER_ROUTER, instance, "behind %s, whose %s lacks the %s-bit",
                     dotted(calculation->pool, id), lsa_in_frame(calculation, instance),
                     flag == ROUTER_FLAG_B ? "B" : "E");
}

static boundary_path_t *path_entry(const calculation_t *calculation, uint32_t router, uint32_t area)
{
    const uint32_t key[] = {router, area};
    boundary_path_t *entry = wmem_map_lookup(calculation->boundary_paths, key);
    if (!entry) {
        presence_t *presence = graph_presence(calculation, router);
        entry = paths_get(calculation->scratch, calculation->boundary_paths, key);
        entry->next = presence->paths;
        presence->paths = entry;
    }
    return entry;
}

route_t boundary_path(const calculation_t *calculation, const area_t *area, uint32_t router)
{
    const boundary_path_t *entry = wmem_map_lookup(calculation->boundary_paths, (uint32_t[]){router, area->key});
    return entry ? entry->path : (route_t){.hops = NULL};
}

bool internal_reaches(const calculation_t *calculation, uint32_t router)
{
    const presence_t *presence = graph_presence(calculation, router);
    const boundary_path_t *entry = presence->first_area ? NULL : presence->paths;
    while (entry && !entry->path.hops)
        entry = entry->next;
    return presence->first_area || entry;
}

const cause_t *boundary_summary_fault(const calculation_t *calculation, uint32_t router)
{
    const boundary_fault_t *fault = wmem_map_lookup(calculation->boundary_faults, &router);
    return fault ? fault->cause : NULL;
}

static void add_boundary_routers(const calculation_t *calculation, const area_t *area)
{
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list)
        if (vertex->is_reached && (vertex->flags & ROUTER_FLAG_E) && leads_out(calculation, area, vertex))
            path_entry(calculation, vertex->key.id, area->key)->path =
                path_through(calculation, area, vertex, ORIGIN_INTRA_AREA, 0);
}

static void improve(const calculation_t *calculation, route_t *path, const route_t *other, int order)
{
    if (order > 0)
        return;
    path->hops = order < 0 ? other->hops : hops_merge(calculation->sets, path->hops, other->hops);
    path->metric = other->metric;
}

/* A border router takes summaries from the backbone alone, whether or not the capture has that. One that lacks the
 * B-bit takes them from all its areas (RFC 3509). */
static bool takes_summaries(const calculation_t *calculation, const area_t *area)
{
    return area->key == BACKBONE || !(area_find(calculation, BACKBONE) || (area->root->flags & ROUTER_FLAG_B));
}

void internal_offer(calculation_t *calculation, advert_t *advert, route_t route)
{
    if (!advert_is_of_router(advert)) {
        offer(calculation, advert, route);
        return;
    }
    route_t *path = &path_entry(calculation, advert->fact->router, route.area)->path;
    int order = path->hops ? compare_internal(calculation, advert, &route, path) : -1;
    if (order < 0)
        *path = route;
    else
        improve(calculation, path, &route, order);
}

static void add_summary(calculation_t *calculation, advert_t *advert)
{
    area_t *area = area_of(calculation, advert);
    advert->cause = check_border_router(calculation, area, advert_originator(advert), ROUTER_FLAG_B);
    if (!advert->cause && !takes_summaries(calculation, area))
        advert->cause = cause_new(calculation, REASON_OTHER_AREA, advert->instance,
                                  "the %s is in area %s, but a border router takes summaries only from the backbone",
                                  lsa_in_frame(calculation, advert->instance), dotted(calculation->pool, area->key));
    if (advert->cause)
        return;
    internal_offer(calculation, advert,
                   path_through(calculation, area, graph_find_router(area, advert_originator(advert)),
                                ORIGIN_INTER_AREA, advert->metric));
}

/* Section 16.3: a transit area may have a shorter way to what the backbone reaches. */
static void try_shortcut(calculation_t *calculation, advert_t *advert)
{
    area_t *area = area_of(calculation, advert);
    if (!area->is_transit || takes_summaries(calculation, area) ||
        check_border_router(calculation, area, advert_originator(advert), ROUTER_FLAG_B))
        return;
    route_t *route = advert_is_of_router(advert) ? &path_entry(calculation, advert->fact->router, BACKBONE)->path
                                                 : route_find(calculation, &advert->fact->prefix);
    if (!route || !route->hops || route->area != BACKBONE)
        return;
    route_t other = path_through(calculation, area, graph_find_router(area, advert_originator(advert)),
                                 ORIGIN_INTER_AREA, advert->metric);
    int order = compare_numbers(other.metric, route->metric);
    improve(calculation, route, &other, order);
    if (order <= 0 && route->adverts)
        route_join(calculation, route, advert, NULL);
}

/* That a twin of the summary is of the other encoding says least. */
static void note_boundary_fault(const calculation_t *calculation, const advert_t *advert)
{
    reason_t reason = advert->cause->reason;
    if (reason == REASON_OTHER_AREA)
        return;
    boundary_fault_t *fault = faults_get(calculation->scratch, calculation->boundary_faults, &advert->fact->router);
    if (!fault->cause || reason != REASON_OTHER_ENCODING)
        fault->cause = advert->cause;
}

void internal_routes_add(calculation_t *calculation)
{
    calculation->boundary_paths = paths_new(calculation->scratch);
    calculation->paths_within = parts_new(calculation->scratch);
    calculation->boundary_faults = faults_new(calculation->scratch);
    FOR_EACH_POINTER (const area_t, area, calculation->area_list)
        add_boundary_routers(calculation, area);

    wmem_array_t *summaries = wmem_array_new(calculation->scratch, sizeof(advert_t *));
    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (!advert->cause && advert->origin == ORIGIN_INTRA_AREA) {
            add_intra_area(calculation, advert);
        } else if (!advert->cause && advert->origin == ORIGIN_INTER_AREA &&
                   advert_originator(advert) != calculation->table.router) {
            add_summary(calculation, advert);
            wmem_array_append(summaries, &advert, 1);
        }
        if (advert->cause && advert_is_of_router(advert))
            note_boundary_fault(calculation, advert);
    }
    FOR_EACH_POINTER (advert_t, advert, summaries)
        try_shortcut(calculation, advert);
}
