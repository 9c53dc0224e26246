/* SPDX-License-Identifier: GPL-2.0-or-later */
/* On a path, a border router's own summaries stand in for the areas that the capture lacks. Without them it would seem
 * to go by another border router, and that one by it. */
#ifndef OSPFEXT_MODEL_SPF_OWN_SUMMARIES_H
#define OSPFEXT_MODEL_SPF_OWN_SUMMARIES_H

#include "model/spf/state.h"

typedef enum {
    SUMMARY_OF_CAPTURED, /* the table already has what it stands for, or the reason why not */
    SUMMARY_OF_RANGE,    /* over prefixes of a captured area */
    SUMMARY_OF_UNCAPTURED,
} summary_kind_t;

void own_summaries_add(calculation_t *calculation);
bool is_own_summary(const calculation_t *calculation, const advert_t *advert);
summary_kind_t own_summary_kind(const calculation_t *calculation, const advert_t *summary);
/* Whether the route, which may be NULL, goes into an area that the capture lacks.  */
bool leads_beyond(const calculation_t *calculation, const route_t *route);

#endif
