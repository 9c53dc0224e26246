/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/path.h"

#include "model/spf/calculation.h"
#include "model/spf/causes.h"
#include "model/spf/caveats.h"
#include "model/spf/flex_tables.h"
#include "model/spf/forwarding.h"
#include "model/spf/held_lsas.h"
#include "model/spf/locators.h"
#include "model/spf/own_summaries.h"
#include "model/spf/pruning.h"
#include "model/spf/routing_table.h"

typedef struct {
    inventory_t *inventory;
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
    wmem_allocator_t *pool = walk->inventory->coverage->pool;
    told_t *told = wmem_map_lookup(walk->told, caveat);
    if (!told) {
        told = wmem_new0(pool, told_t);
        told->caveat = caveat;
        wmem_map_insert(walk->told, caveat, told);
        wmem_array_append(walk->in_order, &told, 1);
    }
    if (!told->routers.count || told->last_router != router)
        MENTION(&told->routers, dotted(pool, router));
    told->last_router = router;
}

static void list_caveats(const walk_t *walk)
{
    wmem_allocator_t *pool = walk->inventory->coverage->pool;
    FOR_EACH_POINTER (const told_t, told, walk->in_order) {
        const char *text =
            told->routers.count == walk->count && walk->count > 1
                ? told->caveat
                : wmem_strdup_printf(pool, "At %s: %s", mentions_text(pool, &told->routers), told->caveat);
        wmem_array_append(walk->path.caveats, &text, 1);
    }
}

static void tell_all(const walk_t *walk, const table_t *table)
{
    FOR_EACH_POINTER (const char, caveat, table->caveats)
        tell(walk, table->router, caveat);
    if (!table->saw_exchange)
        tell(walk, table->router, NO_EXCHANGE_TEXT);
}

static const char *list_algorithms(const calculation_t *plain)
{
    wmem_strbuf_t *text = wmem_strbuf_new(plain->pool, "0");
    for (unsigned algorithm = FIRST_FLEX_ALGORITHM; algorithm <= UINT8_MAX; algorithm++)
        if (flex_takes_part(plain, algorithm))
            wmem_strbuf_append_printf(text, ", %u", algorithm);
    return wmem_strbuf_get_str(text);
}

/* Says what the prefix of the plain route lacks. */
static void explain_absence(const walk_t *walk, const calculation_t *plain, path_hop_t *hop)
{
    const route_t *route = route_longest_match(plain, *walk->inventory->target, ORIGIN_NSSA);
    if (hop->end != END_NO_ROUTE || hop->cause->reason != REASON_NOT_ADVERTISED || !route ||
        route->key.prefix.length == 0 || route->adverts->fact->kind != FACT_PREFIX)
        return;
    if (leads_beyond(plain, route)) {
        hop->end = END_NOT_CAPTURED;
        hop->cause = cause_new(plain, REASON_OTHER_AREA, route->adverts->instance,
                               "the prefixes within %s, and their SIDs, lie in an area that the capture lacks",
                               prefix_text(plain->pool, &route->key.prefix));
        return;
    }
    uint32_t router = advert_originator(route->adverts);
    district_t district = district_of(plain, area_find(plain, route->area));
    bool is_outsider = route->origin < ORIGIN_EXTERNAL && !catalog_takes_part(&district, router, walk->algorithm);
    hop->cause =
        cause_new(plain, REASON_NOT_ADVERTISED, route->adverts->instance, "%s advertises %s, but %s algorithm %u",
                  dotted(plain->pool, router), prefix_text(plain->pool, &route->key.prefix),
                  is_outsider ? "does not take part in" : "gives it no SID in", walk->algorithm);
}

static void decide_in_algorithm(const walk_t *walk, const calculation_t *plain, path_hop_t *hop)
{
    calculation_t *calculation = flex_start(plain, walk->algorithm);
    hop->cause = calculation->table.obstacle;
    if (hop->cause) {
        /* The definition may stand in an area that the capture lacks. */
        hop->end = hop->cause->reason == REASON_NOT_CALCULATED || lacks_areas(plain) ? END_NOT_CAPTURED : END_NO_ROUTE;
    } else {
        calculation_run(calculation);
        forwarding_decide(calculation, hop);
        explain_absence(walk, plain, hop);
        caveats_add_of_algorithm(calculation);
        tell_all(walk, &calculation->table);
    }
    calculation_end(calculation);
}

static void try_plain_route(walk_t *walk, calculation_t *plain, path_hop_t *hop)
{
    const char *caveat = locators_try_plain_route(plain, walk->algorithm, hop);
    if (!caveat)
        return;
    walk->goes_by_plain_routes = true;
    tell(walk, hop->router, caveat);
}

/* False if the router has no table of the address's family and the algorithm. */
static bool decide(walk_t *walk, path_hop_t *hop)
{
    calculation_t *plain = calculation_start(walk->inventory, hop->router, false);
    if (!plain)
        return false;
    bool has_table = plain->table.family == walk->inventory->target->family;
    if (has_table)
        calculation_run(plain);
    bool takes_part = has_table && walk->algorithm && flex_takes_part(plain, walk->algorithm);
    if (has_table && walk->algorithm && !takes_part && !walk->goes_by_plain_routes) {
        walk->path.algorithms = list_algorithms(plain);
        has_table = false;
    }
    if (has_table) {
        if (takes_part) {
            decide_in_algorithm(walk, plain, hop);
            try_plain_route(walk, plain, hop);
        } else {
            forwarding_decide(plain, hop);
            locators_stop_at_uncalculated(plain, hop);
        }
        if (hop->caveat)
            tell(walk, hop->router, hop->caveat);
        caveats_add(plain);
        tell_all(walk, &plain->table);
        hop->is_in_doubt = plain->table.doubt != NULL;
    }
    calculation_end(plain);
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
    wmem_array_t *loop = wmem_array_new(walk->inventory->coverage->pool, sizeof(uint32_t));
    unsigned next = start;
    do {
        wmem_array_append_one(loop, walk->hops[next].router);
        next = first_of(walk->leads_to[next] & left);
    } while (next != start);
    return loop;
}

/* Its count is 0 if the router has no such table in the inventory's protocol instance. */
static walk_t *start_walk(inventory_t *inventory, uint32_t router, unsigned algorithm)
{
    wmem_allocator_t *pool = inventory->coverage->pool;
    walk_t *walk = wmem_new(pool, walk_t);
    *walk = (walk_t){.inventory = wmem_memdup(pool, inventory, sizeof *inventory),
                     .path = path_empty(pool),
                     .hops = {{.router = router}},
                     .algorithm = algorithm,
                     .in_order = wmem_array_new(pool, sizeof(told_t *)),
                     .told = wmem_map_new(pool, wmem_str_hash, g_str_equal)};
    walk->path.protocol_instance = inventory->protocol_instance;
    walk->count = decide(walk, walk->hops);

    return walk;
}

static void finish_walk(walk_t *walk)
{
    static const cause_t other_family = {REASON_OTHER_FAMILY, "its LSAs are of the other address family", 0};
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
    const char *locator = locators_mention(walk->inventory, walk->algorithm, walk->hops, walk->count);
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
    inventory_t inventory = inventory_start(coverage);
    inventory.target = target;
    inventory.catalog = algorithm ? catalog_take(coverage) : NULL;
    path_t none = path_empty(coverage->pool);
    walk_t *best = NULL;
    unsigned choices = 0;
    while (inventory_advance(&inventory, router)) {
        walk_t *walk = start_walk(&inventory, router, algorithm);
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
