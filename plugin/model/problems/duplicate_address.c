/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Two reachable routers give one address as theirs. */
#include "model/problems/rules.h"

#include "dissect/tlvs/prefix.h"

typedef struct {
    struct {
        uint32_t where; /* the protocol instance of an address; the router of a stub network */
        prefix_t prefix;
        uint16_t zero;
    } key;
    const instance_t *first;
    uint32_t last_named;
    problem_t *problem;
} owner_t;

DEFINE_TABLE(owners, owner_t)

static void note_stubs(wmem_allocator_t *pool, wmem_map_t *stubs, const mapped_lsa_t *lsa)
{
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next)
        if (fact->kind == FACT_PREFIX)
            owners_get(pool, stubs, &(owner_t){.key = {lsa->originator->key.id, prefix_masked(fact->prefix), 0}});
}

/* Link Data may be an ifIndex, whose large values end in zeros. At a border router it may be the neighbor's address
 * (RFC 5185 section 2.7). Neither has a stub network. */
static bool is_address(wmem_map_t *stubs, const mapped_lsa_t *lsa, uint32_t data)
{
    bool is_border = lsa->facts->kind == FACT_OPTIONS && (lsa->facts->options.router_flags & ROUTER_FLAG_B);
    if (!is_border && data >= FIRST_ADDRESS && (data & 0xFF))
        return true;
    prefix_t host = ipv4_host(data);
    for (; host.length > 0; host.length--)
        if (wmem_map_contains(stubs, &(owner_t){.key = {lsa->originator->key.id, prefix_masked(host), 0}}))
            return true;
    return false;
}

/* An OSPFv3 interface has no address in area scope, but the N-bit says that a prefix identifies its router. */
static bool find_own_address(wmem_map_t *stubs, const mapped_lsa_t *lsa, const fact_t *fact, prefix_t *host)
{
    if (fact->kind == FACT_V2_LINK) {
        *host = ipv4_host(fact->v2_link.data);
        return fact->v2_link.type == LINK_TRANSIT ||
               (fact->v2_link.type == LINK_POINT_TO_POINT && is_address(stubs, lsa, fact->v2_link.data));
    }
    *host = fact->prefix;
    return fact->kind == FACT_PREFIX && fact->is_local &&
           (fact->route.options & (PREFIX_OPTION_N | PREFIX_OPTION_AC)) == PREFIX_OPTION_N &&
           fact->prefix.length == family_bits(fact->prefix.family);
}

static void add_owner(const inquiry_t *inquiry, owner_t *owner, const instance_t *lsa)
{
    if (!owner->first)
        owner->first = lsa;
    uint32_t router = instance_originator(lsa);
    if (router == instance_originator(owner->first) || router == owner->last_named)
        return;
    if (!owner->problem) {
        owner->problem = problem_new(inquiry);
        owner->problem->prefix = owner->key.prefix;
        problem_name(owner->problem, instance_originator(owner->first));
        problem_show_in(owner->problem, instance_frame(owner->first));
        owner->problem->message = wmem_strdup_printf(
            inquiry->map.pool,
            "More than one router gives the address %s as its own, so traffic to it may reach the wrong one.",
            address_text(inquiry->map.pool, &owner->key.prefix));
    }
    owner->last_named = router;
    problem_name(owner->problem, router);
    problem_show_in(owner->problem, instance_frame(lsa));
}

void find_duplicate_addresses(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    wmem_map_t *stubs = owners_new(map->pool);
    if (!inquiry->owners)
        inquiry->owners = owners_new(map->pool);
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        if (OSPF_VERSION_OF(map->protocol_instance) == 2 && instance_lsa(lsa->instance)->identity.code == CODE_ROUTER)
            note_stubs(map->pool, stubs, lsa);
        for (const fact_t *fact = lsa->originator->is_reached ? lsa->facts : NULL; fact; fact = fact->next) {
            owner_t probe = {.key = {.where = map->protocol_instance}};
            if (fact_counts(fact) && find_own_address(stubs, lsa, fact, &probe.key.prefix))
                add_owner(inquiry, owners_get(map->pool, inquiry->owners, &probe.key), lsa->instance);
        }
    }
}
