/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Signs that the table may not be the router's own. */
#ifndef OSPFEXT_MODEL_SPF_CAVEATS_H
#define OSPFEXT_MODEL_SPF_CAVEATS_H

#include "model/spf/calculation.h"

void caveats_add(calculation_t *calculation);
/* For the table of an algorithm, to which those of the plain one apply too. */
void caveats_add_of_algorithm(calculation_t *calculation);

#endif
