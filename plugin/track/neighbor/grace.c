/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/grace.h"

#include "dissect/lsa/types.h"
#include "track/neighbor/neighbor_down.h"

enum {
    RESTARTS_SEARCHED = 32,
};

void grace_enter(visit_t *visit)
{
    router_t *router = visit->interface->router;
    const message_t *message = visit->message;
    if (message->ends_grace) {
        /* The flush comes when the restart is over, but may overtake the last of the exchange. */
        router->grace_end = router->grace_end > visit->now ? visit->now + SECONDS(1) : router->grace_end;
        return;
    }
    if (visit->now >= router->grace_end)
        router->grace_start = visit->frame;
    router->grace_end = visit->now + SECONDS(message->grace_period);
    if (!router->is_restarting) {
        router->is_restarting = true;
        router->next_restarting = visit->table->restarting;
        visit->table->restarting = router;
    }
}

static bool keeps(const interface_t *helper, const fact_t *facts, uint32_t router)
{
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        bool is_v3 = fact->kind == FACT_LINK;
        uint32_t type = fact_link_type(fact);
        if (fact->kind == FACT_ATTACHED_ROUTER && fact->router == router)
            return true;
        if (type == LINK_TRANSIT &&
            (!helper->has_hello || is_interface(helper, is_v3 ? fact->link.interface_id : fact->v2_link.data)))
            return true;
        if ((type == LINK_POINT_TO_POINT || type == LINK_VIRTUAL) &&
            (is_v3 ? fact->link.neighbor : fact->v2_link.id) == router)
            return true;
    }
    return false;
}

/* In sparse mode an E-Router-LSA lists only the links that have sub-TLVs (RFC 8362 section 6.2). */
static bool may_be_sparse(const fact_t *facts)
{
    for (const fact_t *fact = facts; fact; fact = fact->next)
        if (fact->parent && fact->parent->kind == FACT_LINK)
            return true;
    return false;
}

/* An OSPFv3 router may spread its links over several LSAs, so that only one that had the link can drop it. */
static bool drops(const interface_t *helper, const instance_t *instance, const fact_t *facts,
                  const instance_t *with_link, uint32_t router)
{
    if (keeps(helper, facts, router))
        return false;
    if (legacy_code(instance_lsa(instance)->identity.code) == CODE_NETWORK)
        return is_interface(helper, instance->content->header.id);
    if (OSPF_VERSION_OF(helper->key.router.protocol_instance) == 2)
        return true;
    return with_link ? instance_lsa(with_link) == instance_lsa(instance)
                     : instance->content->header.id == 0 && !may_be_sparse(facts);
}

static void give_up(visit_t *visit, interface_t *helper, neighbor_t *neighbor, const lsa_t *lsa)
{
    router_t *restarter = neighbor->key.to;
    octet_range_t range = {(uint16_t)lsa->offset, LSA_HEADER_SIZE};
    bool was_dropped = neighbor->listing.packet_index > restarter->grace_start.packet_index;
    bool is_lost = was_dropped || hello_is_overdue(restarter->interface, visit->now);
    RAISE(visit, neighbor, is_lost ? NEIGHBOR_LOST : NEIGHBOR_RESTARTED, range, &restarter->grace_start,
          "The graceful restart of %s fails: the %s of its helper %s drops the link", id_of(visit, restarter),
          lsa->name, id_of(visit, neighbor->key.from));
    neighbor_down_count_flap(visit, neighbor, range);
    restarter->grace_end = visit->now;
    if (helper->dropped_early == neighbor)
        helper->dropped_early = NULL;
}

/* The sender's interface on the link of a restarting router, or NULL. A helper cannot flood to a neighbor that is
 * down, so its LSA may show only on another link. */
static interface_t *helper_of(const visit_t *visit, const router_t *restarter)
{
    router_key_t key = visit->interface->key.router;
    if (key.protocol_instance != restarter->key.protocol_instance || key.area != restarter->key.area)
        return NULL;
    if (key.link == restarter->key.link)
        return visit->interface;
    key.link = restarter->key.link;
    const router_t *router = router_find(visit->table, &key);
    return router ? router->interface : NULL;
}

void grace_judge_lsa(visit_t *visit, const lsa_t *lsa, const instance_t *instance, const fact_t *facts,
                     const instance_t *with_link)
{
    router_t **next = &visit->table->restarting;
    for (int steps = 0; *next && steps < RESTARTS_SEARCHED; steps++) {
        router_t *restarter = *next;
        if (visit->now >= restarter->grace_end) {
            restarter->is_restarting = false;
            *next = restarter->next_restarting;
            continue;
        }
        next = &restarter->next_restarting;
        interface_t *helper = helper_of(visit, restarter);
        /* A helper that restarts too may send what it had before. */
        neighbor_t *neighbor =
            helper && visit->now >= helper->router->grace_end ? neighbor_find(visit->table, helper, restarter) : NULL;
        if (neighbor && neighbor->was_listed &&
            instance_first(instance)->packet_index > restarter->grace_start.packet_index &&
            drops(helper, instance, facts, helper == visit->interface ? with_link : NULL, restarter->key.id))
            give_up(visit, helper, neighbor, lsa);
    }
}
