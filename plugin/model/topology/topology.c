/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/topology/topology.h"

#include "track/lsdb/withdrawn.h"

enum {
    INFORMATIONAL_TWO_PART_METRIC = 0x02, /* bit 6 of the first octet */
    FUNCTIONAL_TWO_PART_METRIC = 1 << 25, /* bit 6 of the first word */
};
#define FUNCTIONAL_UNREACHABLE_LINK 0x80000000U

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t router;
    } key;
} announced_t;

DEFINE_TABLE(areas, area_t)
DEFINE_TABLE(routers, router_entry_t)
DEFINE_TABLE(former_prefixes, former_prefix_t)
DEFINE_TABLE(former_edges, former_edge_t)
DEFINE_TABLE(announced, announced_t)

wmem_array_t *topologies_of(const coverage_t *coverage)
{
    wmem_array_t *topologies = wmem_array_new(coverage->pool, sizeof(topology_t));
    topology_t last = {.stored = NULL};
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        if (!last.stored || last.protocol_instance != lsa->identity.protocol_instance) {
            last = (topology_t){.coverage = coverage,
                                .protocol_instance = lsa->identity.protocol_instance,
                                .stored = wmem_array_new(coverage->pool, sizeof(stored_lsa_t *))};
            wmem_array_append_one(topologies, last);
        }
        wmem_array_append(last.stored, &lsa, 1);
    }
    return topologies;
}

bool topology_has_router(const topology_t *topology, uint32_t id)
{
    FOR_EACH_POINTER (const stored_lsa_t, lsa, topology->stored)
        if (legacy_code(lsa->identity.code) == CODE_ROUTER && lsa->identity.originator == id &&
            coverage_held(topology->coverage, lsa->current))
            return true;
    return false;
}

const area_t *topology_area(const topology_t *topology, uint32_t id)
{
    return wmem_map_lookup(topology->areas_by_id, &id);
}

const router_entry_t *topology_router(const topology_t *topology, uint32_t id)
{
    static const router_entry_t unknown;
    const router_entry_t *router = wmem_map_lookup(topology->routers, &id);
    return router ? router : &unknown;
}

const former_edge_t *topology_former_edge(const topology_t *topology, const vertex_t *from, const vertex_t *to)
{
    return wmem_map_lookup(topology->former_by_key[1], &(former_edge_t){.key = {from->area->key, from->key, to->key}});
}

const originator_t *topology_algorithms(const topology_t *topology, const vertex_t *router)
{
    return router->originator.algorithms || !takes_externals(router->area, router->lsas)
               ? &router->originator
               : &topology_router(topology, router->key.id)->in_as;
}

bool topology_takes_part(const topology_t *topology, const vertex_t *router, unsigned algorithm)
{
    const fact_t *listed = router->key.is_network ? NULL : topology_algorithms(topology, router)->algorithms;
    return listed && algorithm_is_listed(listed->algorithms, algorithm);
}

bool topology_announces_unreachable(const topology_t *topology, uint32_t router, const prefix_t *prefix)
{
    return wmem_map_contains(topology->announced_unreachable, &(announced_t){{prefix_key(prefix), router}});
}

bool topology_has_all_lsas(const topology_t *topology, const area_t *area, unsigned kinds)
{
    const area_coverage_t *own = coverage_of_area(topology->coverage, topology->protocol_instance, area->key);
    const area_coverage_t *as = coverage_of_as(topology->coverage, topology->protocol_instance);
    return own->is_whole && !((own->absent_kinds | as->absent_kinds) & kinds);
}

bool topology_is_judged(const topology_t *topology, const area_t *area, unsigned kinds)
{
    return coverage_proves_absence_of(topology->coverage, topology->protocol_instance, area->key, kinds, NULL);
}

static void keep_later(const frame_ref_t **kept, const frame_ref_t *frame)
{
    if (!*kept || frame->packet_index > (*kept)->packet_index)
        *kept = frame;
}

static void note_withdrawn(void *context, const instance_t *held_by, const fact_t *part,
                           const frame_ref_t *withdrawn_at)
{
    topology_t *topology = context;
    wmem_allocator_t *pool = topology->coverage->pool;
    const stored_lsa_t *lsa = instance_lsa(held_by);
    former_edge_t link = {.key = {.area = lsa->identity.area}};
    bool is_by_age = withdrawn_at == instance_first(held_by) && !instance_is_flush(held_by);
    if (!fact_counts(part))
        return;
    if (part->kind == FACT_ASBR) {
        keep_later(&routers_get(pool, topology->routers, &part->router)->summary_withdrawn, withdrawn_at);
    } else if (vertex_key_of_lsa(&lsa->identity, &link.key.from) && fact_far_end(part, &link.key.to)) {
        former_edge_t *former = former_edges_get(pool, topology->former_by_key[1], &link.key);
        if (!former->withdrawn_at)
            wmem_array_append(topology->former_edges, &former, 1);
        former->has_aged_out |= is_by_age;
        former->is_flushed |= withdrawn_at == instance_first(lsa->current) && instance_is_flush(lsa->current) &&
                              instance_age(held_by, withdrawn_at->when) < LSA_MAX_AGE - MAX_AGE_DIFF;
        keep_later(&former->withdrawn_at, withdrawn_at);
    } else if ((part->kind == FACT_PREFIX || part->kind == FACT_LOCATOR) && !fact_hides_lan(lsa->identity.code, part)) {
        former_prefix_t probe = {.key = {prefix_key(&part->prefix), part->algorithm, lsa}};
        former_prefix_t *former = former_prefixes_get(pool, topology->former_by_key[0], &probe.key);
        if (!former->withdrawn_at)
            wmem_array_append(topology->former_prefixes, &former, 1);
        former->has_aged_out |= is_by_age;
        keep_later(&former->withdrawn_at, withdrawn_at);
    }
}

static bool has_aged_out(const coverage_t *coverage, const stored_lsa_t *lsa)
{
    return lsa->current && !instance_is_flush(lsa->current) && !instance_is_live(lsa->current, coverage->lsdb->now) &&
           instance_first(lsa->current)->packet_index >= coverage->last_gap;
}

void topology_read_history(topology_t *topology)
{
    const coverage_t *coverage = topology->coverage;
    if (topology->routers)
        return;
    topology->routers = routers_new(coverage->pool);
    topology->former_prefixes = wmem_array_new(coverage->pool, sizeof(former_prefix_t *));
    topology->former_edges = wmem_array_new(coverage->pool, sizeof(former_edge_t *));
    topology->former_by_key[0] = former_prefixes_new(coverage->pool);
    topology->former_by_key[1] = former_edges_new(coverage->pool);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, topology->stored) {
        uint32_t code = legacy_code(lsa->identity.code);
        if (lsa->identity.scope == SCOPE_LINK || !(origin_of_code(code) || code == CODE_LOCATOR))
            continue;
        withdrawn_parts_visit(coverage->lsdb, lsa, coverage->last_gap, note_withdrawn, topology);
        if (has_aged_out(coverage, lsa))
            for (const fact_t *fact = instance_facts(coverage->pool, lsa->current); fact; fact = fact->next)
                note_withdrawn(topology, lsa->current, fact, instance_first(lsa->current));
    }
}

static void hold(topology_t *topology, wmem_array_t *lsas, const instance_t *instance, bool wants_text)
{
    if (!coverage_held(topology->coverage, instance))
        return;
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    held_lsa_t lsa = {instance,
                      identity,
                      (wants_text ? instance_facts_with_text : instance_facts)(topology->coverage->pool, instance),
                      legacy_code(identity->code),
                      legacy_code(identity->code) != identity->code,
                      instance->content->malformed};
    wmem_array_append_one(lsas, lsa);
}

static area_t *get_area(topology_t *topology, uint32_t id)
{
    wmem_allocator_t *pool = topology->coverage->pool;
    area_t *area = areas_get(pool, topology->areas_by_id, &id);
    if (!area->vertices) {
        area->protocol_instance = topology->protocol_instance;
        area->interfaces = wmem_array_new(pool, sizeof(captured_interface_t *));
        area->vertices = wmem_array_new(pool, sizeof(vertex_t *));
        area->edges = wmem_array_new(pool, sizeof(edge_t));
        wmem_array_append(topology->areas, &area, 1);
    }
    return area;
}

/* RFC 8042 names the functional capabilities in section 3.7, and the informational ones in section 4. */
static unsigned capabilities_in(const fact_t *fact)
{
    uint32_t informational = fact->kind == FACT_CAPABILITIES ? fact->options.bits : 0;
    uint32_t functional = fact->kind == FACT_FUNCTIONS ? fact->options.bits : 0;
    bool has_two_parts = (informational & INFORMATIONAL_TWO_PART_METRIC) || (functional & FUNCTIONAL_TWO_PART_METRIC);
    bool has_srv6 = fact->kind == FACT_SRV6_CAPABILITIES || fact->kind == FACT_LOCATOR;
    return (informational & CAPABILITY_HOST_ROUTER ? SUPPORTS_H_BIT : 0) |
           (has_two_parts ? SUPPORTS_TWO_PART_METRICS : 0) |
           (functional & FUNCTIONAL_UNREACHABLE_LINK ? SUPPORTS_UNREACHABLE_LINKS : 0) | (has_srv6 ? SUPPORTS_SRV6 : 0);
}

/* A router's LSAs come by rising ID, and of several TLVs the lowest counts (RFC 8665 sections 3.1 and 3.4). */
static void read_originator(topology_t *topology, const held_lsa_t *lsa, originator_t *originator,
                            router_entry_t *router)
{
    originator->last_origination = MAX(originator->last_origination, instance_origination(lsa->instance));
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        topology->size++;
        if (lsa->is_malformed || !fact_counts(fact))
            continue;
        originator->capabilities |= capabilities_in(fact);
        router->in_as.capabilities |= capabilities_in(fact);
        if (fact->kind == FACT_ALGORITHMS && !originator->algorithms) {
            originator->algorithms = fact;
            originator->algorithms_lsa = lsa->instance;
        }
        if (fact->kind == FACT_PREFERENCE &&
            (!router->preference_lsa || lsa->identity->scope < router->preference_lsa->identity->scope)) {
            router->preference_lsa = lsa;
            router->preference = (uint8_t)fact->metric;
        }
        if ((fact->kind == FACT_PREFIX || fact->kind == FACT_OPAQUE_PREFIX || fact->kind == FACT_LOCATOR) &&
            fact->route.is_unreachable)
            announced_get(topology->coverage->pool, topology->announced_unreachable,
                          &(announced_t){{prefix_key(&fact->prefix), router->key}});
    }
}

static void enter_lsa(topology_t *topology, const held_lsa_t *lsa)
{
    wmem_allocator_t *pool = topology->coverage->pool;
    const lsa_identity_t *identity = lsa->identity;
    router_entry_t *router = routers_get(pool, topology->routers, &identity->originator);
    originator_t on_link = {.capabilities = 0};
    originator_t *originator = &router->in_as;
    if (identity->scope != SCOPE_AS) {
        area_t *area = get_area(topology, identity->area);
        area->lsas = area->lsas ? area->lsas : lsa;
        area->lsa_count = (unsigned)(lsa - area->lsas) + 1;
        vertex_t *vertex = graph_add_vertex(pool, area, (vertex_key_t){.id = identity->originator});
        originator = identity->scope == SCOPE_AREA ? &vertex->originator : &on_link;
    }
    topology->size++;
    read_originator(topology, lsa, originator, router);
}

void topology_build(topology_t *topology, bool wants_text)
{
    const coverage_t *coverage = topology->coverage;
    wmem_allocator_t *pool = coverage->pool;
    if (topology->areas)
        return;
    topology_read_history(topology);
    topology->areas = wmem_array_new(pool, sizeof(area_t *));
    topology->areas_by_id = areas_new(pool);
    topology->announced_unreachable = announced_new(pool);
    wmem_array_t *lsas = wmem_array_sized_new(pool, sizeof(held_lsa_t), wmem_array_get_count(topology->stored));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, topology->stored) {
        hold(topology, lsas, lsa->current, wants_text);
        hold(topology, lsas, lsa->malformed, wants_text);
    }
    topology->lsas = wmem_array_get_raw(lsas);
    topology->lsa_count = wmem_array_get_count(lsas);
    FOR_EACH_LSA (lsa, topology)
        enter_lsa(topology, lsa);
    FOR_EACH (const captured_interface_t, interface, coverage->interfaces)
        if (interface->protocol_instance == topology->protocol_instance && topology_area(topology, interface->area))
            wmem_array_append(get_area(topology, interface->area)->interfaces, &interface, 1);
    /* A router or LAN whose LSA is gone keeps a vertex, by which a problem can name it. */
    FOR_EACH_POINTER (const former_edge_t, former, topology->former_edges)
        if (topology_area(topology, former->key.area))
            graph_add_vertex(pool, get_area(topology, former->key.area), former->key.from);
    FOR_EACH_POINTER (area_t, area, topology->areas) {
        graph_build(coverage, area);
        FOR_EACH_POINTER (vertex_t, vertex, area->vertices) {
            router_entry_t *router =
                vertex->key.is_network ? NULL : routers_get(pool, topology->routers, &vertex->key.id);
            if (router) {
                vertex->in_next_area = router->vertices;
                router->vertices = vertex;
            }
        }
    }
}
