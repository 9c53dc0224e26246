/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/labels.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/external.h"
#include "model/spf/graph.h"
#include "model/spf/internal.h"
#include "model/spf/routing_table.h"
#include "track/sr/srgb.h"

enum {
    IPV4_EXPLICIT_NULL = 0,
    IPV6_EXPLICIT_NULL = 2,
    IMPLICIT_NULL = 3,
    USUAL_PREFERENCE = 128,
    RANGE_BUDGET = 1 << 20, /* prefixes of all ranges, in all tables */
};

typedef struct {
    uint32_t router;
    uint32_t value;
    bool is_label;
    bool is_mapped; /* by a mapping server, whose flags say nothing */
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
} stake_t;

#define NO_ROUTER UINT64_MAX

DEFINE_TABLE(stakes, stake_t)

static stake_t *stake_of(const calculation_t *calculation, wmem_map_t *stakes, const route_t *route, uint64_t router)
{
    return stakes_get(calculation->scratch, stakes, &(stake_t){.key = {route, router}}.key);
}

static stake_t find_stake(wmem_map_t *stakes, const route_t *route, uint64_t router)
{
    stake_t probe = {.key = {route, router}};
    const stake_t *stake = wmem_map_lookup(stakes, &probe.key);
    return stake ? *stake : probe;
}

/* That of the route's originator first, and a mapping server's last. A label, as against an index, means something only
 * to the router that gives it. */
static int rank(const route_t *route, const offered_sid_t *sid)
{
    if (!sid || sid->is_label)
        return sid ? 0 : -1;
    return sid->is_mapped ? sid->preference : UINT8_MAX + 1 + (sid->router == advert_originator(route->adverts));
}

static void enter(const calculation_t *calculation, wmem_map_t *stakes, const route_t *route, offered_sid_t offered)
{
    const offered_sid_t *sid = wmem_memdup(calculation->scratch, &offered, sizeof offered);
    stake_t *general = stake_of(calculation, stakes, route, NO_ROUTER);
    if (rank(route, sid) > rank(route, general->sid))
        general->sid = sid;
    stake_t *own = stake_of(calculation, stakes, route, sid->router);
    if (!own->sid || (own->sid->is_mapped && !sid->is_mapped))
        own->sid = sid;
}

static void note_attachment(const calculation_t *calculation, wmem_map_t *stakes, const held_lsa_t *lsa,
                            const fact_t *fact)
{
    bool is_attached = fact->kind == FACT_OPAQUE_PREFIX
                           ? fact->route.is_attached
                           : fact->kind == FACT_PREFIX && (fact->route.options & PREFIX_OPTION_LA);
    const route_t *route = is_attached && fact_counts(fact) ? route_find(calculation, &fact->prefix) : NULL;
    if (route)
        stake_of(calculation, stakes, route, lsa->identity->originator)->is_attached = true;
}

static void note_other_areas(const calculation_t *calculation, wmem_map_t *stakes)
{
    FOR_EACH_POINTER (const route_t, route, calculation->table.routes)
        for (const advert_t *advert = route->adverts->next; advert; advert = advert->next)
            if (advert->origin == route->origin && advert_area(advert) != route->area)
                stake_of(calculation, stakes, route, advert_originator(advert))->elsewhere = advert;
}

/* A SID goes with a route of its own type and area; a mapping server's goes with any. */
static bool fits(wmem_map_t *stakes, const held_lsa_t *lsa, const fact_t *sid, const route_t *route)
{
    if (fact_is_mapping(sid))
        return true;
    route_origin_t origin = fact_origin(lsa->code, sid->parent);
    if (origin != ORIGIN_ANY && origin != route->origin)
        return false;
    if (lsa->identity->scope == SCOPE_AS || route->origin == ORIGIN_EXTERNAL || lsa->identity->area == route->area)
        return true;
    const advert_t *elsewhere = find_stake(stakes, route, lsa->identity->originator).elsewhere;
    return elsewhere && advert_area(elsewhere) == lsa->identity->area;
}

/* On a path, by bisection to the last prefix that does not lie past the address. */
uint32_t sid_start(const calculation_t *calculation, prefix_sid_t *sid, uint32_t size)
{
    const prefix_t *target = calculation->inventory->target;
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

bool sid_advance(calculation_t *calculation, prefix_sid_t *sid, uint32_t *left)
{
    if (--*left == 0 || !prefix_advance(&sid->prefix, 1))
        return false;
    calculation->are_ranges_cut = calculation->inventory->range_prefixes == RANGE_BUDGET;
    if (calculation->are_ranges_cut)
        return false;
    calculation->inventory->range_prefixes++;
    sid->value++;
    return true;
}

bool is_sid_of_table(const calculation_t *calculation, const fact_t *fact)
{
    return fact->kind == FACT_PREFIX_SID && fact->algorithm == calculation->table.algorithm &&
           fact->sid.topology == 0 && fact->size > 0 && fact_counts(fact);
}

/* RFC 8661 section 3.2.3 */
bool is_withheld(const calculation_t *calculation, const held_lsa_t *lsa, const fact_t *sid)
{
    const presence_t *router = graph_presence(calculation, lsa->identity->originator);
    return (sid->sid.flags & PREFIX_SID_M) && router->preference_lsa && router->preference == 0;
}

static void offer(calculation_t *calculation, wmem_map_t *stakes, const held_lsa_t *lsa, const fact_t *fact)
{
    prefix_sid_t sid = prefix_sid_of(lsa->identity, fact, -LSA_HEADER_SIZE);
    bool is_mapped = (fact->sid.flags & PREFIX_SID_M) != 0;
    const presence_t *router = graph_presence(calculation, lsa->identity->originator);
    uint8_t preference = router->preference_lsa ? router->preference : USUAL_PREFERENCE;
    if (is_withheld(calculation, lsa, fact))
        return;
    uint32_t left = sid_start(calculation, &sid, fact->size);
    do {
        route_t *route = route_find(calculation, &sid.prefix);
        if (route && fits(stakes, lsa, fact, route) && prefix_sid_is_used(calculation->lsdb, &sid))
            enter(calculation, stakes, route,
                  (offered_sid_t){lsa->identity->originator, sid.value, sid.is_label, is_mapped, fact->sid.flags,
                                  preference});
    } while (sid_advance(calculation, &sid, &left));
}

/* The neighbor's own goes first. */
static const offered_sid_t *choose(const offered_sid_t *general, const offered_sid_t *own)
{
    if (own && (!own->is_mapped || general->is_label))
        return own;
    return general->is_label ? NULL : general;
}

static uint32_t label_for(const calculation_t *calculation, const route_t *route, const offered_sid_t *sid,
                          const stake_t *stake)
{
    uint32_t neighbor = (uint32_t)stake->key.router;
    if (!sid->is_mapped && sid->router == neighbor && !(sid->flags & PREFIX_SID_NP))
        return IMPLICIT_NULL;
    if (!sid->is_mapped && sid->router == neighbor && (sid->flags & PREFIX_SID_E))
        return calculation->table.family == FAMILY_IPV4 ? IPV4_EXPLICIT_NULL : IPV6_EXPLICIT_NULL;
    if (sid->is_mapped && stake->advertises && (route->origin == ORIGIN_INTRA_AREA || stake->is_attached))
        return IMPLICIT_NULL;
    uint32_t label = sid->value;
    return sid->is_label || srgb_label(srgb_of(calculation->lsdb, calculation->table.protocol_instance, neighbor),
                                       sid->value, &label)
               ? label
               : NO_LABEL;
}

/* RFC 8665 section 3.4: the narrowest scope counts, and then the lowest ID, which comes first. */
void labels_note_preferences(const calculation_t *calculation)
{
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        for (const fact_t *fact = lsa->instance->content->malformed ? NULL : lsa->facts; fact; fact = fact->next) {
            presence_t *router = fact->kind == FACT_PREFERENCE && fact_counts(fact)
                                     ? graph_presence(calculation, lsa->identity->originator)
                                     : NULL;
            if (router && (!router->preference_lsa || lsa->identity->scope < router->preference_lsa->identity->scope)) {
                router->preference_lsa = lsa;
                router->preference = (uint8_t)fact->metric;
            }
        }
    }
}

bool gives_sids(const calculation_t *calculation, const held_lsa_t *lsa)
{
    const lsa_identity_t *identity = lsa->identity;
    if (lsa->instance->content->malformed)
        return false;
    if (identity->scope == SCOPE_AS)
        return calculation->plain->takes_externals && internal_reaches(calculation->plain, identity->originator);
    const area_t *area = identity->scope == SCOPE_AREA ? area_find(calculation->plain, identity->area) : NULL;
    const vertex_t *router = area ? graph_find_router(area, identity->originator) : NULL;
    return router && router->is_reached;
}

void labels_add(calculation_t *calculation)
{
    const table_t *table = &calculation->table;
    /* Only with the whole database does the lack of an SRGB show that the router does no Segment Routing. */
    if (table->saw_exchange && !srgb_of(calculation->lsdb, table->protocol_instance, table->router))
        return;
    wmem_map_t *stakes = stakes_new(calculation->scratch);
    labels_note_preferences(calculation);
    note_other_areas(calculation, stakes);
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        for (const fact_t *fact = gives_sids(calculation, lsa) ? lsa->facts : NULL; fact; fact = fact->next) {
            note_attachment(calculation, stakes, lsa, fact);
            if (is_sid_of_table(calculation, fact))
                offer(calculation, stakes, lsa, fact);
        }
    }

    FOR_EACH_POINTER (route_t, route, table->routes) {
        const offered_sid_t *general = find_stake(stakes, route, NO_ROUTER).sid;
        if (!general)
            continue;
        for (const advert_t *advert = route->adverts; advert; advert = advert->next)
            stake_of(calculation, stakes, route, advert_originator(advert))->advertises = true;
        route->labels = wmem_alloc_array(calculation->pool, uint32_t, route->hops->count);
        for (size_t i = 0; i < route->hops->count; i++) {
            const hop_t *hop = &route->hops->hops[i];
            stake_t stake = find_stake(stakes, route, hop->neighbor);
            const offered_sid_t *sid = hop->has_neighbor ? choose(general, stake.sid) : NULL;
            route->labels[i] = sid ? label_for(calculation, route, sid, &stake) : NO_LABEL;
        }
    }
}
