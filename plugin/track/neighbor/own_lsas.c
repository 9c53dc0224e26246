/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/own_lsas.h"

#include "dissect/lsa/types.h"
#include "track/neighbor/exchange.h"
#include "track/neighbor/grace.h"

enum {
    LINKS_REMEMBERED = 16,
};

typedef struct {
    uint32_t type;
    uint32_t interface; /* its ID, or in OSPFv2 its address */
    uint32_t neighbor;
    uint32_t neighbor_interface; /* OSPFv3 */
} own_link_t;

/* What a router's own Router-LSA says of one interface. Before its first OSPFv3 Hello, any link may be that one's. */
typedef struct own_links {
    const instance_t *lsa;
    unsigned count;
    own_link_t links[LINKS_REMEMBERED];
} own_links_t;

static uint32_t link_type(const fact_t *fact)
{
    return fact_counts(fact) ? fact_link_type(fact) : 0;
}

static void confirm_router(visit_t *visit, const instance_t *instance, uint32_t id)
{
    exchange_confirm(visit, neighbor_find_by_id(visit->table, visit->interface, id), instance);
}

/* RFC 2328 section 12.4.1: a link is described once the neighbor, or the DR, is Full. */
static void confirm_link(visit_t *visit, const instance_t *instance, const fact_t *link)
{
    const interface_t *interface = visit->interface;
    if (link->kind == FACT_LINK) {
        if (is_interface(interface, link->link.interface_id))
            confirm_router(visit, instance, link->link.neighbor);
        return;
    }
    bool is_unnumbered = link->v2_link.data < FIRST_ADDRESS && interface->has_hello && interface->hello.mask == 0;
    if (!is_unnumbered && !is_interface(interface, link->v2_link.data))
        return;
    prefix_t host = ipv4_host(link->v2_link.id);
    const interface_t *designated = interface_at(visit->table, interface, &host);
    if (link->v2_link.type != LINK_TRANSIT)
        confirm_router(visit, instance, link->v2_link.id);
    else if (designated)
        confirm_router(visit, instance, designated->key.router.id);
}

static bool may_be_interface(const interface_t *interface, uint32_t name)
{
    return is_interface(interface, name) ||
           (OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3 && !interface->has_hello);
}

/* Of a router's several OSPFv3 LSAs, the one that has the interface is kept. */
static void remember_links(visit_t *visit, const instance_t *instance, const fact_t *facts)
{
    interface_t *interface = visit->interface;
    own_links_t described = {.lsa = instance};
    for (const fact_t *fact = facts; fact && described.count < LINKS_REMEMBERED; fact = fact->next) {
        if (!link_type(fact))
            continue;
        own_link_t link = fact->kind == FACT_LINK
                              ? (own_link_t){fact->link.type, fact->link.interface_id, fact->link.neighbor,
                                             fact->link.neighbor_interface_id}
                              : (own_link_t){fact->v2_link.type, fact->v2_link.data, fact->v2_link.id, 0};
        if (may_be_interface(interface, link.interface))
            described.links[described.count++] = link;
    }
    if (!interface->own_links)
        interface->own_links = wmem_new0(visit->table->pool, own_links_t);
    const instance_t *before = interface->own_links->lsa;
    if (described.count || !before || instance_lsa(before) == instance_lsa(instance))
        *interface->own_links = described;
}

/* Whether `one` calls its link to `other` point-to-point, while `other` calls its end of that link transit. */
static bool disagree(const interface_t *one, const interface_t *other)
{
    bool is_v3 = OSPF_VERSION_OF(one->key.router.protocol_instance) == 3;
    for (const own_link_t *link = one->own_links->links; link < one->own_links->links + one->own_links->count; link++) {
        if (link->type != LINK_POINT_TO_POINT || link->neighbor != other->key.router.id ||
            !may_be_interface(one, link->interface))
            continue;
        for (unsigned i = 0; i < other->own_links->count; i++)
            if (other->own_links->links[i].type == LINK_TRANSIT &&
                (!is_v3 || other->own_links->links[i].interface == link->neighbor_interface))
                return true;
    }
    return false;
}

static void judge_link_types(visit_t *visit, const lsa_t *lsa)
{
    const interface_t *interface = visit->interface;
    const interface_t *other = interface->listed_count == 1 ? neighbor_far_end(interface->listed[0]) : interface->older;
    const instance_t *theirs = other && other->own_links ? other->own_links->lsa : NULL;
    if (!theirs || theirs != instance_lsa(theirs)->current || !instance_is_live(theirs, visit->now) ||
        other->key.router.protocol_instance != interface->key.router.protocol_instance ||
        other->key.router.area != interface->key.router.area)
        return;
    if (interface->listed_count != 1 && are_in_other_subnets(interface, other))
        return;
    /* If the Hellos agree, one of the LSAs is about to be replaced. */
    if (interface->has_hello && other->has_hello && !interface->hello.designated == !other->hello.designated)
        return;
    bool is_transit_here = disagree(other, interface);
    if (is_transit_here || disagree(interface, other))
        RAISE(visit, neighbor_get(visit->table, visit->interface, other->router), NEIGHBOR_NETWORK_TYPE_MISMATCH,
              ((octet_range_t){(uint16_t)lsa->offset, LSA_HEADER_SIZE}), instance_first(theirs),
              "The Router-LSA of %s calls this link transit, and that of %s calls it point-to-point",
              id_of(visit, (is_transit_here ? interface : other)->router),
              id_of(visit, (is_transit_here ? other : interface)->router));
}

static void enter_lsa(visit_t *visit, const lsa_t *lsa, const instance_t *instance)
{
    const fact_t *facts = instance_facts(visit->saved_experts.pool, instance);
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        if (link_type(fact))
            confirm_link(visit, instance, fact);
        else if (fact->kind == FACT_ATTACHED_ROUTER && is_interface(visit->interface, instance->content->header.id))
            confirm_router(visit, instance, fact->router);
    }
    const own_links_t *before = visit->interface->own_links;
    grace_judge_lsa(visit, lsa, instance, facts, before && before->count ? before->lsa : NULL);
    if (legacy_code(lsa->code) == CODE_ROUTER) {
        remember_links(visit, instance, facts);
        if (visit->interface->own_links->lsa == instance)
            judge_link_types(visit, lsa);
    }
}

void own_lsas_enter(visit_t *visit)
{
    unsigned position = 0;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next, position++) {
        uint32_t code = legacy_code(lsa->code);
        if (lsa->header.originator != visit->packet->sender || (code != CODE_ROUTER && code != CODE_NETWORK))
            continue;
        sighting_t sighting = sighting_in(visit->record, position);
        if (sighting_is_current(&sighting, lsa))
            enter_lsa(visit, lsa, sighting.instance);
    }
}

void own_lsas_forget(const interface_t *interface)
{
    if (interface->own_links)
        interface->own_links->lsa = NULL;
}
