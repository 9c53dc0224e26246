/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that routers take part in an algorithm that nobody defines, or that cuts some of them off (RFC 9350
 * section 13). It asks the algorithm's table of one router, which counts only routers that have a way back. */
#ifndef OSPFEXT_MODEL_PROBLEMS_FLEX_ALGO_H
#define OSPFEXT_MODEL_PROBLEMS_FLEX_ALGO_H

#include "model/problems/check.h"

void find_broken_algorithms(check_t *check, area_check_t *area);

#endif
