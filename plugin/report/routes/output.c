/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/output.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"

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

const char *label_text(wmem_allocator_t *pool, const route_t *route, size_t hop)
{
    uint32_t label = route->labels ? route->labels[hop] : NO_LABEL;
    if (label == NO_LABEL)
        return NULL;
    if (label >= FIRST_UNRESERVED_LABEL)
        return wmem_strdup_printf(pool, "%u", label);
    return label == 3 ? "pop" : wmem_strdup_printf(pool, "explicit null (%u)", label);
}

const char *metric_text(wmem_allocator_t *pool, const route_t *route)
{
    if (route->external_type == 2)
        return wmem_strdup_printf(pool, "%u/%" PRIu64, route->type2_metric, route->metric);
    return wmem_strdup_printf(pool, "%" PRIu64, route->metric);
}

void write_caveats(const report_t *report, wmem_array_t *caveats)
{
    FOR_EACH_POINTER (const char, caveat, caveats)
        put(report->sink, "  ! %s\n", caveat);
}

void write_refusal(const report_t *report, const char *error, wmem_array_t *routers)
{
    put(report->sink, "\n%s\n", error);
    if (!routers)
        return;
    put(report->sink, wmem_array_get_count(routers) ? "These routers have a table:\n"
                                                    : "No router has a table. " CAPTURE_ADVICE "\n");
    FOR_EACH (const known_router_t, router, routers)
        put(report->sink, "  %s%s%s\n", dotted(report->pool, router->id), router->hostname ? " " : "",
            router->hostname ? printable(report->pool, router->hostname) : "");
}

void put_prefix(writer_t *writer, const prefix_t *prefix)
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

void put_route(writer_t *writer, const char *name, const route_t *route)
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
        put_number(writer, "frame", instance_frame(advert->lsa->instance));
        end_object(writer);
    }
    end_list(writer);
    end_object(writer);
}

void put_cause(writer_t *writer, const no_route_t *cause)
{
    put_text(writer, "reason", reason_name(cause->reason));
    put_text(writer, "message", cause->message);
    if (cause->frame)
        put_number(writer, "frame", cause->frame);
}

void put_sentences(writer_t *writer, const char *name, wmem_array_t *sentences)
{
    begin_list(writer, name);
    FOR_EACH_POINTER (const char, sentence, sentences)
        put_text(writer, NULL, sentence);
    end_list(writer);
}

void put_refusal(writer_t *writer, const char *error, wmem_array_t *routers)
{
    put_text(writer, "error", error);
    if (!routers)
        return;
    begin_list(writer, "routers");
    FOR_EACH (const known_router_t, router, routers) {
        begin_object(writer, NULL);
        put_dotted(writer, "id", router->id);
        put_text(writer, "hostname", router->hostname);
        end_object(writer);
    }
    end_list(writer);
}
