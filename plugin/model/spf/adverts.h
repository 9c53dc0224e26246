/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The prefixes that the LSAs advertise, and those of them that end without a route. */
#ifndef OSPFEXT_MODEL_SPF_ADVERTS_H
#define OSPFEXT_MODEL_SPF_ADVERTS_H

#include "model/spf/calculation.h"

/* Lists the advertisements that the table is for, and those that its forwarding addresses need. */
void adverts_collect(calculation_t *calculation);
/* A path wants only the prefixes that hold its address, and an algorithm those with a SID. */
bool advert_is_wanted(const calculation_t *calculation, const advert_t *advert);
/* Takes the routes that served only for forwarding addresses off the list. They can still be found. */
void adverts_drop_unwanted(calculation_t *calculation);

/* These fill in the table's lists of missing prefixes. */
void adverts_list_unreachable(const calculation_t *calculation);
void adverts_list_withdrawn(const calculation_t *calculation);

#endif
