/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the tables of the captured routers lack, and whether the routers of those prefixes are live. */
#ifndef OSPFEXT_MODEL_PROBLEMS_LOST_ROUTES_H
#define OSPFEXT_MODEL_PROBLEMS_LOST_ROUTES_H

#include "model/problems/check.h"

/* A live router's prefix that a captured router has no route to, for a reason that is not meant. */
typedef struct {
    unrouted_prefix_t missing;
    const vertex_t *root; /* the router whose table it is, in the area of the fault */
} unusable_t;

/* Fills in `unusable` of the areas, `lost` of their partitions, and the list's lost prefixes and checked routers. */
void lost_routes_find(check_t *check);

#endif
