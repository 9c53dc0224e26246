/* What the two reports of routes share: finding the router that was asked for, and names. */
#ifndef OSPFEXT_SURVEY_ROUTER_TABLES_H
#define OSPFEXT_SURVEY_ROUTER_TABLES_H

#include "gather/collection.h"
#include "routes/verdict.h"

typedef struct {
    uint32_t id;
    const char *hostname; /* valid UTF-8, not escaped; or NULL */
} known_router_t;

typedef struct {
    wmem_array_t *tables; /* of table_t */
    migration_t migration;
    const char *error;     /* if set, there is no table */
    wmem_array_t *routers; /* of known_router_t: with an error, those that have one */
} routing_t;

routing_t routing_of(wmem_allocator_t *pool, const collection_t *collection, const char *router);

/* The lowest ID with a table, if possible of a router on the captured links; or "". `network` may be NULL. */
const char *likely_router(wmem_allocator_t *pool, const network_t *network);

/* "same", "different: 2 prefixes differ", "unknown. Area ..." */
const char *verdict_text(wmem_allocator_t *pool, const migration_t *migration);

/* "intra-area", "nssa-2" */
const char *route_type_name(const route_t *route);
const char *encoding_name(encoding_t encoding);

#endif
