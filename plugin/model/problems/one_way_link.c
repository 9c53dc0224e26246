/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router that is reachable, or still floods, lists a link that the far end does not. */
#include "model/problems/rules.h"

/* LSAs that were on their way when a link failed are not much younger than the one that drops it. */
#define IN_FLIGHT SECONDS(5)

static bool is_alive(const site_t *site, const site_t *other)
{
    return site->is_reached || (other->is_reached && !site->key.is_network &&
                                site->last_origination > instance_origination(other->lsa) + IN_FLIGHT);
}

static uint32_t router_of(const site_t *site)
{
    return instance_originator(site->lsa);
}

void find_one_way_links(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    FOR_EACH_POINTER (site_t, site, map->sites) {
        for (const tie_t *tie = site->ties; tie; tie = tie->next) {
            site_t *other = tie->key.to;
            /* A malformed LSA has its finding, and one that has stopped could not send its last LSA. */
            if (!other->lsa || other->is_malformed || other->has_stopped || !tie->is_up ||
                area_map_tie(map, other, site) || !is_alive(site, other))
                continue;
            problem_t *problem = problem_new(inquiry);
            problem_name(problem, router_of(site));
            if (router_of(other) != router_of(site))
                problem_name(problem, router_of(other));
            problem_show_in(problem, instance_frame(other->lsa));
            problem_show_in(problem, instance_frame(tie->lsa));
            bool is_only_way = !site->is_reached || !other->is_reached;
            problem->message = wmem_strdup_printf(
                map->pool, "The link between %s and %s is listed only by the first, so %s.", site_text(map, site),
                site_text(map, other),
                is_only_way ? "no traffic reaches what lies behind it" : "no traffic takes it in either direction");
            site->is_explained = other->is_explained = true;
        }
    }
}
