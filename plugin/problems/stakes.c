#include "problems/stakes.h"

#include "core/table.h"
#include "lsa/types.h"
#include "values/options.h"

/* The prefix or locator that the fact makes a route of its algorithm, or NULL. */
static const fact_t *routed_prefix(const fact_t *fact)
{
    return fact->kind == FACT_PREFIX_SID ? fact->parent : fact->kind == FACT_LOCATOR ? fact : NULL;
}

static void note_router(stakes_t *stakes, stake_t *stake, const fact_t *options)
{
    stakes->takes_as_scope |= (options->options.bits & OPTION_E) != 0;
    if (!(options->options.router_flags & ROUTER_FLAG_B))
        memset(stake->algorithms, UINT8_MAX, ALGORITHM_SET_SIZE);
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
            const fact_t *prefix = routed_prefix(fact);
            if (prefix && fact_origin(instance_lsa(lsa->instance)->identity.code, prefix) == ORIGIN_INTRA_AREA)
                stake->algorithms[fact->algorithm / 8] |= (uint8_t)(1U << fact->algorithm % 8);
        }
    }
    return stakes;
}
