/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/table.h"

const char *reason_name(reason_t reason)
{
    static const char *const names[] = {
        [REASON_MALFORMED_LSA] = "malformed_lsa",
        [REASON_MISSING_LSA] = "missing_lsa",
        [REASON_OTHER_ENCODING] = "other_encoding",
        [REASON_ONE_WAY_LINK] = "one_way_link",
        [REASON_NEIGHBOR_DOWN] = "neighbor_down",
        [REASON_DISCONNECTED] = "disconnected",
        [REASON_VIRTUAL_LINK] = "virtual_link",
        [REASON_NO_TRANSIT] = "no_transit",
        [REASON_NOT_BORDER_ROUTER] = "not_border_router",
        [REASON_NO_UNICAST] = "no_unicast",
        [REASON_INFINITE_METRIC] = "infinite_metric",
        [REASON_FORWARDING_ADDRESS] = "forwarding_address",
        [REASON_OTHER_AREA] = "other_area",
        [REASON_STUB_AREA] = "stub_area",
        [REASON_NSSA_DEFAULT] = "nssa_default",
        [REASON_OWN_RANGE] = "own_range",
        [REASON_NO_SRV6] = "no_srv6",
        [REASON_NOT_TAKING_PART] = "not_taking_part",
        [REASON_PRUNED_LINK] = "pruned_link",
        [REASON_NO_DEFINITION] = "no_definition",
        [REASON_NOT_CALCULATED] = "not_calculated",
        [REASON_NO_PREFIX_METRIC] = "no_prefix_metric",
        [REASON_IGNORED_SID] = "ignored_sid",
        [REASON_WITHDRAWN] = "withdrawn",
        [REASON_NOT_ADVERTISED] = "not_advertised",
        [REASON_DISCARDED] = "discarded",
        [REASON_OTHER_FAMILY] = "other_family",
    };
    return names[reason];
}

bool reason_is_by_design(reason_t reason)
{
    return reason == REASON_NO_UNICAST || reason == REASON_INFINITE_METRIC || reason == REASON_OTHER_AREA ||
           reason == REASON_STUB_AREA || reason == REASON_NSSA_DEFAULT || reason == REASON_OWN_RANGE ||
           reason == REASON_NO_SRV6;
}

routing_table_t table_empty(wmem_allocator_t *pool, uint32_t protocol_instance, uint32_t router)
{
    return (routing_table_t){.protocol_instance = protocol_instance,
                             .router = router,
                             .routes = wmem_array_new(pool, sizeof(route_t *)),
                             .unreachable = wmem_array_new(pool, sizeof(unrouted_prefix_t)),
                             .withdrawn = wmem_array_new(pool, sizeof(unrouted_prefix_t)),
                             .caveats = wmem_array_new(pool, sizeof(char *)),
                             .algorithms = wmem_array_new(pool, sizeof(routing_table_t))};
}

const no_route_t *cause_keep(wmem_allocator_t *pool, const no_route_t *cause)
{
    no_route_t *kept = cause ? wmem_memdup(pool, cause, sizeof *cause) : NULL;
    if (kept)
        kept->message = wmem_strdup(pool, cause->message);
    return kept;
}

static const hops_t *hops_keep(wmem_allocator_t *pool, const hops_t *hops)
{
    hops_t kept = {hops->count, wmem_memdup(pool, hops->hops, hops->count * sizeof(hop_t)), NULL};
    return wmem_memdup(pool, &kept, sizeof kept);
}

static route_t *route_keep_with(wmem_allocator_t *pool, const route_t *route, const hops_t *hops)
{
    route_t *kept = wmem_memdup(pool, route, sizeof *route);
    kept->hops = hops;
    kept->labels = route->labels ? wmem_memdup(pool, route->labels, hops->count * sizeof *route->labels) : NULL;
    for (advert_t **advert = &kept->adverts; *advert; advert = &(*advert)->next) {
        *advert = wmem_memdup(pool, *advert, sizeof **advert);
        (*advert)->cause = NULL;
    }
    return kept;
}

route_t *route_keep(wmem_allocator_t *pool, const route_t *route)
{
    return route ? route_keep_with(pool, route, hops_keep(pool, route->hops)) : NULL;
}

routing_table_t table_keep(wmem_allocator_t *pool, const routing_table_t *table)
{
    routing_table_t empty = table_empty(pool, table->protocol_instance, table->router);
    routing_table_t kept = *table;
    kept.doubt = table->doubt ? wmem_strdup(pool, table->doubt) : NULL;
    kept.obstacle = cause_keep(pool, table->obstacle);
    kept.routes = empty.routes;
    kept.unreachable = empty.unreachable;
    kept.withdrawn = empty.withdrawn;
    kept.caveats = empty.caveats;
    kept.algorithms = empty.algorithms;

    /* Many routes share their next hops, and many prefixes their cause. So do the copies. */
    GHashTable *copies = g_hash_table_new(NULL, NULL);
    FOR_EACH_POINTER (const route_t, route, table->routes) {
        if (!g_hash_table_contains(copies, route->hops))
            g_hash_table_insert(copies, (void *)route->hops, (void *)hops_keep(pool, route->hops));
        route_t *copy = route_keep_with(pool, route, g_hash_table_lookup(copies, route->hops));
        wmem_array_append(kept.routes, &copy, 1);
    }
    FOR_EACH (const unrouted_prefix_t, missing, table->unreachable) {
        if (!g_hash_table_contains(copies, missing->cause))
            g_hash_table_insert(copies, (void *)missing->cause, (void *)cause_keep(pool, missing->cause));
        unrouted_prefix_t copy = *missing;
        copy.cause = g_hash_table_lookup(copies, missing->cause);
        wmem_array_append_one(kept.unreachable, copy);
    }
    g_hash_table_unref(copies);
    FOR_EACH (const unrouted_prefix_t, missing, table->withdrawn)
        wmem_array_append(kept.withdrawn, missing, 1);
    FOR_EACH_POINTER (const char, caveat, table->caveats)
        wmem_array_append(kept.caveats, &(char *){wmem_strdup(pool, caveat)}, 1);
    return kept;
}
