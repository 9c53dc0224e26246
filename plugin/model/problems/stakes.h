/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What each router of an area stands to lose if a Flexible Algorithm does not reach it. */
#ifndef OSPFEXT_MODEL_PROBLEMS_STAKES_H
#define OSPFEXT_MODEL_PROBLEMS_STAKES_H

#include "model/problems/area_map.h"

typedef struct {
    /* All, or for a border router those in which it has a prefix here. It lists its algorithms in all its areas, also
     * in those where it has no use for them. */
    uint8_t algorithms[ALGORITHM_SET_SIZE];
    const fact_t *options; /* of its Router-LSA; or NULL */
    bool is_border;
    bool is_host;     /* it carries no transit traffic */
    bool is_excluded; /* from the routes of its family */
    bool knows_hosts; /* OSPFv2 */
} stake_t;

typedef struct {
    stake_t *by_site;
    bool takes_as_scope; /* the area is neither a stub area nor an NSSA */
} stakes_t;

stakes_t stakes_take(const area_map_t *map);

#endif
