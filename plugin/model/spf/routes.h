/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router's routing tables (RFC 2328 section 16, RFC 5340 section 4.8, RFC 3101, RFC 8362 section 6, RFC 9350). */
#ifndef OSPFEXT_MODEL_SPF_ROUTES_H
#define OSPFEXT_MODEL_SPF_ROUTES_H

#include "model/spf/calculation.h"

/* The work that one report may do. */
budget_t budget_new(void);

/* Calculates a router's routes, and the prefixes that have none. NULL if it has no Router-LSA, or if `prefers_extended`
 * is set and it lacks a full set of LSAs in both encodings. */
calculation_t *routes_calculate(const query_t *query, uint32_t router, bool prefers_extended);

/* Whether the router takes part in a Flexible Algorithm in any of its areas. */
bool routes_take_part(const calculation_t *plain, unsigned algorithm);
/* Chooses the algorithm's definitions and grows its trees. If its table has an obstacle, it is not to be shown. */
calculation_t *routes_start_algorithm(const calculation_t *plain, unsigned algorithm);
/* Calculates the routes of such an algorithm. */
void routes_fill(calculation_t *calculation);

/* Adds what only a table that is shown needs: the order of the routes, their labels, and the caveats. */
void routes_finish(calculation_t *calculation);

/* An array of routing_table_t: one for each protocol instance in which the router has a Router-LSA, and two where it
 * has both encodings in full. `topologies` is the result of topologies_of. */
wmem_array_t *routes_of_router(wmem_allocator_t *pool, wmem_array_t *topologies, uint32_t router, bool with_algorithms);

#endif
