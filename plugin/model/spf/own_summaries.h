/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a border router's own summaries show of its configuration: its area ranges, and its areas that the capture
 * lacks. */
#ifndef OSPFEXT_MODEL_SPF_OWN_SUMMARIES_H
#define OSPFEXT_MODEL_SPF_OWN_SUMMARIES_H

#include "model/spf/calculation.h"

typedef enum {
    SUMMARY_OF_CAPTURED, /* the table already has what it stands for, or the reason why not */
    SUMMARY_OF_RANGE,    /* over prefixes of a captured area */
    SUMMARY_OF_UNCAPTURED,
} summary_kind_t;

/* Needs the trees and the advertisements. */
void own_summaries_read(calculation_t *calculation);
bool is_own_summary(const calculation_t *calculation, const advert_t *advert);
summary_kind_t own_summary_kind(const calculation_t *calculation, const advert_t *summary);

/* Whether the router summarizes this prefix into the backbone, and reaches a longer one within it in another area
 * (RFC 2328 section 16.2 (3)). */
bool is_active_range(const calculation_t *calculation, const prefix_t *prefix);
/* Whether its only summary in the NSSA is a default, which shows that it imports no others (RFC 3101 section 2.7). */
bool suppresses_summaries(const calculation_t *calculation, const tree_t *nssa);

#endif
