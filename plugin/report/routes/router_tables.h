/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The tables of the router that was asked for, and the names that reports give their parts. */
#ifndef OSPFEXT_REPORT_ROUTES_ROUTER_TABLES_H
#define OSPFEXT_REPORT_ROUTES_ROUTER_TABLES_H

#include "model/collection.h"
#include "model/spf/migration.h"
#include "report/routes/known_routers.h"

typedef struct {
    wmem_array_t *tables; /* of table_t */
    migration_t migration;
    const char *error;     /* if set, there is no table */
    wmem_array_t *routers; /* of known_router_t: with an error, those that have one */
} routing_t;

routing_t routing_of(wmem_allocator_t *pool, const collection_t *collection, const char *router);

/* "same", "different: 2 prefixes differ", "unknown. Area ..." */
const char *verdict_text(wmem_allocator_t *pool, const migration_t *migration);

/* "intra-area", "nssa-2" */
const char *route_type_name(const route_t *route);
const char *encoding_name(encoding_t encoding);

#endif
