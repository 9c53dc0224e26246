/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routes within the AS (RFC 2328 sections 16.1 to 16.3). */
#ifndef OSPFEXT_MODEL_SPF_INTERNAL_H
#define OSPFEXT_MODEL_SPF_INTERNAL_H

#include "model/spf/calculation.h"

void internal_routes_add(calculation_t *calculation);
/* The part of an intra-area route that lies in one area. Its `hops` are NULL if there is none. */
route_t path_within(const calculation_t *calculation, const route_t *route, const tree_t *tree);
/* The path to an AS boundary router through one area, or NULL. */
route_t *asbr_path(const calculation_t *calculation, uint32_t area, uint32_t router);
/* NULL if the router is reached in the area, forwards, and has the flag. */
const no_route_t *check_border_router(const calculation_t *calculation, const tree_t *tree, tree_vertex_t *router,
                                      uint8_t flag);

#endif
