/* An NSSA-LSA asks to be translated, and the captured backbone has nothing that covers it (RFC 3101 section 3.2). */
#include "problems/rules.h"

#include "values/prefix.h"

enum {
    V2_OPTION_P = 0x08,
};

typedef struct {
    struct {
        uint32_t domain;
        prefix_t prefix;
        uint16_t zero;
    } key;
} external_t;

DEFINE_TABLE(externals, external_t)

static wmem_map_t *list_externals(const coverage_t *coverage)
{
    wmem_map_t *externals = externals_new(coverage->pool);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const instance_t *instance =
            legacy_code(lsa->identity.code) == CODE_EXTERNAL ? coverage_held(coverage, lsa->current) : NULL;
        for (const fact_t *fact = instance ? instance_facts(coverage->pool, instance) : NULL; fact; fact = fact->next)
            if (fact->kind == FACT_PREFIX)
                externals_get(coverage->pool, externals,
                              &(external_t){{lsa->identity.domain, prefix_masked(fact->prefix), 0}});
    }
    return externals;
}

static bool is_covered(inquiry_t *inquiry, prefix_t prefix)
{
    if (!inquiry->externals)
        inquiry->externals = list_externals(inquiry->map.coverage);
    for (int length = prefix.length; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        if (wmem_map_contains(inquiry->externals, &(external_t){{inquiry->map.domain, prefix_masked(prefix), 0}}))
            return true;
    }
    return false;
}

static bool asks_for_translation(const mapped_lsa_t *lsa, const fact_t *fact)
{
    bool has_p_bit = DOMAIN_VERSION(lsa->instance->lsa->identity.domain) == 2
                         ? lsa->instance->header.options & V2_OPTION_P
                         : fact->route.options & PREFIX_OPTION_P;
    return fact->kind == FACT_PREFIX && fact_counts(fact) && has_p_bit && fact_forwarding_address(fact) &&
           fact->metric != LS_INFINITY && !(fact->route.options & PREFIX_OPTION_NU);
}

void find_untranslated(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    if (map->area == 0 || !coverage_proves_absence(map->coverage, map->domain, 0, NULL) ||
        !coverage_of_as(map->coverage, map->domain)->has_exchange)
        return;
    const site_t *router = NULL;
    problem_t *problem = NULL;
    mentions_t prefixes = {.count = 0};
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        bool is_nssa = legacy_code(lsa->instance->lsa->identity.code) == CODE_NSSA && lsa->originator->is_reached;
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
            problem_show_in(problem, lsa->instance->first.frame);
            problem->message = wmem_strdup_printf(map->pool,
                                                  "No border router translates %s, so traffic from outside the NSSA "
                                                  "does not get there; a filter may intend that.",
                                                  mentions_text(map->pool, &prefixes));
        }
    }
}
