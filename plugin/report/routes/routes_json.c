/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,routes_json. docs/routes.md has the schema. */
#include "report/routes/route_json.h"

#include "dissect/base/table.h"
#include "report/routes/router_tables.h"

static void put_cover(writer_t *writer, const prefix_t *prefix)
{
    put_text(writer, "covered_by", prefix ? prefix_text(writer->pool, prefix) : NULL);
}

static void put_withdrawal(writer_t *writer, const withdrawal_t *withdrawal)
{
    begin_object(writer, NULL);
    put_prefix(writer, &withdrawal->prefix);
    put_dotted(writer, "originator", withdrawal->originator);
    put_number(writer, "frame", withdrawal->frame);
    put_cover(writer, withdrawal->covered_by);
    end_object(writer);
}

static void put_unreachable(writer_t *writer, const advert_t *advert)
{
    begin_object(writer, NULL);
    put_prefix(writer, &advert->fact->prefix);
    put_dotted(writer, "originator", advert_originator(advert));
    put_text(writer, "reason", reason_name(advert->cause->reason));
    put_text(writer, "message", advert->cause->message);
    put_number(writer, "frame", advert->cause->frame ? advert->cause->frame : instance_frame(advert->instance));
    put_cover(writer, advert->covered_by);
    end_object(writer);
}

static void put_routes(writer_t *writer, const table_t *table)
{
    begin_list(writer, "routes");
    FOR_EACH_POINTER (const route_t, route, table->routes)
        put_route(writer, NULL, route);
    end_list(writer);
    begin_list(writer, "unreachable");
    FOR_EACH_POINTER (const advert_t, advert, table->unreachable)
        put_unreachable(writer, advert);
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
    put_routes(writer, table);
    begin_list(writer, "withdrawn");
    FOR_EACH (const withdrawal_t, withdrawal, table->withdrawn)
        put_withdrawal(writer, withdrawal);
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
