/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problems of a router that lacks an LSA which its other packets call for. */
#include "model/problems/rules.h"

#include "track/lsdb/staleness.h"

static bool may_have_link_lsa(const coverage_t *coverage, const captured_interface_t *interface)
{
    for (uint32_t code = CODE_LINK; code <= CODE_EXTENDED + CODE_LINK; code += CODE_EXTENDED) {
        const stored_lsa_t *lsa =
            index_find(coverage->lsdb->lsas,
                       &(lsa_identity_t){interface->protocol_instance, SCOPE_LINK, interface->area,
                                         interface->link_number, code, interface->router, interface->interface_id});
        if (lsa &&
            (coverage_held(coverage, lsa->current) || lsa->malformed || staleness_lacks_body(coverage->lsdb, lsa)))
            return true;
    }
    return false;
}

void find_missing_link_lsas(check_t *check, area_check_t *area)
{
    if (!topology_is_judged(check->topology, area->area, 0))
        return;
    FOR_EACH_POINTER (const captured_interface_t, interface, area->area->interfaces) {
        /* The exchange must have been on this link, since no other lists the link's LSAs. */
        if (OSPF_VERSION_OF(interface->protocol_instance) != 3 || !interface->designated || !interface->is_distinct ||
            !interface->is_live || !interface->has_whole_exchange ||
            may_have_link_lsa(check->topology->coverage, interface))
            continue;
        problem_t *problem = problem_new(check, area->area);
        problem_add_router(problem, interface->router);
        problem_add_frame(problem, interface->last_hello->frame);
        problem_set_message(
            check, problem,
            "%s has no Link-LSA for its interface %u on %s, so its neighbors there lack the next hop for "
            "traffic through it.",
            dotted(check->pool, interface->router), interface->interface_id, link_text(check->pool, interface->link));
    }
}

static bool has_end_x_sid(const held_lsa_t *lsa)
{
    FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_ROUTER && lsa->identity->scope == SCOPE_AREA && !lsa->is_malformed)
        if (fact->kind == FACT_SRV6_SID && fact_counts(fact))
            return true;
    return false;
}

static bool is_held(const claim_t *claim, const void *coverage)
{
    return coverage_held(coverage, claim->lsa->current) != NULL;
}

void find_missing_locators(check_t *check, area_check_t *area)
{
    const coverage_t *coverage = check->topology->coverage;
    const vertex_t *told = NULL;
    FOR_EACH_LSA (lsa, area->area) {
        const vertex_t *router = has_end_x_sid(lsa) ? graph_router(area->area, lsa->identity->originator) : NULL;
        subject_t locators =
            router_subject(TOPIC_LOCATORS, lsa->identity->protocol_instance, lsa->identity->originator);
        if (!router || router == told || !router->is_reached ||
            claims_find(coverage->lsdb->claims, &locators, is_held, coverage))
            continue;
        problem_t *problem = problem_new(check, area->area);
        problem_add_router(problem, router->key.id);
        problem_add_frame(problem, frame_of_content(lsa->instance));
        problem_set_message(check, problem,
                            "%s has End.X SIDs but no locator, so no SRv6 traffic can be steered over its links.",
                            dotted(check->pool, router->key.id));
        told = router;
    }
}
