/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/routes.h"

#include "model/spf/adverts.h"
#include "model/spf/causes.h"
#include "model/spf/caveats.h"
#include "model/spf/encodings.h"
#include "model/spf/external.h"
#include "model/spf/flex_adverts.h"
#include "model/spf/hops.h"
#include "model/spf/internal.h"
#include "model/spf/labels.h"
#include "model/spf/tree.h"

budget_t budget_new(void)
{
    return (budget_t){.hops = {.work = 1 << 22, .listing = 1 << 20},
                      .range_prefixes = 1 << 20,
                      .sid_steps = 1 << 24,
                      .facts = 1 << 24};
}

static void ask_coverage(calculation_t *calculation)
{
    const topology_t *topology = calculation->topology;
    routing_table_t *table = &calculation->table;
    table->saw_exchange = table->is_whole = true;
    calculation->lacks_srv6 = !(topology_router(topology, table->router)->in_as.capabilities & SUPPORTS_SRV6);
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees) {
        const area_coverage_t *area = coverage_of_area(topology->coverage, table->protocol_instance, tree->key);
        const char *why = NULL;
        table->saw_exchange &= area->has_exchange;
        table->is_whole &= area->is_whole;
        table->is_only_lsas |= !area->is_whole && !area->is_heard;
        table->may_lack_lsas |= !topology_has_all_lsas(topology, tree->area, LSAS_ALL) ||
                                coverage_has_lost_sight(area) ||
                                (tree->area->has_captured_router && !tree->root->vertex->is_reached);
        calculation->lacks_srv6 &=
            topology_has_all_lsas(topology, tree->area, LSAS_OTHER) && tree->root->vertex->is_reached;
        if (!table->doubt && !coverage_proves_absence(topology->coverage, table->protocol_instance, tree->key, &why))
            table->doubt = wmem_strdup_printf(
                calculation->pool, "area %s%s %s", dotted(calculation->pool, tree->key),
                INSTANCE_ID_OF(table->protocol_instance)
                    ? wmem_strdup_printf(calculation->pool, " of instance %u", INSTANCE_ID_OF(table->protocol_instance))
                    : "",
                why);
    }
}

static calculation_t *start(const query_t *query, uint32_t router, bool prefers_extended)
{
    calculation_t *calculation = calculation_new(query, router);
    calculation->prefers_extended = prefers_extended;
    if (!encodings_choose(calculation)) {
        calculation_free(calculation);
        return NULL;
    }
    ask_coverage(calculation);
    return calculation;
}

/* The backbone comes last, since its virtual links lead through the other areas. */
static void grow_trees(calculation_t *calculation)
{
    hops_prepare(calculation);
    for (unsigned i = wmem_array_get_count(calculation->trees); i-- > 0;) {
        tree_t *tree = *(tree_t **)wmem_array_index(calculation->trees, i);
        tree_grow(calculation, tree);
        causes_explain(calculation, tree);
    }
}

void routes_fill(calculation_t *calculation)
{
    if (calculation->table.algorithm)
        flex_adverts_prepare(calculation);
    adverts_collect(calculation);
    internal_routes_add(calculation);
    external_routes_add(calculation);
    adverts_drop_unwanted(calculation);
    adverts_list_unreachable(calculation);
    if (!calculation->table.algorithm)
        adverts_list_withdrawn(calculation);
}

calculation_t *routes_calculate(const query_t *query, uint32_t router, bool prefers_extended)
{
    calculation_t *calculation = start(query, router, prefers_extended);
    if (calculation) {
        grow_trees(calculation);
        routes_fill(calculation);
    }
    return calculation;
}

static int compare_routes(const void *left, const void *right)
{
    return prefix_compare(&(*(const route_t *const *)left)->key.prefix, &(*(const route_t *const *)right)->key.prefix);
}

void routes_finish(calculation_t *calculation)
{
    wmem_array_sort(calculation->table.routes, compare_routes);
    FOR_EACH_POINTER (route_t, route, calculation->table.routes)
        route->hops = hops_for_listing(calculation->sets, route->hops);
    labels_add(calculation);
    (calculation->table.algorithm ? caveats_add_of_algorithm : caveats_add)(calculation);
}

bool routes_take_part(const calculation_t *plain, unsigned algorithm)
{
    FOR_EACH_POINTER (const tree_t, tree, plain->trees)
        if (plain->query->definitions && topology_takes_part(plain->topology, tree->root->vertex, algorithm))
            return true;
    return false;
}

typedef struct {
    const calculation_t *plain;
    const tree_t *tree;
} viewpoint_t;

/* RFC 5250 section 5. Only an AS boundary router can be seen to be reachable from another area. */
static bool is_reached(const void *context, uint32_t router, bool has_as_scope)
{
    const viewpoint_t *view = context;
    const tree_vertex_t *node = tree_router(view->tree, router);
    return (node && node->is_reached) || (has_as_scope && reaches_router(view->plain, router));
}

/* Chooses each area's definition. The table shows that of the lowest area, unless another's is not calculated. */
static void choose_definitions(calculation_t *calculation)
{
    routing_table_t *table = &calculation->table;
    FOR_EACH_POINTER (tree_t, tree, calculation->trees) {
        viewpoint_t view = {calculation->plain, tree_find(calculation->plain, tree->key)};
        if (topology_takes_part(calculation->topology, tree->root->vertex, table->algorithm))
            tree->definition = definitions_winner(calculation->query->definitions, tree->area, tree->takes_externals,
                                                  table->algorithm, is_reached, &view);
        const definition_t *definition = tree->definition;
        if (!definition || table->obstacle || (table->definition && !definition->unsupported))
            continue;
        calculation->definition = definition;
        table->definition = definition->instance;
        table->metric_type = definition->metric_type;
        if (definition->unsupported)
            table->obstacle = cause_new(calculation, REASON_NOT_CALCULATED, definition->instance,
                                        "the definition in frame %u has %s, which the plugin does not calculate",
                                        instance_frame(definition->instance), definition->unsupported);
    }
    if (!table->definition)
        table->obstacle =
            cause_new(calculation, REASON_NO_DEFINITION, NULL,
                      "the capture has no definition of algorithm %u from a router that is reached", table->algorithm);
}

calculation_t *routes_start_algorithm(const calculation_t *plain, unsigned algorithm)
{
    calculation_t *calculation = start(plain->query, plain->table.router, plain->prefers_extended);
    calculation->plain = plain;
    calculation->table.algorithm = algorithm;
    choose_definitions(calculation);
    grow_trees(calculation);
    return calculation;
}

static routing_table_t table_of_algorithm(wmem_allocator_t *pool, const calculation_t *plain, unsigned algorithm)
{
    static const no_route_t past_limit = {.reason = REASON_NOT_CALCULATED,
                                          .message = "the algorithms before it have used up the limit; a path in it is "
                                                     "still followed"};
    routing_table_t table = table_empty(pool, plain->table.protocol_instance, plain->table.router);
    table.algorithm = algorithm;
    table.obstacle = &past_limit;
    if (!budget_take_table(plain->query))
        return table;
    calculation_t *calculation = routes_start_algorithm(plain, algorithm);
    if (!calculation->table.obstacle) {
        routes_fill(calculation);
        routes_finish(calculation);
    }
    table = table_keep(pool, &calculation->table);
    calculation_free(calculation);
    return table;
}

wmem_array_t *routes_of_router(wmem_allocator_t *pool, wmem_array_t *topologies, uint32_t router, bool with_algorithms)
{
    wmem_array_t *tables = wmem_array_new(pool, sizeof(routing_table_t));
    budget_t budget = budget_new();
    FOR_EACH (topology_t, topology, topologies) {
        if (!topology_has_router(topology, router))
            continue;
        topology_build(topology, false);
        query_t query = {topology, &budget, .definitions = with_algorithms ? definitions_read(topology) : NULL};
        calculation_t *plain = NULL;
        for (int extended = false; extended <= true && (plain = routes_calculate(&query, router, extended));
             extended++) {
            routes_finish(plain);
            routing_table_t table = table_keep(pool, &plain->table);
            for (unsigned algorithm = FIRST_FLEX_ALGORITHM; algorithm <= UINT8_MAX; algorithm++)
                if (routes_take_part(plain, algorithm))
                    wmem_array_append(table.algorithms, (routing_table_t[]){table_of_algorithm(pool, plain, algorithm)},
                                      1);
            calculation_free(plain);
            wmem_array_append_one(tables, table);
        }
    }
    return tables;
}
