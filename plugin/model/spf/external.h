/* SPDX-License-Identifier: GPL-2.0-or-later */
/* AS external and NSSA routes (RFC 2328 section 16.4, as RFC 3101 section 2.5 restates it). */
#ifndef OSPFEXT_MODEL_SPF_EXTERNAL_H
#define OSPFEXT_MODEL_SPF_EXTERNAL_H

#include "model/spf/calculation.h"

void external_routes_add(calculation_t *calculation);

#endif
