/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router's routing tables, from the database (RFC 2328 section 16, RFC 5340 section 4.8, RFC 3101, RFC 8362 section
 * 6). */
#ifndef OSPFEXT_MODEL_SPF_ROUTES_H
#define OSPFEXT_MODEL_SPF_ROUTES_H

#include "model/coverage/coverage.h"
#include "model/spf/route_table.h"

/* An array of table_t: one for each protocol instance in which the router has a Router-LSA, and two where it has both
 * encodings in full. */
wmem_array_t *routes_calculate(const coverage_t *coverage, uint32_t router, bool with_algorithms);

#endif
