/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What is wrong with the network at the end of the selected packets. */
#ifndef OSPFEXT_MODEL_PROBLEMS_PROBLEMS_H
#define OSPFEXT_MODEL_PROBLEMS_PROBLEMS_H

#include "model/problems/problem.h"

problem_list_t problems_find(const coverage_t *coverage);
/* The same for a caller that has other uses for the result of topologies_of. */
problem_list_t problems_find_in(wmem_allocator_t *pool, wmem_array_t *topologies);

/* A display filter for the frames of all problems; NULL if there is none. */
const char *problems_filter(wmem_allocator_t *pool, const problem_list_t *list);

bool problem_kind_exists(const char *name);

#endif
