/* Two reachable routers give one address as theirs. */
#include "problems/rules.h"

#include "values/prefix.h"

typedef struct {
    struct {
        prefix_t host;
        uint16_t zero;
    } key;
    const mapped_lsa_t *first;
    const site_t *last_named;
    problem_t *problem;
} owner_t;

DEFINE_TABLE(owners, owner_t)

/* An OSPFv3 interface has no address in area scope, but the N-bit says that a prefix identifies its router. */
static bool find_own_address(const fact_t *fact, prefix_t *host)
{
    uint32_t type = fact->kind == FACT_V2_LINK ? fact->v2_link.type : 0;
    if ((type == LINK_POINT_TO_POINT || type == LINK_TRANSIT) && fact->v2_link.data >= FIRST_ADDRESS)
        *host = ipv4_host(fact->v2_link.data);
    else if (fact->kind == FACT_PREFIX && fact->is_local &&
             (fact->route.options & (PREFIX_OPTION_N | PREFIX_OPTION_AC)) == PREFIX_OPTION_N &&
             fact->prefix.length == family_bits(fact->prefix.family))
        *host = fact->prefix;
    else
        return false;
    return fact_counts(fact);
}

static void add_owner(const inquiry_t *inquiry, owner_t *owner, const mapped_lsa_t *lsa)
{
    if (!owner->first)
        owner->first = lsa;
    if (lsa->originator == owner->first->originator || lsa->originator == owner->last_named)
        return;
    if (!owner->problem) {
        owner->problem = problem_new(inquiry);
        owner->problem->prefix = owner->key.host;
        problem_name(owner->problem, owner->first->originator->key.id);
        problem_show_in(owner->problem, owner->first->instance->first.frame);
        owner->problem->message = wmem_strdup_printf(
            inquiry->map.pool,
            "More than one router gives the address %s as its own, so traffic to it may reach the wrong one.",
            address_text(inquiry->map.pool, &owner->key.host));
    }
    owner->last_named = lsa->originator;
    problem_name(owner->problem, lsa->originator->key.id);
    problem_show_in(owner->problem, lsa->instance->first.frame);
}

void find_duplicate_addresses(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    wmem_map_t *owners = owners_new(map->pool);
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        for (const fact_t *fact = lsa->originator->is_reached ? lsa->facts : NULL; fact; fact = fact->next) {
            owner_t probe = {.first = NULL};
            if (find_own_address(fact, &probe.key.host))
                add_owner(inquiry, owners_get(map->pool, owners, &probe.key), lsa);
        }
    }
}
