/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,path and path_json. docs/paths.md describes them. */
#include "report/writer/formats.h"

#include <wsutil/inet_addr.h>
#include <wsutil/strtoi.h>

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "model/spf/path.h"
#include "report/routes/output.h"
#include "report/writer/columns.h"
#include "report/writer/names.h"

typedef struct {
    uint32_t router;
    prefix_t target;
    unsigned algorithm;
    path_t path;
    const char *error;     /* if set, the path has no hops */
    wmem_array_t *routers; /* of known_router_t, if the error is about the router; else NULL */
} path_request_t;

static const char *path_end_name(path_end_t end)
{
    static const char *const names[] = {NULL, "delivered", "external", "no_route", "not_captured"};
    return names[end];
}

static bool read_address(const char *text, prefix_t *host)
{
    ws_in4_addr ipv4 = 0;
    ws_in6_addr ipv6;
    if (ws_inet_pton4(text, &ipv4)) {
        *host = ipv4_host(g_ntohl(ipv4));
    } else if (ws_inet_pton6(text, &ipv6)) {
        *host = (prefix_t){.family = FAMILY_IPV6, .length = (uint8_t)family_bits(FAMILY_IPV6)};
        memcpy(host->octets, ipv6.bytes, sizeof host->octets);
    }
    return host->family != FAMILY_NONE;
}

/* Returns what is wrong, or NULL. */
static const char *read_destination(wmem_allocator_t *pool, const char *text, path_request_t *request)
{
    static const char accepted[] = "Give an IPv4 or IPv6 address without a prefix length, as in 2001:db8::1.";
    if (!text || !*text)
        return wmem_strconcat(pool, "No address was named. ", accepted, NULL);
    const char *host = wmem_strndup(pool, text, strcspn(text, "@"));
    if (!read_address(host, &request->target))
        return wmem_strdup_printf(pool, "\"%s\" is no address. %s", printable(pool, host), accepted);
    const char *rest = text + strlen(host);
    uint8_t algorithm = 0;
    if (*rest && (!ws_strtou8(rest + 1, NULL, &algorithm) || (algorithm > 0 && algorithm < FIRST_FLEX_ALGORITHM)))
        return wmem_strdup_printf(pool, "\"%s\" is no algorithm that can be followed. Give 0, or 128 to 255.",
                                  printable(pool, rest + 1));
    request->algorithm = algorithm;
    return NULL;
}

static bool has_table(wmem_array_t *routers, uint32_t id)
{
    FOR_EACH (const known_router_t, router, routers)
        if (router->id == id)
            return true;
    return false;
}

static const char *why_no_path(wmem_allocator_t *pool, const path_request_t *request)
{
    if (request->path.algorithms)
        return wmem_strdup_printf(pool, "%s does not take part in algorithm %u. It takes part in %s.",
                                  dotted(pool, request->router), request->algorithm, request->path.algorithms);
    family_t family = request->target.family;
    return wmem_strdup_printf(pool, "%s has no table of %s routes in the selected packets. Give an %s address.",
                              dotted(pool, request->router), family_name(family),
                              family_name(family == FAMILY_IPV4 ? FAMILY_IPV6 : FAMILY_IPV4));
}

/* `destination` is ADDRESS[@ALGORITHM]. */
static path_request_t path_request_of(wmem_allocator_t *pool, const collection_t *collection, const char *router,
                                      const char *destination)
{
    const coverage_t *coverage = collection_coverage(pool, collection);
    wmem_array_t *routers = known_routers(pool, coverage);
    path_request_t request = {.path = path_empty(pool)};
    request.error = known_router_find(pool, router, routers, &request.router);
    if (!request.error && !has_table(routers, request.router))
        request.error = why_no_table(pool, coverage->stored, request.router);
    request.routers = request.error ? routers : NULL;
    if (!request.error)
        request.error = read_destination(pool, destination, &request);
    if (request.error)
        return request;
    request.path = path_follow(coverage, request.router, &request.target, request.algorithm);
    if (wmem_array_get_count(request.path.hops) == 0)
        request.error = why_no_path(pool, &request);
    return request;
}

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
