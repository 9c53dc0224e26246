/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/flexalgo/definitions.h"

#include "track/sr/shadowing.h"

enum {
    AS_WIDE_DEFINITIONS_TRIED = 64,
};

typedef struct {
    uint32_t has_as_scope;
    uint32_t area;
    uint32_t router;
    uint32_t algorithm;
} source_t;

/* With a router's ID in the key, `is_defined` says that it has a definition. With the ID 0, `candidates` has those of
 * all routers, the best first. */
typedef struct {
    source_t key;
    bool is_defined;
    wmem_array_t *candidates; /* of definition_t */
} defined_t;

typedef struct {
    struct {
        source_t source;
        uint32_t link[4];
    } key;
    link_attributes_t attributes;
} known_link_t;

typedef struct {
    struct {
        source_t source;
        uint32_t origin;
        uint32_t boundary_router;
        prefix_key_t prefix;
    } key;
    const fact_t *fact;
} known_metric_t;

DEFINE_TABLE(defined, defined_t)
DEFINE_TABLE(known_links, known_link_t)
DEFINE_TABLE(metrics, known_metric_t)

struct definitions {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    wmem_map_t *defined;
    wmem_map_t *links;
    wmem_map_t *metrics;
    link_attributes_t no_attributes;
};

static source_t source_of(const lsa_identity_t *identity, unsigned algorithm)
{
    return (source_t){identity->scope == SCOPE_AS, identity->area, identity->originator, algorithm};
}

/* The LSAs come by rising ID, and a router's lowest counts (RFC 9350 section 5.2). */
static void note_definition(const definitions_t *definitions, const instance_t *instance, const fact_t *fact)
{
    source_t source = source_of(&instance_lsa(instance)->identity, fact->algorithm);
    defined_t *own = defined_get(definitions->pool, definitions->defined, &source);
    if (own->is_defined)
        return;
    own->is_defined = true;
    source.router = 0;
    defined_t *all = defined_get(definitions->pool, definitions->defined, &source);
    if (!all->candidates)
        all->candidates = wmem_array_new(definitions->pool, sizeof(definition_t));
    definition_t definition = definition_read(definitions->pool, instance, fact);
    wmem_array_append_one(all->candidates, definition);
}

static known_link_t link_probe(source_t source, const fact_t *link)
{
    if (link->kind == FACT_LINK)
        return (known_link_t){
            .key = {source,
                    {link->link.type, link->link.interface_id, link->link.neighbor_interface_id, link->link.neighbor}}};
    return (known_link_t){.key = {source, {link->v2_link.type, link->v2_link.id, link->v2_link.data, 0}}};
}

/* RFC 9350 section 12 and RFC 9492 section 5: attributes for any application yield to those with the X-bit. */
static void note_link(const definitions_t *definitions, const instance_t *instance, const fact_t *link)
{
    known_link_t probe = link_probe(source_of(&instance_lsa(instance)->identity, 0), link);
    link_attributes_t *attributes = &known_links_get(definitions->pool, definitions->links, &probe.key)->attributes;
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
    known_metric_t probe = {.key = {.source = source_of(identity, algorithm), .origin = origin}};
    if (origin == ORIGIN_EXTERNAL) {
        probe.key.source.has_as_scope = true;
        probe.key.source.area = 0;
    }
    if (fact_is_of_boundary_router(destination))
        probe.key.boundary_router = destination->router;
    else
        probe.key.prefix = prefix_key(&destination->prefix);
    return probe;
}

static void note_metric(const definitions_t *definitions, const instance_t *instance, const fact_t *metric)
{
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    const fact_t *destination = metric->parent;
    subject_t subject = shadowing_subject(identity, destination);
    if (shadowed_by(definitions->lsdb, identity, &subject))
        return;
    route_origin_t origin =
        fact_is_of_boundary_router(destination) ? ORIGIN_INTER_AREA : fact_origin(identity->code, destination);
    known_metric_t probe = metric_probe(identity, origin, destination, metric->algorithm);
    known_metric_t *known = metrics_get(definitions->pool, definitions->metrics, &probe.key);
    known->fact = known->fact ? known->fact : metric;
}

/* RFC 9350 section 5.3 */
static int compare_definitions(const void *left, const void *right)
{
    const definition_t *a = left;
    const definition_t *b = right;
    return compare_words((uint32_t[]){b->priority, instance_originator(b->instance)},
                         (uint32_t[]){a->priority, instance_originator(a->instance)}, 2);
}

static void sort_candidates(void *key _U_, void *entry, void *data _U_)
{
    if (((defined_t *)entry)->candidates)
        wmem_array_sort(((defined_t *)entry)->candidates, compare_definitions);
}

static bool has_participant(const topology_t *topology)
{
    static const uint8_t none[ALGORITHM_SET_SIZE / 2];
    FOR_EACH_LSA (lsa, topology)
        FOR_EACH_FACT_IF (fact, lsa, !origin_of_code(lsa->code))
            if (fact->kind == FACT_ALGORITHMS && memcmp(fact->algorithms + sizeof none, none, sizeof none) != 0)
                return true;
    return false;
}

definitions_t *definitions_read(const topology_t *topology)
{
    wmem_allocator_t *pool = topology->coverage->pool;
    if (!has_participant(topology))
        return NULL;
    definitions_t *definitions = wmem_new(pool, definitions_t);
    *definitions = (definitions_t){.pool = pool,
                                   .lsdb = topology->coverage->lsdb,
                                   .defined = defined_new(pool),
                                   .links = known_links_new(pool),
                                   .metrics = metrics_new(pool)};
    FOR_EACH_LSA (lsa, topology) {
        FOR_EACH_FACT_IF (fact, lsa, !lsa->is_malformed && lsa->identity->scope != SCOPE_LINK) {
            bool is_link_tlv = fact->kind == FACT_OPAQUE_LINK || (fact->kind == FACT_LINK && lsa->is_extended);
            if (!fact_counts(fact))
                continue;
            if (fact->kind == FACT_DEFINITION)
                note_definition(definitions, lsa->instance, fact);
            else if (is_link_tlv && !fact->parent)
                note_link(definitions, lsa->instance, fact);
            else if (fact->kind == FACT_FLEX_METRIC && lsa->code != CODE_INTRA_AREA_PREFIX && lsa->code != CODE_LOCATOR)
                note_metric(definitions, lsa->instance, fact);
        }
    }
    wmem_map_foreach(definitions->defined, sort_candidates, NULL);
    return definitions;
}

const definition_t *definitions_winner(const definitions_t *definitions, const area_t *area, bool takes_as_scope,
                                       unsigned algorithm, reach_test_t is_reached, const void *context)
{
    const definition_t *winner = NULL;
    for (uint32_t has_as_scope = false; has_as_scope <= takes_as_scope; has_as_scope++) {
        const defined_t *all = wmem_map_lookup(definitions->defined,
                                               &(source_t){has_as_scope, has_as_scope ? 0 : area->key, 0, algorithm});
        int tried = 0;
        if (!all)
            continue;
        FOR_EACH (const definition_t, candidate, all->candidates) {
            uint32_t router = instance_originator(candidate->instance);
            if ((winner && compare_definitions(winner, candidate) < 0) ||
                (has_as_scope && ++tried > AS_WIDE_DEFINITIONS_TRIED))
                break;
            /* A router's definition of area scope goes before its own of AS scope. */
            bool yields = has_as_scope &&
                          wmem_map_contains(definitions->defined, &(source_t){false, area->key, router, algorithm});
            if (!yields && is_reached(context, router, has_as_scope))
                winner = candidate;
        }
    }
    return winner;
}

link_attributes_t *definitions_link(definitions_t *definitions, const edge_t *edge)
{
    known_link_t probe = link_probe(source_of(edge->lsa->identity, 0), edge->link);
    known_link_t *known = wmem_map_lookup(definitions->links, &probe.key);
    return known ? &known->attributes : &definitions->no_attributes;
}

const fact_t *definitions_metric(const definitions_t *definitions, const lsa_identity_t *identity,
                                 route_origin_t origin, const fact_t *destination, unsigned algorithm)
{
    known_metric_t probe = metric_probe(identity, origin, destination, algorithm);
    const known_metric_t *known = wmem_map_lookup(definitions->metrics, &probe.key);
    probe.key.origin = ORIGIN_ANY;
    known = known ? known : wmem_map_lookup(definitions->metrics, &probe.key);
    return known ? known->fact : NULL;
}
