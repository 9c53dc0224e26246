/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Links that belong to separate networks, such as VRFs or labs, although their areas and router IDs are the same. */
#ifndef OSPFEXT_MODEL_COVERAGE_SEPARATION_H
#define OSPFEXT_MODEL_COVERAGE_SEPARATION_H

#include "model/coverage/coverage.h"

void separation_find(const coverage_t *coverage);

#endif
