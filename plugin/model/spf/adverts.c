/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/adverts.h"

#include "dissect/tlvs/prefix.h"
#include "model/spf/causes.h"
#include "model/spf/flex_adverts.h"
#include "model/spf/routing_table.h"
#include "model/spf/selection.h"
#include "track/sr/shadowing.h"

/* An Extended Inter-Area ASBR LSA stands in for a summary (RFC 9350 section 10.2). */
static uint32_t code_as_advertiser(const lsa_identity_t *identity)
{
    return identity->code == CODE_OPAQUE_ASBR ? CODE_INTER_AREA_ROUTER : legacy_code(identity->code);
}

static bool has_proper_scope(const lsa_identity_t *identity)
{
    uint32_t code = code_as_advertiser(identity);
    if (code == CODE_LOCATOR)
        return identity->scope != SCOPE_LINK;
    return origin_of_code(code) && identity->scope == (code == CODE_EXTERNAL ? SCOPE_AS : SCOPE_AREA);
}

bool advertises_here(const calculation_t *calculation, const lsa_identity_t *identity)
{
    const area_t *area = area_find(calculation, identity->area);
    bool is_as_wide = identity->scope == SCOPE_AS;
    bool is_extended = legacy_code(identity->code) != identity->code;
    return has_proper_scope(identity) && (is_as_wide || area) &&
           (identity->code == CODE_LOCATOR ||
            is_extended == (is_as_wide ? calculation->has_extended_externals : area->is_extended));
}

bool is_routable(const calculation_t *calculation, const lsa_identity_t *identity, const fact_t *fact)
{
    if (fact_hides_lan(identity->code, fact))
        return false;
    return (fact->kind == FACT_PREFIX ||
            (fact->kind == FACT_LOCATOR && fact->algorithm == calculation->table.algorithm)) &&
           fact_counts(fact) && fact->prefix.family == calculation->table.family;
}

static const cause_t *flaw(const calculation_t *calculation, reason_t reason, const held_lsa_t *lsa, const char *fault)
{
    return cause_new(calculation, reason, lsa->instance, "the %s %s", lsa_in_frame(calculation, lsa->instance), fault);
}

/* What keeps an advertisement out, wherever its originator is. */
static const cause_t *find_flaw(const calculation_t *calculation, const held_lsa_t *lsa, const advert_t *advert)
{
    if (lsa->identity->scope != SCOPE_AS && !area_find(calculation, lsa->identity->area))
        return flaw(calculation, REASON_OTHER_AREA, lsa,
                    wmem_strdup_printf(calculation->pool,
                                       "is in area %s, and no summary of that prefix reaches this router",
                                       dotted(calculation->pool, lsa->identity->area)));
    if (!advertises_here(calculation, lsa->identity) &&
        !(lsa->is_extended && advert_is_of_router(advert) && flex_uses_prefix_metrics(calculation, lsa->identity)))
        return flaw(calculation, REASON_OTHER_ENCODING, lsa, "is of the other encoding");
    if (lsa->instance->content->malformed)
        return flaw(calculation, REASON_MALFORMED_LSA, lsa, "is malformed");
    if (!advert_is_of_router(advert) && (advert->fact->route.options & PREFIX_OPTION_NU))
        return flaw(calculation, REASON_NO_UNICAST, lsa, "gives it the NU-bit");
    if (fact_has_infinite_metric(advert->fact))
        return flaw(calculation, REASON_INFINITE_METRIC, lsa, "gives it an infinite metric");
    return NULL;
}

static bool is_advertised(const calculation_t *calculation, const held_lsa_t *lsa, const fact_t *fact)
{
    if (fact_is_of_boundary_router(fact))
        return fact_counts(fact) && (fact->kind == FACT_ASBR || flex_uses_prefix_metrics(calculation, lsa->identity));
    return is_routable(calculation, lsa->identity, fact) &&
           (fact->kind != FACT_LOCATOR ||
            !shadowed_in_area(calculation->lsdb, lsa->identity, fact, lsa->identity->area));
}

typedef bool (*selection_t)(const calculation_t *calculation, const advert_t *advert);

static void collect(const calculation_t *calculation, selection_t is_selected)
{
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        advert_t advert = {.instance = lsa->instance, .origin = origin_of_code(code_as_advertiser(lsa->identity))};
        if (!has_proper_scope(lsa->identity))
            continue;
        for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
            if (fact->kind == FACT_REFERENCE)
                advert.reference = fact;
            advert.fact = fact;
            if (fact->kind == FACT_LOCATOR)
                advert.origin = fact->route.type;
            if (!is_advertised(calculation, lsa, fact) || !is_selected(calculation, &advert))
                continue;
            advert.metric = fact->metric;
            advert.external_type = advert.origin >= ORIGIN_EXTERNAL ? fact->route.external_type : 0;
            advert.cause = find_flaw(calculation, lsa, &advert);
            if (!advert.cause && calculation->table.algorithm)
                advert.cause = flex_advert_adapt(calculation, &advert);
            wmem_array_append_one(calculation->adverts, advert);
        }
    }
}

void adverts_collect(calculation_t *calculation)
{
    routing_table_start(calculation);
    calculation->adverts = wmem_array_new(calculation->pool, sizeof(advert_t));
    collect(calculation, selection_wants);
    if (selection_find_forwarders(calculation))
        collect(calculation, selection_leads_to_forwarder);
}

/* A cause that lies only in where, or how, the prefix is also advertised comes last. */
static int remoteness(const advert_t *advert)
{
    if (advert->cause->frame != instance_frame(advert->instance))
        return 0;
    return advert->cause->reason == REASON_OTHER_AREA ? 2 : advert->cause->reason == REASON_OTHER_ENCODING;
}

static int compare_prefixes(const advert_t *a, const advert_t *b)
{
    prefix_t one = prefix_masked(a->fact->prefix);
    prefix_t other = prefix_masked(b->fact->prefix);
    return prefix_compare(&one, &other);
}

static int compare_unreachable(const void *left, const void *right)
{
    const advert_t *a = *(const advert_t *const *)left;
    const advert_t *b = *(const advert_t *const *)right;
    int order = compare_prefixes(a, b);
    order = order ? order : remoteness(a) - remoteness(b);
    order = order ? order : compare_numbers(advert_originator(a), advert_originator(b));
    return order ? order : (a > b) - (a < b);
}

void adverts_list_unreachable(calculation_t *calculation)
{
    wmem_array_t *failed = wmem_array_new(calculation->pool, sizeof(advert_t *));
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        bool is_own_export =
            advert_originator(advert) == calculation->table.router && advert->origin != ORIGIN_INTRA_AREA;
        if (advert->cause && !advert_is_of_router(advert) && !is_own_export && selection_wants(calculation, advert) &&
            !route_find(calculation, &advert->fact->prefix))
            wmem_array_append(failed, &advert, 1);
    }
    wmem_array_sort(failed, compare_unreachable);
    const advert_t *last = NULL;
    FOR_EACH_POINTER (advert_t, advert, failed) {
        if (last && compare_prefixes(last, advert) == 0 &&
            (remoteness(advert) > remoteness(last) || advert_originator(advert) == advert_originator(last)))
            continue;
        wmem_array_append(calculation->table.unreachable, &advert, 1);
        advert->covered_by = route_cover(calculation, &advert->fact->prefix);
        last = advert;
    }
}
