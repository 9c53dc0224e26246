/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/forwarding.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/causes.h"
#include "model/spf/external.h"
#include "model/spf/graph.h"
#include "model/spf/internal.h"
#include "model/spf/own_summaries.h"
#include "model/spf/routing_table.h"
#include "model/spf/selection.h"
#include "model/spf/withdrawn.h"

/* The longest prefix of each kind that holds the address. */
typedef struct {
    const advert_t *attached;
    const advert_t *external;
    const advert_t *range;
} own_matches_t;

static int length_of(const advert_t *advert)
{
    return advert ? advert->fact->prefix.length : -1;
}

static bool is_attached(const calculation_t *calculation, const advert_t *advert)
{
    const area_t *area = area_find(calculation, advert_area(advert));
    vertex_key_t owner = advert_owner(advert);
    const vertex_t *lan = area && owner.is_network ? wmem_map_lookup(area->vertices, &owner) : NULL;
    return lan ? graph_find_edge(area->root, lan) && graph_find_edge(lan, area->root)
               : owner.id == calculation->table.router;
}

/* A border router sends a default into its NSSA whether or not it has a way out (RFC 3101 section 2.7). */
static bool is_own_way_out(const calculation_t *calculation, const advert_t *advert)
{
    const area_t *nssa = advert->origin == ORIGIN_NSSA ? area_find(calculation, advert_area(advert)) : NULL;
    return advert_originator(advert) == calculation->table.router &&
           !(nssa && length_of(advert) == 0 && (nssa->root->flags & ROUTER_FLAG_B));
}

/* Outside the backbone, a summary may also be another router's range that this one passes on. */
static bool is_own_range(const calculation_t *calculation, const advert_t *advert)
{
    if (!is_own_summary(calculation, advert) || own_summary_kind(calculation, advert) != SUMMARY_OF_RANGE)
        return false;
    const route_t *route = route_find(calculation, &advert->fact->prefix);
    return !route || route->origin != ORIGIN_INTER_AREA || area_of(calculation, advert)->key == BACKBONE;
}

/* A translator's own AS external route is a copy of an NSSA route (RFC 3101 section 3.2). */
static bool is_translation(const calculation_t *calculation, const advert_t *external)
{
    const prefix_t *forwarder = fact_forwarding_address(external->fact);
    FOR_EACH (const advert_t, advert, calculation->adverts)
        if (advert->origin == ORIGIN_NSSA && !advert->cause && (advert->fact->route.options & PREFIX_OPTION_P) &&
            advert_originator(advert) != calculation->table.router && length_of(advert) == length_of(external) &&
            selection_wants(calculation, advert) &&
            (!forwarder || memcmp(forwarder, &advert->fact->route.forwarding_address, sizeof *forwarder) == 0))
            return true;
    return false;
}

static own_matches_t find_own_matches(const calculation_t *calculation)
{
    own_matches_t own = {NULL, NULL, NULL};
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        /* A router needs no definition to reach itself. */
        bool is_void =
            advert->cause && (advert->origin != ORIGIN_INTRA_AREA || advert->cause->reason != REASON_NO_DEFINITION);
        if (is_void || advert_is_of_router(advert) || !selection_wants(calculation, advert))
            continue;
        const advert_t **longest = NULL;
        if (advert->origin == ORIGIN_INTRA_AREA && is_attached(calculation, advert))
            longest = &own.attached;
        else if (advert->origin >= ORIGIN_EXTERNAL && is_own_way_out(calculation, advert))
            longest = &own.external;
        else if (is_own_range(calculation, advert))
            longest = &own.range;
        if (longest && length_of(advert) > length_of(*longest))
            *longest = advert;
    }
    if (own.external && own.external->origin == ORIGIN_EXTERNAL && is_translation(calculation, own.external))
        own.external = NULL;
    return own;
}

static bool external_beats(const advert_t *external, const route_t *route)
{
    if (!route || length_of(external) != route->key.prefix.length)
        return !route || length_of(external) > route->key.prefix.length;
    return route->origin >= ORIGIN_EXTERNAL;
}

static const char *masked_text(const calculation_t *calculation, const advert_t *advert)
{
    prefix_t prefix = prefix_masked(advert->fact->prefix);
    return prefix_text(calculation->pool, &prefix);
}

/* Of the prefixes that hold the address, the longest. NULL if none is longer than `shortest`, or there is none. */
static const cause_t *why_no_route(calculation_t *calculation, int shortest)
{
    const cause_t *cause = NULL;
    FOR_EACH_POINTER (const advert_t, advert, calculation->table.unreachable) {
        /* The default of a stub area only stands for its border router's table. */
        if (length_of(advert) <= shortest || (length_of(advert) == 0 && advert->origin == ORIGIN_INTER_AREA &&
                                              advert->cause->reason == REASON_OTHER_AREA))
            continue;
        shortest = length_of(advert);
        cause_t *told = wmem_memdup(calculation->pool, advert->cause, sizeof *told);
        told->message = wmem_strdup_printf(calculation->pool, "%s is unreachable: %s", masked_text(calculation, advert),
                                           told->message);
        told->frame = told->frame ? told->frame : instance_frame(advert->instance);
        cause = told;
    }
    if (!calculation->table.algorithm)
        withdrawn_list(calculation);
    FOR_EACH (const withdrawal_t, gone, calculation->table.withdrawn) {
        if (gone->prefix.length <= shortest)
            continue;
        shortest = gone->prefix.length;
        cause_t told = {REASON_WITHDRAWN,
                        wmem_strdup_printf(calculation->pool, "%s withdrew %s in frame %u",
                                           dotted(calculation->pool, gone->originator),
                                           prefix_text(calculation->pool, &gone->prefix), gone->frame),
                        gone->frame};
        cause = wmem_memdup(calculation->pool, &told, sizeof told);
    }
    return cause;
}

static void end_by(path_hop_t *hop, path_end_t end, const advert_t *advert, const cause_t *cause)
{
    hop->end = end;
    hop->prefix = advert ? &advert->fact->prefix : NULL;
    hop->cause = cause;
}

static void end_beyond(const calculation_t *calculation, path_hop_t *hop, const advert_t *advert)
{
    end_by(hop, END_NOT_CAPTURED, advert,
           cause_new(calculation, REASON_OTHER_AREA, advert->instance,
                     "its way to %s lies in an area that the capture lacks", masked_text(calculation, advert)));
}

static void end_at_own_external(const calculation_t *calculation, path_hop_t *hop, const advert_t *external)
{
    const prefix_t *forwarder = fact_forwarding_address(external->fact);
    if (forwarder && leads_beyond(calculation, route_longest_match(calculation, *forwarder, ORIGIN_INTER_AREA)))
        end_beyond(calculation, hop, external);
    else
        end_by(hop, END_EXTERNAL, external, NULL);
}

/* RFC 2328 section 11.1 */
static void end_in_range(calculation_t *calculation, path_hop_t *hop, const advert_t *range)
{
    if (lacks_areas(calculation)) {
        end_beyond(calculation, hop, range);
        return;
    }
    const cause_t *cause = why_no_route(calculation, length_of(range) - 1);
    end_by(hop, END_NO_ROUTE, range,
           cause ? cause
                 : cause_new(calculation, REASON_DISCARDED, range->instance,
                             "it summarizes %s, and knows no prefix within that for the address",
                             masked_text(calculation, range)));
}

static void end_without_route(calculation_t *calculation, path_hop_t *hop)
{
    const cause_t *cause = why_no_route(calculation, -1);
    /* Into its backbone, it would have summarized what its other areas have. */
    if (lacks_areas(calculation) && (!cause || first_area(calculation)->key != BACKBONE))
        end_by(hop, END_NOT_CAPTURED, NULL,
               cause_new(calculation, REASON_OTHER_AREA, NULL,
                         "it borders an area that the capture lacks, which may have the route"));
    else
        end_by(hop, END_NO_ROUTE, NULL,
               cause ? cause
                     : cause_new(calculation, REASON_NOT_ADVERTISED, NULL, "no %s holds the address",
                                 calculation->table.algorithm ? "prefix with a SID or locator of the algorithm"
                                                              : "prefix that is advertised for algorithm 0"));
}

static void note_addresses(wmem_tree_t *owners, vertex_t *router, const vertex_t *towards)
{
    const edge_t *edge = router->is_reached && !router->key.is_network ? graph_find_edge(router, towards) : NULL;
    for (; edge && edge < router->edges + router->edge_count && edge->to == towards; edge++)
        wmem_tree_insert32(owners, fact_link_interface(edge->link), router);
}

/* The neighbors by their interface addresses, which only OSPFv2 shows. */
static wmem_tree_t *list_owners(const calculation_t *calculation, const area_t *area)
{
    wmem_tree_t *owners = wmem_tree_new(calculation->scratch);
    const vertex_t *root = area->root;
    for (size_t i = 0; i < root->edge_count; i++) {
        vertex_t *next = root->edges[i].to;
        if (i > 0 && next == root->edges[i - 1].to)
            continue;
        note_addresses(owners, next, root);
        for (size_t k = 0; next->key.is_network && k < next->edge_count; k++)
            if (next->edges[k].to != root && (k == 0 || next->edges[k].to != next->edges[k - 1].to))
                note_addresses(owners, next->edges[k].to, next);
    }
    return owners;
}

/* Only OSPFv2 shows whose the forwarding address is. */
static const char *doubt_forwarder(const calculation_t *calculation, const route_t *route)
{
    uint32_t originator = advert_originator(route->adverts);
    const prefix_t *forwarder = fact_forwarding_address(route->adverts->fact);
    const area_t *area = area_find(calculation, route->area);
    const vertex_t *router = calculation->version == 3 && forwarder ? graph_find_router(area, originator) : NULL;
    for (size_t i = 0; router && router->is_reached && i < router->edge_count; i++) {
        const vertex_t *next = router->edges[i].to;
        if (next == area->root || (next->key.is_network && graph_find_edge(area->root, next)))
            return wmem_strdup_printf(
                calculation->pool,
                "The forwarding address %s may be that of the neighbor %s, where the traffic then leaves OSPF.",
                address_text(calculation->pool, forwarder), dotted(calculation->pool, originator));
    }
    return NULL;
}

/* A connected prefix has a hop without a neighbor, and so has an external route whose forwarding address is on one. */
static void take_route(const calculation_t *calculation, path_hop_t *hop, const route_t *route)
{
    hop->route = route;
    hop->onward = wmem_array_new(calculation->pool, sizeof(uint32_t));
    wmem_tree_t *owners = calculation->version == 2 && route->origin >= ORIGIN_EXTERNAL
                              ? list_owners(calculation, area_find(calculation, route->area))
                              : NULL;
    for (const hop_t *next = route->hops->hops; next < route->hops->hops + route->hops->count; next++) {
        const vertex_t *owner = owners && !next->has_neighbor && next->address.family
                                    ? wmem_tree_lookup32(owners, READ_U32(next->address.octets))
                                    : NULL;
        if (next->has_neighbor || owner) {
            wmem_array_append(hop->onward, owner ? &owner->key.id : &next->neighbor, 1);
            continue;
        }
        hop->end = route->origin >= ORIGIN_EXTERNAL ? END_EXTERNAL : END_DELIVERED;
        hop->prefix = &route->key.prefix;
        if (hop->end == END_DELIVERED)
            return;
    }
    if (hop->end == END_EXTERNAL)
        hop->caveat = doubt_forwarder(calculation, route);
}

/* In an NSSA, the capture shows none of the AS external routes that a border router has from its backbone. */
static bool may_lose_to_unseen(const calculation_t *calculation, const route_t *route)
{
    return route->origin == ORIGIN_NSSA && route->key.prefix.length == 0 && lacks_areas(calculation) &&
           !calculation->takes_externals;
}

void forwarding_decide(calculation_t *calculation, path_hop_t *hop)
{
    const route_t *route = NULL;
    FOR_EACH_POINTER (const route_t, match, calculation->table.routes)
        route = !route || match->key.prefix.length > route->key.prefix.length ? match : route;
    int length = route ? route->key.prefix.length : -1;
    own_matches_t own = find_own_matches(calculation);

    if (own.attached && length_of(own.attached) >= MAX(length, MAX(length_of(own.range), length_of(own.external)))) {
        hop->route = leads_beyond(calculation, route) ? NULL : route;
        end_by(hop, END_DELIVERED, own.attached, NULL);
    } else if (own.external && length_of(own.external) >= length_of(own.range) && external_beats(own.external, route)) {
        end_at_own_external(calculation, hop, own.external);
    } else if (own.range && length_of(own.range) >= length) {
        end_in_range(calculation, hop, own.range);
    } else if (route && leads_beyond(calculation, route)) {
        end_beyond(calculation, hop, route->adverts);
    } else if (route && !may_lose_to_unseen(calculation, route)) {
        take_route(calculation, hop, route);
    } else {
        end_without_route(calculation, hop);
    }
}
