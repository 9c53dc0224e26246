/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Prefixes that earlier instances advertised, and that have no route now. */
#ifndef OSPFEXT_MODEL_SPF_WITHDRAWN_H
#define OSPFEXT_MODEL_SPF_WITHDRAWN_H

#include "model/spf/state.h"

void withdrawn_list(calculation_t *calculation);

#endif
