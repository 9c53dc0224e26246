/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/labels.h"

#include "dissect/tlvs/prefix.h"
#include "track/sr/sid_conflicts.h"
#include "track/sr/srgb.h"

enum {
    IPV4_EXPLICIT_NULL = 0,
    IPV6_EXPLICIT_NULL = 2,
    IMPLICIT_NULL = 3,
    USUAL_PREFERENCE = 128,
    STEPS_PER_SID = 16, /* what each earns for the searches among the others */
};

typedef struct {
    uint32_t router;
    uint32_t value;
    bool is_label;
    bool is_mapped; /* by a mapping server, whose flags say nothing */
    bool fits;      /* it is of the route's type and area */
    uint8_t flags;
    uint8_t preference; /* of a mapping server */
} offered_sid_t;

/* What one router says of a route. Under no router: the SID for the next hops that have none of their own. */
typedef struct {
    struct {
        const route_t *route;
        uint64_t router;
    } key;
    const offered_sid_t *sid;
    const advert_t *elsewhere; /* by which it leads to the route in another area than that of the first */
    bool advertises;
    bool is_attached; /* a border router says that it is attached to the prefix */
} sid_entry_t;

#define NO_ROUTER UINT64_MAX

DEFINE_TABLE(entries, sid_entry_t)

static sid_entry_t *entry_of(const calculation_t *calculation, wmem_map_t *entries, const route_t *route,
                             uint64_t router)
{
    return entries_get(calculation->pool, entries, &(sid_entry_t){.key = {route, router}}.key);
}

static sid_entry_t find_entry(wmem_map_t *entries, const route_t *route, uint64_t router)
{
    sid_entry_t probe = {.key = {route, router}};
    const sid_entry_t *entry = wmem_map_lookup(entries, &probe.key);
    return entry ? *entry : probe;
}

/* The SID of the route's originator ranks first, and a mapping server's last. A label, as against an index, means
 * something only to the router that gives it. */
static int rank(const route_t *route, const offered_sid_t *sid)
{
    if (!sid || sid->is_label)
        return sid ? 0 : -1;
    return sid->is_mapped ? sid->preference : UINT8_MAX + 1 + (sid->router == advert_originator(route->adverts));
}

/* A next hop's own flags count whatever the type of its route (RFC 8666 section 6). */
static void enter(const calculation_t *calculation, wmem_map_t *entries, const route_t *route, offered_sid_t offered)
{
    const offered_sid_t *sid = wmem_memdup(calculation->pool, &offered, sizeof offered);
    sid_entry_t *general = entry_of(calculation, entries, route, NO_ROUTER);
    if (sid->fits && rank(route, sid) > rank(route, general->sid))
        general->sid = sid;
    sid_entry_t *own = entry_of(calculation, entries, route, sid->router);
    if (!own->sid || 2 * !sid->is_mapped + sid->fits > 2 * !own->sid->is_mapped + own->sid->fits)
        own->sid = sid;
}

static void note_attachment(const calculation_t *calculation, wmem_map_t *entries, const held_lsa_t *lsa,
                            const fact_t *fact)
{
    bool is_attached = fact->kind == FACT_OPAQUE_PREFIX
                           ? fact->route.is_attached
                           : fact->kind == FACT_PREFIX && (fact->route.options & PREFIX_OPTION_LA);
    const route_t *route = is_attached && fact_counts(fact) ? route_find(calculation, &fact->prefix) : NULL;
    if (route)
        entry_of(calculation, entries, route, lsa->identity->originator)->is_attached = true;
}

static void note_other_areas(const calculation_t *calculation, wmem_map_t *entries)
{
    FOR_EACH_POINTER (const route_t, route, calculation->table.routes)
        for (const advert_t *advert = route->adverts->next; advert; advert = advert->next)
            if (advert->origin == route->origin && advert->lsa->identity->area != route->area)
                entry_of(calculation, entries, route, advert_originator(advert))->elsewhere = advert;
}

/* A SID goes with a route of its own type and area; a mapping server's goes with any. */
static bool fits(wmem_map_t *entries, const held_lsa_t *lsa, const fact_t *sid, const route_t *route)
{
    if (fact_is_mapping(sid))
        return true;
    route_origin_t origin = fact_origin(lsa->code, sid->parent);
    if (origin != ORIGIN_ANY && origin != route->origin)
        return false;
    if (lsa->identity->scope == SCOPE_AS || route->origin == ORIGIN_EXTERNAL || lsa->identity->area == route->area)
        return true;
    const advert_t *elsewhere = find_entry(entries, route, lsa->identity->originator).elsewhere;
    return elsewhere && elsewhere->lsa->identity->area == lsa->identity->area;
}

/* For a path, it bisects to the last prefix that does not lie past the address. */
uint32_t range_seek_target(const calculation_t *calculation, prefix_sid_t *sid, uint32_t size)
{
    const prefix_t *target = calculation->query->target;
    if (!target)
        return size;
    for (uint32_t step = 1U << 31, left = size - 1; step > 0 && left > 0; step /= 2) {
        prefix_t next = sid->prefix;
        if (step <= left && prefix_advance(&next, step) &&
            memcmp(next.octets, target->octets, sizeof next.octets) <= 0) {
            sid->prefix = next;
            sid->value += step;
            left -= step;
        }
    }
    return 1;
}

bool range_advance(calculation_t *calculation, prefix_sid_t *sid, uint32_t *left)
{
    if (--*left == 0 || !prefix_advance(&sid->prefix, 1))
        return false;
    calculation->are_sids_cut |= --calculation->query->budget->range_prefixes < 0;
    sid->value++;
    return !calculation->are_sids_cut;
}

static sid_search_t search_of(const calculation_t *calculation)
{
    return (sid_search_t){calculation->topology->coverage->lsdb, &calculation->query->budget->sid_steps};
}

bool sid_is_used(calculation_t *calculation, const prefix_sid_t *sid)
{
    int64_t *steps = &calculation->query->budget->sid_steps;
    *steps += STEPS_PER_SID;
    calculation->are_sids_cut |= *steps <= 0;
    return *steps > 0 && prefix_sid_is_used(search_of(calculation), sid);
}

bool is_sid_of_table(const calculation_t *calculation, const fact_t *fact)
{
    return fact->kind == FACT_PREFIX_SID && fact->algorithm == calculation->table.algorithm &&
           fact->sid.topology == 0 && fact->size > 0 && fact_counts(fact);
}

/* RFC 8661 section 3.2.3 */
bool has_srms_preference_0(const calculation_t *calculation, const prefix_sid_t *sid)
{
    const router_entry_t *router = topology_router(calculation->topology, sid->lsa->originator);
    return sid->is_mapped && router->preference_lsa && router->preference == 0;
}

bool gives_sids(const calculation_t *calculation, const lsa_identity_t *identity)
{
    if (identity->scope == SCOPE_AS)
        return calculation->takes_externals && reaches_router(calculation->plain, identity->originator);
    const tree_vertex_t *router = tree_router(tree_of_lsa(calculation->plain, identity), identity->originator);
    return router &&
           (router->is_reached || tree_vertex(tree_of_lsa(calculation, identity), router->vertex)->is_reached);
}

static bool is_in_force(const void *context, const stored_lsa_t *lsa, const prefix_sid_t *sid)
{
    const calculation_t *calculation = context;
    return coverage_held(calculation->topology->coverage, lsa->current) && gives_sids(calculation, &lsa->identity) &&
           !has_srms_preference_0(calculation, sid);
}

/* A prefix that loses its index to another gets no label (RFC 8660 section 2.6). */
static void offer(calculation_t *calculation, wmem_map_t *entries, const held_lsa_t *lsa, const fact_t *fact)
{
    prefix_sid_t sid = prefix_sid_of(lsa->identity, fact, -LSA_HEADER_SIZE);
    const router_entry_t *router = topology_router(calculation->topology, lsa->identity->originator);
    if (has_srms_preference_0(calculation, &sid))
        return;
    uint32_t left = range_seek_target(calculation, &sid, fact->size);
    do {
        const route_t *route = route_find(calculation, &sid.prefix);
        if (route && sid_is_used(calculation, &sid) &&
            !sid_conflicts_is_lost(search_of(calculation), &sid, is_in_force, calculation))
            enter(calculation, entries, route,
                  (offered_sid_t){router->key, sid.value, sid.is_label, sid.is_mapped, fits(entries, lsa, fact, route),
                                  fact->sid.flags, router->preference_lsa ? router->preference : USUAL_PREFERENCE});
    } while (range_advance(calculation, &sid, &left));
}

/* A router without an SR-Algorithm TLV does no Segment Routing (RFC 8665 section 3.1). */
static bool lacks_segment_routing(const calculation_t *calculation, const hop_t *hop)
{
    const tree_vertex_t *router = tree_router(tree_find(calculation, hop->area), hop->neighbor);
    return router && !topology_algorithms(calculation->topology, router->vertex)->algorithms &&
           topology_has_all_lsas(calculation->topology, router->vertex->area, LSAS_OTHER);
}

static uint32_t label_for(const calculation_t *calculation, const route_t *route, const hop_t *hop,
                          const offered_sid_t *general, sid_entry_t entry)
{
    const offered_sid_t *own = entry.sid && (!entry.sid->is_mapped || general->is_label) ? entry.sid : NULL;
    const offered_sid_t *sid = own ? own : general;
    if (!hop->has_neighbor || (!own && general->is_label) || lacks_segment_routing(calculation, hop))
        return NO_LABEL;
    if (own && !own->is_mapped && !(own->flags & PREFIX_SID_NP))
        return IMPLICIT_NULL;
    if (own && !own->is_mapped && (own->flags & PREFIX_SID_E))
        return calculation->table.family == FAMILY_IPV4 ? IPV4_EXPLICIT_NULL : IPV6_EXPLICIT_NULL;
    if (sid->is_mapped && entry.advertises && (route->origin == ORIGIN_INTRA_AREA || entry.is_attached))
        return IMPLICIT_NULL;
    const srgb_t *srgb =
        srgb_of(calculation->topology->coverage->lsdb, calculation->table.protocol_instance, hop->area, hop->neighbor);
    uint32_t label = sid->value;
    return sid->is_label || srgb_label(srgb, sid->value, &label) ? label : NO_LABEL;
}

void labels_add(calculation_t *calculation)
{
    const routing_table_t *table = &calculation->table;
    /* Only with the whole database does the lack of an SRGB show that the router does no Segment Routing. */
    if (table->is_whole && !srgb_of(calculation->topology->coverage->lsdb, table->protocol_instance,
                                    first_tree(calculation)->key, table->router))
        return;
    wmem_map_t *entries = entries_new(calculation->pool);
    note_other_areas(calculation, entries);
    FOR_EACH_LSA (lsa, calculation->topology) {
        FOR_EACH_FACT_IF (fact, lsa, !lsa->is_malformed && gives_sids(calculation, lsa->identity)) {
            note_attachment(calculation, entries, lsa, fact);
            if (is_sid_of_table(calculation, fact))
                offer(calculation, entries, lsa, fact);
        }
    }

    FOR_EACH_POINTER (route_t, route, table->routes) {
        const offered_sid_t *general = find_entry(entries, route, NO_ROUTER).sid;
        if (!general)
            continue;
        for (const advert_t *advert = route->adverts; advert; advert = advert->next)
            entry_of(calculation, entries, route, advert_originator(advert))->advertises = true;
        route->labels = wmem_alloc_array(calculation->pool, uint32_t, route->hops->count);
        for (size_t i = 0; i < route->hops->count; i++) {
            const hop_t *hop = &route->hops->hops[i];
            route->labels[i] = label_for(calculation, route, hop, general, find_entry(entries, route, hop->neighbor));
        }
    }
}
