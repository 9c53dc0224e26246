/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problems of a router that lacks an LSA which its other packets call for. */
#ifndef OSPFEXT_MODEL_PROBLEMS_MISSING_LSAS_H
#define OSPFEXT_MODEL_PROBLEMS_MISSING_LSAS_H

#include "model/problems/check.h"

/* An OSPFv3 router on a captured LAN has no Link-LSA under the Interface ID in its Hellos. */
void find_missing_link_lsas(check_t *check, area_check_t *area);
/* A router has End.X SIDs, and no locator (RFC 9513 section 9). */
void find_missing_locators(check_t *check, area_check_t *area);

#endif
