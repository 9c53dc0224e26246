/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a router's table in a Flexible Algorithm loses with the routers that the algorithm cuts off. */
#ifndef OSPFEXT_MODEL_SPF_LOSSES_H
#define OSPFEXT_MODEL_SPF_LOSSES_H

#include "model/flexalgo/catalog.h"
#include "model/spf/loss_query.h"

typedef struct losses losses_t;

losses_t *losses_new(const coverage_t *coverage, const catalog_t *catalog);

/* The set of the area's routers behind which a prefix lies that has no route without them. NULL once the limit on work
 * is used up. Queries must come by rising protocol instance. */
wmem_tree_t *losses_find(losses_t *losses, const loss_query_t *query);

#endif
