/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/adverts.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/encodings.h"
#include "model/spf/flex_adverts.h"
#include "track/sr/shadowing.h"

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t router;
    } key;
} listed_t;

DEFINE_TABLE(listed, listed_t)

/* Returns whether it is new. */
static bool add_once(const calculation_t *calculation, wmem_map_t *set, const prefix_t *prefix, uint32_t router)
{
    unsigned before = wmem_map_size(set);
    listed_get(calculation->pool, set, &(listed_t){{prefix_key(prefix), router}});
    return wmem_map_size(set) > before;
}

/* What keeps all prefixes of an LSA out, wherever its originator is; or NULL. */
static const no_route_t *flaw_of_lsa(const calculation_t *calculation, const held_lsa_t *lsa)
{
    const lsa_identity_t *identity = lsa->identity;
    if (identity->scope != SCOPE_AS && !tree_find(calculation, identity->area))
        return cause_in_lsa(calculation, REASON_OTHER_AREA, lsa,
                            wmem_strdup_printf(calculation->pool,
                                               "is in area %s, and no summary of that prefix reaches this router",
                                               dotted(calculation->pool, identity->area)));
    /* Only an extended LSA can carry the metric of an AS boundary router in an algorithm. */
    bool has_metrics =
        lsa->is_extended && lsa->code == CODE_INTER_AREA_ROUTER && flex_uses_prefix_metrics(calculation, identity);
    if (!advertises_here(calculation, identity) && !has_metrics)
        return cause_in_lsa(calculation, REASON_OTHER_ENCODING, lsa, "is of the other encoding");
    return lsa->is_malformed ? cause_in_lsa(calculation, REASON_MALFORMED_LSA, lsa, "is malformed") : NULL;
}

static const no_route_t *flaw_of_prefix(const calculation_t *calculation, advert_t *advert)
{
    const fact_t *fact = advert->fact;
    if (fact_has_infinite_metric(fact) &&
        topology_announces_unreachable(calculation->topology, advert_originator(advert), &fact->prefix))
        return cause_in_lsa(calculation, REASON_INFINITE_METRIC, advert->lsa, "announces it as unreachable (RFC 9929)");
    if (!advert_is_of_asbr(advert) && (fact->route.options & PREFIX_OPTION_NU))
        return cause_in_lsa(calculation, REASON_NO_UNICAST, advert->lsa, "gives it the NU-bit");
    if (fact_has_infinite_metric(fact))
        return cause_in_lsa(calculation, REASON_INFINITE_METRIC, advert->lsa, "gives it an infinite metric");
    if (fact->kind == FACT_LOCATOR && !calculation->table.algorithm && calculation->lacks_srv6)
        return cause_in_lsa(calculation, REASON_NO_SRV6, advert->lsa,
                            "has it only as a locator, and this router does not announce SRv6");
    return calculation->table.algorithm ? flex_advert_adapt(calculation, advert) : NULL;
}

static bool is_advertised(const calculation_t *calculation, const held_lsa_t *lsa, const fact_t *fact)
{
    if (fact_is_of_boundary_router(fact))
        return fact_counts(fact) && (fact->kind == FACT_ASBR || flex_uses_prefix_metrics(calculation, lsa->identity));
    bool is_locator =
        fact->kind == FACT_LOCATOR && fact->algorithm == calculation->table.algorithm &&
        !shadowed_in_area(calculation->topology->coverage->lsdb, lsa->identity, fact, lsa->identity->area);
    return (fact->kind == FACT_PREFIX || is_locator) && fact->prefix.family == calculation->table.family &&
           fact_counts(fact) && !fact_hides_lan(lsa->identity->code, fact);
}

static void collect(const calculation_t *calculation, bool (*is_selected)(const calculation_t *, const advert_t *))
{
    FOR_EACH_LSA (lsa, calculation->topology) {
        advert_t advert = {.lsa = lsa, .origin = (uint8_t)origin_of_lsa(lsa->identity)};
        const no_route_t *flaw = NULL;
        FOR_EACH_FACT_IF (fact, lsa, carries_routes(lsa->identity)) {
            advert.fact = fact;
            if (fact->kind == FACT_REFERENCE)
                advert.reference = fact;
            if (fact->kind == FACT_LOCATOR)
                advert.origin = fact->route.type;
            if (!is_advertised(calculation, lsa, fact) || !is_selected(calculation, &advert))
                continue;
            advert.metric = fact->metric;
            advert.external_type = advert.origin >= ORIGIN_EXTERNAL ? fact->route.external_type : 0;
            flaw = flaw ? flaw : flaw_of_lsa(calculation, lsa);
            advert.cause = flaw ? flaw : flaw_of_prefix(calculation, &advert);
            wmem_array_append_one(calculation->adverts, advert);
        }
    }
}

bool advert_is_wanted(const calculation_t *calculation, const advert_t *advert)
{
    const prefix_t *target = calculation->query->target;
    return !advert_is_of_asbr(advert) && (!target || prefix_contains(&advert->fact->prefix, target)) &&
           (!calculation->table.algorithm || flex_advert_belongs(calculation, advert));
}

/* The plain table also tells an algorithm which routers of other areas are reached, so it takes all of those. */
static bool is_wanted_first(const calculation_t *calculation, const advert_t *advert)
{
    return advert_is_of_asbr(advert) ? !calculation->table.algorithm : advert_is_wanted(calculation, advert);
}

static bool serves_external(const calculation_t *calculation, const advert_t *advert)
{
    if (advert_is_of_asbr(advert))
        return calculation->table.algorithm &&
               wmem_map_contains(calculation->needed, &(listed_t){.key = {.router = advert->fact->router}});
    const prefix_t *prefix = &advert->fact->prefix;
    return advert->origin < ORIGIN_EXTERNAL &&
           wmem_map_contains(calculation->needed, &(listed_t){{prefix_key(prefix), 0}}) &&
           !advert_is_wanted(calculation, advert) &&
           !(calculation->table.algorithm && flex_prefix_has_sid(calculation, prefix) &&
             !flex_advert_belongs(calculation, advert));
}

void adverts_collect(calculation_t *calculation)
{
    collect(calculation, is_wanted_first);
    if (!calculation->query->target && !calculation->table.algorithm)
        return;
    calculation->needed = listed_new(calculation->pool);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (advert->origin < ORIGIN_EXTERNAL)
            continue;
        add_once(calculation, calculation->needed, &(prefix_t){.family = FAMILY_NONE}, advert_originator(advert));
        prefix_t prefix = advert->fact->route.forwarding_address;
        while (fact_forwarding_address(advert->fact) && add_once(calculation, calculation->needed, &prefix, 0) &&
               prefix.length > 0)
            prefix.length--;
    }
    if (wmem_map_size(calculation->needed) > 0)
        collect(calculation, serves_external);
}

void adverts_drop_unwanted(calculation_t *calculation)
{
    if (!calculation->needed)
        return;
    wmem_array_t *wanted = wmem_array_new(calculation->pool, sizeof(route_t *));
    FOR_EACH_POINTER (route_t, route, calculation->table.routes)
        if (advert_is_wanted(calculation, route->adverts))
            wmem_array_append(wanted, &route, 1);
    calculation->table.routes = wanted;
}

/* Sorts the causes for one prefix: real faults first, then the other encoding, then another area. */
static int cause_rank(const unrouted_prefix_t *missing)
{
    if (!missing->cause || missing->cause->behind)
        return 0;
    return missing->cause->reason == REASON_OTHER_AREA ? 2 : missing->cause->reason == REASON_OTHER_ENCODING;
}

static int compare_missing(const void *left, const void *right)
{
    const unrouted_prefix_t *a = left;
    const unrouted_prefix_t *b = right;
    int order = prefix_compare(&a->prefix, &b->prefix);
    order = order ? order : cause_rank(a) - cause_rank(b);
    order = order ? order : compare_numbers(a->lsa->originator, b->lsa->originator);
    order = order ? order : a->cause ? 0 : compare_numbers(b->frame->packet_index, a->frame->packet_index);
    return order ? order : compare_words(&a->lsa->area, &b->lsa->area, 5);
}

/* Sorts them, and lists each prefix once for each originator. */
static void list_missing(const calculation_t *calculation, wmem_array_t *all, wmem_array_t *list)
{
    const unrouted_prefix_t *last = NULL;
    wmem_array_sort(all, compare_missing);
    FOR_EACH (unrouted_prefix_t, missing, all) {
        if (last && prefix_compare(&last->prefix, &missing->prefix) == 0 &&
            (cause_rank(missing) > cause_rank(last) || missing->lsa->originator == last->lsa->originator))
            continue;
        const route_t *cover = route_longest_match(calculation, missing->prefix, ORIGIN_NSSA);
        if (cover)
            missing->covered_by = cover->key.prefix;
        wmem_array_append(list, missing, 1);
        last = missing;
    }
}

static bool is_own_export(const calculation_t *calculation, const lsa_identity_t *lsa, route_origin_t origin)
{
    return lsa->originator == calculation->table.router && origin > ORIGIN_INTRA_AREA;
}

void adverts_list_unreachable(const calculation_t *calculation)
{
    wmem_array_t *all = wmem_array_new(calculation->pool, sizeof(unrouted_prefix_t));
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (!advert->cause || is_own_export(calculation, advert->lsa->identity, advert->origin) ||
            !advert_is_wanted(calculation, advert) || route_find(calculation, &advert->fact->prefix))
            continue;
        unrouted_prefix_t missing = {.prefix = prefix_masked(advert->fact->prefix),
                                     .lsa = advert->lsa->identity,
                                     .frame = instance_first(advert->lsa->instance),
                                     .cause = advert->cause,
                                     .instance = advert->lsa->instance,
                                     .fact = advert->fact};
        wmem_array_append_one(all, missing);
    }
    list_missing(calculation, all, calculation->table.unreachable);
}

void adverts_list_withdrawn(const calculation_t *calculation)
{
    const routing_table_t *table = &calculation->table;
    const prefix_t *target = calculation->query->target;
    if (wmem_array_get_count(calculation->topology->former_prefixes) == 0)
        return;
    wmem_map_t *advertised = listed_new(calculation->pool);
    FOR_EACH (const advert_t, advert, calculation->adverts)
        if (advert->cause && !advert->lsa->is_malformed && advertises_here(calculation, advert->lsa->identity))
            add_once(calculation, advertised, &advert->fact->prefix, advert_originator(advert));
    wmem_array_t *all = wmem_array_new(calculation->pool, sizeof(unrouted_prefix_t));
    FOR_EACH_POINTER (const former_prefix_t, former, calculation->topology->former_prefixes) {
        const lsa_identity_t *lsa = &former->key.lsa->identity;
        unrouted_prefix_t missing = {.prefix = former->key.prefix.prefix,
                                     .lsa = lsa,
                                     .frame = former->withdrawn_at,
                                     .has_aged_out = former->has_aged_out};
        /* Once the last E-AS-External-LSA is flushed, nothing shows any more that those counted. */
        bool counted = advertises_here(calculation, lsa) ||
                       (lsa->code == CODE_EXTENDED + CODE_EXTERNAL && table->encoding != ENCODING_LEGACY);
        if (counted && !is_own_export(calculation, lsa, origin_of_lsa(lsa)) && !former->key.algorithm &&
            missing.prefix.family == table->family && (!target || prefix_contains(&missing.prefix, target)) &&
            !route_find(calculation, &missing.prefix) &&
            !wmem_map_contains(advertised, &(listed_t){{former->key.prefix, lsa->originator}}))
            wmem_array_append_one(all, missing);
    }
    list_missing(calculation, all, table->withdrawn);
}
