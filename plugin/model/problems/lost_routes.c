/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/lost_routes.h"

#include "model/spf/routes.h"

enum {
    AREAS_SEARCHED = 64,        /* of one router */
    LARGEST_TOPOLOGY = 1500000, /* in facts; a table takes about 250 octets for each */
};

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t router;
        uint32_t reason;
        uint32_t area;
        uint32_t component; /* of the router whose table it is */
    } key;
    bool is_noted;
} noted_t;

DEFINE_TABLE(noted, noted_t)

/* One table that is being read. */
typedef struct {
    const check_t *check;
    const calculation_t *calculation;
    wmem_map_t *noted; /* in all tables, since most of them lack the same prefixes */
    wmem_map_t *own_exports;
    bool reaches_border_router;
    unsigned proved_kinds; /* of LSA: the router holds none of them that the capture lacks */
} reading_t;

/* Two networks in one capture may share an area ID. A router of the other one is no concern of this one. */
static bool is_live_in_area(const reading_t *reading, const vertex_t *router)
{
    const vertex_t *root = tree_find(reading->calculation, router->area->key)->root->vertex;
    unsigned *related = check_area(reading->check, router->area)->related;
    if (router->is_reached || router->lsas->malformed)
        return vertex_set_of(related, router) == vertex_set_of(related, root);
    return still_floods(reading->check, router);
}

/* Whether there is an inter-area or external host route to the router's ID. An intra-area one would belong to a router
 * that took the address over. */
static bool has_host_route(const calculation_t *calculation, uint32_t router)
{
    prefix_t id = ipv4_host(router);
    const route_t *route = route_find(calculation, &id);
    return route && route->origin != ORIGIN_INTRA_AREA;
}

/* A dead router's LSAs stay for up to an hour. So do those that a live one left in an area that it has lost, which is
 * why only an LSA of AS scope counts signs of life from elsewhere. */
static bool is_live(const reading_t *reading, const unrouted_prefix_t *missing)
{
    const check_t *check = reading->check;
    const vertex_t *behind = missing->cause->behind;
    uint32_t id = missing->lsa->originator;
    if (missing->lsa->scope != SCOPE_AS) {
        const vertex_t *router = graph_router(topology_area(check->topology, missing->lsa->area), id);
        bool is_former_lan = behind && behind->key.is_network && !behind->is_reached && !behind->lsas->malformed &&
                             router->is_reached && missing->cause->reason != REASON_FORWARDING_ADDRESS;
        return !is_former_lan && is_live_in_area(reading, router);
    }
    const router_entry_t *router = topology_router(check->topology, id);
    if (reaches_router(reading->calculation, id) || has_host_route(reading->calculation, id))
        return true;
    bool is_own = behind && !behind->key.is_network && behind->key.id == id;
    if (is_own && (is_live_in_area(reading, behind) || behind->is_reached))
        return is_live_in_area(reading, behind);
    /* Without a border router, the LSA cannot have come from another area. */
    if (!is_own && !reading->reaches_border_router)
        return false;
    const vertex_t *vertex = is_own ? NULL : router->vertices;
    for (int tried = 0; vertex && tried < AREAS_SEARCHED; tried++, vertex = vertex->in_next_area)
        if (vertex->is_reached)
            return true;
    int64_t cut_off_at = behind && !behind->is_reached ? partition_of(check, behind)->cut_off_at : 0;
    return outlives_cut(check, router->in_as.last_origination,
                        MAX(cut_off_at, router->summary_withdrawn ? router->summary_withdrawn->when : 0));
}

/* A route could come from the LSAs of its own kind, and from those that the calculation reads before them. */
static bool is_proved(const reading_t *reading, const unrouted_prefix_t *missing)
{
    route_origin_t origin = fact_origin(missing->lsa->code, missing->fact);
    unsigned kinds = LSAS_LINKS | LSAS_PREFIXES | LSAS_SUMMARIES | (origin >= ORIGIN_EXTERNAL ? LSAS_EXTERNALS : 0) |
                     (missing->fact->kind == FACT_LOCATOR ? LSAS_OTHER : 0);
    return (kinds & ~reading->proved_kinds) == 0;
}

static bool is_new(const reading_t *reading, const unrouted_prefix_t *missing, const vertex_t *root)
{
    noted_t probe = {.key = {prefix_key(&missing->prefix), missing->lsa->originator,
                             missing->cause ? missing->cause->reason : REASON_WITHDRAWN, root->area->key,
                             root->component}};
    noted_t *noted = noted_get(reading->check->pool, reading->noted, &probe.key);
    bool was_noted = noted->is_noted;
    noted->is_noted = true;
    return !was_noted;
}

static const unrouted_prefix_t *keep(const check_t *check, const unrouted_prefix_t *missing)
{
    unrouted_prefix_t *kept = wmem_memdup(check->pool, missing, sizeof *missing);
    kept->cause = cause_keep(check->pool, missing->cause);
    return kept;
}

/* A prefix that a range or an aggregate has taken over still has its route. */
static void note_lost(const check_t *check, const unrouted_prefix_t *missing, const vertex_t *owner)
{
    if (missing->cause || missing->covered_by.length == 0)
        wmem_array_append_one(check->list->lost_prefixes, missing->prefix);
    if (owner && !owner->is_reached)
        check_append(check, &partition_of(check, owner)->lost, keep(check, missing));
}

static void read_unreachable(const reading_t *reading, const unrouted_prefix_t *missing)
{
    const check_t *check = reading->check;
    const calculation_t *calculation = reading->calculation;
    const vertex_t *behind = missing->cause->behind;
    if (reason_is_by_design(missing->cause->reason) ||
        wmem_map_contains(reading->own_exports, &(noted_t){.key = {.prefix = prefix_key(&missing->prefix)}}))
        return;
    bool is_lost = (behind && !behind->is_reached && partition_of(check, behind)->borders) ||
                   (missing->lsa->scope == SCOPE_AS && missing->cause->reason == REASON_MISSING_LSA &&
                    topology_router(check->topology, missing->lsa->originator)->summary_withdrawn);
    bool is_unusable = is_proved(reading, missing) && is_live(reading, missing);
    const tree_t *tree = behind ? tree_find(calculation, behind->area->key) : tree_of_lsa(calculation, missing->lsa);
    const vertex_t *root = (tree ? tree : first_tree(calculation))->root->vertex;
    if ((!is_lost && !is_unusable) || !is_new(reading, missing, root))
        return;
    if (is_lost)
        note_lost(check, missing, behind);
    if (is_unusable) {
        unusable_t unusable = {*keep(check, missing), root};
        check_append(check, &check_area(check, root->area)->unusable,
                     wmem_memdup(check->pool, &unusable, sizeof unusable));
    }
}

static unsigned find_proved_kinds(const calculation_t *calculation)
{
    /* A border router may have any route from a backbone that the capture lacks. */
    unsigned proved = lacks_areas(calculation) && first_tree(calculation)->key != BACKBONE ? 0 : LSAS_ALL;
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees)
        for (unsigned kind = 1; kind < LSAS_ALL; kind *= 2)
            if (!tree->root->vertex->is_reached || !topology_is_judged(calculation->topology, tree->area, kind))
                proved &= ~kind;
    return proved;
}

/* Returns whether the table could be judged. */
static bool read_table(const check_t *check, const calculation_t *calculation, wmem_map_t *noted)
{
    reading_t reading = {
        check, calculation, noted, noted_new(calculation->pool), false, find_proved_kinds(calculation)};
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees)
        FOR_EACH_POINTER (const tree_vertex_t, node, tree->reached)
            reading.reaches_border_router |= node->lsas->flags & ROUTER_FLAG_B;
    FOR_EACH (const advert_t, advert, calculation->adverts)
        if (wmem_array_get_count(calculation->table.unreachable) > 0 && advert->origin >= ORIGIN_EXTERNAL &&
            advert_originator(advert) == calculation->table.router && !advert->cause)
            noted_get(calculation->pool, reading.own_exports,
                      &(noted_t){.key = {.prefix = prefix_key(&advert->fact->prefix)}});
    FOR_EACH (const unrouted_prefix_t, missing, calculation->table.unreachable)
        read_unreachable(&reading, missing);
    FOR_EACH (const unrouted_prefix_t, missing, calculation->table.withdrawn) {
        const tree_t *tree = tree_of_lsa(calculation, missing->lsa);
        tree = tree ? tree : first_tree(calculation);
        uint32_t id = missing->lsa->originator;
        const vertex_t *owner = graph_router(tree->area, id);
        /* The LSAs of a router that died before the capture go in time too, and never gave a route in it. */
        bool was_dead = !reaches_router(calculation, id) &&
                        (owner ? !partition_of(check, owner)->borders
                               : missing->has_aged_out && !topology_router(check->topology, id)->summary_withdrawn);
        if (!was_dead && is_new(&reading, missing, tree->root->vertex))
            note_lost(check, missing, owner);
    }
    return (reading.proved_kinds | LSAS_OTHER) == LSAS_ALL;
}

/* Without a whole area, it is only known that no captured LSA has a prefix any more. */
static void note_unadvertised(const check_t *check)
{
    wmem_map_t *advertised = noted_new(check->pool);
    FOR_EACH_LSA (lsa, check->topology)
        FOR_EACH_FACT_IF (fact, lsa, lsa->identity->scope != SCOPE_LINK && !lsa->is_malformed)
            if ((fact->kind == FACT_PREFIX || fact->kind == FACT_LOCATOR) && !fact_has_infinite_metric(fact))
                noted_get(check->pool, advertised, &(noted_t){.key = {.prefix = prefix_key(&fact->prefix)}});
    FOR_EACH_POINTER (const former_prefix_t, former, check->topology->former_prefixes) {
        /* A prefix of a LAN or link that changes hands may stand in an LSA that the capture lacks. */
        bool is_shared = origin_of_code(legacy_code(former->key.lsa->identity.code)) == ORIGIN_INTRA_AREA &&
                         former->key.prefix.prefix.length < family_bits(former->key.prefix.prefix.family);
        if (!is_shared && !wmem_map_contains(advertised, &(noted_t){.key = {.prefix = former->key.prefix}}))
            wmem_array_append_one(check->list->withdrawn_prefixes, former->key.prefix.prefix);
    }
}

/* What the tables that have been read say of another router's. */
typedef struct {
    uint8_t tables_read;
    bool is_judged;
} stand_in_t;

/* Internal routers of one encoding that reach each other lack the same prefixes, but for those that they export.
 * So two of their tables stand for all. */
static bool is_internal(const check_t *check, const vertex_t *router, bool is_extended)
{
    return !router->in_next_area && topology_router(check->topology, router->key.id)->vertices == router &&
           !router->by_encoding[false].lsa == is_extended && router->lsas == &router->by_encoding[is_extended] &&
           !router->lsas->is_host && !router->lsas->is_excluded && !(router->lsas->flags & ROUTER_FLAG_B);
}

static void read_table_of(const check_t *check, const vertex_t *router, stand_in_t *stand_ins, wmem_map_t *noted)
{
    calculation_t *calculation = routes_calculate(&check->query, router->key.id, false);
    const tree_t *tree = first_tree(calculation);
    bool is_judged = stand_ins[router->number].is_judged = read_table(check, calculation, noted);
    if (is_internal(check, router, tree->is_extended)) {
        FOR_EACH_POINTER (const tree_vertex_t, node, tree->reached) {
            stand_in_t *other = &stand_ins[node->vertex->number];
            if (node->vertex->is_captured && is_internal(check, node->vertex, tree->is_extended))
                *other = (stand_in_t){other->tables_read ? 2 : 1, is_judged};
        }
    }
    calculation_free(calculation);
}

static void read_tables_in(check_t *check, const area_t *area, wmem_tree_t *done, wmem_map_t *noted)
{
    stand_in_t *stand_ins = wmem_alloc0_array(check->pool, stand_in_t, wmem_array_get_count(area->vertices));
    FOR_EACH_POINTER (const vertex_t, router, area->vertices) {
        if (!router->is_captured || !router->lsas->lsa || wmem_tree_lookup32(done, router->key.id))
            continue;
        wmem_tree_insert32(done, router->key.id, done);
        if (stand_ins[router->number].tables_read < 2) {
            check->has_all_tables = check->topology->size <= LARGEST_TOPOLOGY && budget_take_table(&check->query);
            if (!check->has_all_tables)
                return;
            read_table_of(check, router, stand_ins, noted);
        }
        if (stand_ins[router->number].is_judged)
            wmem_array_append_one(check->list->checked_routers, router->key.id);
    }
}

void lost_routes_find(check_t *check)
{
    wmem_tree_t *done = wmem_tree_new(check->pool);
    wmem_map_t *noted = noted_new(check->pool);
    check->has_all_tables = true;
    FOR_EACH_POINTER (const area_t, area, check->topology->areas)
        if (check->has_all_tables && topology_has_all_lsas(check->topology, area, LSAS_LINKS))
            read_tables_in(check, area, done, noted);
    if (!check->has_all_tables)
        check_leave_unjudged(check, "the tables of its routers are past the limit");
    if (wmem_tree_is_empty(done) && wmem_array_get_count(check->topology->former_prefixes) > 0)
        note_unadvertised(check);
}
