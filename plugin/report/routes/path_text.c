/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,path */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "report/routes/path_request.h"
#include "report/routes/route_text.h"
#include "report/routes/router_tables.h"
#include "report/writer/columns.h"
#include "report/writer/names.h"

static const char *router_on(const report_t *report, const path_t *path, uint32_t router)
{
    return router_text(report->pool, report->collection->network->lsdb, path->protocol_instance, router);
}

static const char *next_hops_text(wmem_allocator_t *pool, const path_hop_t *hop)
{
    if (hop->end == END_DELIVERED)
        return "connected";
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "");
    for (size_t i = 0; hop->route && i < hop->route->hops->count; i++) {
        const hop_t *next = &hop->route->hops->hops[i];
        const char *label = label_text(pool, hop->route, i);
        wmem_strbuf_append(text, i ? ", " : "");
        if (next->has_neighbor)
            wmem_strbuf_append(text, dotted(pool, next->neighbor));
        if (next->address.family)
            wmem_strbuf_append_printf(text, "%s%s", next->has_neighbor ? " at " : "",
                                      address_text(pool, &next->address));
        if (label)
            wmem_strbuf_append_printf(text, " [%s]", label);
    }
    return wmem_strbuf_get_str(text);
}

static const char *match_text(wmem_allocator_t *pool, const path_hop_t *hop)
{
    if (!hop->prefix && !hop->route)
        return "none";
    prefix_t prefix = prefix_masked(hop->prefix ? *hop->prefix : hop->route->key.prefix);
    return prefix_text(pool, &prefix);
}

static void write_hops(const report_t *report, const path_t *path)
{
    wmem_allocator_t *pool = report->pool;
    bool has_labels = false;
    FOR_EACH (const path_hop_t, hop, path->hops)
        for (size_t i = 0; hop->route && hop->end != END_DELIVERED && i < hop->route->hops->count; i++)
            has_labels = has_labels || label_text(pool, hop->route, i);
    const char *const headings[COLUMN_LIMIT] = {"Hop",  "Router", "Prefix",
                                                "Type", "Metric", has_labels ? "Next hops [label]" : "Next hops"};
    columns_t columns = columns_start(report->sink, headings);
    FOR_EACH (const path_hop_t, hop, path->hops)
        COLUMNS_ADD(&columns, wmem_strdup_printf(pool, "%u", hop->distance), router_on(report, path, hop->router),
                    match_text(pool, hop),
                    hop->route    ? route_type_name(hop->route)
                    : hop->prefix ? "its own"
                                  : NULL,
                    hop->route ? metric_text(pool, hop->route) : NULL, next_hops_text(pool, hop));
    columns_end(&columns);
}

static void append_loop(const report_t *report, const path_t *path, wmem_strbuf_t *line)
{
    wmem_strbuf_append(line, " Loops: ");
    FOR_EACH (const uint32_t, router, path->loop)
        wmem_strbuf_append_printf(line, "%s > ", dotted(report->pool, *router));
    bool is_in_doubt = false;
    FOR_EACH (const path_hop_t, hop, path->hops)
        is_in_doubt |= hop->is_in_doubt;
    wmem_strbuf_append_printf(line, "%s%s.", dotted(report->pool, *(uint32_t *)wmem_array_get_raw(path->loop)),
                              is_in_doubt ? ", as far as the capture shows" : "");
}

static void write_ends(const report_t *report, const path_t *path)
{
    static const char *const verbs[] = {[END_DELIVERED] = "Delivered by",
                                        [END_EXTERNAL] = "Leaves OSPF at",
                                        [END_NO_ROUTE] = "Dropped by",
                                        [END_NOT_CAPTURED] = "Not known beyond"};
    wmem_strbuf_t *line = wmem_strbuf_new(report->pool, "");
    FOR_EACH (const path_hop_t, hop, path->hops)
        if (hop->end)
            wmem_strbuf_append_printf(
                line, " %s %s%s%s.",
                hop->lacks_captured_route                      ? "The capture is too thin to show a route at"
                : hop->end == END_NO_ROUTE && hop->is_in_doubt ? "As far as the capture shows, dropped by"
                                                               : verbs[hop->end],
                router_on(report, path, hop->router), hop->cause ? ": " : "", hop->cause ? hop->cause->message : "");
    if (path->loop)
        append_loop(report, path, line);
    if (path->is_truncated)
        wmem_strbuf_append_printf(line, " Not followed past %d routers.", PATH_ROUTER_LIMIT);
    put(report->sink, "%s\n", wmem_strbuf_get_str(line) + 1);
}

void write_path(const report_t *report)
{
    path_request_t request =
        path_request_of(report->pool, report->collection, report->arguments[0], report->arguments[1]);
    const path_t *path = &request.path;
    put_title(report->sink, "OSPF path at the end of the capture");
    if (request.error) {
        write_refusal(report, request.error, request.routers);
    } else {
        put(report->sink, "\nFrom %s to %s%s, %s\n", router_on(report, path, request.router),
            address_text(report->pool, &request.target),
            request.algorithm ? wmem_strdup_printf(report->pool, " in algorithm %u", request.algorithm) : "",
            protocol_instance_text(report->pool, path->protocol_instance));
        write_caveats(report, path->caveats);
        write_hops(report, path);
        write_ends(report, path);
    }
    put_end(report);
}
