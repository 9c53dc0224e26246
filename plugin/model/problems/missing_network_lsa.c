/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers list a transit link whose DR has no Network-LSA for it. */
#include "model/problems/rules.h"

void find_missing_network_lsas(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    wmem_map_t *by_lan = wmem_map_new(map->pool, g_direct_hash, g_direct_equal);
    FOR_EACH_POINTER (const site_t, router, map->sites) {
        for (const tie_t *tie = router->is_reached ? router->ties : NULL; tie; tie = tie->next) {
            const site_t *lan = tie->key.to;
            if (!lan->key.is_network || lan->lsa || lan->is_malformed || wmem_map_contains(by_lan, lan))
                continue;
            problem_t *problem = problem_new(inquiry);
            problem_show_in(problem, instance_frame(tie->lsa));
            problem->message =
                wmem_strdup_printf(map->pool, "Routers list %s, but it has no Network-LSA, so no traffic crosses it.",
                                   site_text(map, lan));
            wmem_map_insert(by_lan, lan, problem);
        }
    }
    FOR_EACH_POINTER (site_t, router, map->sites) {
        for (const tie_t *tie = router->ties; tie; tie = tie->next) {
            problem_t *problem = wmem_map_lookup(by_lan, tie->key.to);
            if (problem) {
                problem_name(problem, router->key.id);
                router->is_explained = true;
            }
        }
    }
}
