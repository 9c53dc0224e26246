/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of a directed graph within which each node reaches each other. */
#ifndef OSPFEXT_MODEL_PROBLEMS_COMPONENTS_H
#define OSPFEXT_MODEL_PROBLEMS_COMPONENTS_H

#include "dissect/base/compat.h"

typedef struct {
    unsigned ends[2]; /* from, to */
} arc_t;

/* `arcs` is an array of arc_t between the nodes below `count`. Returns for each node one that stands for its part. */
unsigned *components_find(wmem_allocator_t *pool, unsigned count, wmem_array_t *arcs);

#endif
