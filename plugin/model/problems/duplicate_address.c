/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that two routers which are reached give one address as theirs. */
#include "model/problems/rules.h"

#include "dissect/tlvs/prefix.h"

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t stub_of; /* the router of a stub network; 0 for an address */
    } key;
    const instance_t *first;
    uint32_t header_only_last;
    problem_t *problem;
} owner_t;

DEFINE_TABLE(owners, owner_t)

/* Link Data may be an ifIndex, whose large values end in zeros. At a border router it may be the neighbor's address
 * (RFC 5185 section 2.7). Neither has a stub network. */
static bool is_address(const check_t *check, const vertex_t *router, uint32_t data)
{
    if (!(router->lsas->flags & ROUTER_FLAG_B) && data >= FIRST_ADDRESS && (data & 0xFF))
        return true;
    for (prefix_t host = ipv4_host(data); host.length > 0; host.length--)
        if (wmem_map_contains(check->owners, &(owner_t){.key = {prefix_key(&host), router->key.id}}))
            return true;
    return false;
}

/* A point-to-point link may stand for its neighbor's address, at the cost of the link and whatever the neighbor's state
 * (RFC 2328 section 12.4.1.1). With borrowed loopback addresses, each end then gives the other's router ID. */
static bool stands_for_link(const check_t *check, const vertex_t *router, const fact_t *stub)
{
    const vertex_t *neighbor = stub->metric ? graph_router(router->area, READ_U32(stub->prefix.octets)) : NULL;
    if (!neighbor)
        return false;
    const edge_t *edge = graph_first_edge(router->lsas, neighbor);
    prefix_t own = ipv4_host(router->key.id);
    return (edge ? edge->metric == stub->metric || edge->metric == MAX_LINK_METRIC
                 : topology_former_edge(check->topology, router, neighbor) != NULL) ||
           wmem_map_contains(check->owners, &(owner_t){.key = {prefix_key(&own), neighbor->key.id}});
}

/* Whether a host route is its router's own address, as against an anycast prefix. In OSPFv3 the N-bit says so. A router
 * ID is an address that only one router is meant to have. */
static bool is_own_host(const check_t *check, const vertex_t *router, const fact_t *fact)
{
    if (fact->kind != FACT_PREFIX || fact->prefix.length != family_bits(fact->prefix.family) ||
        (fact->route.options & PREFIX_OPTION_AC))
        return false;
    uint32_t id = READ_U32(fact->prefix.octets);
    return (fact->is_local && (fact->route.options & PREFIX_OPTION_N)) ||
           (fact->prefix.family == FAMILY_IPV4 && wmem_tree_lookup32(check->loopback_ids, id) &&
            (id == router->key.id || !stands_for_link(check, router, fact)));
}

static void add_owner(const check_t *check, const area_t *area, const prefix_t *host, const instance_t *lsa)
{
    owner_t *owner = owners_get(check->pool, check->owners, &(owner_t){.key = {prefix_key(host), 0}});
    owner->first = owner->first ? owner->first : lsa;
    uint32_t router = instance_originator(lsa);
    if (router == instance_originator(owner->first) || router == owner->header_only_last)
        return;
    /* Two networks in one capture, such as VRFs, may share an area ID and their addresses. */
    unsigned *related = check_area(check, area)->related;
    if (instance_lsa(owner->first)->identity.area == area->key &&
        vertex_set_of(related, graph_router(area, router)) !=
            vertex_set_of(related, graph_router(area, instance_originator(owner->first))))
        return;
    uint32_t began = MAX(frame_of_content(owner->first), frame_of_content(lsa));
    if (!owner->problem) {
        owner->problem = problem_new(check, area);
        owner->problem->prefix = *host;
        problem_add_router(owner->problem, instance_originator(owner->first));
        problem_add_frame(owner->problem, MAX(began, instance_frame(owner->first)));
        problem_set_message(
            check, owner->problem,
            "More than one router gives the address %s as its own, so traffic to it may reach the wrong one.",
            address_text(check->pool, host));
    }
    owner->header_only_last = router;
    problem_add_router(owner->problem, router);
    problem_add_frame(owner->problem, began);
}

/* The routers that are reached, and give their own ID as a host route. */
static wmem_tree_t *list_loopback_ids(const check_t *check)
{
    wmem_tree_t *ids = wmem_tree_new(check->pool);
    FOR_EACH_LSA (lsa, check->topology) {
        prefix_t own = ipv4_host(lsa->identity->originator);
        FOR_EACH_FACT_IF (fact, lsa,
                          origin_of_code(lsa->code) == ORIGIN_INTRA_AREA && lsa->identity->scope == SCOPE_AREA)
            if (fact->kind == FACT_PREFIX && prefix_compare(&fact->prefix, &own) == 0 &&
                graph_router(topology_area(check->topology, lsa->identity->area), lsa->identity->originator)
                    ->is_reached)
                wmem_tree_insert32(ids, lsa->identity->originator, ids);
    }
    return ids;
}

void find_duplicate_addresses(check_t *check, area_check_t *area)
{
    if (!check->owners) {
        check->owners = owners_new(check->pool);
        check->loopback_ids = list_loopback_ids(check);
    }
    FOR_EACH_LSA (lsa, area->area)
        FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_ROUTER && !lsa->is_malformed)
            if (fact->kind == FACT_PREFIX)
                owners_get(check->pool, check->owners,
                           &(owner_t){.key = {prefix_key(&fact->prefix), lsa->identity->originator}});
    FOR_EACH_LSA (lsa, area->area) {
        const vertex_t *router = graph_router(area->area, lsa->identity->originator);
        if ((lsa->code != CODE_ROUTER && lsa->code != CODE_INTRA_AREA_PREFIX) || lsa->identity->scope != SCOPE_AREA ||
            lsa->is_malformed || !router->is_reached)
            continue;
        for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
            uint32_t type = fact->kind == FACT_V2_LINK ? fact->v2_link.type : 0;
            prefix_t host = type ? ipv4_host(fact->v2_link.data) : fact->prefix;
            if (fact_counts(fact) && (type == LINK_TRANSIT ||
                                      (type == LINK_POINT_TO_POINT && is_address(check, router, fact->v2_link.data)) ||
                                      is_own_host(check, router, fact)))
                add_owner(check, area->area, &host, lsa->instance);
        }
    }
}
