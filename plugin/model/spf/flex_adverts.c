/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/flex_adverts.h"

#include "model/spf/external.h"
#include "model/spf/labels.h"

typedef enum {
    GIVEN_BY_ANY,
    GIVEN_BY_SERVER,
    GIVEN_BY_ROUTER,
} giver_t;

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t giver;
        uint32_t router;
    } key;
    bool is_used;
} holder_t;

DEFINE_TABLE(holders, holder_t)

static void note_holder(const calculation_t *calculation, const prefix_t *prefix, giver_t giver, uint32_t router,
                        bool is_used)
{
    holder_t probe = {.key = {prefix_key(prefix), giver, router}};
    holders_get(calculation->pool, calculation->sid_holders, &probe.key)->is_used |= is_used;
}

static const holder_t *find_holder(const calculation_t *calculation, const prefix_t *prefix, giver_t giver,
                                   uint32_t router)
{
    holder_t probe = {.key = {prefix_key(prefix), giver, router}};
    return wmem_map_lookup(calculation->sid_holders, &probe.key);
}

/* A SID that routers ignore, or whose router they do not reach, still shows that the prefix is meant to be a route. */
static void note_sid(calculation_t *calculation, const held_lsa_t *lsa, const fact_t *fact)
{
    prefix_sid_t sid = prefix_sid_of(lsa->identity, fact, -LSA_HEADER_SIZE);
    bool is_mapped = fact_is_mapping(fact);
    if (is_mapped &&
        (!gives_sids(calculation, lsa->identity) || lsa->is_malformed || has_srms_preference_0(calculation, &sid)))
        return;
    bool arrives =
        !lsa->is_malformed && (lsa->identity->scope == SCOPE_AS ? calculation->takes_externals
                                                                : tree_find(calculation, lsa->identity->area) != NULL);
    uint32_t left = range_seek_target(calculation, &sid, fact->size);
    do {
        bool is_used = arrives && sid_is_used(calculation, &sid);
        note_holder(calculation, &sid.prefix, GIVEN_BY_ANY, 0, is_used);
        note_holder(calculation, &sid.prefix, is_mapped ? GIVEN_BY_SERVER : GIVEN_BY_ROUTER,
                    is_mapped ? 0 : lsa->identity->originator, is_used);
    } while (range_advance(calculation, &sid, &left));
}

void flex_adverts_prepare(calculation_t *calculation)
{
    calculation->sid_holders = holders_new(calculation->pool);
    FOR_EACH_LSA (lsa, calculation->topology)
        FOR_EACH_FACT_IF (fact, lsa, lsa->identity->scope != SCOPE_LINK)
            if (is_sid_of_table(calculation, fact))
                note_sid(calculation, lsa, fact);
}

bool flex_prefix_has_sid(const calculation_t *calculation, const prefix_t *prefix)
{
    return find_holder(calculation, prefix, GIVEN_BY_ANY, 0) != NULL;
}

/* Of the routers that advertise one prefix, only those lead to it that give it a SID. A LAN's may come from any. */
static const holder_t *holder_of(const calculation_t *calculation, const advert_t *advert)
{
    const prefix_t *prefix = &advert->fact->prefix;
    if (advert->origin == ORIGIN_INTRA_AREA && advert_owner(advert).is_network)
        return find_holder(calculation, prefix, GIVEN_BY_ANY, 0);
    const holder_t *own = find_holder(calculation, prefix, GIVEN_BY_ROUTER, advert_originator(advert));
    const holder_t *mapped = own && own->is_used ? NULL : find_holder(calculation, prefix, GIVEN_BY_SERVER, 0);
    return mapped ? mapped : own;
}

bool flex_advert_belongs(const calculation_t *calculation, const advert_t *advert)
{
    return advert->fact->kind == FACT_LOCATOR || holder_of(calculation, advert);
}

bool flex_uses_prefix_metrics(const calculation_t *calculation, const lsa_identity_t *identity)
{
    const tree_t *tree = tree_of_lsa(calculation, identity);
    const definition_t *definition = tree ? tree->definition : calculation->definition;
    return definition && definition->uses_prefix_metrics;
}

static const no_route_t *blame_sid(const calculation_t *calculation, const advert_t *advert)
{
    const tree_vertex_t *router =
        tree_router(tree_of_lsa(calculation, advert->lsa->identity), advert_originator(advert));
    if (router && router->cause)
        return router->cause;
    return cause_new(calculation, REASON_IGNORED_SID, advert->lsa->instance,
                     "its SID in algorithm %u is ignored, malformed or in another area", calculation->table.algorithm);
}

const no_route_t *flex_advert_adapt(const calculation_t *calculation, advert_t *advert)
{
    const lsa_identity_t *identity = advert->lsa->identity;
    if (advert->fact->kind == FACT_LOCATOR)
        return NULL;
    const holder_t *holder = advert_is_of_asbr(advert) ? NULL : holder_of(calculation, advert);
    if (holder && !holder->is_used)
        return blame_sid(calculation, advert);
    /* The router reaches a forwarding address in its own area without a SID, and so without a prefix metric. */
    bool is_own_forwarder = !holder && !advert_is_of_asbr(advert) && identity->originator == calculation->table.router;
    if (advert->origin == ORIGIN_INTRA_AREA || is_own_forwarder || !flex_uses_prefix_metrics(calculation, identity))
        return NULL;
    const fact_t *metric = definitions_metric(calculation->query->definitions, identity, advert->origin, advert->fact,
                                              calculation->table.algorithm);
    if (!metric)
        return cause_new(calculation, REASON_NO_PREFIX_METRIC, advert->lsa->instance,
                         "the %s comes without a metric in algorithm %u, which has the M-flag",
                         lsa_in_frame(calculation, advert->lsa), calculation->table.algorithm);
    advert->metric = metric->metric;
    advert->external_type = advert->external_type ? metric->route.external_type : 0;
    return NULL;
}
