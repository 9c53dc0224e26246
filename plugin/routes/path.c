#include "routes/path.h"

#include "routes/calculation.h"

typedef struct {
    inventory_t *inventory;
    path_t path;
    path_hop_t hops[PATH_ROUTER_LIMIT];
    uint64_t leads_to[PATH_ROUTER_LIMIT]; /* a bit for each of the hops */
    unsigned count;
    wmem_map_t *told; /* caveats */
} walk_t;

path_t path_empty(wmem_allocator_t *pool)
{
    return (path_t){.hops = wmem_array_new(pool, sizeof(path_hop_t)), .caveats = wmem_array_new(pool, sizeof(char *))};
}

static void tell(const walk_t *walk, uint32_t router, const char *caveat)
{
    wmem_allocator_t *pool = walk->inventory->coverage->pool;
    if (wmem_map_insert(walk->told, caveat, (void *)caveat))
        return;
    const char *text = wmem_strdup_printf(pool, "At %s: %s", dotted(pool, router), caveat);
    wmem_array_append(walk->path.caveats, &text, 1);
}

/* False if the router has no table of the address's family. */
static bool decide(const walk_t *walk, path_hop_t *hop)
{
    calculation_t *calculation = calculation_start(walk->inventory, hop->router, false);
    if (!calculation)
        return false;
    bool is_of_family = calculation->table.family == walk->inventory->target->family;
    if (is_of_family) {
        calculation_run(calculation);
        forwarding_decide(calculation, hop);
        caveats_add(calculation);
    }
    table_t table = calculation_end(calculation);
    FOR_EACH_POINTER (const char, caveat, table.caveats)
        tell(walk, hop->router, caveat);
    if (!table.saw_exchange)
        tell(walk, hop->router, NO_EXCHANGE_TEXT);
    return is_of_family;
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

/* NULL if the router has no table of the address's family in the inventory's protocol instance. */
static walk_t *start_walk(inventory_t *inventory, uint32_t router)
{
    wmem_allocator_t *pool = inventory->coverage->pool;
    walk_t *walk = wmem_new(pool, walk_t);
    *walk = (walk_t){.inventory = wmem_memdup(pool, inventory, sizeof *inventory),
                     .path = path_empty(pool),
                     .hops = {{.router = router}},
                     .count = 1,
                     .told = wmem_map_new(pool, wmem_str_hash, g_str_equal)};
    walk->path.domain = inventory->domain;
    bool has_table = decide(walk, walk->hops);
    inventory->range_prefixes = walk->inventory->range_prefixes;
    return has_table ? walk : NULL;
}

static void finish_walk(walk_t *walk)
{
    static const cause_t other_family = {"other_family", "its LSAs are of the other address family", 0};
    for (unsigned i = 0; i < walk->count; i++) {
        path_hop_t *hop = &walk->hops[i];
        if (i > 0 && !decide(walk, hop)) {
            hop->end = END_NOT_CAPTURED;
            hop->cause = &other_family;
        }
        for (size_t branch = 0; hop->end == GOES_ON && branch < hop->route->hops->count; branch++)
            if (hop->route->hops->hops[branch].has_neighbor)
                go_on(walk, i, hop->route->hops->hops[branch].neighbor);
    }
    wmem_array_append(walk->path.hops, walk->hops, walk->count);
    walk->path.loop = find_loop(walk);
}

/* Among protocol instances: unicast, then one with a route, then the longest match. */
static int merit(const walk_t *walk)
{
    const path_hop_t *hop = walk->hops;
    const prefix_t *match = hop->route ? &hop->route->key.prefix : hop->prefix;
    return (!is_multicast_instance(walk->path.domain) << 8) + (match ? match->length + 1 : 0);
}

path_t path_follow(const coverage_t *coverage, uint32_t router, const prefix_t *target)
{
    inventory_t inventory = inventory_start(coverage);
    inventory.target = target;
    walk_t *best = NULL;
    unsigned choices = 0;
    while (inventory_advance(&inventory, router)) {
        walk_t *walk = start_walk(&inventory, router);
        choices += walk != NULL;
        if (walk && (!best || merit(walk) > merit(best)))
            best = walk;
    }
    if (!best)
        return path_empty(coverage->pool);
    if (choices > 1)
        tell(best, router,
             "This router has a table of that family in several protocol instances. The one with the longest match is "
             "followed; a filter chooses another.");
    finish_walk(best);
    return best->path;
}
