#include "routes/routes.h"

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

static void calculate(calculation_t *calculation)
{
    table_t *table = &calculation->table;
    table->routes = wmem_array_new(calculation->pool, sizeof(route_t *));
    table->unreachable = wmem_array_new(calculation->pool, sizeof(advert_t *));
    table->caveats = wmem_array_new(calculation->pool, sizeof(char *));
    ask_coverage(calculation);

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
    wmem_array_sort(table->routes, compare_routes);
    FOR_EACH_POINTER (route_t, route, table->routes)
        route->hops = hops_for_listing(calculation->sets, route->hops);
    labels_add(calculation);
    adverts_list_unreachable(calculation);
    withdrawn_list(calculation);
    caveats_add(calculation);
}

wmem_array_t *routes_calculate(const coverage_t *coverage, uint32_t router)
{
    wmem_allocator_t *pool = coverage->pool;
    wmem_array_t *tables = wmem_array_new(pool, sizeof(table_t));
    uint32_t range_prefixes = 0;
    hop_sets_t *sets = hop_sets_new(pool);
    const stored_lsa_t **first = wmem_array_get_raw(coverage->stored);
    const stored_lsa_t **end = first + wmem_array_get_count(coverage->stored);
    while (first < end) {
        uint32_t domain = (*first)->identity.domain;
        wmem_array_t *stored = wmem_array_new(pool, sizeof(stored_lsa_t *));
        for (; first < end && (*first)->identity.domain == domain; first++)
            wmem_array_append(stored, first, 1);
        wmem_array_t *lsas = inventory_take(coverage, stored, router);

        for (int prefers_extended = false; lsas && prefers_extended <= true; prefers_extended++) {
            calculation_t calculation = {.pool = pool,
                                         .coverage = coverage,
                                         .database = coverage->database,
                                         .neighbors = coverage->neighbors,
                                         .stored = stored,
                                         .lsas = lsas,
                                         .sets = sets,
                                         .range_prefixes = &range_prefixes,
                                         .version = DOMAIN_VERSION(domain),
                                         .table = {.domain = domain, .router = router}};
            if (!inventory_choose_areas(&calculation, prefers_extended))
                break;
            calculate(&calculation);
            wmem_array_append_one(tables, calculation.table);
        }
    }
    return tables;
}
