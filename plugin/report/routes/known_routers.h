/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers that have a table, and finding the one that was asked for. */
#ifndef OSPFEXT_REPORT_ROUTES_KNOWN_ROUTERS_H
#define OSPFEXT_REPORT_ROUTES_KNOWN_ROUTERS_H

#include "model/coverage/coverage.h"
#include "track/network.h"

typedef struct {
    uint32_t id;
    const char *hostname; /* valid UTF-8, not escaped; or NULL */
} known_router_t;

/* An array of known_router_t: each with each of its names, since it may have another in each instance. */
wmem_array_t *known_routers(wmem_allocator_t *pool, const coverage_t *coverage);

/* `name` is an ID or a hostname. Returns what is wrong with it, or NULL. */
const char *known_router_find(wmem_allocator_t *pool, const char *name, wmem_array_t *routers, uint32_t *id);
const char *why_no_table(wmem_allocator_t *pool, wmem_array_t *stored, uint32_t id);

/* The lowest ID with a table, if possible of a router on the captured links; or "". `network` may be NULL. */
const char *likely_router(wmem_allocator_t *pool, const network_t *network);

#endif
