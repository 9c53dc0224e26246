#include "neighbors/own_lsas.h"

#include "lsa/types.h"
#include "neighbors/exchange.h"
#include "neighbors/grace.h"

static uint32_t link_type(const fact_t *fact)
{
    return fact_counts(fact) ? fact_link_type(fact) : 0;
}

static void confirm_router(visit_t *visit, const instance_t *instance, uint32_t id)
{
    router_key_t key = visit->speaker->key.router;
    key.id = id;
    router_t *neighbor = roster_find_router(visit->neighbors, &key);
    if (neighbor)
        exchange_confirm(visit, roster_find_pair(visit->neighbors, visit->speaker, neighbor), instance);
}

/* RFC 2328 section 12.4.1: a link is described once the neighbor, or the DR, is Full. */
static void confirm_link(visit_t *visit, const instance_t *instance, const fact_t *link)
{
    const speaker_t *speaker = visit->speaker;
    if (link->kind == FACT_LINK) {
        if (is_interface(speaker, link->link.interface_id))
            confirm_router(visit, instance, link->link.neighbor);
        return;
    }
    bool is_unnumbered = link->v2_link.data < FIRST_ADDRESS && speaker->has_hello && speaker->hello.mask == 0;
    if (!is_unnumbered && !is_interface(speaker, link->v2_link.data))
        return;
    prefix_t host = ipv4_host(link->v2_link.id);
    const speaker_t *designated = roster_find_address(visit->neighbors, speaker, &host);
    if (link->v2_link.type != LINK_TRANSIT)
        confirm_router(visit, instance, link->v2_link.id);
    else if (designated)
        confirm_router(visit, instance, designated->key.router.id);
}

/* Whether `one` calls its link to `other` point-to-point, while `other` calls its end of that link transit. */
static bool disagree(const speaker_t *one, const fact_t *one_facts, const speaker_t *other, const fact_t *other_facts)
{
    const fact_t *link = one_facts;
    for (; link; link = link->next) {
        bool is_v3 = link->kind == FACT_LINK;
        if (link_type(link) == LINK_POINT_TO_POINT &&
            (is_v3 ? link->link.neighbor : link->v2_link.id) == other->key.router.id &&
            ((is_v3 && !one->has_hello) || is_interface(one, is_v3 ? link->link.interface_id : link->v2_link.data)))
            break;
    }
    for (const fact_t *back = link ? other_facts : NULL; back; back = back->next)
        if (link_type(back) == LINK_TRANSIT &&
            (back->kind == FACT_LINK ? back->link.interface_id == link->link.neighbor_interface_id
                                     : is_interface(other, back->v2_link.data)))
            return true;
    return false;
}

static void judge_link_types(visit_t *visit, const lsa_t *lsa, const fact_t *facts)
{
    const speaker_t *speaker = visit->speaker;
    const speaker_t *other = speaker->listed_count == 1 ? pair_far_end(speaker->listed[0]) : speaker->older;
    if (!other || !other->router_lsa || other->router_lsa != other->router_lsa->lsa->current ||
        !instance_is_live(other->router_lsa, visit->now) || other->key.router.domain != speaker->key.router.domain ||
        other->key.router.area != speaker->key.router.area)
        return;
    /* If the Hellos agree, one of the LSAs is about to be replaced. */
    if (speaker->has_hello && other->has_hello && !speaker->hello.designated == !other->hello.designated)
        return;
    const fact_t *others = instance_facts(visit->remarks.pool, other->router_lsa);
    bool is_transit_here = disagree(other, others, speaker, facts);
    if (is_transit_here || disagree(speaker, facts, other, others))
        BLAME(visit, roster_pair(visit->neighbors, visit->speaker, other->router), NEIGHBOR_NETWORK_TYPE_MISMATCH,
              ((span_t){(uint16_t)lsa->offset, LSA_HEADER_SIZE}), &other->router_lsa->first,
              "The Router-LSA of %s calls this link transit, and that of %s calls it point-to-point",
              id_of(visit, (is_transit_here ? speaker : other)->router),
              id_of(visit, (is_transit_here ? other : speaker)->router));
}

static void enter_lsa(visit_t *visit, const lsa_t *lsa, const instance_t *instance)
{
    const fact_t *facts = instance_facts(visit->remarks.pool, instance);
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        if (link_type(fact))
            confirm_link(visit, instance, fact);
        else if (fact->kind == FACT_ATTACHED_ROUTER && is_interface(visit->speaker, instance->header.id))
            confirm_router(visit, instance, fact->router);
    }
    grace_judge_lsa(visit, lsa, instance, facts);
    if (legacy_code(lsa->code) == CODE_ROUTER) {
        visit->speaker->router_lsa = instance;
        judge_link_types(visit, lsa, facts);
    }
}

void own_lsas_enter(visit_t *visit)
{
    const sighting_t *sighting = visit->delivery->sightings;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next, sighting++) {
        uint32_t code = legacy_code(lsa->code);
        if (lsa->header.originator == visit->packet->sender && (code == CODE_ROUTER || code == CODE_NETWORK) &&
            sighting->instance && sighting->instance == sighting->instance->lsa->current &&
            !lsa_is_flushed(&lsa->header))
            enter_lsa(visit, lsa, sighting->instance);
    }
}
