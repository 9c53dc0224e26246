/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An OSPFv3 router on a captured LAN has no Link-LSA under the Interface ID in its Hellos. */
#include "model/problems/rules.h"

#include "track/lsdb/staleness.h"

/* The exchange must have been on this link, since no other lists the link's LSAs. */
static bool was_seen_to_become_full(const area_map_t *map, const interface_t *interface)
{
    for (unsigned i = 0; i < interface->listed_count; i++) {
        const neighbor_t *neighbor = interface->listed[i];
        if (state_of(neighbor) == STATE_FULL && neighbor->whole_exchange &&
            neighbor->whole_exchange >= map->coverage->last_gap)
            return true;
    }
    return false;
}

static bool may_have_link_lsa(const area_map_t *map, const interface_t *interface)
{
    const router_key_t *key = &interface->key.router;
    const lsa_identity_t identities[] = {
        {key->protocol_instance, SCOPE_LINK, key->area, key->link, CODE_LINK, key->id, interface->hello.interface_id},
        {key->protocol_instance, SCOPE_LINK, key->area, key->link, CODE_EXTENDED + CODE_LINK, key->id,
         interface->hello.interface_id}};
    for (size_t i = 0; i < G_N_ELEMENTS(identities); i++) {
        const stored_lsa_t *lsa = index_find(map->coverage->lsdb->lsas, &identities[i]);
        if (lsa && (coverage_held(map->coverage, lsa->current) || lsa->malformed ||
                    staleness_lacks_body(map->coverage->lsdb, lsa)))
            return true;
    }
    return false;
}

void find_missing_link_lsas(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    FOR_EACH_POINTER (const interface_t, interface, map->interfaces) {
        const segment_t *segment = interface->router->segment;
        if (OSPF_VERSION_OF(map->protocol_instance) != 3 || !interface->hello.designated || segment->link->is_mixed ||
            interface_is_ambiguous(interface) || !interface_is_live(interface, segment->last_heard) ||
            !was_seen_to_become_full(map, interface) || may_have_link_lsa(map, interface))
            continue;
        problem_t *problem = problem_new(inquiry);
        problem_name(problem, interface->key.router.id);
        problem_show_in(problem, interface->last_hello.frame);
        problem->message = wmem_strdup_printf(map->pool,
                                              "%s has no Link-LSA for its interface %u on %s, so its neighbors there "
                                              "lack the next hop for traffic through it.",
                                              dotted(map->pool, interface->key.router.id),
                                              interface->hello.interface_id, link_text(map->pool, segment->link));
    }
}
