/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/forwarding.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/adverts.h"
#include "model/spf/hops.h"
#include "model/spf/own_summaries.h"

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
    const tree_t *tree = tree_of_lsa(calculation, advert->lsa->identity);
    vertex_key_t owner = advert_owner(advert);
    if (!tree || !owner.is_network)
        return owner.id == calculation->table.router;
    const edge_t *edge = graph_first_edge(tree->root->lsas, graph_vertex(tree->area, owner));
    return edge && edge->back;
}

/* A border router sends a default into its NSSA whether or not it has a way out (RFC 3101 section 2.7). */
static bool is_own_way_out(const calculation_t *calculation, const advert_t *advert)
{
    const tree_t *nssa = advert->origin == ORIGIN_NSSA ? tree_find(calculation, advert->lsa->identity->area) : NULL;
    return advert_originator(advert) == calculation->table.router &&
           !(nssa && length_of(advert) == 0 && (nssa->root->lsas->flags & ROUTER_FLAG_B));
}

/* Outside the backbone, a summary may also be another router's range that this one passes on. */
static bool is_own_range(const calculation_t *calculation, const advert_t *advert)
{
    if (!is_own_summary(calculation, advert) || own_summary_kind(calculation, advert) != SUMMARY_OF_RANGE)
        return false;
    const route_t *route = route_find(calculation, &advert->fact->prefix);
    return !route || route->origin != ORIGIN_INTER_AREA || tree_of_advert(calculation, advert)->key == BACKBONE;
}

/* A translator's own AS external route is a copy of an NSSA route (RFC 3101 section 3.2). */
static bool is_translation(const calculation_t *calculation, const advert_t *external)
{
    const prefix_t *forwarder = fact_forwarding_address(external->fact);
    FOR_EACH (const advert_t, advert, calculation->adverts)
        if (advert->origin == ORIGIN_NSSA && !advert->cause && (advert->fact->route.options & PREFIX_OPTION_P) &&
            advert_originator(advert) != calculation->table.router && length_of(advert) == length_of(external) &&
            advert_is_wanted(calculation, advert) &&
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
        if (is_void || !advert_is_wanted(calculation, advert))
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

/* Why the longest prefix that holds the address has no route. NULL if none is longer than `shortest`. */
static const no_route_t *why_no_route(const calculation_t *calculation, int shortest)
{
    wmem_allocator_t *pool = calculation->pool;
    const unrouted_prefix_t *longest = NULL;
    FOR_EACH (const unrouted_prefix_t, missing, calculation->table.unreachable) {
        /* The default of a stub area only stands for its border router's table. */
        bool is_stub_default = missing->prefix.length == 0 && missing->cause->reason == REASON_OTHER_AREA &&
                               legacy_code(missing->lsa->code) == CODE_INTER_AREA_PREFIX;
        if (missing->prefix.length > (longest ? longest->prefix.length : shortest) && !is_stub_default)
            longest = missing;
    }
    FOR_EACH (const unrouted_prefix_t, missing, calculation->table.withdrawn)
        if (missing->prefix.length > (longest ? longest->prefix.length : shortest))
            longest = missing;
    if (!longest)
        return NULL;
    const char *prefix = prefix_text(pool, &longest->prefix);
    const no_route_t *own = longest->cause;
    no_route_t *cause =
        own ? cause_new(calculation, own->reason, NULL, "%s is unreachable: %s", prefix, own->message)
            : cause_new(calculation, REASON_WITHDRAWN, NULL,
                        longest->has_aged_out ? "%s let %s age out after frame %u" : "%s withdrew %s in frame %u",
                        dotted(pool, longest->lsa->originator), prefix, longest->frame->frame);
    cause->frame = own && own->frame ? own->frame : longest->frame->frame;
    return cause;
}

static void end_by(path_hop_t *hop, path_end_t end, const advert_t *advert, const no_route_t *cause)
{
    hop->end = end;
    hop->prefix = advert ? &advert->fact->prefix : NULL;
    hop->cause = cause;
}

static void end_beyond(const calculation_t *calculation, path_hop_t *hop, const advert_t *advert)
{
    end_by(hop, END_NOT_CAPTURED, advert,
           cause_new(calculation, REASON_OTHER_AREA, advert->lsa->instance,
                     "its way to %s lies in an area that the capture lacks", masked_text(calculation, advert)));
}

static void end_at_own_external(const calculation_t *calculation, path_hop_t *hop, const advert_t *external)
{
    const prefix_t *forwarder = fact_forwarding_address(external->fact);
    if (forwarder && leads_to_uncaptured(calculation, route_longest_match(calculation, *forwarder, ORIGIN_INTER_AREA)))
        end_beyond(calculation, hop, external);
    else
        end_by(hop, END_EXTERNAL, external, NULL);
}

/* RFC 2328 section 11.1 */
static void end_in_range(const calculation_t *calculation, path_hop_t *hop, const advert_t *range)
{
    if (lacks_areas(calculation)) {
        end_beyond(calculation, hop, range);
        return;
    }
    const no_route_t *cause = why_no_route(calculation, length_of(range) - 1);
    end_by(hop, END_NO_ROUTE, range,
           cause ? cause
                 : cause_new(calculation, REASON_DISCARDED, range->lsa->instance,
                             "it summarizes %s, and knows no prefix within that for the address",
                             masked_text(calculation, range)));
}

static void end_without_route(const calculation_t *calculation, path_hop_t *hop)
{
    const no_route_t *cause = why_no_route(calculation, -1);
    /* Into its backbone, it would have summarized what its other areas have. */
    if (lacks_areas(calculation) && (!cause || first_tree(calculation)->key != BACKBONE))
        end_by(hop, END_NOT_CAPTURED, NULL,
               cause_new(calculation, REASON_OTHER_AREA, NULL,
                         "it borders an area that the capture lacks, which may have the route"));
    else
        end_by(hop, END_NO_ROUTE, NULL,
               cause ? cause
                     : cause_new(calculation, REASON_NOT_ADVERTISED, NULL, "no %s holds the address",
                                 calculation->table.algorithm      ? "prefix with a SID or locator of the algorithm"
                                 : calculation->query->definitions ? "prefix that is advertised for algorithm 0"
                                                                   : "advertised prefix"));
}

static void note_addresses(wmem_tree_t *owners, const tree_t *tree, const edge_t *edge)
{
    if (!edge->to->key.is_network && tree_vertex(tree, edge->to)->is_reached && edge->to != tree->root->vertex)
        FOR_EACH_EDGE_TO (back, edge->to->lsas, edge->from)
            wmem_tree_insert32(owners, fact_link_interface(back->link), edge->to);
}

/* The neighbors by their interface addresses, which only OSPFv2 shows. */
static wmem_tree_t *list_owners(const calculation_t *calculation, const tree_t *tree)
{
    wmem_tree_t *owners = wmem_tree_new(calculation->pool);
    FOR_EACH_EDGE (own, tree->root->lsas) {
        if (edge_is_parallel(own))
            continue;
        note_addresses(owners, tree, own);
        FOR_EACH_EDGE (across, own->to->lsas)
            if (own->to->key.is_network && !edge_is_parallel(across))
                note_addresses(owners, tree, across);
    }
    return owners;
}

/* OSPFv3 does not show whose the forwarding address is. */
static const char *doubt_forwarder(const calculation_t *calculation, const route_t *route)
{
    uint32_t originator = advert_originator(route->adverts);
    const prefix_t *forwarder = fact_forwarding_address(route->adverts->fact);
    const tree_t *tree = tree_find(calculation, route->area);
    const tree_vertex_t *router = calculation->version == 3 && forwarder ? tree_router(tree, originator) : NULL;
    if (!router || !router->is_reached)
        return NULL;
    FOR_EACH_EDGE (edge, router->lsas)
        if (edge->to == tree->root->vertex ||
            (edge->to->key.is_network && graph_first_edge(tree->root->lsas, edge->to)))
            return wmem_strdup_printf(
                calculation->pool,
                "The forwarding address %s may be that of the neighbor %s, where the traffic then leaves OSPF.",
                address_text(calculation->pool, forwarder), dotted(calculation->pool, originator));
    return NULL;
}

/* A caveat if a longer prefix than that of the route holds the address, and has no route through some fault. */
static const char *doubt_shorter_match(const calculation_t *calculation, const route_t *route)
{
    const no_route_t *cause = why_no_route(calculation, route->key.prefix.length);
    if (!cause || reason_is_by_design(cause->reason))
        return NULL;
    return wmem_strdup_printf(calculation->pool, "The address goes by %s only because %s.",
                              route->key.prefix.length ? prefix_text(calculation->pool, &route->key.prefix)
                                                       : "the default route",
                              cause->message);
}

/* A connected prefix has a hop without a neighbor, and so has an external route whose forwarding address is on one. */
static void take_route(const calculation_t *calculation, path_hop_t *hop, const route_t *route)
{
    hop->route = route;
    hop->caveats[1] = doubt_shorter_match(calculation, route);
    hop->onward = wmem_array_new(calculation->pool, sizeof(uint32_t));
    wmem_tree_t *owners = calculation->version == 2 && route->origin >= ORIGIN_EXTERNAL
                              ? list_owners(calculation, tree_find(calculation, route->area))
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
        hop->caveats[0] = doubt_forwarder(calculation, route);
}

/* In an NSSA, the capture shows none of the AS external routes that a border router has from its backbone. */
static bool may_lose_to_unseen(const calculation_t *calculation, const route_t *route)
{
    return route->origin == ORIGIN_NSSA && route->key.prefix.length == 0 && lacks_areas(calculation) &&
           !calculation->takes_externals;
}

void forwarding_decide(const calculation_t *calculation, path_hop_t *hop)
{
    const route_t *route = NULL;
    FOR_EACH_POINTER (const route_t, match, calculation->table.routes)
        route = !route || match->key.prefix.length > route->key.prefix.length ? match : route;
    int length = route ? route->key.prefix.length : -1;
    own_matches_t own = find_own_matches(calculation);

    if (own.attached && length_of(own.attached) >= MAX(length, MAX(length_of(own.range), length_of(own.external)))) {
        hop->route = leads_to_uncaptured(calculation, route) ? NULL : route;
        end_by(hop, END_DELIVERED, own.attached, NULL);
    } else if (own.external && length_of(own.external) >= length_of(own.range) && external_beats(own.external, route)) {
        end_at_own_external(calculation, hop, own.external);
    } else if (own.range && length_of(own.range) >= length) {
        end_in_range(calculation, hop, own.range);
    } else if (route && leads_to_uncaptured(calculation, route)) {
        end_beyond(calculation, hop, route->adverts);
    } else if (route && !may_lose_to_unseen(calculation, route)) {
        take_route(calculation, hop, route);
    } else {
        end_without_route(calculation, hop);
    }
}
