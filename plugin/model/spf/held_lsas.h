/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The LSAs that a table is calculated from, and which of two encodings counts where (RFC 8362 section 6). */
#ifndef OSPFEXT_MODEL_SPF_HELD_LSAS_H
#define OSPFEXT_MODEL_SPF_HELD_LSAS_H

#include "model/spf/state.h"

inventory_t inventory_start(const coverage_t *coverage);
/* Moves on to the next protocol instance in which the router has a Router-LSA. False if there is none. */
bool inventory_advance(inventory_t *inventory, uint32_t router);
/* Whether the facts of an extended LSA have a link or prefix that sparse mode would not send. */
bool has_bare_tlv(const fact_t *facts);

/* Sets the areas and their encodings. False if the router has no Router-LSA, or no second table to prefer. */
bool inventory_choose_areas(calculation_t *calculation, bool prefers_extended);

#endif
