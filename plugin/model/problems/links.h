/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problems that an area's graph shows by itself. */
#ifndef OSPFEXT_MODEL_PROBLEMS_LINKS_H
#define OSPFEXT_MODEL_PROBLEMS_LINKS_H

#include "model/problems/check.h"

/* A router's Hellos name the DR, which lists it, and the Network-LSA omits it. */
void find_not_adjacent(check_t *check, area_check_t *area);
/* A router that is reached, or still floods, lists a link that the far end does not. */
void find_one_way_links(check_t *check, area_check_t *area);
/* Routers list a transit link whose DR has no Network-LSA for it. */
void find_missing_network_lsas(check_t *check, area_check_t *area);
/* One router has only a legacy Router-LSA, and another only an extended one (RFC 8362 section 6). */
void find_mixed_encodings(check_t *check, area_check_t *area);

#endif
