/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/topology/graph.h"

#include "track/sr/shadowing.h"

DEFINE_TABLE(vertices, vertex_t)

vertex_t *graph_add_vertex(wmem_allocator_t *pool, area_t *area, vertex_key_t key)
{
    if (!area->by_key)
        area->by_key = vertices_new(pool);
    vertex_t *vertex = vertices_get(pool, area->by_key, &key);
    if (!vertex->area) {
        vertex->area = area;
        vertex->number = wmem_array_get_count(area->vertices);
        wmem_array_append(area->vertices, &vertex, 1);
    }
    return vertex;
}

const vertex_t *graph_vertex(const area_t *area, vertex_key_t key)
{
    return area->by_key ? wmem_map_lookup(area->by_key, &key) : NULL;
}

const vertex_t *graph_router(const area_t *area, uint32_t id)
{
    return graph_vertex(area, (vertex_key_t){.id = id});
}

bool vertex_key_of_lsa(const lsa_identity_t *identity, vertex_key_t *key)
{
    uint32_t code = legacy_code(identity->code);
    bool is_v3 = OSPF_VERSION_OF(identity->protocol_instance) == 3;
    *key = code == CODE_ROUTER ? (vertex_key_t){.id = identity->originator}
                               : (vertex_key_t){true, identity->id, is_v3 ? identity->originator : 0};
    return (code == CODE_ROUTER || code == CODE_NETWORK) && identity->scope == SCOPE_AREA;
}

vertex_key_t vertex_key_of_prefix(const lsa_identity_t *identity, const fact_t *reference)
{
    if (identity->code == CODE_NETWORK)
        return (vertex_key_t){true, identity->id, 0};
    /* freeRtr leaves the reference empty. */
    if (!reference || !reference->reference.ls_type)
        return (vertex_key_t){.id = identity->originator};
    if (legacy_code(reference->reference.ls_type & LS_TYPE_CODE) == CODE_NETWORK)
        return (vertex_key_t){true, reference->reference.id, reference->reference.originator};
    return (vertex_key_t){.id = reference->reference.originator};
}

const char *vertex_text(wmem_allocator_t *pool, const vertex_t *vertex)
{
    const vertex_key_t *key = &vertex->key;
    if (!key->is_network)
        return dotted(pool, key->id);
    bool is_v3 = OSPF_VERSION_OF(vertex->area->protocol_instance) == 3;
    return wmem_strconcat(pool, "the LAN of DR ", dotted(pool, is_v3 ? key->designated : key->id), NULL);
}

unsigned *vertex_sets_new(wmem_allocator_t *pool, const area_t *area)
{
    unsigned *sets = wmem_alloc_array(pool, unsigned, wmem_array_get_count(area->vertices));
    for (unsigned i = 0; i < wmem_array_get_count(area->vertices); i++)
        sets[i] = i;
    return sets;
}

unsigned vertex_set_of(unsigned *sets, const vertex_t *vertex)
{
    unsigned number = vertex->number;
    while (sets[number] != number)
        number = sets[number] = sets[sets[number]];
    return number;
}

void vertex_sets_join(unsigned *sets, const vertex_t *one, const vertex_t *other)
{
    unsigned joined = vertex_set_of(sets, other);
    sets[vertex_set_of(sets, one)] = joined;
}

static uint32_t interface_of(const edge_t *edge)
{
    return edge->link ? fact_link_interface(edge->link) : 0;
}

/* The index at which an edge to that vertex by that interface stands, or would stand. */
static unsigned bisect(const vertex_lsas_t *from, const vertex_t *to, uint32_t interface)
{
    unsigned low = 0;
    for (unsigned high = from->edge_count; low < high;) {
        unsigned middle = low + (high - low) / 2;
        const edge_t *edge = &from->edges[middle];
        if (edge->to == to ? interface_of(edge) < interface : edge->to->number < to->number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static edge_t *edge_at(const vertex_lsas_t *from, const vertex_t *to, unsigned position)
{
    return position < from->edge_count && from->edges[position].to == to ? &from->edges[position] : NULL;
}

const edge_t *graph_first_edge(const vertex_lsas_t *from, const vertex_t *to)
{
    return edge_at(from, to, bisect(from, to, 0));
}

const edge_t *graph_nearest_edge(const vertex_lsas_t *from, const vertex_t *to, uint32_t interface)
{
    unsigned position = bisect(from, to, interface);
    const edge_t *above = edge_at(from, to, position);
    const edge_t *below = edge_at(from, to, position - 1);
    if (!above || !below)
        return above ? above : below;
    return (interface_of(above) ^ interface) < (interface_of(below) ^ interface) ? above : below;
}

static void add_edges(wmem_allocator_t *pool, vertex_t *vertex, const held_lsa_t *lsa)
{
    area_t *area = vertex->area;
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        vertex_key_t end;
        if (!fact_far_end(fact, &end) || (fact_link_type(fact) == LINK_VIRTUAL && area->key != BACKBONE))
            continue;
        edge_t edge = {.from = vertex,
                       .to = graph_add_vertex(pool, area, end),
                       .lsa = lsa,
                       .link = fact_link_type(fact) ? fact : NULL,
                       .metric = fact_link_type(fact) ? fact->metric : 0,
                       .position = wmem_array_get_count(area->edges)};
        wmem_array_append_one(area->edges, edge);
    }
}

static void add_lsa(const coverage_t *coverage, vertex_t *vertex, const held_lsa_t *lsa)
{
    vertex_lsas_t *lsas = &vertex->by_encoding[lsa->is_extended];
    int64_t now = coverage->lsdb->now;
    if (lsa->is_malformed) {
        lsas->malformed = lsa;
    } else if (vertex->key.is_network) {
        /* An OSPFv2 DR that changed its router ID leaves its old Network-LSA behind. */
        if (!lsas->lsa || instance_age(lsa->instance, now) < instance_age(lsas->lsa->instance, now))
            lsas->lsa = lsa;
    } else {
        /* RFC 5340 section 4.8.1: a router's LSAs count as one, with the Options and flags of the lowest. */
        if (!lsas->lsa && lsa->facts) {
            lsas->lsa = lsa;
            lsas->options = lsa->facts->options.bits;
            lsas->flags = lsa->facts->options.router_flags;
        }
        add_edges(coverage->pool, vertex, lsa);
    }
}

static int compare_edges(const void *left, const void *right)
{
    const edge_t *a = left;
    const edge_t *b = right;
    return compare_words(
        (uint32_t[]){a->from->number, a->lsa->is_extended, a->to->number, interface_of(a), a->position},
        (uint32_t[]){b->from->number, b->lsa->is_extended, b->to->number, interface_of(b), b->position}, 5);
}

static void read_lsas(const coverage_t *coverage, area_t *area)
{
    vertex_key_t key;
    FOR_EACH_LSA (lsa, area) {
        if (vertex_key_of_lsa(lsa->identity, &key))
            add_lsa(coverage, graph_add_vertex(coverage->pool, area, key), lsa);
        FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_INTRA_AREA_PREFIX)
            if (fact->kind == FACT_REFERENCE)
                graph_add_vertex(coverage->pool, area, vertex_key_of_prefix(lsa->identity, fact));
    }
    FOR_EACH_LSA (lsa, area) {
        vertex_t *lan = vertex_key_of_lsa(lsa->identity, &key) && key.is_network
                            ? graph_add_vertex(coverage->pool, area, key)
                            : NULL;
        if (lan && lan->by_encoding[lsa->is_extended].lsa == lsa)
            add_edges(coverage->pool, lan, lsa);
    }
    wmem_array_sort(area->edges, compare_edges);
    FOR_EACH (edge_t, edge, area->edges) {
        vertex_lsas_t *lsas = &edge->from->by_encoding[edge->lsa->is_extended];
        if (lsas->edge_count++ == 0)
            lsas->edges = edge;
    }
}

/* Beside legacy LSAs, the extended ones may list only some links (RFC 8362 section 6.2). So the legacy ones count,
 * unless the captured routers have none. */
static void choose_encodings(area_t *area)
{
    bool has_encoding[2] = {false, false};
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        for (size_t extended = 0; extended < 2; extended++)
            has_encoding[extended] |= vertex->is_captured && vertex->by_encoding[extended].lsa;
    bool preferred = has_encoding[true] && !has_encoding[false];
    FOR_EACH_POINTER (vertex_t, vertex, area->vertices) {
        const vertex_lsas_t *own = &vertex->by_encoding[preferred];
        const vertex_lsas_t *other = &vertex->by_encoding[!preferred];
        vertex->lsas = own->lsa || own->malformed || !(other->lsa || other->malformed) ? own : other;
    }
}

static const down_link_t *held_down(const coverage_t *coverage, const edge_t *own, uint32_t neighbor)
{
    const area_t *area = own->from->area;
    return down_link(coverage->down_links, &(adjacency_key_t){area->protocol_instance, area->key, own->from->key.id,
                                                              neighbor, interface_of(own)});
}

/* A router is on a LAN while it is adjacent to the DR. If the capture does not show the DR, a router that it does show
 * stands in for it. */
static void find_down_members(const coverage_t *coverage, const vertex_t *lan, bool is_extended)
{
    const vertex_lsas_t *members = &lan->by_encoding[is_extended];
    uint32_t designated = members->lsa->identity->originator;
    const edge_t *witness = NULL;
    FOR_EACH_EDGE (edge, members) {
        bool is_heard_dr = edge->to->key.id == designated && (edge->to->is_captured || edge->to->has_stopped);
        if (edge->back && (is_heard_dr || (!witness && edge->to->is_captured)))
            witness = edge->back;
    }
    for (edge_t *edge = members->edges; edge && edge < members->edges + members->edge_count; edge++) {
        /* A DR that is cut off cannot flood that it has lost the others. */
        if (!edge->back && witness && witness->from->key.id == designated)
            edge->down = held_down(coverage, witness, edge->to->key.id);
        if (!edge->back || edge_is_parallel(edge))
            continue;
        const vertex_lsas_t *member = &edge->to->by_encoding[edge->back->lsa->is_extended];
        edge_t *own = NULL;
        for (unsigned i = bisect(member, lan, 0); (own = edge_at(member, lan, i)); i++) {
            own->down = held_down(coverage, own, designated);
            if (!own->down && witness && !edge->to->is_captured)
                own->down = held_down(coverage, witness, edge->to->key.id);
        }
    }
}

/* A DR that shuts down takes its Network-LSA along. In OSPFv2 only its packets then show whose LAN it was. */
static void find_lost_lans(const coverage_t *coverage, const area_t *area, wmem_allocator_t *scratch)
{
    wmem_tree_t *by_address = wmem_tree_new(scratch);
    FOR_EACH_POINTER (captured_interface_t, interface, area->interfaces)
        wmem_tree_insert32(by_address, interface->name, interface);
    FOR_EACH (edge_t, edge, area->edges) {
        const vertex_key_t *lan = &edge->to->key;
        const captured_interface_t *dr =
            OSPF_VERSION_OF(area->protocol_instance) == 2 ? wmem_tree_lookup32(by_address, lan->id) : NULL;
        if (lan->is_network && !edge->to->lsas->lsa)
            edge->down = held_down(coverage, edge, dr ? dr->router : lan->designated);
    }
}

/* RFC 2328 section 16.1 (2b) asks for any link back, not for the same one. */
static const edge_t *any_edge_back(const edge_t *edge, bool may_be_infinite)
{
    if (edge->back)
        FOR_EACH_EDGE_TO (back, &edge->to->by_encoding[edge->back->lsa->is_extended], edge->from)
            if (!back->down && (may_be_infinite || back->metric != MAX_LINK_METRIC))
                return back;
    return NULL;
}

/* Of parallel links, OSPFv3 names the far interface. In OSPFv2 it is the one with the nearest address. */
static void pair_edges(const coverage_t *coverage, const area_t *area, wmem_allocator_t *scratch)
{
    FOR_EACH (edge_t, edge, area->edges) {
        const vertex_lsas_t *far = &edge->to->by_encoding[edge->lsa->is_extended];
        bool is_v3 = edge->link && edge->link->kind == FACT_LINK;
        edge->back = graph_nearest_edge(far->lsa || far->malformed ? far : edge->to->lsas, edge->from,
                                        is_v3 ? edge->link->link.neighbor_interface_id : interface_of(edge));
        if (edge->link && !edge->to->key.is_network)
            edge->down = held_down(coverage, edge, edge->to->key.id);
    }
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        for (size_t extended = 0; extended < 2 && coverage->down_links; extended++)
            if (vertex->key.is_network && vertex->by_encoding[extended].lsa)
                find_down_members(coverage, vertex, extended);
    if (coverage->down_links)
        find_lost_lans(coverage, area, scratch);
    bool has_way_back = false;
    FOR_EACH (edge_t, edge, area->edges) {
        has_way_back = edge_is_parallel(edge) ? has_way_back : any_edge_back(edge, true) != NULL;
        edge->is_up = has_way_back && !edge->down;
    }
}

/* Nobody is heard in an imported database, so its largest component stands for the captured routers. */
static void find_components(const coverage_t *coverage, area_t *area, wmem_allocator_t *scratch)
{
    unsigned *sets = vertex_sets_new(scratch, area);
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        FOR_EACH_EDGE (edge, vertex->lsas)
            if (edge->is_up)
                vertex_sets_join(sets, vertex, edge->to);
    bool is_dump = coverage_of_area(coverage, area->protocol_instance, area->key)->is_dump &&
                   wmem_array_get_count(area->interfaces) == 0;
    unsigned *counts = wmem_alloc0_array(scratch, unsigned, wmem_array_get_count(area->vertices));
    unsigned largest = 0;
    FOR_EACH_POINTER (vertex_t, vertex, area->vertices) {
        vertex->component = vertex_set_of(sets, vertex);
        counts[vertex->component] += !vertex->key.is_network && vertex->lsas->lsa && (is_dump || vertex->is_captured);
        largest = counts[vertex->component] > counts[largest] ? vertex->component : largest;
    }
    FOR_EACH_POINTER (vertex_t, vertex, area->vertices) {
        vertex->is_reached = counts[vertex->component] && (!is_dump || vertex->component == largest);
        vertex->is_captured |= is_dump && vertex->is_reached && !vertex->key.is_network;
        area->has_captured_router |= vertex->is_reached;
    }
}

/* RFC 8042 section 3.6 */
static void add_network_metrics(const coverage_t *coverage, const area_t *area, const unsigned *unknown)
{
    FOR_EACH_LSA (lsa, area) {
        FOR_EACH_FACT_IF (fact, lsa,
                          lsa->identity->scope == SCOPE_AREA && lsa->code >= CODE_OPAQUE && !lsa->is_malformed) {
            if (fact->kind != FACT_NETWORK_METRIC || fact->sid.topology || !fact_counts(fact) ||
                shadowed_in_area(coverage->lsdb, lsa->identity, fact->parent, area->key))
                continue;
            const vertex_t *lan = graph_vertex(area, (vertex_key_t){true, fact->parent->v2_link.id, 0});
            const vertex_t *router = graph_router(area, lsa->identity->originator);
            edge_t *edge = lan && router ? edge_at(lan->lsas, router, bisect(lan->lsas, router, 0)) : NULL;
            if (edge && !(unknown[lan->component] & SUPPORTS_TWO_PART_METRICS))
                edge->metric = fact->metric;
        }
    }
}

/* The H-bit, two-part metrics and unreachable links count only once every router of a component announces them. */
static void apply_capabilities(const coverage_t *coverage, const area_t *area, wmem_allocator_t *scratch)
{
    unsigned *unknown = wmem_alloc0_array(scratch, unsigned, wmem_array_get_count(area->vertices));
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        if (!vertex->key.is_network && vertex->lsas->lsa)
            unknown[vertex->component] |= ~vertex->originator.capabilities;
    FOR_EACH_POINTER (vertex_t, vertex, area->vertices) {
        for (vertex_lsas_t *lsas = vertex->by_encoding; lsas < vertex->by_encoding + 2; lsas++) {
            if (vertex->key.is_network || !lsas->lsa)
                continue;
            lsas->is_host = OSPF_VERSION_OF(area->protocol_instance) == 3
                                ? !(lsas->options & OPTION_R)
                                : (lsas->flags & ROUTER_FLAG_H) && !(unknown[vertex->component] & SUPPORTS_H_BIT);
            /* RFC 5340 A.2. RFC 5838 section 2.2 confines the V6-bit to IPv6 unicast. */
            lsas->is_excluded = lsas->lsa->instance->content->decoding.family == FAMILY_IPV6 &&
                                !(lsas->options & OPTION_V6) &&
                                !(is_multicast_instance(area->protocol_instance) && (lsas->options & OPTION_AF));
        }
    }
    bool has_way_back = false;
    FOR_EACH (edge_t, edge, area->edges) {
        if (unknown[edge->from->component] & SUPPORTS_UNREACHABLE_LINKS)
            continue;
        has_way_back = edge_is_parallel(edge) ? has_way_back : any_edge_back(edge, false) != NULL;
        edge->is_infinite = edge->is_up && (edge->metric == MAX_LINK_METRIC || !has_way_back);
    }
    add_network_metrics(coverage, area, unknown);
}

void graph_build(const coverage_t *coverage, area_t *area)
{
    read_lsas(coverage, area);
    FOR_EACH_POINTER (const captured_interface_t, interface, area->interfaces) {
        vertex_t *router = graph_add_vertex(coverage->pool, area, (vertex_key_t){.id = interface->router});
        router->is_captured |= interface->is_present;
        router->has_stopped = !router->is_captured;
    }
    choose_encodings(area);
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    pair_edges(coverage, area, scratch);
    find_components(coverage, area, scratch);
    apply_capabilities(coverage, area, scratch);
    wmem_destroy_allocator(scratch);
}
