/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/losses.h"

#include "model/spf/calculation.h"
#include "model/spf/flex_tables.h"
#include "model/spf/held_lsas.h"
#include "model/spf/internal.h"
#include "model/spf/routing_table.h"
#include "model/spf/selection.h"

enum {
    WORK_LIMIT = 1 << 21, /* in facts, of all queries */
};

struct losses {
    inventory_t inventory;
};

losses_t *losses_new(const coverage_t *coverage, const catalog_t *catalog)
{
    losses_t *losses = wmem_new(coverage->pool, losses_t);
    losses->inventory = inventory_start(coverage);
    losses->inventory.catalog = catalog;
    return losses;
}

static bool holds_a_route(const calculation_t *calculation, const prefix_t *outer)
{
    const route_t **routes = wmem_array_get_raw(calculation->table.routes);
    unsigned count = wmem_array_get_count(calculation->table.routes);
    prefix_t start = prefix_masked(*outer);
    unsigned low = 0;
    for (unsigned high = count; low < high;) {
        unsigned middle = low + (high - low) / 2;
        if (prefix_compare(&routes[middle]->key.prefix, &start) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && prefix_contains(&start, &routes[low]->key.prefix);
}

/* A shorter locator carries the traffic of a longer one, but a SID serves only its own prefix. A summary over routes
 * that the table has may be their range, which has come back by way of the backbone. */
static bool is_lost(const calculation_t *calculation, const advert_t *advert)
{
    const prefix_t *prefix = &advert->fact->prefix;
    return advert->cause && !advert_is_of_router(advert) &&
           !(advert->fact->kind == FACT_LOCATOR ? route_longest_match(calculation, *prefix, ORIGIN_NSSA)
                                                : route_find(calculation, prefix)) &&
           !(advert->origin == ORIGIN_INTER_AREA && prefix->length > 0 && holds_a_route(calculation, prefix));
}

/* Those of the lost prefixes, and of the ways to their AS boundary routers and forwarding addresses. */
static wmem_map_t *list_causes(const calculation_t *calculation)
{
    wmem_map_t *causes = wmem_map_new(calculation->scratch, g_direct_hash, g_direct_equal);
    wmem_tree_t *boundary_routers = wmem_tree_new(calculation->scratch);
    bool lacks_forwarder = false;
    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (!is_lost(calculation, advert) || !selection_wants(calculation, advert))
            continue;
        wmem_map_insert(causes, advert->cause, advert);
        lacks_forwarder |= advert->cause->reason == REASON_FORWARDING_ADDRESS;
        if (advert->origin == ORIGIN_EXTERNAL &&
            advert->cause == boundary_summary_fault(calculation, advert_originator(advert)))
            wmem_tree_insert32(boundary_routers, advert_originator(advert), advert);
    }
    FOR_EACH (advert_t, advert, calculation->adverts)
        if (advert_is_of_router(advert)
                ? advert->cause && wmem_tree_lookup32(boundary_routers, advert->fact->router)
                : lacks_forwarder && selection_holds_forwarder(calculation, advert) && is_lost(calculation, advert))
            wmem_map_insert(causes, advert->cause, advert);
    return causes;
}

static void find_routers(const calculation_t *plain, const loss_query_t *query, wmem_tree_t *routers)
{
    calculation_t *calculation = flex_start(plain, query->algorithm);
    const area_t *area = area_find(calculation, query->area);
    const cause_t *obstacle = calculation->table.obstacle;
    if (area && (!obstacle || obstacle->reason == REASON_NO_DEFINITION)) {
        calculation->loss_query = query;
        calculation_run(calculation);
        wmem_map_t *causes = list_causes(calculation);
        FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list)
            if (!vertex->key.is_network && vertex != area->root && wmem_map_contains(causes, vertex->cause))
                wmem_tree_insert32(routers, vertex->key.id, routers);
    }
    calculation_end(calculation);
}

wmem_tree_t *losses_find(losses_t *losses, const loss_query_t *query)
{
    inventory_t *inventory = &losses->inventory;
    while (!inventory->lsas || inventory->protocol_instance != query->protocol_instance)
        if (!inventory_advance(inventory, query->router))
            return NULL;
    if (inventory->algorithm_work > WORK_LIMIT)
        return NULL;
    inventory->algorithm_work += inventory->fact_count;
    wmem_tree_t *routers = wmem_tree_new(inventory->coverage->pool);
    calculation_t *plain = calculation_start(inventory, query->router, false);
    if (plain) {
        calculation_run(plain);
        find_routers(plain, query, routers);
        calculation_end(plain);
    }
    return routers;
}
