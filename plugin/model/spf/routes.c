/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/routes.h"

#include "model/spf/calculation.h"
#include "model/spf/caveats.h"
#include "model/spf/flex_tables.h"
#include "model/spf/held_lsas.h"
#include "model/spf/withdrawn.h"

wmem_array_t *routes_calculate(const coverage_t *coverage, uint32_t router, bool with_algorithms)
{
    wmem_array_t *tables = wmem_array_new(coverage->pool, sizeof(table_t));
    inventory_t inventory = inventory_start(coverage);
    if (with_algorithms)
        inventory.catalog = catalog_take(coverage);
    while (inventory_advance(&inventory, router)) {
        for (int prefers_extended = false; prefers_extended <= true; prefers_extended++) {
            calculation_t *calculation = calculation_start(&inventory, router, prefers_extended);
            if (!calculation)
                break;
            calculation_run(calculation);
            withdrawn_list(calculation);
            caveats_add(calculation);
            flex_tables_add(calculation);
            table_t table = calculation_end(calculation);
            wmem_array_append_one(tables, table);
        }
    }
    return tables;
}
