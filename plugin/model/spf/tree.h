/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The shortest-path tree of an area (RFC 2328 section 16.1, RFC 5340 section 4.8.1), on what a Flexible Algorithm
 * leaves of its graph (RFC 9350 section 13). */
#ifndef OSPFEXT_MODEL_SPF_TREE_H
#define OSPFEXT_MODEL_SPF_TREE_H

#include "model/spf/calculation.h"

void tree_grow(const calculation_t *calculation, tree_t *tree);

static inline bool carries_transit(const tree_t *tree, const tree_vertex_t *node)
{
    return node == tree->root || !node->lsas->is_host;
}

#endif
