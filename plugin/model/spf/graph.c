/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/graph.h"

DEFINE_TABLE(vertices, vertex_t)
DEFINE_TABLE(presences, presence_t)

presence_t *graph_presence(const calculation_t *calculation, uint32_t router)
{
    return presences_get(calculation->scratch, calculation->presences, &router);
}

vertex_t *graph_vertex(const calculation_t *calculation, area_t *area, vertex_key_t key)
{
    vertex_t *vertex = vertices_get(calculation->scratch, area->vertices, &key);
    if (vertex->number)
        return vertex;
    wmem_array_append(area->vertex_list, &vertex, 1);
    vertex->number = wmem_array_get_count(area->vertex_list);
    vertex->area = area;
    if (!key.is_network) {
        presence_t *presence = graph_presence(calculation, key.id);
        vertex->elsewhere = presence->vertices;
        presence->vertices = vertex;
    }
    return vertex;
}

vertex_t *graph_find_router(const area_t *area, uint32_t id)
{
    return wmem_map_lookup(area->vertices, &(vertex_key_t){.id = id});
}

static uint32_t interface_or_zero(const edge_t *edge)
{
    return edge->link ? fact_link_interface(edge->link) : 0;
}

const edge_t *graph_edge_from(const vertex_t *from, const vertex_t *to, uint32_t interface)
{
    size_t low = 0;
    size_t high = from->edge_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const edge_t *edge = &from->edges[middle];
        if (edge->to == to ? interface_or_zero(edge) < interface : edge->to->number < to->number)
            low = middle + 1;
        else
            high = middle;
    }
    return from->edges + low;
}

const edge_t *graph_find_edge(const vertex_t *from, const vertex_t *to)
{
    const edge_t *edge = from->edge_count ? graph_edge_from(from, to, 0) : NULL;
    return edge && edge < from->edges + from->edge_count && edge->to == to ? edge : NULL;
}

static vertex_key_t key_of_lsa(const calculation_t *calculation, const held_lsa_t *lsa)
{
    if (lsa->code == CODE_ROUTER)
        return (vertex_key_t){.id = lsa->identity->originator};
    return (vertex_key_t){true, lsa->identity->id, calculation->version == 3 ? lsa->identity->originator : 0};
}

static void add_edges(const calculation_t *calculation, area_t *area, vertex_t *vertex, const held_lsa_t *lsa)
{
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        vertex_key_t end;
        if (fact_far_end(fact, &end) && (!is_virtual(fact) || area->key == BACKBONE)) {
            edge_t edge = {vertex,
                           graph_vertex(calculation, area, end),
                           fact_link_type(fact) ? fact : NULL,
                           wmem_array_get_count(area->edges),
                           fact_link_type(fact) ? fact->metric : 0,
                           NULL};
            wmem_array_append_one(area->edges, edge);
        }
    }
}

static void add_lsa(const calculation_t *calculation, area_t *area, const held_lsa_t *lsa)
{
    vertex_t *vertex = graph_vertex(calculation, area, key_of_lsa(calculation, lsa));
    if (lsa->is_extended != area->is_extended) {
        vertex->other_encoding = lsa;
    } else if (lsa->instance->content->malformed) {
        vertex->malformed = lsa;
    } else if (lsa->code == CODE_NETWORK) {
        /* OSPFv2: a DR that changed its router ID leaves its old LSA behind. */
        if (!vertex->lsa || instance_age(lsa->instance, calculation->lsdb->now) <
                                instance_age(vertex->lsa->instance, calculation->lsdb->now))
            vertex->lsa = lsa;
    } else {
        /* RFC 5340 section 4.8.1: a router's LSAs are one, with the Options and flags of the lowest. */
        if (!vertex->lsa) {
            vertex->lsa = lsa;
            vertex->options = lsa->facts->options.bits;
            vertex->flags = lsa->facts->options.router_flags;
        }
        add_edges(calculation, area, vertex, lsa);
    }
}

/* RFC 8770 section 5. Router Information sorts behind the Router-LSAs of its area. */
static void note_capabilities(const calculation_t *calculation, const held_lsa_t *lsa)
{
    const area_t *area = lsa->identity->scope == SCOPE_AREA && !lsa->instance->content->malformed
                             ? area_find(calculation, lsa->identity->area)
                             : NULL;
    for (const fact_t *fact = area && lsa->code >= CODE_OPAQUE ? lsa->facts : NULL; fact; fact = fact->next) {
        vertex_t *router = fact->kind == FACT_CAPABILITIES ? graph_find_router(area, lsa->identity->originator) : NULL;
        if (router)
            router->knows_hosts |= (fact->options.bits & CAPABILITY_HOST_ROUTER) != 0;
    }
}

static int compare_edges(const void *left, const void *right)
{
    const edge_t *a = left;
    const edge_t *b = right;
    int order = compare_numbers(a->from->number, b->from->number);
    order = order ? order : compare_numbers(a->to->number, b->to->number);
    order = order ? order : compare_numbers(interface_or_zero(a), interface_or_zero(b));
    return order ? order : compare_numbers(a->number, b->number);
}

static void finish_area(const calculation_t *calculation, area_t *area)
{
    /* By index, since the list grows meanwhile. */
    for (unsigned i = 0; i < wmem_array_get_count(area->vertex_list); i++) {
        vertex_t *vertex = *(vertex_t **)wmem_array_index(area->vertex_list, i);
        if (vertex->key.is_network && vertex->lsa)
            add_edges(calculation, area, vertex, vertex->lsa);
    }
    wmem_array_sort(area->edges, compare_edges);
    FOR_EACH (const edge_t, edge, area->edges)
        if (edge->from->edge_count++ == 0)
            edge->from->edges = edge;
    area->honors_hosts = true;
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list)
        area->honors_hosts &= vertex->key.is_network || !vertex->lsa || vertex->knows_hosts;
    area->root = graph_find_router(area, calculation->table.router);
}

void graph_build(calculation_t *calculation)
{
    calculation->presences = presences_new(calculation->scratch);
    FOR_EACH_POINTER (area_t, area, calculation->area_list) {
        area->vertices = vertices_new(calculation->scratch);
        area->vertex_list = wmem_array_new(calculation->scratch, sizeof(vertex_t *));
        area->reached = wmem_array_new(calculation->scratch, sizeof(vertex_t *));
        area->edges = wmem_array_new(calculation->scratch, sizeof(edge_t));
    }
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        bool is_vertex = (lsa->code == CODE_ROUTER || lsa->code == CODE_NETWORK) && lsa->identity->scope == SCOPE_AREA;
        area_t *area = is_vertex ? area_find(calculation, lsa->identity->area) : NULL;
        if (area)
            add_lsa(calculation, area, lsa);
        else
            note_capabilities(calculation, lsa);
    }
    FOR_EACH_POINTER (area_t, area, calculation->area_list)
        finish_area(calculation, area);
}
