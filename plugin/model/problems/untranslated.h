/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that an NSSA-LSA asks to be translated, and the captured backbone has nothing that covers it (RFC 3101
 * section 3.2). */
#ifndef OSPFEXT_MODEL_PROBLEMS_UNTRANSLATED_H
#define OSPFEXT_MODEL_PROBLEMS_UNTRANSLATED_H

#include "model/problems/check.h"

void find_untranslated(check_t *check, area_check_t *area);

#endif
