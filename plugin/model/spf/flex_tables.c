/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/flex_tables.h"

#include "model/spf/calculation.h"
#include "model/spf/causes.h"
#include "model/spf/caveats.h"
#include "model/spf/graph.h"
#include "model/spf/internal.h"
#include "model/spf/pruning.h"

enum {
    ALGORITHM_WORK_LIMIT = 1 << 24,
};

static bool takes_part_in(const calculation_t *plain, const area_t *area, unsigned algorithm)
{
    district_t district = district_of(plain, area);
    return catalog_takes_part(&district, plain->table.router, algorithm);
}

bool flex_takes_part(const calculation_t *plain, unsigned algorithm)
{
    FOR_EACH_POINTER (const area_t, area, plain->area_list)
        if (plain->inventory->catalog && takes_part_in(plain, area, algorithm))
            return true;
    return false;
}

typedef struct {
    const calculation_t *plain;
    const area_t *area;
} viewpoint_t;

/* RFC 5250 section 5. Only an AS boundary router can be seen to be reachable from another area. */
static bool is_reached(const void *context, uint32_t router, bool is_as_wide)
{
    const viewpoint_t *view = context;
    const vertex_t *vertex = graph_find_router(view->area, router);
    return (vertex && vertex->is_reached) || (is_as_wide && internal_reaches(view->plain, router));
}

/* The lowest area speaks for the table, unless another has a definition that is not calculated. */
static void choose_definitions(calculation_t *calculation)
{
    const calculation_t *plain = calculation->plain;
    table_t *table = &calculation->table;
    FOR_EACH_POINTER (area_t, area, calculation->area_list) {
        district_t district = district_of(plain, area);
        viewpoint_t view = {plain, area_find(plain, area->key)};
        if (!takes_part_in(plain, area, table->algorithm))
            continue;
        const definition_t *definition =
            definition_read(calculation->pool, catalog_definition(&district, table->algorithm, is_reached, &view));
        area->definition = definition;
        if (definition && (!table->definition || definition->unsupported)) {
            calculation->definition = definition;
            table->definition = definition->instance;
            table->metric_type = definition->metric_type;
        }
        if (definition && definition->unsupported) {
            table->obstacle = cause_new(calculation, REASON_NOT_CALCULATED, definition->instance,
                                        "the definition in frame %u has %s, which the plugin does not calculate",
                                        instance_frame(definition->instance), definition->unsupported);
            return;
        }
    }
    if (!table->definition)
        table->obstacle =
            cause_new(calculation, REASON_NO_DEFINITION, NULL,
                      "the capture has no definition of algorithm %u from a router that is reached", table->algorithm);
}

calculation_t *flex_start(const calculation_t *plain, unsigned algorithm)
{
    calculation_t *calculation = calculation_start(plain->inventory, plain->table.router, plain->prefers_extended);
    calculation->plain = plain;
    calculation->table.algorithm = algorithm;
    choose_definitions(calculation);
    return calculation;
}

static table_t calculate(const calculation_t *plain, unsigned algorithm)
{
    inventory_t *inventory = plain->inventory;
    if (inventory->algorithm_work > ALGORITHM_WORK_LIMIT) {
        table_t table = table_empty(plain->pool, plain->table.protocol_instance, plain->table.router);
        table.algorithm = algorithm;
        table.obstacle = cause_new(plain, REASON_NOT_CALCULATED, NULL,
                                   "the algorithms before it have used up the limit; a path in it is still followed");
        return table;
    }
    inventory->algorithm_work += inventory->fact_count;
    calculation_t *calculation = flex_start(plain, algorithm);
    if (!calculation->table.obstacle) {
        calculation_run(calculation);
        caveats_add_of_algorithm(calculation);
    }
    return calculation_end(calculation);
}

void flex_tables_add(calculation_t *plain)
{
    for (unsigned algorithm = FIRST_FLEX_ALGORITHM; algorithm <= UINT8_MAX; algorithm++) {
        if (flex_takes_part(plain, algorithm)) {
            table_t table = calculate(plain, algorithm);
            wmem_array_append_one(plain->table.algorithms, table);
        }
    }
}
