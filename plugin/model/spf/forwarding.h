/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What one router does with a packet. That depends on its table, and on what it advertises itself. */
#ifndef OSPFEXT_MODEL_SPF_FORWARDING_H
#define OSPFEXT_MODEL_SPF_FORWARDING_H

#include "model/spf/calculation.h"

typedef enum {
    GOES_ON,
    END_DELIVERED,
    END_EXTERNAL,
    END_NO_ROUTE,
    END_NOT_CAPTURED,
} path_end_t;

/* One router on a path. */
typedef struct {
    uint32_t router;
    unsigned distance;    /* in hops, by the shortest branch */
    const route_t *route; /* may be NULL where the path ends */
    wmem_array_t *onward; /* the IDs of the routers that it goes on to, even if one branch ends here; or NULL */
    path_end_t end;
    bool is_in_doubt;          /* the capture does not prove that what it lacks, the router lacks too */
    bool lacks_captured_route; /* it would be END_NO_ROUTE if the capture were not thin */
    const prefix_t *prefix;    /* that it ends by, or NULL */
    const no_route_t *cause;   /* for END_NO_ROUTE and END_NOT_CAPTURED */
    const char *caveats[2];    /* each may be NULL */
} path_hop_t;

/* Decides for the query's target. What the hop then refers to is in the calculation's pool. */
void forwarding_decide(const calculation_t *calculation, path_hop_t *hop);

#endif
