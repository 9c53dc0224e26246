/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/journey.h"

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
static const char *read_destination(wmem_allocator_t *pool, const char *text, journey_t *journey)
{
    static const char accepted[] = "Give an IPv4 or IPv6 address without a prefix length, as in 2001:db8::1.";
    if (!text || !*text)
        return wmem_strconcat(pool, "No address was named. ", accepted, NULL);
    const char *host = wmem_strndup(pool, text, strcspn(text, "@"));
    if (!read_address(host, &journey->target))
        return wmem_strdup_printf(pool, "\"%s\" is no address. %s", printable(pool, host), accepted);
    const char *rest = text + strlen(host);
    uint8_t algorithm = 0;
    if (*rest && (!ws_strtou8(rest + 1, NULL, &algorithm) || (algorithm > 0 && algorithm < FIRST_FLEX_ALGORITHM)))
        return wmem_strdup_printf(pool, "\"%s\" is no algorithm that can be followed. Give 0, or 128 to 255.",
                                  printable(pool, rest + 1));
    journey->algorithm = algorithm;
    return NULL;
}

static bool has_table(wmem_array_t *routers, uint32_t id)
{
    FOR_EACH (const known_router_t, router, routers)
        if (router->id == id)
            return true;
    return false;
}

static const char *why_no_path(wmem_allocator_t *pool, const journey_t *journey)
{
    if (journey->path.algorithms)
        return wmem_strdup_printf(pool, "%s does not take part in algorithm %u. It takes part in %s.",
                                  dotted(pool, journey->router), journey->algorithm, journey->path.algorithms);
    family_t family = journey->target.family;
    return wmem_strdup_printf(pool, "%s has no table of %s routes in the selected packets. Give an %s address.",
                              dotted(pool, journey->router), family_name(family),
                              family_name(family == FAMILY_IPV4 ? FAMILY_IPV6 : FAMILY_IPV4));
}

journey_t journey_of(wmem_allocator_t *pool, const collection_t *collection, const char *router,
                     const char *destination)
{
    const coverage_t *coverage = collection_coverage(pool, collection);
    wmem_array_t *routers = known_routers(pool, coverage);
    journey_t journey = {.path = path_empty(pool)};
    journey.error = known_router_find(pool, router, routers, &journey.router);
    if (!journey.error && !has_table(routers, journey.router))
        journey.error = why_no_table(pool, coverage->stored, journey.router);
    journey.routers = journey.error ? routers : NULL;
    if (!journey.error)
        journey.error = read_destination(pool, destination, &journey);
    if (journey.error)
        return journey;
    journey.path = path_follow(coverage, journey.router, &journey.target, journey.algorithm);
    if (wmem_array_get_count(journey.path.hops) == 0)
        journey.error = why_no_path(pool, &journey);
    return journey;
}
