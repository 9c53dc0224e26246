/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The tables of the Flexible Algorithms that a router takes part in (RFC 9350 sections 5.3 and 13). */
#ifndef OSPFEXT_MODEL_SPF_FLEX_TABLES_H
#define OSPFEXT_MODEL_SPF_FLEX_TABLES_H

#include "model/spf/state.h"

bool flex_takes_part(const calculation_t *plain, unsigned algorithm);
/* Starts the calculation of an algorithm that the router takes part in. If its table has an obstacle, the routes are
 * not to be shown. */
calculation_t *flex_start(const calculation_t *plain, unsigned algorithm);
void flex_tables_add(calculation_t *plain);

#endif
