/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The prefixes that the LSAs advertise, and those of them that get no route. */
#ifndef OSPFEXT_MODEL_SPF_ADVERTS_H
#define OSPFEXT_MODEL_SPF_ADVERTS_H

#include "model/spf/state.h"

void adverts_collect(calculation_t *calculation);
void adverts_list_unreachable(calculation_t *calculation);
/* Whether the LSA is of a kind, scope and encoding that gives this table prefixes. */
bool advertises_here(const calculation_t *calculation, const lsa_identity_t *identity);
/* Whether the fact is a prefix that can be a route of this table. */
bool is_routable(const calculation_t *calculation, const lsa_identity_t *identity, const fact_t *fact);

#endif
