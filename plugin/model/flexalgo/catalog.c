/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/flexalgo/catalog.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/sr/shadowing.h"

enum {
    AS_WIDE_DEFINITIONS_TRIED = 64,
};

typedef struct {
    uint32_t protocol_instance;
    uint32_t is_as_wide;
    uint32_t area;
    uint32_t router;
    uint32_t algorithm;
} whereabouts_t;

typedef struct {
    whereabouts_t key;
    statement_t statement;
} first_t;

typedef struct {
    whereabouts_t key;        /* without a router */
    wmem_array_t *statements; /* the best first */
} contenders_t;

typedef struct {
    struct {
        whereabouts_t where;
        uint32_t link[4];
    } key;
    link_attributes_t attributes;
} known_link_t;

typedef struct {
    struct {
        whereabouts_t where;
        uint32_t origin;
        uint32_t boundary_router;
        prefix_t prefix;
        uint16_t zero;
    } key;
    const fact_t *fact;
} known_metric_t;

DEFINE_TABLE(firsts, first_t)
DEFINE_TABLE(contests, contenders_t)
DEFINE_TABLE(known_links, known_link_t)
DEFINE_TABLE(metrics, known_metric_t)

struct catalog {
    const coverage_t *coverage;
    wmem_map_t *firsts; /* under algorithm 0 a router's SR-Algorithm TLV, and under any other its definition */
    wmem_map_t *contests;
    wmem_map_t *links;
    wmem_map_t *metrics;
    link_attributes_t *no_attributes;
    bool has_participant;
};

static whereabouts_t whereabouts(const lsa_identity_t *identity, unsigned algorithm)
{
    bool is_as_wide = identity->scope == SCOPE_AS;
    return (whereabouts_t){identity->protocol_instance, is_as_wide, is_as_wide ? 0 : identity->area,
                           identity->originator, algorithm};
}

/* The LSAs come by rising ID, and the lowest counts (RFC 8665 section 3.1, RFC 9350 section 5.2). */
static void note_router_information(catalog_t *catalog, const instance_t *instance, const fact_t *fact)
{
    wmem_allocator_t *pool = catalog->coverage->pool;
    if ((fact->kind != FACT_ALGORITHMS && fact->kind != FACT_DEFINITION) || !fact_counts(fact))
        return;
    whereabouts_t key =
        whereabouts(&instance_lsa(instance)->identity, fact->kind == FACT_DEFINITION ? fact->algorithm : 0);
    statement_t *first = &firsts_get(pool, catalog->firsts, &key)->statement;
    if (first->fact)
        return;
    *first = (statement_t){instance, fact, NULL};
    if (fact->kind == FACT_ALGORITHMS) {
        for (size_t i = FIRST_FLEX_ALGORITHM / 8; i < sizeof fact->algorithms; i++)
            catalog->has_participant |= fact->algorithms[i] != 0;
        return;
    }
    key.router = 0;
    contenders_t *contenders = contests_get(pool, catalog->contests, &key);
    if (!contenders->statements)
        contenders->statements = wmem_array_new(pool, sizeof(statement_t));
    wmem_array_append(contenders->statements, first, 1);
}

static known_link_t link_probe(whereabouts_t where, const fact_t *link)
{
    if (link->kind == FACT_LINK)
        return (known_link_t){
            .key = {where,
                    {link->link.type, link->link.interface_id, link->link.neighbor_interface_id, link->link.neighbor}}};
    return (known_link_t){.key = {where, {link->v2_link.type, link->v2_link.id, link->v2_link.data, 0}}};
}

/* RFC 9350 section 12 and RFC 9492 section 5: attributes for any application yield to those with the X-bit. */
static void note_link(const catalog_t *catalog, const instance_t *instance, const fact_t *link)
{
    known_link_t probe = link_probe(whereabouts(&instance_lsa(instance)->identity, 0), link);
    link_attributes_t *attributes = &known_links_get(catalog->coverage->pool, catalog->links, &probe.key)->attributes;
    if (attributes->instance)
        return;
    attributes->instance = instance;
    bool has_own = false;
    for (const fact_t *fact = link->next; fact && fact->parent; fact = fact->next)
        has_own |= fact->kind == FACT_APPLICATIONS && fact->parent == link && fact_counts(fact) &&
                   fact->applications.has_flex_algorithm;
    for (const fact_t *fact = link->next; fact && fact->parent; fact = fact->next) {
        const fact_t *holder = fact->parent;
        if (fact->kind == FACT_WORDS && holder->kind == FACT_APPLICATIONS && holder->parent == link &&
            (has_own ? holder->applications.has_flex_algorithm : holder->applications.is_for_any) &&
            fact_counts(fact) && !attributes->by_role[fact->words.role])
            attributes->by_role[fact->words.role] = fact;
    }
}

/* An OSPFv2 Extended Prefix LSA for an external route may have either scope. */
static known_metric_t metric_probe(const lsa_identity_t *identity, route_origin_t origin, const fact_t *destination,
                                   unsigned algorithm)
{
    known_metric_t probe = {.key = {.where = whereabouts(identity, algorithm), .origin = origin}};
    if (origin == ORIGIN_EXTERNAL) {
        probe.key.where.is_as_wide = true;
        probe.key.where.area = 0;
    }
    if (fact_is_of_boundary_router(destination))
        probe.key.boundary_router = destination->router;
    else
        probe.key.prefix = prefix_masked(destination->prefix);
    return probe;
}

static void note_metric(const catalog_t *catalog, const instance_t *instance, const fact_t *metric)
{
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    const fact_t *destination = metric->parent;
    subject_t subject = shadowing_subject(identity, destination);
    if (shadowed_by(catalog->coverage->lsdb, identity, &subject))
        return;
    route_origin_t origin =
        fact_is_of_boundary_router(destination) ? ORIGIN_INTER_AREA : fact_origin(identity->code, destination);
    known_metric_t probe = metric_probe(identity, origin, destination, metric->algorithm);
    known_metric_t *known = metrics_get(catalog->coverage->pool, catalog->metrics, &probe.key);
    known->fact = known->fact ? known->fact : metric;
}

static void note_extended(catalog_t *catalog, const instance_t *instance, const fact_t *fact)
{
    if ((fact->kind == FACT_LINK || fact->kind == FACT_OPAQUE_LINK) && !fact->parent && fact_counts(fact))
        note_link(catalog, instance, fact);
    else if (fact->kind == FACT_FLEX_METRIC && fact_counts(fact))
        note_metric(catalog, instance, fact);
}

static void read_family(catalog_t *catalog, lsa_family_t family,
                        void (*note)(catalog_t *catalog, const instance_t *instance, const fact_t *fact))
{
    const coverage_t *coverage = catalog->coverage;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        const lsa_type_t *type = lsa_type_find(OSPF_VERSION_OF(identity->protocol_instance), (uint16_t)identity->code);
        if (!type || type->family != family || identity->scope == SCOPE_LINK ||
            legacy_code(identity->code) == CODE_INTRA_AREA_PREFIX || !coverage_held(coverage, lsa->current))
            continue;
        for (const fact_t *fact = instance_facts(coverage->pool, lsa->current); fact; fact = fact->next)
            note(catalog, lsa->current, fact);
    }
}

/* RFC 9350 section 5.3 */
static int compare_definitions(const void *left, const void *right)
{
    const statement_t *a = left;
    const statement_t *b = right;
    return compare_words((uint32_t[]){b->fact->definition.priority, instance_originator(b->instance)},
                         (uint32_t[]){a->fact->definition.priority, instance_originator(a->instance)}, 2);
}

static void sort_contenders(void *key _U_, void *contenders, void *data _U_)
{
    wmem_array_sort(((contenders_t *)contenders)->statements, compare_definitions);
}

const catalog_t *catalog_take(const coverage_t *coverage)
{
    wmem_allocator_t *pool = coverage->pool;
    catalog_t *catalog = wmem_new(pool, catalog_t);
    *catalog = (catalog_t){coverage,
                           firsts_new(pool),
                           contests_new(pool),
                           known_links_new(pool),
                           metrics_new(pool),
                           wmem_new0(pool, link_attributes_t),
                           false};
    read_family(catalog, LSA_ROUTER_INFO, note_router_information);
    if (!catalog->has_participant)
        return NULL;
    wmem_map_foreach(catalog->contests, sort_contenders, NULL);
    read_family(catalog, LSA_EXTENDED, note_extended);
    return catalog;
}

static whereabouts_t in_district(const district_t *district, bool is_as_wide, uint32_t router, unsigned algorithm)
{
    return (whereabouts_t){district->protocol_instance, is_as_wide, is_as_wide ? 0 : district->area, router, algorithm};
}

static const statement_t *find_first(const district_t *district, bool is_as_wide, uint32_t router, unsigned algorithm)
{
    whereabouts_t key = in_district(district, is_as_wide, router, algorithm);
    const first_t *first = wmem_map_lookup(district->catalog->firsts, &key);
    return first ? &first->statement : NULL;
}

const statement_t *catalog_algorithms(const district_t *district, uint32_t router)
{
    const statement_t *in_area = find_first(district, false, router, 0);
    return in_area || !district->takes_as_scope ? in_area : find_first(district, true, router, 0);
}

bool catalog_takes_part(const district_t *district, uint32_t router, unsigned algorithm)
{
    const statement_t *listed = catalog_algorithms(district, router);
    return listed && algorithm_is_listed(listed->fact->algorithms, algorithm);
}

static statement_t *best_of_scope(const district_t *district, bool is_as_wide, unsigned algorithm,
                                  reach_test_t is_reached, const void *context)
{
    whereabouts_t key = in_district(district, is_as_wide, 0, algorithm);
    const contenders_t *contenders = wmem_map_lookup(district->catalog->contests, &key);
    if (!contenders)
        return NULL;
    int tried = 0;
    FOR_EACH (statement_t, statement, contenders->statements) {
        uint32_t router = instance_originator(statement->instance);
        if (is_as_wide && ++tried > AS_WIDE_DEFINITIONS_TRIED)
            break;
        if (!(is_as_wide && find_first(district, false, router, algorithm)) && is_reached(context, router, is_as_wide))
            return statement;
    }
    return NULL;
}

statement_t *catalog_definition(const district_t *district, unsigned algorithm, reach_test_t is_reached,
                                const void *context)
{
    statement_t *in_area = best_of_scope(district, false, algorithm, is_reached, context);
    statement_t *in_as =
        district->takes_as_scope ? best_of_scope(district, true, algorithm, is_reached, context) : NULL;
    return in_area && (!in_as || compare_definitions(in_area, in_as) < 0) ? in_area : in_as;
}

link_attributes_t *catalog_link(const district_t *district, uint32_t router, const fact_t *link)
{

    known_link_t probe = link_probe(in_district(district, false, router, 0), link);
    known_link_t *known = wmem_map_lookup(district->catalog->links, &probe.key);
    return known ? &known->attributes : district->catalog->no_attributes;
}

const fact_t *catalog_metric(const catalog_t *catalog, const lsa_identity_t *identity, route_origin_t origin,
                             const fact_t *destination, unsigned algorithm)
{
    known_metric_t probe = metric_probe(identity, origin, destination, algorithm);
    const known_metric_t *known = wmem_map_lookup(catalog->metrics, &probe.key);
    probe.key.origin = ORIGIN_ANY;
    known = known ? known : wmem_map_lookup(catalog->metrics, &probe.key);
    return known ? known->fact : NULL;
}
