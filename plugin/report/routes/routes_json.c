/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,routes_json. docs/routes.md has the schema. */
#include "report/routes/route_json.h"

#include "dissect/base/table.h"
#include "report/routes/router_tables.h"

static void put_missing(writer_t *writer, const missing_t *missing)
{
    const cause_t *cause = missing->cause;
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

static void put_routes(writer_t *writer, const table_t *table)
{
    begin_list(writer, "routes");
    FOR_EACH_POINTER (const route_t, route, table->routes)
        put_route(writer, NULL, route);
    end_list(writer);
    begin_list(writer, "unreachable");
    FOR_EACH (const missing_t, missing, table->unreachable)
        put_missing(writer, missing);
    end_list(writer);
}

static void put_algorithm(writer_t *writer, const table_t *table)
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

static void put_table(writer_t *writer, const table_t *table)
{
    begin_object(writer, NULL);
    put_protocol_instance_id(writer, table->protocol_instance);
    put_dotted(writer, "router", table->router);
    put_text(writer, "encoding", encoding_name(table->encoding));
    put_boolean(writer, "saw_exchange", table->saw_exchange);
    put_boolean(writer, "whole", table->is_whole);
    put_routes(writer, table);
    begin_list(writer, "withdrawn");
    FOR_EACH (const missing_t, missing, table->withdrawn)
        put_missing(writer, missing);
    end_list(writer);
    put_sentences(writer, "caveats", table->caveats);
    begin_list(writer, "algorithms");
    FOR_EACH (const table_t, own, table->algorithms)
        put_algorithm(writer, own);
    end_list(writer);
    end_object(writer);
}

static void put_differences(writer_t *writer, const routing_t *routing, const comparison_t *comparison)
{
    static const char *const sides[] = {"legacy", "extended"};
    FOR_EACH (const difference_t, difference, comparison->differences) {
        begin_object(writer, NULL);
        put_prefix(writer, difference_prefix(difference));
        begin_list(writer, "tables");
        for (size_t side = 0; side < 2; side++)
            put_number(writer, NULL,
                       (uint64_t)(comparison->tables[side] - (const table_t *)wmem_array_get_raw(routing->tables)));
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
    FOR_EACH (const table_t, table, routing.tables)
        put_table(&writer, table);
    end_list(&writer);
    put_number(&writer, "comparisons", routing.migration.conclusive);
    if (routing.migration.not_compared)
        put_number(&writer, "comparisons_past_limit", routing.migration.not_compared);
    begin_list(&writer, "differences");
    FOR_EACH (const comparison_t, comparison, routing.migration.comparisons)
        put_differences(&writer, &routing, comparison);
    end_list(&writer);
    put_text(&writer, "verdict", migration_verdict_name(routing.migration.verdict));
    put_text(&writer, "why_unknown", routing.migration.why_unknown);
    end_document(&writer);
}
