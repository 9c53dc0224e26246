/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that a router joins two areas, and neither it nor a virtual link joins them to a backbone (RFC 2328
 * section 3.1). */
#ifndef OSPFEXT_MODEL_PROBLEMS_NO_BACKBONE_H
#define OSPFEXT_MODEL_PROBLEMS_NO_BACKBONE_H

#include "model/problems/check.h"

void find_missing_backbones(check_t *check, area_check_t *area);

#endif
