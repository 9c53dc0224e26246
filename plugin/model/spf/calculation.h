/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The steps from the LSAs to one table. */
#ifndef OSPFEXT_MODEL_SPF_CALCULATION_H
#define OSPFEXT_MODEL_SPF_CALCULATION_H

#include "model/spf/state.h"

table_t table_empty(wmem_allocator_t *pool, uint32_t protocol_instance, uint32_t router);
/* NULL if the router has no Router-LSA, or no second table to prefer. */
calculation_t *calculation_start(inventory_t *inventory, uint32_t router, bool prefers_extended);
/* Fills in the routes, and the prefixes that have none. */
void calculation_run(calculation_t *calculation);
/* Only the table lasts. */
table_t calculation_end(calculation_t *calculation);

#endif
