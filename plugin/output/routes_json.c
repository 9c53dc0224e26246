/* -z ospfext,routes_json. docs/routes.md has the schema. */
#include "output/json_writer.h"

#include "core/table.h"
#include "survey/router_tables.h"

static void put_prefix(writer_t *writer, const prefix_t *prefix)
{
    prefix_t masked = prefix_masked(*prefix);
    put_text(writer, "prefix", prefix_text(writer->pool, &masked));
}

static void put_hops(writer_t *writer, const route_t *route)
{
    begin_list(writer, "next_hops");
    for (size_t i = 0; i < route->hops->count; i++) {
        const hop_t *hop = &route->hops->hops[i];
        begin_object(writer, NULL);
        if (hop->has_neighbor)
            put_dotted(writer, "neighbor", hop->neighbor);
        if (hop->address.family)
            put_text(writer, "address", address_text(writer->pool, &hop->address));
        if (route->labels && route->labels[i] != NO_LABEL)
            put_number(writer, "label", route->labels[i]);
        end_object(writer);
    }
    end_list(writer);
}

static void put_route(writer_t *writer, const char *name, const route_t *route)
{
    begin_object(writer, name);
    put_prefix(writer, &route->key.prefix);
    put_text(writer, "type", route_type_name(route));
    put_number(writer, "metric", route->metric);
    if (route->external_type == 2)
        put_number(writer, "type2_metric", route->type2_metric);
    put_hops(writer, route);
    put_dotted(writer, "area", route->area);
    begin_list(writer, "advertisers");
    for (const advert_t *advert = route->adverts; advert; advert = advert->next) {
        begin_object(writer, NULL);
        put_dotted(writer, "router", advert_originator(advert));
        put_number(writer, "frame", advert->instance->first.frame);
        end_object(writer);
    }
    end_list(writer);
    end_object(writer);
}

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
    put_text(writer, "reason", advert->cause->reason);
    put_text(writer, "message", advert->cause->message);
    put_number(writer, "frame", advert->cause->frame ? advert->cause->frame : advert->instance->first.frame);
    put_cover(writer, advert->covered_by);
    end_object(writer);
}

static void put_table(writer_t *writer, const table_t *table)
{
    begin_object(writer, NULL);
    put_domain_id(writer, table->domain);
    put_dotted(writer, "router", table->router);
    put_text(writer, "encoding", encoding_name(table->encoding));
    put_boolean(writer, "saw_exchange", table->saw_exchange);
    begin_list(writer, "routes");
    FOR_EACH_POINTER (const route_t, route, table->routes)
        put_route(writer, NULL, route);
    end_list(writer);
    begin_list(writer, "unreachable");
    FOR_EACH_POINTER (const advert_t, advert, table->unreachable)
        put_unreachable(writer, advert);
    end_list(writer);
    begin_list(writer, "withdrawn");
    FOR_EACH (const withdrawal_t, withdrawal, table->withdrawn)
        put_withdrawal(writer, withdrawal);
    end_list(writer);
    begin_list(writer, "caveats");
    FOR_EACH_POINTER (const char, caveat, table->caveats)
        put_text(writer, NULL, caveat);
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

static void put_error(writer_t *writer, const routing_t *routing)
{
    put_text(writer, "error", routing->error);
    begin_list(writer, "routers");
    FOR_EACH (const known_router_t, router, routing->routers) {
        begin_object(writer, NULL);
        put_dotted(writer, "id", router->id);
        put_text(writer, "hostname", router->hostname);
        end_object(writer);
    }
    end_list(writer);
}

void write_routes_json(const report_t *report)
{
    routing_t routing = routing_of(report->pool, report->collection, report->arguments[0]);
    writer_t writer;
    begin_document(&writer, report);
    if (routing.error)
        put_error(&writer, &routing);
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
