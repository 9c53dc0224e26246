#include "problems/offers.h"

#include "core/table.h"
#include "lsa/types.h"
#include "values/prefix.h"

enum {
    BOUNDARY_ROUTERS = 0, /* in place of an algorithm: their summaries serve all */
    WORK_LIMIT = 1 << 22,
};

typedef struct offer {
    const lsa_identity_t *lsa;
    const fact_t *destination; /* a prefix, a locator or an AS boundary router */
    const struct offer *next;
} offer_t;

typedef struct {
    struct {
        uint32_t domain;
        uint32_t is_as_wide;
        uint32_t place; /* the area, or the originator of what is AS-wide */
        uint32_t algorithm;
    } key;
    const offer_t *first;
} shelf_t;

/* In OSPFv2, a route and its SID stand in different LSAs. */
typedef struct {
    struct {
        uint32_t domain;
        uint32_t is_as_wide;
        uint32_t area;
        uint32_t router;
        prefix_t prefix;
        uint16_t zero;
    } key;
    offer_t offer;
} base_t;

typedef struct {
    struct {
        prefix_t prefix;
        uint16_t zero;
    } key;
} supplied_t;

DEFINE_TABLE(shelves, shelf_t)
DEFINE_TABLE(bases, base_t)
DEFINE_TABLE(supplied, supplied_t)

struct offers {
    wmem_allocator_t *pool;
    wmem_map_t *shelves;
    size_t work; /* external routes are weighed again in each area */
};

typedef struct {
    offers_t *offers;
    const offer_query_t *query;
    wmem_map_t *supplied; /* the prefixes that inland sites offer */
    bool *is_needed;
    bool takes_inland; /* in this round, and the others in the next */
} weighing_t;

static void shelve(const offers_t *offers, offer_t offer, unsigned algorithm)
{
    bool is_as_wide = offer.lsa->scope == SCOPE_AS;
    shelf_t probe = {
        .key = {offer.lsa->domain, is_as_wide, is_as_wide ? offer.lsa->originator : offer.lsa->area, algorithm}};
    shelf_t *shelf = shelves_get(offers->pool, offers->shelves, &probe.key);
    offer.next = shelf->first;
    shelf->first = wmem_memdup(offers->pool, &offer, sizeof offer);
}

static const offer_t *shelved(const offers_t *offers, uint32_t domain, bool is_as_wide, uint32_t place,
                              unsigned algorithm)
{
    const shelf_t *shelf = wmem_map_lookup(offers->shelves, &(shelf_t){.key = {domain, is_as_wide, place, algorithm}});
    return shelf ? shelf->first : NULL;
}

static base_t base_probe(const lsa_identity_t *lsa, bool is_as_wide, const fact_t *prefix)
{
    return (base_t){.key = {lsa->domain, is_as_wide, is_as_wide ? 0 : lsa->area, lsa->originator,
                            prefix_masked(prefix->prefix), 0}};
}

/* With a forwarding address, the way does not lead to the router that advertises it. */
static bool leads_to_originator(const lsa_identity_t *lsa, const fact_t *prefix)
{
    return fact_origin(lsa->code, prefix) != ORIGIN_INTRA_AREA && !fact_has_infinite_metric(prefix) &&
           !(prefix->route.options & PREFIX_OPTION_NU) && !fact_forwarding_address(prefix);
}

static void note_fact(const offers_t *offers, wmem_map_t *bases, wmem_array_t *sids, offer_t offer)
{
    const fact_t *fact = offer.destination;
    if (fact->kind == FACT_ASBR && !fact_has_infinite_metric(fact)) {
        shelve(offers, offer, BOUNDARY_ROUTERS);
    } else if (fact->kind == FACT_PREFIX && leads_to_originator(offer.lsa, fact)) {
        base_t probe = base_probe(offer.lsa, offer.lsa->scope == SCOPE_AS, fact);
        bases_get(offers->pool, bases, &probe.key)->offer = offer;
    } else if (fact->kind == FACT_LOCATOR && fact->algorithm >= FIRST_FLEX_ALGORITHM &&
               leads_to_originator(offer.lsa, fact)) {
        shelve(offers, offer, fact->algorithm);
    } else if (fact->kind == FACT_PREFIX_SID && fact->algorithm >= FIRST_FLEX_ALGORITHM) {
        wmem_array_append_one(sids, offer);
    }
}

static bool may_offer(const lsa_identity_t *lsa)
{
    return lsa->scope != SCOPE_LINK && (origin_of_code(legacy_code(lsa->code)) > ORIGIN_INTRA_AREA ||
                                        lsa->code == CODE_LOCATOR || lsa->code == CODE_OPAQUE_PREFIX);
}

offers_t *offers_read(const coverage_t *coverage)
{
    wmem_allocator_t *pool = coverage->pool;
    offers_t *offers = wmem_new(pool, offers_t);
    *offers = (offers_t){pool, shelves_new(pool), 0};
    wmem_map_t *bases = bases_new(pool);
    wmem_array_t *sids = wmem_array_new(pool, sizeof(offer_t));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        bool counts = may_offer(&lsa->identity) && coverage_held(coverage, lsa->current);
        for (const fact_t *fact = counts ? instance_facts(pool, lsa->current) : NULL; fact; fact = fact->next)
            if (fact_counts(fact))
                note_fact(offers, bases, sids, (offer_t){&lsa->identity, fact, NULL});
    }
    FOR_EACH (const offer_t, sid, sids) {
        const fact_t *prefix = sid->destination->parent;
        route_origin_t origin = fact_origin(sid->lsa->code, prefix);
        base_t probe = base_probe(sid->lsa, sid->lsa->scope == SCOPE_AS || origin == ORIGIN_EXTERNAL, prefix);
        const base_t *base = origin == ORIGIN_INTRA_AREA ? NULL : wmem_map_lookup(bases, &probe.key);
        if (base)
            shelve(offers, base->offer, sid->destination->algorithm);
    }
    return offers;
}

/* NULL unless it is reached. */
static const site_t *reached_router(const area_map_t *map, uint32_t router)
{
    const site_t *site = area_map_find(map, (vertex_key_t){.id = router});
    return site && site->is_reached ? site : NULL;
}

wmem_tree_t *offers_summarized(const offers_t *offers, const area_map_t *map)
{
    wmem_tree_t *routers = wmem_tree_new(map->pool);
    for (const offer_t *offer = shelved(offers, map->domain, false, map->area, BOUNDARY_ROUTERS); offer;
         offer = offer->next)
        if (reached_router(map, offer->lsa->originator))
            wmem_tree_insert32(routers, offer->destination->router, (void *)offer);
    return routers;
}

static bool has_its_metric(const offer_query_t *query, const offer_t *offer)
{
    return !query->definition || !query->definition->uses_prefix_metrics || offer->destination->kind == FACT_LOCATOR ||
           catalog_metric(query->district->catalog, offer->lsa, fact_origin(offer->lsa->code, offer->destination),
                          offer->destination, query->algorithm);
}

static bool is_in_round(const weighing_t *weighing, const site_t *gate)
{
    return gate && weighing->query->is_inland[gate->number] == weighing->takes_inland;
}

static void weigh(const weighing_t *weighing, const site_t *gate, const offer_t *offer)
{
    if (!is_in_round(weighing, gate) || !has_its_metric(weighing->query, offer))
        return;
    supplied_t probe = {{prefix_masked(offer->destination->prefix), 0}};
    if (weighing->takes_inland)
        supplied_get(weighing->query->pool, weighing->supplied, &probe);
    else
        weighing->is_needed[gate->number] |= !wmem_map_contains(weighing->supplied, &probe);
}

static void weigh_externals(const weighing_t *weighing, const site_t *gate, uint32_t router)
{
    const offer_query_t *query = weighing->query;
    if (!query->district->takes_as_scope || !is_in_round(weighing, gate))
        return;
    for (const offer_t *offer = shelved(weighing->offers, query->map->domain, true, router, query->algorithm);
         offer && ++weighing->offers->work <= WORK_LIMIT; offer = offer->next)
        weigh(weighing, gate, offer);
}

static void run_round(const weighing_t *weighing)
{
    const offer_query_t *query = weighing->query;
    const area_map_t *map = query->map;
    for (const offer_t *offer = shelved(weighing->offers, map->domain, false, map->area, query->algorithm); offer;
         offer = offer->next)
        weigh(weighing, reached_router(map, offer->lsa->originator), offer);
    FOR_EACH_POINTER (const site_t, site, map->sites)
        if (!site->key.is_network && site->is_reached)
            weigh_externals(weighing, site, site->key.id);
    for (const offer_t *offer = shelved(weighing->offers, map->domain, false, map->area, BOUNDARY_ROUTERS); offer;
         offer = offer->next)
        if (has_its_metric(query, offer))
            weigh_externals(weighing, reached_router(map, offer->lsa->originator), offer->destination->router);
}

bool *offers_find_needed(offers_t *offers, const offer_query_t *query)
{
    weighing_t weighing = {offers, query, supplied_new(query->pool),
                           wmem_alloc0_array(query->pool, bool, wmem_array_get_count(query->map->sites)), true};
    run_round(&weighing);
    weighing.takes_inland = false;
    run_round(&weighing);
    return offers->work > WORK_LIMIT ? NULL : weighing.is_needed;
}
