/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/stakes.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "dissect/tlvs/options.h"
#include "track/lsdb/transit.h"

/* The prefix or locator that the fact makes a route of its algorithm, or NULL. A mapping server speaks for others. */
static const fact_t *routed_prefix(const fact_t *fact)
{
    if (fact->kind == FACT_PREFIX_SID)
        return fact_is_mapping(fact) ? NULL : fact->parent;
    return fact->kind == FACT_LOCATOR ? fact : NULL;
}

static void note_router(stakes_t *stakes, stake_t *stake, const fact_t *options)
{
    stake->options = options;
    stakes->takes_as_scope |= (options->options.bits & OPTION_E) != 0;
    stake->is_border = options->options.router_flags & ROUTER_FLAG_B;
    if (!stake->is_border)
        memset(stake->algorithms, UINT8_MAX, ALGORITHM_SET_SIZE);
}

static void find_dead_ends(const area_map_t *map, stake_t *by_site)
{
    bool all_know_hosts = true;
    FOR_EACH_POINTER (const site_t, site, map->sites)
        all_know_hosts &= site->key.is_network || !site->lsa || by_site[site->number].knows_hosts;
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        stake_t *stake = &by_site[site->number];
        if (!stake->options)
            continue;
        uint32_t bits = stake->options->options.bits;
        stake->is_host = router_is_host(OSPF_VERSION_OF(map->protocol_instance), stake->options->options.router_flags,
                                        bits, all_know_hosts);
        stake->is_excluded = router_is_excluded(map->protocol_instance, site->lsa->content->decoding.family, bits);
    }
}

stakes_t stakes_take(const area_map_t *map)
{
    stakes_t stakes = {.by_site = wmem_alloc0_array(map->pool, stake_t, wmem_array_get_count(map->sites)),
                       .takes_as_scope = map->area == 0};
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        stake_t *stake = &stakes.by_site[lsa->originator->number];
        if (lsa->instance == lsa->originator->lsa && lsa->facts && lsa->facts->kind == FACT_OPTIONS)
            note_router(&stakes, stake, lsa->facts);
        for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
            stake->knows_hosts |= fact->kind == FACT_CAPABILITIES && (fact->options.bits & CAPABILITY_HOST_ROUTER);
            const fact_t *prefix = routed_prefix(fact);
            if (prefix && fact_counts(fact) &&
                fact_origin(instance_lsa(lsa->instance)->identity.code, prefix) == ORIGIN_INTRA_AREA)
                stake->algorithms[fact->algorithm / 8] |= (uint8_t)(1U << fact->algorithm % 8);
        }
    }
    find_dead_ends(map, stakes.by_site);

    return stakes;
}
