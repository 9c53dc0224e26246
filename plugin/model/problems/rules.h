/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The rules for problems. Each looks for one kind in one area, and has a row in problems.c. */
#ifndef OSPFEXT_MODEL_PROBLEMS_RULES_H
#define OSPFEXT_MODEL_PROBLEMS_RULES_H

#include "model/problems/check.h"

/* links.c */
/* A router's Hellos name the DR, which lists it, and the Network-LSA omits it. */
void find_not_adjacent(check_t *check, area_check_t *area);
/* A router that is reached, or still floods, lists a link that the far end does not. */
void find_one_way_links(check_t *check, area_check_t *area);
/* Routers list a transit link whose DR has no Network-LSA for it. */
void find_missing_network_lsas(check_t *check, area_check_t *area);
/* One router has only a legacy Router-LSA, and another only an extended one (RFC 8362 section 6). */
void find_mixed_encodings(check_t *check, area_check_t *area);

/* no_backbone.c */
void find_missing_backbones(check_t *check, area_check_t *area);

/* no_route.c */
/* Routers that the captured ones reached earlier are cut off, and some prefix has lost its route by that. */
void find_unreachable_routers(check_t *check, area_check_t *area);
/* A captured router has no route to a prefix of a live router. */
void find_unusable_routes(check_t *check, area_check_t *area);

/* missing_lsas.c */
/* An OSPFv3 router on a captured LAN has no Link-LSA under the Interface ID in its Hellos. */
void find_missing_link_lsas(check_t *check, area_check_t *area);
/* A router has End.X SIDs, and no locator (RFC 9513 section 9). */
void find_missing_locators(check_t *check, area_check_t *area);

/* duplicate_address.c */
void find_duplicate_addresses(check_t *check, area_check_t *area);

/* untranslated.c */
void find_untranslated(check_t *check, area_check_t *area);

/* flex_algo.c */
void find_broken_algorithms(check_t *check, area_check_t *area);

#endif
