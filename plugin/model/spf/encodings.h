/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The areas that a router is in, and which of the two encodings counts in each (RFC 8362 section 6). */
#ifndef OSPFEXT_MODEL_SPF_ENCODINGS_H
#define OSPFEXT_MODEL_SPF_ENCODINGS_H

#include "model/spf/calculation.h"

/* Gives the calculation a tree for each area, with nothing reached yet. False if the router has no Router-LSA, or if it
 * prefers extended LSAs and that makes no second table. */
bool encodings_choose(calculation_t *calculation);

/* Whether the facts of an extended LSA have a link or prefix that sparse mode would not send. */
bool has_bare_tlv(const fact_t *facts);

/* Whether the LSA is of a kind and scope that carries routes, and whether they can be routes of this table. */
bool carries_routes(const lsa_identity_t *identity);
bool advertises_here(const calculation_t *calculation, const lsa_identity_t *identity);
/* The origin of those routes, unless a locator names its own. */
route_origin_t origin_of_lsa(const lsa_identity_t *identity);

#endif
