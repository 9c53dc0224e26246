/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router has End.X SIDs, and no locator (RFC 9513 section 9). */
#include "model/problems/rules.h"

#include "track/lsdb/claims.h"

static bool has_end_x_sid(const mapped_lsa_t *lsa)
{
    for (const fact_t *fact = legacy_code(instance_lsa(lsa->instance)->identity.code) == CODE_ROUTER ? lsa->facts
                                                                                                     : NULL;
         fact; fact = fact->next)
        if (fact->kind == FACT_SRV6_SID && fact_counts(fact))
            return true;
    return false;
}

static bool is_held(const claim_t *claim, const void *coverage)
{
    return coverage_held(coverage, claim->lsa->current) != NULL;
}

void find_missing_locators(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    const site_t *told = NULL;
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        const site_t *router = lsa->originator;
        subject_t locators = router_subject(TOPIC_LOCATORS, map->protocol_instance, router->key.id);
        if (router == told || !router->is_reached || !has_end_x_sid(lsa) ||
            claims_find(map->coverage->lsdb->claims, &locators, is_held, map->coverage))
            continue;
        problem_t *problem = problem_new(inquiry);
        problem_name(problem, router->key.id);
        problem_show_in(problem, instance_frame(lsa->instance));
        problem->message = wmem_strdup_printf(
            map->pool, "%s has End.X SIDs but no locator, so no SRv6 traffic can be steered over its links.",
            site_text(map, router));
        told = router;
    }
}
