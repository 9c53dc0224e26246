/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/route_text.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "report/routes/known_routers.h"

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
