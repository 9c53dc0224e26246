/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The shortest-path tree of an area (RFC 2328 section 16.1, RFC 5340 section 4.8.1). */
#ifndef OSPFEXT_MODEL_SPF_SPF_H
#define OSPFEXT_MODEL_SPF_SPF_H

#include "model/spf/state.h"

void spf_run(const calculation_t *calculation, area_t *area);
/* What takes the edge out although both LSAs list it, or NULL. */
const down_link_t *spf_cut(const calculation_t *calculation, const area_t *area, const edge_t *edge);
/* Whether the router holds the LAN's DR down. */
bool spf_has_lost_lan(const calculation_t *calculation, const area_t *area, const vertex_t *lan);
bool spf_is_excluded(const calculation_t *calculation, const vertex_t *vertex);
bool spf_carries_transit(const calculation_t *calculation, const area_t *area, const vertex_t *vertex);

#endif
