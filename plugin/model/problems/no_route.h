/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The two problems that tell of prefixes without a route, where no other problem explains that. */
#ifndef OSPFEXT_MODEL_PROBLEMS_NO_ROUTE_H
#define OSPFEXT_MODEL_PROBLEMS_NO_ROUTE_H

#include "model/problems/check.h"

/* Routers that the captured ones reached earlier are cut off, and some prefix has lost its route by that. */
void find_unreachable_routers(check_t *check, area_check_t *area);
/* A captured router has no route to a prefix of a live router. */
void find_unusable_routes(check_t *check, area_check_t *area);

#endif
