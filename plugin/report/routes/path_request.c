/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/path_request.h"

#include <wsutil/inet_addr.h>
#include <wsutil/strtoi.h>

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "report/routes/known_routers.h"

const char *path_end_name(path_end_t end)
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

path_request_t path_request_of(wmem_allocator_t *pool, const collection_t *collection, const char *router,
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
