/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/routes/known_routers.h"

#include <wsutil/inet_addr.h>

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "dissect/lsa/types.h"
#include "report/writer/names.h"
#include "track/lsdb/hostnames.h"

static int compare_routers(const void *left, const void *right)
{
    const known_router_t *a = left;
    const known_router_t *b = right;
    int order = compare_words(&a->id, &b->id, 1);
    return order ? order : g_strcmp0(b->hostname, a->hostname);
}

wmem_array_t *known_routers(wmem_allocator_t *pool, const coverage_t *coverage)
{
    const lsdb_t *lsdb = coverage->lsdb;
    wmem_array_t *all = wmem_array_new(pool, sizeof(known_router_t));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        if (legacy_code(identity->code) != CODE_ROUTER || identity->scope != SCOPE_AREA ||
            !coverage_held(coverage, lsa->current))
            continue;
        known_router_t router = {identity->originator,
                                 hostname_at(lsdb, identity->protocol_instance, identity->originator, UINT32_MAX)};
        if (!router.hostname)
            router.hostname = resolved_name(pool, router.id);
        wmem_array_append_one(all, router);
    }
    wmem_array_sort(all, compare_routers);
    wmem_array_t *distinct = wmem_array_new(pool, sizeof(known_router_t));
    const known_router_t *last = NULL;
    FOR_EACH (const known_router_t, router, all) {
        if (!last || last->id != router->id || (router->hostname && g_strcmp0(last->hostname, router->hostname) != 0))
            wmem_array_append(distinct, router, 1);
        last = router;
    }
    return distinct;
}

const char *likely_router(wmem_allocator_t *pool, const network_t *network)
{
    if (!network)
        return "";
    wmem_tree_t *heard = wmem_tree_new(pool);
    const coverage_t *coverage = coverage_take(pool, network->neighbor_table, NULL);
    FOR_EACH (captured_interface_t, interface, coverage->interfaces)
        if (interface->is_live || !interface->last_hello)
            wmem_tree_insert32(heard, interface->router, interface);
    wmem_array_t *routers = known_routers(pool, coverage);
    FOR_EACH (const known_router_t, router, routers)
        if (wmem_tree_lookup32(heard, router->id))
            return dotted(pool, router->id);
    return wmem_array_get_count(routers) ? dotted(pool, ((const known_router_t *)wmem_array_get_raw(routers))->id) : "";
}

const char *known_router_find(wmem_allocator_t *pool, const char *name, wmem_array_t *routers, uint32_t *id)
{
    ws_in4_addr number = 0;
    if (!name || !*name)
        return "No router was named. Give its ID or hostname.";
    if (ws_inet_pton4(name, &number)) {
        *id = g_ntohl(number);
        return NULL;
    }
    unsigned matches = 0;
    FOR_EACH (const known_router_t, router, routers) {
        if (router->hostname && g_ascii_strcasecmp(router->hostname, name) == 0 &&
            (matches == 0 || *id != router->id)) {
            *id = router->id;
            matches++;
        }
    }
    if (matches == 1)
        return NULL;
    return wmem_strdup_printf(pool,
                              matches ? "Several routers are named \"%s\". Give an ID." : "No router is named \"%s\".",
                              printable(pool, name));
}

const char *why_no_table(wmem_allocator_t *pool, wmem_array_t *stored, uint32_t id)
{
    uint32_t frame = 0;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored)
        if (lsa->malformed && lsa->identity.originator == id && legacy_code(lsa->identity.code) == CODE_ROUTER)
            frame = MAX(frame, instance_frame(lsa->malformed));
    if (frame)
        return wmem_strdup_printf(pool, "The Router-LSA of %s, in frame %u, is malformed.", dotted(pool, id), frame);
    return wmem_strdup_printf(pool, "The selected packets have no current Router-LSA of %s.", dotted(pool, id));
}
