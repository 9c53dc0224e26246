/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that an NSSA-LSA asks to be translated, and the captured backbone has nothing that covers it (RFC 3101
 * section 3.2). */
#include "model/problems/rules.h"

#include "dissect/tlvs/prefix.h"

/* A prefix of any LSA but an NSSA-LSA. */
typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t is_export; /* the entry only says that `router` gives the prefix an AS-External-LSA */
        uint32_t router;
    } key;
    wmem_array_t *exporters;  /* of pointers to the entries of such routers; NULL if there is none */
    const area_t *judged_for; /* an NSSA */
    bool is_from_border;      /* of that NSSA */
} known_t;

DEFINE_TABLE(prefixes, known_t)

static wmem_map_t *list_prefixes(const check_t *check)
{
    wmem_map_t *prefixes = prefixes_new(check->pool);
    FOR_EACH_LSA (lsa, check->topology) {
        FOR_EACH_FACT_IF (fact, lsa, origin_of_code(lsa->code) && lsa->code != CODE_NSSA && !lsa->is_malformed) {
            known_t *known =
                fact->kind == FACT_PREFIX
                    ? prefixes_get(check->pool, prefixes, &(known_t){.key = {prefix_key(&fact->prefix), false, 0}})
                    : NULL;
            const router_entry_t *router = topology_router(check->topology, lsa->identity->originator);
            /* Only a router of some captured area can be on the border of a captured NSSA. */
            if (known && lsa->code == CODE_EXTERNAL && router->vertices) {
                check_append(check, &known->exporters, router);
                prefixes_get(check->pool, prefixes, &(known_t){.key = {known->key.prefix, true, router->key}});
            }
        }
    }
    return prefixes;
}

/* Whether a router of this NSSA has an AS-External-LSA for the prefix. It searches the shorter list: the originators,
 * or the NSSA's routers. */
static bool is_from_border(const check_t *check, const area_t *nssa, known_t *known)
{
    if (known->judged_for == nssa || !known->exporters)
        return known->is_from_border;
    known->judged_for = nssa;
    known->is_from_border = false;
    if (wmem_array_get_count(known->exporters) <= wmem_array_get_count(nssa->vertices)) {
        FOR_EACH_POINTER (const router_entry_t, router, known->exporters)
            known->is_from_border |= graph_router(nssa, router->key) != NULL;
        return known->is_from_border;
    }
    FOR_EACH_POINTER (const vertex_t, vertex, nssa->vertices)
        known->is_from_border |=
            !vertex->key.is_network &&
            wmem_map_contains(check->exporters, &(known_t){.key = {known->key.prefix, true, vertex->key.id}});
    return known->is_from_border;
}

/* An internal route for the same prefix wins, and so leaves nothing to translate. A range must lead to this NSSA. */
static bool is_covered(check_t *check, const area_t *nssa, prefix_t prefix)
{
    if (!check->exporters)
        check->exporters = list_prefixes(check);
    for (int own = prefix.length, length = own; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        known_t *known = wmem_map_lookup(check->exporters, &(known_t){.key = {prefix_key(&prefix), false, 0}});
        if (known && (length == own || is_from_border(check, nssa, known)))
            return true;
    }
    return false;
}

static bool asks_for_translation(const fact_t *fact)
{
    return fact->kind == FACT_PREFIX && fact_counts(fact) && fact_forwarding_address(fact) &&
           !fact_has_infinite_metric(fact) &&
           (fact->route.options & (PREFIX_OPTION_P | PREFIX_OPTION_NU)) == PREFIX_OPTION_P;
}

static void tell(const check_t *check, problem_t *problem, const mentions_t *prefixes)
{
    if (problem)
        problem_set_message(
            check, problem,
            "No border router translates %s, so traffic from outside the NSSA does not get there; a filter may "
            "intend that.",
            mentions_text(check->pool, prefixes));
}

void find_untranslated(check_t *check, area_check_t *area)
{
    const topology_t *topology = check->topology;
    const area_t *nssa = area->area;
    if (nssa->key == BACKBONE || !coverage_of_as(topology->coverage, topology->protocol_instance)->is_whole ||
        !coverage_proves_absence_of(topology->coverage, topology->protocol_instance, BACKBONE, LSAS_ALL & ~LSAS_OTHER,
                                    NULL))
        return;
    const vertex_t *told = NULL;
    problem_t *problem = NULL;
    mentions_t prefixes = {.count = 0};
    FOR_EACH_LSA (lsa, nssa) {
        const vertex_t *router = graph_router(nssa, lsa->identity->originator);
        FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_NSSA && !lsa->is_malformed && router->is_reached) {
            if (!asks_for_translation(fact) || is_covered(check, nssa, fact->prefix))
                continue;
            if (!problem || router != told) {
                tell(check, problem, &prefixes);
                told = router;
                prefixes.count = 0;
                problem = problem_new(check, nssa);
                problem->prefix = prefix_masked(fact->prefix);
                problem_add_router(problem, router->key.id);
            }
            MENTION(&prefixes, prefix_text(check->pool, &fact->prefix));
            problem_add_frame(problem, frame_of_content(lsa->instance));
        }
    }
    tell(check, problem, &prefixes);
}
