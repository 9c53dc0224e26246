/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/route_json.h"

#include "dissect/base/table.h"
#include "report/routes/router_tables.h"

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

void put_cause(writer_t *writer, const cause_t *cause)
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
