/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the LSAs of a protocol instance say of Flexible Algorithm: definitions, attributes of links, and metrics of
 * prefixes. */
#ifndef OSPFEXT_MODEL_FLEXALGO_DEFINITIONS_H
#define OSPFEXT_MODEL_FLEXALGO_DEFINITIONS_H

#include "model/flexalgo/constraints.h"
#include "model/topology/topology.h"

typedef struct definitions definitions_t;

/* NULL if no router takes part in any algorithm from 128 up. */
definitions_t *definitions_read(const topology_t *topology);

typedef bool (*reach_test_t)(const void *context, uint32_t router, bool has_as_scope);
/* The definition that wins in an area, among those of routers that pass the test; or NULL. */
const definition_t *definitions_winner(const definitions_t *definitions, const area_t *area, bool takes_as_scope,
                                       unsigned algorithm, reach_test_t is_reached, const void *context);

/* The attributes of a router's link, in whichever LSA they stand. Never NULL. */
link_attributes_t *definitions_link(definitions_t *definitions, const edge_t *edge);

/* The metric in an algorithm that a router gives a prefix or an AS boundary router in an LSA of that origin. NULL if it
 * gives none. */
const fact_t *definitions_metric(const definitions_t *definitions, const lsa_identity_t *identity,
                                 route_origin_t origin, const fact_t *destination, unsigned algorithm);

#endif
