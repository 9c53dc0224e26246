/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,routes and routes_json. docs/routes.md describes them. */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "model/flexalgo/constraints.h"
#include "model/spf/routes.h"
#include "report/routes/output.h"
#include "report/writer/columns.h"
#include "report/writer/names.h"

typedef struct {
    wmem_array_t *tables; /* of routing_table_t */
    migration_t migration;
    const char *error;     /* if set, there is no table */
    wmem_array_t *routers; /* of known_router_t: with an error, those that have one */
} routing_t;

static const char *encoding_name(encoding_t encoding)
{
    static const char *const names[] = {"legacy", "mixed", "extended"};
    return names[encoding];
}

static routing_t routing_of(wmem_allocator_t *pool, const collection_t *collection, const char *router)
{
    const coverage_t *coverage = collection_coverage(pool, collection);
    routing_t routing = {.routers = known_routers(pool, coverage)};
    uint32_t id = 0;
    routing.error = known_router_find(pool, router, routing.routers, &id);
    routing.tables = routing.error ? wmem_array_new(pool, sizeof(routing_table_t))
                                   : routes_of_router(pool, topologies_of(coverage), id, true);
    routing.migration = migration_judge(pool, coverage, routing.tables);
    if (!routing.error && wmem_array_get_count(routing.tables) == 0)
        routing.error = why_no_table(pool, coverage->stored, id);
    return routing;
}

enum {
    LISTED_SINGLY = 3,
};

/* The prefixes without a route that share a cause and a covering prefix. */
typedef struct {
    const unrouted_prefix_t *first;
    unsigned count;
    bool has_more_originators;
    bool has_other_wording; /* some have the same kind of cause, but in another LSA */
} fold_t;

static const char *named(const report_t *report, wmem_allocator_t *pool, const routing_table_t *table, uint32_t router)
{
    return router_text(pool, report->collection->network->lsdb, table->protocol_instance, router);
}

/* `last` fills the last column. */
static void add_route(const report_t *report, columns_t *columns, const routing_table_t *table, const route_t *route,
                      const char *prefix, const char *last)
{
    wmem_allocator_t *pool = columns->pool;
    for (size_t i = 0; i < route->hops->count; i++) {
        const hop_t *hop = &route->hops->hops[i];
        const char *host = hop->address.family ? address_text(pool, &hop->address)
                           : hop->has_neighbor ? "not captured"
                                               : "connected";
        const char *neighbor = hop->has_neighbor ? named(report, pool, table, hop->neighbor) : NULL;
        const char *label = label_text(pool, route, i);
        if (i == 0)
            COLUMNS_ADD(columns, prefix, route_type_name(route), metric_text(pool, route), dotted(pool, route->area),
                        host, neighbor, label, last);
        else
            COLUMNS_ADD(columns, NULL, NULL, NULL, NULL, host, neighbor, label);
    }
}

#define ROUTE_HEADINGS "Prefix", "Type", "Metric", "Area", "Next hop", "Neighbor", "Label"

static const char *why_missing(wmem_allocator_t *pool, const unrouted_prefix_t *missing)
{
    return missing->cause
               ? missing->cause->message
               : wmem_strdup_printf(pool, missing->has_aged_out ? "aged out after frame %u" : "withdrawn in frame %u",
                                    missing->frame->frame);
}

static fold_t *fold_of(wmem_allocator_t *pool, wmem_map_t *folds, const unrouted_prefix_t *missing)
{
    /* A fault of the prefix's own LSA, or an LSA that is not there, is told once for all. */
    const no_route_t *cause = missing->cause;
    bool is_own = !cause || !cause->frame || cause->frame == missing->frame->frame;
    const char *name =
        wmem_strconcat(pool, is_own ? reason_name(cause ? cause->reason : REASON_WITHDRAWN) : cause->message,
                       missing->covered_by.family ? prefix_text(pool, &missing->covered_by) : NULL, NULL);
    fold_t *fold = wmem_map_lookup(folds, name);
    if (!fold)
        wmem_map_insert(folds, name, fold = wmem_new0(pool, fold_t));
    fold->first = fold->first ? fold->first : missing;
    fold->count++;
    fold->has_more_originators |= missing->lsa->originator != fold->first->lsa->originator;
    fold->has_other_wording |= cause ? strcmp(cause->message, fold->first->cause->message) != 0
                                     : missing->frame->frame != fold->first->frame->frame;
    return fold;
}

static void add_missing(const report_t *report, columns_t *columns, const routing_table_t *table, wmem_array_t *all)
{
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    wmem_map_t *by_name = wmem_map_new(scratch, wmem_str_hash, g_str_equal);
    wmem_queue_t *folds = wmem_queue_new(scratch);
    FOR_EACH (const unrouted_prefix_t, missing, all)
        wmem_queue_push(folds, fold_of(scratch, by_name, missing));
    FOR_EACH (const unrouted_prefix_t, missing, all) {
        const fold_t *fold = wmem_queue_pop(folds);
        bool is_folded = fold->count > LISTED_SINGLY;
        if (is_folded && fold->first != missing)
            continue;
        columns_may_break(columns);
        wmem_allocator_t *pool = columns->pool;
        const char *prefix = prefix_text(pool, &missing->prefix);
        COLUMNS_ADD(columns, is_folded ? wmem_strdup_printf(pool, "%s and %u more", prefix, fold->count - 1) : prefix,
                    wmem_strconcat(pool, named(report, pool, table, missing->lsa->originator),
                                   is_folded && fold->has_more_originators ? ", ..." : NULL, NULL),
                    missing->covered_by.family ? prefix_text(pool, &missing->covered_by) : NULL,
                    wmem_strconcat(pool, why_missing(pool, missing),
                                   is_folded && fold->has_other_wording ? ", and the like" : NULL, NULL));
    }
    wmem_destroy_allocator(scratch);
}

static void write_missing(const report_t *report, const routing_table_t *table)
{
    static const char *const headings[COLUMN_LIMIT] = {"No route to", "Advertised by", "Covered by", "Why"};
    if (wmem_array_get_count(table->unreachable) + wmem_array_get_count(table->withdrawn) == 0)
        return;
    put(report->sink, "\n");
    columns_t columns = columns_start(report->sink, headings);
    add_missing(report, &columns, table, table->unreachable);
    add_missing(report, &columns, table, table->withdrawn);
    columns_end(&columns);
}

static const char *table_text(wmem_allocator_t *pool, const routing_table_t *table)
{
    const char *protocol_instance = protocol_instance_text(pool, table->protocol_instance);
    return OSPF_VERSION_OF(table->protocol_instance) == 3
               ? wmem_strdup_printf(pool, "%s, %s LSAs", protocol_instance, encoding_name(table->encoding))
               : protocol_instance;
}

static void write_rows(const report_t *report, const routing_table_t *table)
{
    static const char *const headings[COLUMN_LIMIT] = {ROUTE_HEADINGS, "Advertised by"};
    columns_t columns = columns_start(report->sink, headings);
    FOR_EACH_POINTER (const route_t, route, table->routes) {
        columns_may_break(&columns);
        const char *advertiser = named(report, columns.pool, table, advert_originator(route->adverts));
        add_route(report, &columns, table, route, prefix_text(columns.pool, &route->key.prefix),
                  route->adverts->next ? wmem_strconcat(columns.pool, advertiser, ", ...", NULL) : advertiser);
    }
    columns_end(&columns);
}

static void write_algorithm(const report_t *report, const routing_table_t *table)
{
    put(report->sink, "\nAlgorithm %u", table->algorithm);
    if (table->definition)
        put(report->sink, ", by %s, as %s defines it", metric_type_text(table->metric_type),
            named(report, report->pool, table, instance_originator(table->definition)));
    put(report->sink, "\n");
    write_caveats(report, table->caveats);
    if (table->obstacle)
        put(report->sink, "  No routes: %s.\n", table->obstacle->message);
    else if (wmem_array_get_count(table->routes) > 0)
        write_rows(report, table);
    else
        put(report->sink, "  It reaches no prefix with a SID or locator of this algorithm.\n");
    write_missing(report, table);
}

static void write_table(const report_t *report, const routing_table_t *table)
{
    put(report->sink, "\n%s, %s\n", named(report, report->pool, table, table->router), table_text(report->pool, table));
    write_caveats(report, table->caveats);
    if (table->is_only_lsas)
        put(report->sink, "  %s\n", NO_EXCHANGE_TEXT);
    if (wmem_array_get_count(table->routes) > 0)
        write_rows(report, table);
    else
        put(report->sink, "  The captured LSAs give it no route.\n");
    write_missing(report, table);
    FOR_EACH (const routing_table_t, own, table->algorithms)
        write_algorithm(report, own);
}

static void write_comparison(const report_t *report, const table_comparison_t *comparison)
{
    wmem_allocator_t *pool = report->pool;
    unsigned count = wmem_array_get_count(comparison->differences);
    put(report->sink, "\n%s against %s: ", table_text(pool, comparison->tables[0]),
        table_text(pool, comparison->tables[1]));
    if (count == 0) {
        put(report->sink, comparison->doubt ? "not conclusive.\n" : "no differences.\n");
        return;
    }
    put(report->sink, "%u %s\n", count, plurality(count, "prefix differs", "prefixes differ"));
    static const char *const headings[COLUMN_LIMIT] = {ROUTE_HEADINGS, "Table"};
    columns_t columns = columns_start(report->sink, headings);
    FOR_EACH (const route_difference_t, difference, comparison->differences) {
        columns_may_break(&columns);
        const char *prefix = prefix_text(columns.pool, difference_prefix(difference));
        for (size_t side = 0; side < 2; side++, prefix = NULL) {
            const routing_table_t *table = comparison->tables[side];
            if (difference->routes[side])
                add_route(report, &columns, table, difference->routes[side], prefix, encoding_name(table->encoding));
            else
                COLUMNS_ADD(&columns, prefix, "no route", [COLUMN_LIMIT - 1] = encoding_name(table->encoding));
        }
    }
    columns_end(&columns);
}

void write_routes(const report_t *report)
{
    routing_t routing = routing_of(report->pool, report->collection, report->arguments[0]);
    put_title(report->sink, "OSPF routes at the end of the capture");
    if (routing.error)
        write_refusal(report, routing.error, routing.routers);
    FOR_EACH (const routing_table_t, table, routing.tables)
        write_table(report, table);
    FOR_EACH (const table_comparison_t, comparison, routing.migration.comparisons)
        write_comparison(report, comparison);
    if (routing.migration.not_compared)
        put(report->sink,
            "\n%u more pairs of tables are not compared: the limit is %d. Choose instances with a filter.\n",
            routing.migration.not_compared, COMPARISON_LIMIT);
    if (routing.migration.verdict)
        put(report->sink, "\nMigration verdict: %s\n", verdict_text(report->pool, &routing.migration));
    put_end(report);
}

static void put_missing(writer_t *writer, const unrouted_prefix_t *missing)
{
    const no_route_t *cause = missing->cause;
    begin_object(writer, NULL);
    put_prefix(writer, &missing->prefix);
    put_dotted(writer, "originator", missing->lsa->originator);
    if (cause) {
        put_text(writer, "reason", reason_name(cause->reason));
        put_text(writer, "message", cause->message);
    }
    put_number(writer, "frame", cause && cause->frame ? cause->frame : missing->frame->frame);
    if (missing->has_aged_out)
        put_boolean(writer, "aged_out", true);
    put_text(writer, "covered_by", missing->covered_by.family ? prefix_text(writer->pool, &missing->covered_by) : NULL);
    end_object(writer);
}

static void put_routes(writer_t *writer, const routing_table_t *table)
{
    begin_list(writer, "routes");
    FOR_EACH_POINTER (const route_t, route, table->routes)
        put_route(writer, NULL, route);
    end_list(writer);
    begin_list(writer, "unreachable");
    FOR_EACH (const unrouted_prefix_t, missing, table->unreachable)
        put_missing(writer, missing);
    end_list(writer);
}

static void put_algorithm(writer_t *writer, const routing_table_t *table)
{
    begin_object(writer, NULL);
    put_number(writer, "algorithm", table->algorithm);
    if (table->definition) {
        put_dotted(writer, "defined_by", instance_originator(table->definition));
        put_number(writer, "metric_type", table->metric_type);
    }
    if (table->obstacle)
        put_cause(writer, table->obstacle);
    put_routes(writer, table);
    put_sentences(writer, "caveats", table->caveats);
    end_object(writer);
}

static void put_table(writer_t *writer, const routing_table_t *table)
{
    begin_object(writer, NULL);
    put_protocol_instance_id(writer, table->protocol_instance);
    put_dotted(writer, "router", table->router);
    put_text(writer, "encoding", encoding_name(table->encoding));
    put_boolean(writer, "saw_exchange", table->saw_exchange);
    put_boolean(writer, "whole", table->is_whole);
    put_routes(writer, table);
    begin_list(writer, "withdrawn");
    FOR_EACH (const unrouted_prefix_t, missing, table->withdrawn)
        put_missing(writer, missing);
    end_list(writer);
    put_sentences(writer, "caveats", table->caveats);
    begin_list(writer, "algorithms");
    FOR_EACH (const routing_table_t, own, table->algorithms)
        put_algorithm(writer, own);
    end_list(writer);
    end_object(writer);
}

static void put_differences(writer_t *writer, const routing_t *routing, const table_comparison_t *comparison)
{
    static const char *const sides[] = {"legacy", "extended"};
    FOR_EACH (const route_difference_t, difference, comparison->differences) {
        begin_object(writer, NULL);
        put_prefix(writer, difference_prefix(difference));
        begin_list(writer, "tables");
        for (size_t side = 0; side < 2; side++)
            put_number(
                writer, NULL,
                (uint64_t)(comparison->tables[side] - (const routing_table_t *)wmem_array_get_raw(routing->tables)));
        end_list(writer);
        for (size_t side = 0; side < 2; side++)
            if (difference->routes[side])
                put_route(writer, sides[side], difference->routes[side]);
        end_object(writer);
    }
}

void write_routes_json(const report_t *report)
{
    routing_t routing = routing_of(report->pool, report->collection, report->arguments[0]);
    writer_t writer;
    begin_document(&writer, report);
    if (routing.error)
        put_refusal(&writer, routing.error, routing.routers);
    begin_list(&writer, "tables");
    FOR_EACH (const routing_table_t, table, routing.tables)
        put_table(&writer, table);
    end_list(&writer);
    put_number(&writer, "comparisons", routing.migration.conclusive);
    if (routing.migration.not_compared)
        put_number(&writer, "comparisons_past_limit", routing.migration.not_compared);
    begin_list(&writer, "differences");
    FOR_EACH (const table_comparison_t, comparison, routing.migration.comparisons)
        put_differences(&writer, &routing, comparison);
    end_list(&writer);
    put_text(&writer, "verdict", migration_verdict_name(routing.migration.verdict));
    put_text(&writer, "why_unknown", routing.migration.why_unknown);
    end_document(&writer);
}
