/* A router's routing tables, from the database (RFC 2328 section 16, RFC 5340 section 4.8, RFC 3101, RFC 8362 section
 * 6). */
#ifndef OSPFEXT_ROUTES_ROUTES_H
#define OSPFEXT_ROUTES_ROUTES_H

#include "neighbors/roster.h"
#include "routes/route_table.h"

/* An array of table_t: one for each protocol instance in which the router has a Router-LSA, and two where it has both
 * encodings in full. `listed` is the result of index_list. */
wmem_array_t *routes_calculate(wmem_allocator_t *pool, const database_t *database, const neighbors_t *neighbors,
                               wmem_array_t *listed, uint32_t router);

#endif
