/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Next hops and their addresses (RFC 2328 section 16.1.1, RFC 5340 section 4.8.2). */
#ifndef OSPFEXT_MODEL_SPF_HOPS_H
#define OSPFEXT_MODEL_SPF_HOPS_H

#include "model/spf/calculation.h"

void hops_prepare(calculation_t *calculation);
/* The hops to the end of an edge, by that edge. NULL for a virtual link whose transit area has no path. */
const hops_t *hops_along(const calculation_t *calculation, const tree_t *tree, const edge_t *edge);
/* The same hops, but to a forwarding address where they stand for a connected prefix. */
const hops_t *hops_towards(const calculation_t *calculation, const hops_t *hops, const prefix_t *host);
/* Whether the route, which may be NULL, goes into an area that the capture lacks. */
bool leads_to_uncaptured(const calculation_t *calculation, const route_t *route);

#endif
