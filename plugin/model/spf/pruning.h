/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Takes out of an area what an algorithm may not use, and tells what that cuts off (RFC 9350 section 13). */
#ifndef OSPFEXT_MODEL_SPF_PRUNING_H
#define OSPFEXT_MODEL_SPF_PRUNING_H

#include "model/spf/state.h"

void pruning_apply(const calculation_t *calculation, area_t *area);
/* Gives each vertex that is not reached what cuts it off. */
void pruning_explain(const calculation_t *calculation, area_t *area);

district_t district_of(const calculation_t *calculation, const area_t *area);

#endif
