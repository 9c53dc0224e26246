/* The steps from the LSAs to one table. */
#include "routes/calculation.h"

static void ask_coverage(calculation_t *calculation)
{
    table_t *table = &calculation->table;
    table->saw_exchange = true;
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        const char *why = NULL;
        table->saw_exchange &= coverage_of_area(calculation->coverage, table->domain, area->key)->has_exchange;
        if (!table->doubt && !coverage_proves_absence(calculation->coverage, table->domain, area->key, &why))
            table->doubt =
                wmem_strdup_printf(calculation->pool, "area %s of instance %u %s", dotted(calculation->pool, area->key),
                                   DOMAIN_INSTANCE(table->domain), why);
    }
}

static int compare_routes(const void *left, const void *right)
{
    return prefix_compare(&(*(const route_t *const *)left)->key.prefix, &(*(const route_t *const *)right)->key.prefix);
}

calculation_t *calculation_start(inventory_t *inventory, uint32_t router, bool prefers_extended)
{
    const coverage_t *coverage = inventory->coverage;
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    calculation_t *calculation = wmem_new(scratch, calculation_t);
    *calculation = (calculation_t){.pool = coverage->pool,
                                   .scratch = scratch,
                                   .inventory = inventory,
                                   .coverage = coverage,
                                   .database = coverage->database,
                                   .neighbors = coverage->neighbors,
                                   .lsas = inventory->lsas,
                                   .sets = inventory->sets,
                                   .version = DOMAIN_VERSION(inventory->domain),
                                   .table = {.domain = inventory->domain, .router = router}};
    if (!inventory_choose_areas(calculation, prefers_extended)) {
        wmem_destroy_allocator(scratch);
        return NULL;
    }
    table_t *table = &calculation->table;
    table->routes = wmem_array_new(calculation->pool, sizeof(route_t *));
    table->unreachable = wmem_array_new(calculation->pool, sizeof(advert_t *));
    table->withdrawn = wmem_array_new(calculation->pool, sizeof(withdrawal_t));
    table->caveats = wmem_array_new(calculation->pool, sizeof(char *));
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
        spf_run(calculation, area);
        causes_explain(calculation, area);
    }
    adverts_collect(calculation);
    internal_routes_add(calculation);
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
