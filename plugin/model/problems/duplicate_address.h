/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that two routers which are reached give one address as theirs. */
#ifndef OSPFEXT_MODEL_PROBLEMS_DUPLICATE_ADDRESS_H
#define OSPFEXT_MODEL_PROBLEMS_DUPLICATE_ADDRESS_H

#include "model/problems/check.h"

void find_duplicate_addresses(check_t *check, area_check_t *area);

#endif
