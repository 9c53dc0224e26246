/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routes within the AS (RFC 2328 sections 16.1 to 16.3). */
#ifndef OSPFEXT_MODEL_SPF_INTERNAL_H
#define OSPFEXT_MODEL_SPF_INTERNAL_H

#include "model/spf/state.h"

void internal_routes_add(calculation_t *calculation);
/* Of one that has no cause against it. A locator of AS scope may stand for any area. */
area_t *area_of(const calculation_t *calculation, const advert_t *advert);
/* Enters a route to the prefix or the AS boundary router, if it is no worse than the one there is. */
void internal_offer(calculation_t *calculation, advert_t *advert, route_t route);
/* The part of an intra-area route that lies in one area. Its `hops` are NULL if there is none. */
route_t path_within(const calculation_t *calculation, const route_t *route, const area_t *area);
/* The path to an AS boundary router through one area. Its `hops` are NULL if there is none. */
route_t boundary_path(const calculation_t *calculation, const area_t *area, uint32_t router);
/* Whether there is a path to the router, within an area or by a summary. */
bool internal_reaches(const calculation_t *calculation, uint32_t router);
/* Why a summary of that router gave no path, or NULL. */
const cause_t *boundary_summary_fault(const calculation_t *calculation, uint32_t router);
/* NULL if the router is reached in the area, forwards, and has the flag. */
const cause_t *check_border_router(const calculation_t *calculation, area_t *area, uint32_t id, uint8_t flag);

#endif
