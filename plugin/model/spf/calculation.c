/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/calculation.h"

#include "model/spf/adverts.h"
#include "model/spf/causes.h"
#include "model/spf/external.h"
#include "model/spf/flex_adverts.h"
#include "model/spf/graph.h"
#include "model/spf/held_lsas.h"
#include "model/spf/hops.h"
#include "model/spf/internal.h"
#include "model/spf/labels.h"
#include "model/spf/own_summaries.h"
#include "model/spf/pruning.h"
#include "model/spf/selection.h"
#include "model/spf/spf.h"

static void ask_coverage(calculation_t *calculation)
{
    table_t *table = &calculation->table;
    table->saw_exchange = true;
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        const char *why = NULL;
        table->saw_exchange &=
            coverage_of_area(calculation->coverage, table->protocol_instance, area->key)->has_exchange;
        if (!table->doubt && !coverage_proves_absence(calculation->coverage, table->protocol_instance, area->key, &why))
            table->doubt =
                wmem_strdup_printf(calculation->pool, "area %s of instance %u %s", dotted(calculation->pool, area->key),
                                   INSTANCE_ID_OF(table->protocol_instance), why);
    }
}

static int compare_routes(const void *left, const void *right)
{
    return prefix_compare(&(*(const route_t *const *)left)->key.prefix, &(*(const route_t *const *)right)->key.prefix);
}

table_t table_empty(wmem_allocator_t *pool, uint32_t protocol_instance, uint32_t router)
{
    return (table_t){.protocol_instance = protocol_instance,
                     .router = router,
                     .routes = wmem_array_new(pool, sizeof(route_t *)),
                     .unreachable = wmem_array_new(pool, sizeof(advert_t *)),
                     .withdrawn = wmem_array_new(pool, sizeof(withdrawal_t)),
                     .caveats = wmem_array_new(pool, sizeof(char *)),
                     .algorithms = wmem_array_new(pool, sizeof(table_t))};
}

calculation_t *calculation_start(inventory_t *inventory, uint32_t router, bool prefers_extended)
{
    const coverage_t *coverage = inventory->coverage;
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    calculation_t *calculation = wmem_new(scratch, calculation_t);
    *calculation = (calculation_t){.pool = coverage->pool,
                                   .scratch = scratch,
                                   .inventory = inventory,
                                   .plain = calculation,
                                   .prefers_extended = prefers_extended,
                                   .coverage = coverage,
                                   .lsdb = coverage->lsdb,
                                   .neighbor_table = coverage->neighbor_table,
                                   .lsas = inventory->lsas,
                                   .sets = inventory->sets,
                                   .version = OSPF_VERSION_OF(inventory->protocol_instance),
                                   .table = table_empty(coverage->pool, inventory->protocol_instance, router)};
    if (!inventory_choose_areas(calculation, prefers_extended)) {
        wmem_destroy_allocator(scratch);
        return NULL;
    }

    ask_coverage(calculation);
    return calculation;
}

void calculation_run(calculation_t *calculation)
{
    table_t *table = &calculation->table;
    graph_build(calculation);
    hops_prepare(calculation);
    /* The backbone comes last, since its virtual links lead through the others. */
    for (unsigned i = wmem_array_get_count(calculation->area_list); i-- > 0;) {
        area_t *area = *(area_t **)wmem_array_index(calculation->area_list, i);
        if (table->algorithm)
            pruning_apply(calculation, area);
        spf_run(calculation, area);
        (table->algorithm ? pruning_explain : causes_explain)(calculation, area);
    }
    if (table->algorithm)
        flex_adverts_prepare(calculation);
    adverts_collect(calculation);
    internal_routes_add(calculation);
    if (calculation->beyond)
        own_summaries_add(calculation);
    external_routes_add(calculation);
    selection_finish(calculation);
    wmem_array_sort(table->routes, compare_routes);
    FOR_EACH_POINTER (route_t, route, table->routes)
        route->hops = hops_for_listing(calculation->sets, route->hops);
    labels_add(calculation);
    adverts_list_unreachable(calculation);
}

table_t calculation_end(calculation_t *calculation)
{
    table_t table = calculation->table;
    wmem_destroy_allocator(calculation->scratch);
    return table;
}
