/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why a router or network is not in the tree: the fault at the edge of the tree that it lies behind. */
#ifndef OSPFEXT_MODEL_SPF_CAUSES_H
#define OSPFEXT_MODEL_SPF_CAUSES_H

#include "model/spf/state.h"

const cause_t *cause_new(const calculation_t *calculation, reason_t reason, const instance_t *instance,
                         const char *format, ...) G_GNUC_PRINTF(4, 5);
/* "E-Router-LSA in frame 6" */
const char *lsa_in_frame(const calculation_t *calculation, const instance_t *instance);
/* "192.0.2.1", "the LAN of DR 192.0.2.1" */
const char *vertex_text(const calculation_t *calculation, const vertex_t *vertex);
/* Gives each vertex that is not reached the fault that cuts it off. */
void causes_explain(const calculation_t *calculation, area_t *area);
const cause_t *cause_of(const calculation_t *calculation, const area_t *area, vertex_t *vertex);

#endif
