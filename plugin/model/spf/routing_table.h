/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The table that advertisements compete for, and lookups in it. */
#ifndef OSPFEXT_MODEL_SPF_ROUTING_TABLE_H
#define OSPFEXT_MODEL_SPF_ROUTING_TABLE_H

#include "model/spf/state.h"

void routing_table_start(calculation_t *calculation);
/* The router or network that an intra-area prefix hangs on. */
vertex_key_t advert_owner(const advert_t *advert);
/* NULL if there is none. */
route_t *route_find(const calculation_t *calculation, const prefix_t *prefix);
/* The route of the longest prefix that holds this one, among those up to that origin. NULL if there is none. */
const route_t *route_longest_match(const calculation_t *calculation, prefix_t prefix, route_origin_t last_origin);
/* The prefix of the route that carries the traffic of one that has none; or NULL. */
const prefix_t *route_cover(const calculation_t *calculation, const prefix_t *prefix);
/* Below zero if the offer is better than the route that there is, and zero if it is as good. */
typedef int (*route_order_t)(calculation_t *calculation, const advert_t *advert, const route_t *offer,
                             const route_t *route);
void route_offer(calculation_t *calculation, advert_t *advert, const route_t *offer, route_order_t compare);
void route_join(const calculation_t *calculation, route_t *route, advert_t *advert, const hops_t *hops);

#endif
