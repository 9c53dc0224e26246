/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/path.h"

#include "model/spf/hops.h"
#include "model/spf/locators.h"
#include "model/spf/routes.h"

typedef struct {
    wmem_allocator_t *pool;
    query_t query;
    unsigned algorithm;
    path_t path;
    path_hop_t hops[PATH_ROUTER_LIMIT];
    uint64_t leads_to[PATH_ROUTER_LIMIT]; /* a bit for each of the hops */
    unsigned count;
    bool goes_by_plain_routes; /* in places, so that it may meet routers that do not take part */
    wmem_map_t *told;          /* from a caveat to its told_t */
    wmem_array_t *in_order;    /* of pointers to those */
} walk_t;

typedef struct {
    const char *caveat;
    mentions_t routers;
    uint32_t last_router;
} told_t;

path_t path_empty(wmem_allocator_t *pool)
{
    return (path_t){.hops = wmem_array_new(pool, sizeof(path_hop_t)), .caveats = wmem_array_new(pool, sizeof(char *))};
}

static void tell(const walk_t *walk, uint32_t router, const char *caveat)
{
    wmem_allocator_t *pool = walk->pool;
    told_t *told = wmem_map_lookup(walk->told, caveat);
    if (!told) {
        told = wmem_new0(pool, told_t);
        told->caveat = wmem_strdup(pool, caveat);
        wmem_map_insert(walk->told, told->caveat, told);
        wmem_array_append(walk->in_order, &told, 1);
    }
    if (!told->routers.count || told->last_router != router)
        MENTION(&told->routers, dotted(pool, router));
    told->last_router = router;
}

static void list_caveats(const walk_t *walk)
{
    wmem_allocator_t *pool = walk->pool;
    FOR_EACH_POINTER (const told_t, told, walk->in_order) {
        const char *text =
            told->routers.count == walk->count && walk->count > 1
                ? told->caveat
                : wmem_strdup_printf(pool, "At %s: %s", mentions_text(pool, &told->routers), told->caveat);
        wmem_array_append(walk->path.caveats, &text, 1);
    }
}

static void tell_all(const walk_t *walk, const routing_table_t *table)
{
    FOR_EACH_POINTER (const char, caveat, table->caveats)
        tell(walk, table->router, caveat);
    if (table->is_only_lsas)
        tell(walk, table->router, NO_EXCHANGE_TEXT);
}

static const char *list_algorithms(wmem_allocator_t *pool, const calculation_t *plain)
{
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "0");
    for (unsigned algorithm = FIRST_FLEX_ALGORITHM; algorithm <= UINT8_MAX; algorithm++)
        if (routes_take_part(plain, algorithm))
            wmem_strbuf_append_printf(text, ", %u", algorithm);
    return wmem_strbuf_get_str(text);
}

/* Says what the prefix of the plain route lacks. */
static void explain_absence(const walk_t *walk, const calculation_t *plain, path_hop_t *hop)
{
    const route_t *route = route_longest_match(plain, *walk->query.target, ORIGIN_NSSA);
    if (hop->end != END_NO_ROUTE || hop->cause->reason != REASON_NOT_ADVERTISED || !route ||
        route->key.prefix.length == 0 || route->adverts->fact->kind != FACT_PREFIX)
        return;
    if (leads_to_uncaptured(plain, route)) {
        hop->end = END_NOT_CAPTURED;
        hop->cause = cause_new(plain, REASON_OTHER_AREA, route->adverts->lsa->instance,
                               "the prefixes within %s, and their SIDs, lie in an area that the capture lacks",
                               prefix_text(plain->pool, &route->key.prefix));
        return;
    }
    uint32_t router = advert_originator(route->adverts);
    const tree_vertex_t *node =
        route->origin < ORIGIN_EXTERNAL ? tree_router(tree_find(plain, route->area), router) : NULL;
    bool is_outsider = node && !topology_takes_part(plain->topology, node->vertex, walk->algorithm);
    hop->cause =
        cause_new(plain, REASON_NOT_ADVERTISED, route->adverts->lsa->instance, "%s advertises %s, but %s algorithm %u",
                  dotted(plain->pool, router), prefix_text(plain->pool, &route->key.prefix),
                  is_outsider ? "does not take part in" : "gives it no SID in", walk->algorithm);
}

/* Returns the calculation that the hop refers to. */
static calculation_t *decide_in_algorithm(walk_t *walk, const calculation_t *plain, path_hop_t *hop)
{
    calculation_t *calculation = routes_start_algorithm(plain, walk->algorithm);
    hop->cause = calculation->table.obstacle;
    if (hop->cause) {
        /* The definition may stand in an area that the capture lacks. */
        hop->end = hop->cause->reason == REASON_NOT_CALCULATED || lacks_areas(plain) ? END_NOT_CAPTURED : END_NO_ROUTE;
    } else {
        routes_fill(calculation);
        routes_finish(calculation);
        forwarding_decide(calculation, hop);
        explain_absence(walk, plain, hop);
        tell_all(walk, &calculation->table);
    }
    const char *caveat = locators_try_plain_route(plain, walk->algorithm, hop);
    if (caveat) {
        walk->goes_by_plain_routes = true;
        tell(walk, hop->router, caveat);
    }
    return calculation;
}

/* Copies the hop out of its calculations. */
static void keep_hop(const walk_t *walk, const routing_table_t *table, path_hop_t *hop)
{
    wmem_array_t *onward = wmem_array_new(walk->pool, sizeof(uint32_t));
    if (hop->onward)
        FOR_EACH (const uint32_t, router, hop->onward)
            wmem_array_append(onward, router, 1);
    hop->onward = onward;
    hop->route = route_keep(walk->pool, hop->route);
    hop->prefix = hop->prefix ? wmem_memdup(walk->pool, hop->prefix, sizeof *hop->prefix) : NULL;
    hop->cause = cause_keep(walk->pool, hop->cause);
    for (size_t i = 0; i < G_N_ELEMENTS(hop->caveats); i++) {
        if (hop->caveats[i])
            tell(walk, hop->router, hop->caveats[i]);
        hop->caveats[i] = NULL;
    }
    tell_all(walk, table);
    hop->is_in_doubt = table->doubt || table->may_lack_lsas;
    /* The route may stand in an LSA that the capture lacks. */
    if (hop->end == END_NO_ROUTE && table->may_lack_lsas) {
        hop->end = END_NOT_CAPTURED;
        hop->lacks_captured_route = true;
    }
}

/* False if the router has no table of the address's family and the algorithm. */
static bool decide(walk_t *walk, path_hop_t *hop)
{
    calculation_t *plain = routes_calculate(&walk->query, hop->router, false);
    bool has_table = plain && plain->table.family == walk->query.target->family;
    bool takes_part = has_table && walk->algorithm && routes_take_part(plain, walk->algorithm);
    if (has_table && walk->algorithm && !takes_part && !walk->goes_by_plain_routes) {
        walk->path.algorithms = list_algorithms(walk->pool, plain);
        has_table = false;
    }
    if (has_table) {
        routes_finish(plain);
        calculation_t *in_algorithm = takes_part ? decide_in_algorithm(walk, plain, hop) : NULL;
        if (!takes_part) {
            forwarding_decide(plain, hop);
            locators_stop_at_uncalculated(plain, hop);
        }
        keep_hop(walk, &plain->table, hop);
        calculation_free(in_algorithm);
    }
    calculation_free(plain);
    return has_table;
}

static void go_on(walk_t *walk, unsigned from, uint32_t router)
{
    unsigned to = 0;
    while (to < walk->count && walk->hops[to].router != router)
        to++;
    walk->path.is_truncated |= to == PATH_ROUTER_LIMIT;
    if (to == PATH_ROUTER_LIMIT)
        return;
    if (to == walk->count)
        walk->hops[walk->count++] = (path_hop_t){.router = router, .distance = walk->hops[from].distance + 1};
    walk->leads_to[from] |= UINT64_C(1) << to;
}

static unsigned first_of(uint64_t set)
{
    unsigned first = 0;
    while (!(set >> first & 1))
        first++;
    return first;
}

/* Routers that lead only to ends are struck off until none is left, or all that are left lead into a loop. */
static wmem_array_t *find_loop(const walk_t *walk)
{
    uint64_t left = UINT64_MAX;
    for (unsigned round = 0; round < walk->count; round++)
        for (unsigned i = 0; i < PATH_ROUTER_LIMIT; i++)
            if (!(walk->leads_to[i] & left))
                left &= ~(UINT64_C(1) << i);
    if (!left)
        return NULL;
    unsigned start = first_of(left);
    for (uint64_t seen = 0; !(seen >> start & 1); start = first_of(walk->leads_to[start] & left))
        seen |= UINT64_C(1) << start;
    wmem_array_t *loop = wmem_array_new(walk->pool, sizeof(uint32_t));
    unsigned next = start;
    do {
        wmem_array_append_one(loop, walk->hops[next].router);
        next = first_of(walk->leads_to[next] & left);
    } while (next != start);
    return loop;
}

/* Starts a path at the router. The walk's `count` is 0 if the router has no such table in the query's protocol
 * instance. */
static walk_t *start_walk(wmem_allocator_t *pool, query_t query, uint32_t router, unsigned algorithm)
{
    walk_t *walk = wmem_new(pool, walk_t);
    *walk = (walk_t){.pool = pool,
                     .query = query,
                     .path = path_empty(pool),
                     .hops = {{.router = router}},
                     .algorithm = algorithm,
                     .in_order = wmem_array_new(pool, sizeof(told_t *)),
                     .told = wmem_map_new(pool, wmem_str_hash, g_str_equal)};
    walk->path.protocol_instance = query.topology->protocol_instance;
    walk->count = decide(walk, walk->hops);
    return walk;
}

static void finish_walk(walk_t *walk)
{
    static const no_route_t other_family = {.reason = REASON_OTHER_FAMILY,
                                            .message = "its LSAs are of the other address family"};
    for (unsigned i = 0; i < walk->count; i++) {
        path_hop_t *hop = &walk->hops[i];
        if (i > 0 && !decide(walk, hop)) {
            hop->end = END_NOT_CAPTURED;
            hop->cause = &other_family;
        }
        if (hop->onward)
            FOR_EACH (const uint32_t, router, hop->onward)
                go_on(walk, i, *router);
    }
    const char *locator = locators_mention(&walk->query, walk->algorithm, walk->hops, walk->count);
    if (locator)
        wmem_array_append(walk->path.caveats, &locator, 1);
    wmem_array_append(walk->path.hops, walk->hops, walk->count);
    walk->path.loop = find_loop(walk);
    list_caveats(walk);
}

/* Among protocol instances: unicast, then one with a route, then the longest match. */
static int merit(const walk_t *walk)
{
    const path_hop_t *hop = walk->hops;
    const prefix_t *match = hop->route ? &hop->route->key.prefix : hop->prefix;
    return (!is_multicast_instance(walk->path.protocol_instance) << 8) + (match ? match->length + 1 : 0);
}

path_t path_follow(const coverage_t *coverage, uint32_t router, const prefix_t *target, unsigned algorithm)
{
    budget_t budget = budget_new();
    wmem_array_t *topologies = topologies_of(coverage);
    path_t none = path_empty(coverage->pool);
    walk_t *best = NULL;
    unsigned choices = 0;
    FOR_EACH (topology_t, topology, topologies) {
        if (!topology_has_router(topology, router))
            continue;
        topology_build(topology, false);
        query_t query = {topology, &budget, definitions_read(topology), target, .guesses_uncaptured = true};
        walk_t *walk = start_walk(coverage->pool, query, router, algorithm);
        choices += walk->count;
        none.algorithms = none.algorithms ? none.algorithms : walk->path.algorithms;
        if (walk->count && (!best || merit(walk) > merit(best)))
            best = walk;
    }
    if (!best)
        return none;
    if (choices > 1)
        tell(best, router,
             "This router has a table of that family in several protocol instances. The one with the longest match is "
             "followed; a filter chooses another.");
    finish_walk(best);
    return best->path;
}
