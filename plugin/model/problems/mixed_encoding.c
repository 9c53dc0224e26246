/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One router has only a legacy Router-LSA, and another only an extended one (RFC 8362 section 6). */
#include "model/problems/rules.h"

static bool has_only(const site_t *site, bool extended)
{
    return !site->key.is_network && site->is_reached && !site->is_malformed && site->has_encoding[extended] &&
           !site->has_encoding[!extended];
}

void find_mixed_encodings(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    unsigned counts[2] = {0, 0};
    FOR_EACH_POINTER (const site_t, site, map->sites)
        for (size_t extended = 0; extended < 2; extended++)
            counts[extended] += has_only(site, extended);
    if (!counts[false] || !counts[true])
        return;
    /* The fewer are named, or all if there are as many of each. */
    bool extended = counts[true] < counts[false];
    problem_t *problem = problem_new(inquiry);
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        if (has_only(site, extended)) {
            problem_name(problem, site->key.id);
            problem_show_in(problem, instance_frame(site->lsa));
        }
    }
    problem->message = wmem_strdup_printf(
        map->pool,
        "%s %s only %s Router-LSAs and %u other%s only %s ones, so neither kind has routes to or through the other.",
        mention_routers(map->pool, problem->routers), plurality(counts[extended], "has", "have"),
        extended ? "extended" : "legacy", counts[!extended], plurality(counts[!extended], "", "s"),
        extended ? "legacy" : "extended");
    FOR_EACH_POINTER (const site_t, site, map->sites)
        if (counts[false] == counts[true] && has_only(site, !extended))
            problem_name(problem, site->key.id);
}
