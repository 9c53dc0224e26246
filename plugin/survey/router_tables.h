/* What the two reports of routes share: finding the router that was asked for, and names. */
#ifndef OSPFEXT_SURVEY_ROUTER_TABLES_H
#define OSPFEXT_SURVEY_ROUTER_TABLES_H

#include "gather/collection.h"
#include "routes/differences.h"

typedef struct {
    uint32_t id;
    const char *hostname; /* valid UTF-8, not escaped; or NULL */
} known_router_t;

typedef struct {
    wmem_array_t *tables;      /* of table_t */
    wmem_array_t *comparisons; /* of comparison_t */
    unsigned not_compared;     /* pairs of tables past the limit */
    const char *error;         /* if set, there is no table */
    wmem_array_t *routers;     /* of known_router_t: with an error, those that have one */
} routing_t;

routing_t routing_of(wmem_allocator_t *pool, const collection_t *collection, const char *router);

/* "intra-area", "nssa-2" */
const char *route_type_name(const route_t *route);
const char *encoding_name(encoding_t encoding);

#endif
