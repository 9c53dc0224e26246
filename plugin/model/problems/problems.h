/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What is wrong with the network at the end of the selected packets. */
#ifndef OSPFEXT_MODEL_PROBLEMS_PROBLEMS_H
#define OSPFEXT_MODEL_PROBLEMS_PROBLEMS_H

#include "model/coverage/coverage.h"
#include "model/problems/problem.h"

/* An array of problem_t pointers. Only areas in which the capture proves an absence are looked at.
 * `unjudged`, unless NULL, is set to half a sentence on the first thing there that no rule could judge, or to NULL. */
wmem_array_t *problems_find(const coverage_t *coverage, const char **unjudged);

bool problem_kind_exists(const char *name);

#endif
