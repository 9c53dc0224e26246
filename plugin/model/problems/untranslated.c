/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An NSSA-LSA asks to be translated, and the captured backbone has nothing that covers it (RFC 3101 section 3.2). */
#include "model/problems/rules.h"

#include "dissect/tlvs/prefix.h"

enum {
    V2_OPTION_P = 0x08,
};

typedef struct {
    struct {
        uint32_t protocol_instance;
        prefix_t prefix;
        uint16_t zero;
    } key;
    wmem_array_t *exporters; /* of an AS-External-LSA with this prefix; NULL if there is none */
    uint32_t judged_for;     /* an NSSA */
    bool is_from_border;     /* of that NSSA */
} known_t;

DEFINE_TABLE(prefixes, known_t)

static wmem_map_t *list_prefixes(const coverage_t *coverage)
{
    wmem_map_t *prefixes = prefixes_new(coverage->pool);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        route_origin_t origin = origin_of_code(legacy_code(lsa->identity.code));
        const instance_t *instance = origin && origin != ORIGIN_NSSA ? coverage_held(coverage, lsa->current) : NULL;
        for (const fact_t *fact = instance ? instance_facts(coverage->pool, instance) : NULL; fact; fact = fact->next) {
            if (fact->kind != FACT_PREFIX)
                continue;
            known_t *known =
                prefixes_get(coverage->pool, prefixes,
                             &(known_t){.key = {lsa->identity.protocol_instance, prefix_masked(fact->prefix), 0}});
            if (origin == ORIGIN_EXTERNAL)
                coverage_list_router(coverage, &known->exporters, lsa->identity.originator);
        }
    }
    return prefixes;
}

static bool is_from_border(const area_map_t *map, known_t *known)
{
    if (known->exporters && known->judged_for != map->area) {
        known->judged_for = map->area;
        known->is_from_border = false;
        FOR_EACH (const uint32_t, router, known->exporters)
            known->is_from_border |= area_map_find(map, (vertex_key_t){.id = *router}) != NULL;
    }
    return known->is_from_border;
}

/* An internal route for the same prefix wins, and so leaves nothing to translate. A range must lead to this NSSA. */
static bool is_covered(inquiry_t *inquiry, prefix_t prefix)
{
    if (!inquiry->prefixes)
        inquiry->prefixes = list_prefixes(inquiry->map.coverage);
    for (int own = prefix.length, length = own; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        known_t *known = wmem_map_lookup(inquiry->prefixes,
                                         &(known_t){.key = {inquiry->map.protocol_instance, prefix_masked(prefix), 0}});
        if (known && (length == own || is_from_border(&inquiry->map, known)))
            return true;
    }
    return false;
}

static bool asks_for_translation(const mapped_lsa_t *lsa, const fact_t *fact)
{
    bool has_p_bit = OSPF_VERSION_OF(instance_lsa(lsa->instance)->identity.protocol_instance) == 2
                         ? lsa->instance->content->header.options & V2_OPTION_P
                         : fact->route.options & PREFIX_OPTION_P;
    return fact->kind == FACT_PREFIX && fact_counts(fact) && has_p_bit && fact_forwarding_address(fact) &&
           !fact_has_infinite_metric(fact) && !(fact->route.options & PREFIX_OPTION_NU);
}

void find_untranslated(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    if (map->area == 0 || !coverage_proves_absence(map->coverage, map->protocol_instance, 0, NULL) ||
        !coverage_of_as(map->coverage, map->protocol_instance)->has_exchange)
        return;
    const site_t *router = NULL;
    problem_t *problem = NULL;
    mentions_t prefixes = {.count = 0};
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        bool is_nssa =
            legacy_code(instance_lsa(lsa->instance)->identity.code) == CODE_NSSA && lsa->originator->is_reached;
        for (const fact_t *fact = is_nssa ? lsa->facts : NULL; fact; fact = fact->next) {
            if (!asks_for_translation(lsa, fact) || is_covered(inquiry, fact->prefix))
                continue;
            if (!problem || lsa->originator != router) {
                router = lsa->originator;
                prefixes.count = 0;
                problem = problem_new(inquiry);
                problem->prefix = prefix_masked(fact->prefix);
                problem_name(problem, router->key.id);
            }
            MENTION(&prefixes, prefix_text(map->pool, &fact->prefix));
            problem_show_in(problem, instance_frame(lsa->instance));
            problem->message = wmem_strdup_printf(map->pool,
                                                  "No border router translates %s, so traffic from outside the NSSA "
                                                  "does not get there; a filter may intend that.",
                                                  mentions_text(map->pool, &prefixes));
        }
    }
}
