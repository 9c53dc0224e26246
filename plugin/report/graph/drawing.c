/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/graph/drawing.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

enum {
    PARALLEL_LINKS_SEARCHED = 64,
};

/* That the LSA is there which lists a node's links in an area. */
typedef struct {
    struct {
        node_t *node;
        uint32_t area;
        uint32_t padding;
    } key;
} listing_t;

DEFINE_TABLE(nodes, node_t)
DEFINE_TABLE(ends, end_t)
DEFINE_TABLE(listings, listing_t)

typedef struct {
    wmem_allocator_t *pool;
    const listed_protocol_instance_t *protocol_instance;
    picture_t picture;
    wmem_map_t *nodes, *ends, *listings;
    wmem_map_t *bundles; /* an end_t without an interface leads to those between its nodes */
} builder_t;

static node_t *get_node(builder_t *builder, node_t wanted)
{
    node_t *node = wmem_map_lookup(builder->nodes, &wanted.key);
    if (!node) {
        node = nodes_get(builder->pool, builder->nodes, &wanted.key);
        wmem_array_append(builder->picture.nodes, &node, 1);
    }
    return node;
}

static node_t *get_router(builder_t *builder, uint32_t id)
{
    return get_node(builder, (node_t){.key = {NODE_ROUTER, id, 0, 0}});
}

static void place_in(node_t *node, uint32_t area, bool is_own)
{
    if (node->is_area_its_own && !is_own)
        return;
    node->area = node->has_area && node->is_area_its_own == is_own ? MIN(node->area, area) : area;
    node->is_area_its_own = is_own;
    node->has_area = true;
}

static void add_text(wmem_allocator_t *pool, wmem_array_t **list, const char *text)
{
    if (!*list)
        *list = wmem_array_new(pool, sizeof(char *));
    wmem_array_append(*list, &text, 1);
}

static end_t *get_end(builder_t *builder, end_t wanted)
{
    end_t *end = wmem_map_lookup(builder->ends, &wanted.key);
    if (end)
        return end;
    end = ends_get(builder->pool, builder->ends, &wanted.key);
    wmem_array_append(builder->picture.ends, &end, 1);
    node_t *sides[] = {end->key.from, end->key.to};
    for (size_t side = 0; side < (sides[0] == sides[1] ? 1U : 2U); side++) {
        end->next[side] = sides[side]->ends;
        sides[side]->ends = end;
        sides[side]->degree++;
        place_in(sides[side], end->key.area, false);
    }
    wanted.key.interface = 0;
    end_t *bundle = ends_get(builder->pool, builder->bundles, &wanted.key);
    end->parallel = bundle->parallel;
    bundle->parallel = end;
    return end;
}

/* A link in two LSAs is drawn once: with the metric of the first that has one, and the SIDs of both. */
static void add_link(builder_t *builder, const lsa_identity_t *lsa, const fact_t *link)
{
    bool is_v3 = link->kind == FACT_LINK;
    uint32_t type = is_v3 ? link->link.type : link->v2_link.type;
    uint32_t other = is_v3 ? link->link.neighbor : link->v2_link.id;
    uint32_t far_interface = is_v3 ? link->link.neighbor_interface_id : 0;
    bool is_stub = type == LINK_STUB && !is_v3;
    node_t *from = get_router(builder, lsa->originator);
    node_t *to = type == LINK_TRANSIT || is_stub
                     ? get_node(builder, (node_t){.key = {NODE_NETWORK, other, lsa->area, far_interface}})
                     : get_router(builder, other);
    to->is_stub |= is_stub;
    end_t *end = get_end(
        builder, (end_t){.key = {from, to, lsa->area, type, is_v3 ? link->link.interface_id : link->v2_link.data, 0}});
    if (!end->has_metric && link->kind != FACT_OPAQUE_LINK) {
        end->has_metric = true;
        end->metric = link->metric;
        end->far_interface = far_interface;
    }
    for (const fact_t *fact = link->next; fact && fact->parent; fact = fact->next)
        if ((fact->kind == FACT_ADJ_SID || fact->kind == FACT_SRV6_SID) && fact_counts(fact))
            add_text(builder->pool, &end->sids,
                     wmem_strconcat(builder->pool, fact->kind == FACT_ADJ_SID ? "Adj-SID " : "", fact->summary, NULL));
}

/* The SIDs of a router's own prefixes and locators, as against those of its links. NULL for any other fact. */
static const char *own_sid(const builder_t *builder, const listed_lsa_t *lsa, const fact_t *fact)
{
    if (!fact->parent || !fact->parent->is_local)
        return NULL;
    if (fact->kind != FACT_PREFIX_SID)
        return fact->kind == FACT_SRV6_SID ? fact->summary : NULL;
    const char *line =
        wmem_strconcat(builder->pool, prefix_text(builder->pool, &fact->prefix), ": ", fact->summary, NULL);
    uint32_t label = 0;
    return listed_label(builder->protocol_instance, lsa, fact, &label)
               ? wmem_strdup_printf(builder->pool, "%s, label %u", line, label)
               : line;
}

static void add_lsa(builder_t *builder, const listed_lsa_t *lsa)
{
    const lsa_identity_t *identity = lsa->identity;
    uint32_t code = legacy_code(identity->code);
    node_t *router = get_router(builder, identity->originator);
    node_t *lister = router;
    router->is_originator = true;
    if (identity->scope != SCOPE_AS)
        place_in(router, identity->area, true);
    if (code == CODE_NETWORK) {
        bool is_v3 = OSPF_VERSION_OF(identity->protocol_instance) == 3;
        lister = get_node(builder, (node_t){.key = {NODE_NETWORK, is_v3 ? identity->originator : identity->id,
                                                    identity->area, is_v3 ? identity->id : 0}});
        lister->is_originator = true;
        place_in(lister, identity->area, true);
    }
    if (code == CODE_ROUTER || code == CODE_NETWORK)
        listings_get(builder->pool, builder->listings, &(listing_t){.key = {lister, identity->area, 0}});

    for (const fact_t *fact = instance_outline(builder->pool, lsa->instance); fact; fact = fact->next) {
        if (!fact_counts(fact))
            continue;
        const char *sid = own_sid(builder, lsa, fact);
        if (sid)
            add_text(builder->pool, &router->sids, sid);
        else if (fact_link_type(fact) || fact->kind == FACT_OPAQUE_LINK)
            add_link(builder, identity, fact);
        else if (fact->kind == FACT_ATTACHED_ROUTER)
            get_end(builder,
                    (end_t){.key = {lister, get_router(builder, fact->router), identity->area, LINK_TRANSIT, 0, 0}});
    }
}

static void add_faults(builder_t *builder, wmem_array_t *spoiled)
{
    FOR_EACH_POINTER (const lsa_identity_t, identity, spoiled) {
        if (identity->protocol_instance != builder->protocol_instance->id)
            continue;
        const lsa_type_t *type = lsa_type_find(OSPF_VERSION_OF(identity->protocol_instance), (uint16_t)identity->code);
        node_t *router = get_router(builder, identity->originator);
        add_text(builder->pool, &router->faults, type ? type->name : "LSA");
        if (identity->scope != SCOPE_AS)
            place_in(router, identity->area, true);
    }
}

/* Of parallel links, OSPFv3 names the other end, and in OSPFv2 it is the one with the nearest address. */
static uint32_t distance(const end_t *end, const end_t *other)
{
    return (end->far_interface ? end->far_interface : end->key.interface) ^ other->key.interface;
}

static end_t *nearest_opposite(const builder_t *builder, const end_t *end)
{
    end_t back = {.key = {end->key.to, end->key.from, end->key.area, end->key.type, 0, 0}};
    const end_t *bundle = wmem_map_lookup(builder->bundles, &back.key);
    end_t *best = NULL;
    end_t *other = bundle ? bundle->parallel : NULL;
    for (int steps = 0; other && steps < PARALLEL_LINKS_SEARCHED; steps++, other = other->parallel)
        if (other != end && (!best || distance(end, other) < distance(end, best)))
            best = other;
    return best;
}

static void neighbor_up(const builder_t *builder, end_t *end)
{
    end_t *other = nearest_opposite(builder, end);
    if (other && nearest_opposite(builder, other) == end)
        end->opposite = other;
    /* RFC 2328 section 16.1 asks only for some link back. */
    end->is_one_way = !other && !end->key.to->is_stub && (end->has_metric || end->key.from->key.kind == NODE_NETWORK) &&
                      wmem_map_contains(builder->listings, &(listing_t){.key = {end->key.to, end->key.area, 0}});
}

static void measure_depths(wmem_allocator_t *pool, node_t *middle)
{
    wmem_queue_t *queue = wmem_queue_new(pool);
    middle->depth = 1;
    wmem_queue_push(queue, middle);
    while (wmem_queue_count(queue) > 0) {
        const node_t *node = wmem_queue_pop(queue);
        for (end_t *end = node->ends; end; end = end->next[end->key.from != node]) {
            node_t *other = end->key.from == node ? end->key.to : end->key.from;
            if (!other->depth) {
                other->depth = node->depth + 1;
                wmem_queue_push(queue, other);
            }
        }
    }
}

/* By area, and the best connected first. */
static int compare_nodes(const void *left, const void *right)
{
    const node_t *a = *(const node_t *const *)left;
    const node_t *b = *(const node_t *const *)right;
    return compare_words((uint32_t[]){!a->has_area, a->area, b->degree, a->key.kind, a->key.id, a->key.interface},
                         (uint32_t[]){!b->has_area, b->area, a->degree, b->key.kind, b->key.id, b->key.interface}, 6);
}

picture_t picture_of(const snapshot_t *snapshot, const listed_protocol_instance_t *protocol_instance)
{
    wmem_allocator_t *pool = snapshot->pool;
    builder_t builder = {.pool = pool,
                         .protocol_instance = protocol_instance,
                         .picture = {wmem_array_new(pool, sizeof(node_t *)), wmem_array_new(pool, sizeof(end_t *))},
                         .nodes = nodes_new(pool),
                         .ends = ends_new(pool),
                         .listings = listings_new(pool),
                         .bundles = ends_new(pool)};
    for (int is_extended = 1; is_extended >= 0; is_extended--)
        for (const listed_lsa_t *lsa = protocol_instance->lsas;
             lsa && lsa < protocol_instance->lsas + protocol_instance->lsa_count; lsa++)
            if ((lsa->type && lsa->type->family == LSA_EXTENDED) == is_extended)
                add_lsa(&builder, lsa);
    add_faults(&builder, snapshot->spoiled);
    FOR_EACH_POINTER (end_t, end, builder.picture.ends)
        neighbor_up(&builder, end);
    wmem_array_sort(builder.picture.nodes, compare_nodes);
    FOR_EACH_POINTER (node_t, node, builder.picture.nodes)
        if (!node->depth)
            measure_depths(pool, node);
    return builder.picture;
}
