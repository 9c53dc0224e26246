/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which prefixes are routes of a Flexible Algorithm, and at what metric (RFC 9350 sections 13.1 and 14). */
#ifndef OSPFEXT_MODEL_SPF_FLEX_ADVERTS_H
#define OSPFEXT_MODEL_SPF_FLEX_ADVERTS_H

#include "model/spf/calculation.h"

void flex_adverts_prepare(calculation_t *calculation);
/* Whether it is a locator of the algorithm, or has a SID in it. */
bool flex_advert_belongs(const calculation_t *calculation, const advert_t *advert);
bool flex_prefix_has_sid(const calculation_t *calculation, const prefix_t *prefix);
bool flex_uses_prefix_metrics(const calculation_t *calculation, const lsa_identity_t *identity);
/* Gives it the metric of the algorithm. Returns what keeps it out, or NULL. */
const no_route_t *flex_advert_adapt(const calculation_t *calculation, advert_t *advert);

#endif
