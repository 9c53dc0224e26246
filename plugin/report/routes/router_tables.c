/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/router_tables.h"

#include "model/spf/routes.h"

const char *route_type_name(const route_t *route)
{
    static const char *const external[][2] = {{"external-1", "external-2"}, {"nssa-1", "nssa-2"}};
    if (route->external_type)
        return external[route->origin == ORIGIN_NSSA][route->external_type == 2];
    return route->origin == ORIGIN_INTRA_AREA ? "intra-area" : "inter-area";
}

const char *verdict_text(wmem_allocator_t *pool, const migration_t *migration)
{
    if (migration->verdict == MIGRATION_DIFFERENT)
        return wmem_strdup_printf(pool, "different. Extended LSAs change %u route%s.", migration->differences,
                                  plurality(migration->differences, "", "s"));
    return migration->verdict == MIGRATION_SAME ? "same. Extended LSAs give the same routes and labels."
                                                : wmem_strconcat(pool, "unknown. ", migration->why_unknown, NULL);
}

const char *encoding_name(encoding_t encoding)
{
    static const char *const names[] = {"legacy", "mixed", "extended"};
    return names[encoding];
}

routing_t routing_of(wmem_allocator_t *pool, const collection_t *collection, const char *router)
{
    const coverage_t *coverage = collection_coverage(pool, collection);
    routing_t routing = {.routers = known_routers(pool, coverage)};
    uint32_t id = 0;
    routing.error = known_router_find(pool, router, routing.routers, &id);
    routing.tables = routing.error ? wmem_array_new(pool, sizeof(table_t))
                                   : routes_of_router(pool, topologies_of(coverage), id, true);
    routing.migration = migration_judge(pool, coverage, routing.tables);
    if (!routing.error && wmem_array_get_count(routing.tables) == 0)
        routing.error = why_no_table(pool, coverage->stored, id);
    return routing;
}
