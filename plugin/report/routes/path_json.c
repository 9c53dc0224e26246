/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,path_json. docs/paths.md has the schema. */
#include "report/routes/route_json.h"

#include "dissect/base/table.h"
#include "report/routes/path_request.h"

static void put_hop(writer_t *writer, const path_hop_t *hop)
{
    begin_object(writer, NULL);
    put_dotted(writer, "router", hop->router);
    put_number(writer, "distance", hop->distance);
    put_boolean(writer, "in_doubt", hop->is_in_doubt);
    if (hop->route)
        put_route(writer, "route", hop->route);
    put_text(writer, "end", path_end_name(hop->end));
    if (hop->prefix)
        put_prefix(writer, hop->prefix);
    if (hop->cause)
        put_cause(writer, hop->cause);
    end_object(writer);
}

void write_path_json(const report_t *report)
{
    path_request_t request =
        path_request_of(report->pool, report->collection, report->arguments[0], report->arguments[1]);
    writer_t writer;
    begin_document(&writer, report);
    if (request.error) {
        put_refusal(&writer, request.error, request.routers);
    } else {
        put_protocol_instance_id(&writer, request.path.protocol_instance);
        put_text(&writer, "address", address_text(writer.pool, &request.target));
        put_number(&writer, "algorithm", request.algorithm);
    }
    begin_list(&writer, "hops");
    FOR_EACH (const path_hop_t, hop, request.path.hops)
        put_hop(&writer, hop);
    end_list(&writer);
    put_boolean(&writer, "loop", request.path.loop != NULL);
    put_boolean(&writer, "truncated", request.path.is_truncated);
    put_sentences(&writer, "caveats", request.path.caveats);
    end_document(&writer);
}
