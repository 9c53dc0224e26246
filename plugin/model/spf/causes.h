/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router or network is not in a tree: the fault at the edge of the tree that it lies behind. */
#ifndef OSPFEXT_MODEL_SPF_CAUSES_H
#define OSPFEXT_MODEL_SPF_CAUSES_H

#include "model/spf/calculation.h"

/* Gives a cause to the vertices that some link joins to the tree. */
void causes_explain(const calculation_t *calculation, const tree_t *tree);
/* For any vertex that is not reached. */
const no_route_t *cause_of(const calculation_t *calculation, const tree_t *tree, tree_vertex_t *node);
/* "behind 192.0.2.1, whose Router-LSA in frame 6 " and then `fault` */
const no_route_t *cause_in_vertex(const calculation_t *calculation, reason_t reason, const tree_vertex_t *node,
                                  const held_lsa_t *lsa, const char *fault);

#endif
