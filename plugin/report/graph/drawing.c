/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/graph/drawing.h"

#include "track/sr/prefix_sids.h"

DEFINE_TABLE(shapes, shape_t)
DEFINE_TABLE(lines, line_t)

typedef struct {
    wmem_allocator_t *pool;
    const topology_t *topology;
    picture_t picture;
    wmem_map_t *shapes;
    wmem_map_t *lines;
    wmem_map_t *by_edge;
} builder_t;

static shape_t *get_shape(const builder_t *builder, vertex_key_t vertex, uint32_t area)
{
    unsigned before = wmem_map_size(builder->shapes);
    shape_t *shape =
        shapes_get(builder->pool, builder->shapes, &(shape_t){.key = {vertex, vertex.is_network ? area : 0}});
    if (wmem_map_size(builder->shapes) > before)
        wmem_array_append(builder->picture.shapes, &shape, 1);
    return shape;
}

static void place_in(shape_t *shape, uint32_t area, bool is_own)
{
    if (shape->originates_in_area && !is_own)
        return;
    shape->area = shape->has_area && shape->originates_in_area == is_own ? MIN(shape->area, area) : area;
    shape->originates_in_area = is_own;
    shape->has_area = true;
}

static void add_text(wmem_allocator_t *pool, wmem_array_t **list, const char *text)
{
    if (!*list)
        *list = wmem_array_new(pool, sizeof(char *));
    wmem_array_append(*list, &text, 1);
}

/* `link` is NULL from a network. */
static line_t *get_line(const builder_t *builder, uint32_t area, vertex_key_t from, vertex_key_t to, const fact_t *link)
{
    shape_t *sides[] = {get_shape(builder, from, area), get_shape(builder, to, area)};
    uint32_t type = !link ? LINK_TRANSIT : link->kind == FACT_LINK ? link->link.type : link->v2_link.type;
    unsigned before = wmem_map_size(builder->lines);
    line_t *line =
        lines_get(builder->pool, builder->lines,
                  &(line_t){.key = {sides[0], sides[1], area, type, link ? fact_link_interface(link) : 0, 0}});
    if (wmem_map_size(builder->lines) == before)
        return line;
    wmem_array_append(builder->picture.lines, &line, 1);
    line->link = link && link->kind != FACT_OPAQUE_LINK ? link : NULL;
    for (size_t side = 0; side < (sides[0] == sides[1] ? 1U : 2U); side++) {
        line->next[side] = sides[side]->lines;
        sides[side]->lines = line;
        sides[side]->degree++;
        place_in(sides[side], area, false);
    }
    return line;
}

static void add_edges(const builder_t *builder, const area_t *area)
{
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices) {
        FOR_EACH_EDGE (edge, vertex->lsas) {
            line_t *line = get_line(builder, area->key, vertex->key, edge->to->key, edge->link);
            line->edge = line->edge ? line->edge : edge;
            wmem_map_insert(builder->by_edge, edge, line);
        }
    }
}

/* A TLV that gives a link its SIDs may be all that the capture has of the link. */
static void add_link_tlv(const builder_t *builder, const lsa_identity_t *lsa, const fact_t *link)
{
    vertex_key_t end;
    bool is_opaque = link->kind == FACT_OPAQUE_LINK;
    bool is_stub = is_opaque && link->v2_link.type == LINK_STUB;
    if (is_opaque)
        end = (vertex_key_t){link->v2_link.type == LINK_TRANSIT || is_stub, link->v2_link.id, 0};
    else if (!fact_far_end(link, &end))
        return;
    line_t *line = get_line(builder, lsa->area, (vertex_key_t){.id = lsa->originator}, end, link);
    line->key.to->is_stub |= is_stub;
    for (const fact_t *fact = link->next; fact && fact->parent; fact = fact->next)
        if ((fact->kind == FACT_ADJ_SID || fact->kind == FACT_SRV6_SID) && fact_counts(fact))
            add_text(builder->pool, &line->sids,
                     wmem_strconcat(builder->pool, fact->kind == FACT_ADJ_SID ? "Adj-SID " : "", fact->summary, NULL));
}

/* The SIDs of a router's own prefixes and locators, as against those of its links. NULL for any other fact. */
static const char *own_sid(const builder_t *builder, const held_lsa_t *lsa, const fact_t *fact)
{
    if (!fact->parent || !fact->parent->is_local)
        return NULL;
    if (fact->kind != FACT_PREFIX_SID)
        return fact->kind == FACT_SRV6_SID ? fact->summary : NULL;
    const char *text =
        wmem_strconcat(builder->pool, prefix_text(builder->pool, &fact->prefix), ": ", fact->summary, NULL);
    sid_search_t search = {builder->topology->coverage->lsdb, &(int64_t){0}};
    uint32_t label = 0;
    return prefix_sid_label(search, lsa->identity, fact, -LSA_HEADER_SIZE, &label)
               ? wmem_strdup_printf(builder->pool, "%s, label %u", text, label)
               : text;
}

static void add_lsa(const builder_t *builder, const held_lsa_t *lsa)
{
    const lsa_identity_t *identity = lsa->identity;
    shape_t *router = get_shape(builder, (vertex_key_t){.id = identity->originator}, 0);
    vertex_key_t key;
    router->is_originator |= !lsa->is_malformed;
    if (identity->scope != SCOPE_AS)
        place_in(router, identity->area, true);
    if (lsa->is_malformed) {
        const lsa_type_t *type = lsa_type_find(OSPF_VERSION_OF(identity->protocol_instance), (uint16_t)identity->code);
        add_text(builder->pool, &router->faults, type ? type->name : "LSA");
        return;
    }
    if (vertex_key_of_lsa(identity, &key) && key.is_network) {
        get_shape(builder, key, identity->area)->is_originator = true;
        place_in(get_shape(builder, key, identity->area), identity->area, true);
    }
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        const char *sid = fact_counts(fact) ? own_sid(builder, lsa, fact) : NULL;
        if (sid)
            add_text(builder->pool, &router->sids, sid);
        else if (fact_counts(fact) && (fact->kind == FACT_OPAQUE_LINK || (fact->kind == FACT_LINK && lsa->is_extended)))
            add_link_tlv(builder, identity, fact);
    }
}

/* A problem marks its links. One that has none marks its routers. */
static void add_problem(const builder_t *builder, const problem_t *problem)
{
    bool has_line = false;
    FOR_EACH_POINTER (const edge_t, edge, problem->edges) {
        line_t *line = wmem_map_lookup(builder->by_edge, edge);
        if (line)
            has_line = line->has_problem = true;
    }
    FOR_EACH (const uint32_t, router, problem->routers)
        if (!has_line)
            get_shape(builder, (vertex_key_t){.id = *router}, 0)->has_problem = true;
}

static void measure_depths(wmem_allocator_t *pool, shape_t *middle)
{
    wmem_queue_t *queue = wmem_queue_new(pool);
    middle->depth = 1;
    wmem_queue_push(queue, middle);
    while (wmem_queue_count(queue) > 0) {
        const shape_t *shape = wmem_queue_pop(queue);
        for (line_t *line = shape->lines; line; line = line->next[line->key.from != shape]) {
            shape_t *other = line->key.from == shape ? line->key.to : line->key.from;
            if (!other->depth) {
                other->depth = shape->depth + 1;
                wmem_queue_push(queue, other);
            }
        }
    }
}

/* By area, and the best connected first. */
static int compare_shapes(const void *left, const void *right)
{
    const shape_t *a = *(const shape_t *const *)left;
    const shape_t *b = *(const shape_t *const *)right;
    const vertex_key_t *one = &a->key.vertex;
    const vertex_key_t *other = &b->key.vertex;
    return compare_words(
        (uint32_t[]){!a->has_area, a->area, b->degree, one->is_network, one->designated, one->id},
        (uint32_t[]){!b->has_area, b->area, a->degree, other->is_network, other->designated, other->id}, 6);
}

picture_t picture_of(wmem_allocator_t *pool, const topology_t *topology, const problem_list_t *problems)
{
    builder_t builder = {.pool = pool,
                         .topology = topology,
                         .picture = {wmem_array_new(pool, sizeof(shape_t *)), wmem_array_new(pool, sizeof(line_t *))},
                         .shapes = shapes_new(pool),
                         .lines = lines_new(pool),
                         .by_edge = wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    FOR_EACH_POINTER (const area_t, area, topology->areas)
        add_edges(&builder, area);
    FOR_EACH_LSA (lsa, topology)
        add_lsa(&builder, lsa);
    FOR_EACH_POINTER (const problem_t, problem, problems->problems)
        if (problem->protocol_instance == topology->protocol_instance)
            add_problem(&builder, problem);
    FOR_EACH_POINTER (line_t, line, builder.picture.lines) {
        const edge_t *back = line->edge ? line->edge->back : NULL;
        if (back && back != line->edge && back->back == line->edge)
            line->opposite = wmem_map_lookup(builder.by_edge, back);
    }
    wmem_array_sort(builder.picture.shapes, compare_shapes);
    FOR_EACH_POINTER (shape_t, shape, builder.picture.shapes)
        if (!shape->depth)
            measure_depths(pool, shape);
    return builder.picture;
}
