/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One router on a path. */
#ifndef OSPFEXT_MODEL_SPF_PATH_HOP_H
#define OSPFEXT_MODEL_SPF_PATH_HOP_H

#include "model/spf/route_table.h"

typedef enum {
    GOES_ON,
    END_DELIVERED,
    END_EXTERNAL,
    END_NO_ROUTE,
    END_NOT_CAPTURED,
} path_end_t;

typedef struct {
    uint32_t router;
    unsigned distance;    /* in hops, by the shortest branch */
    const route_t *route; /* may be NULL where the path ends */
    wmem_array_t *onward; /* the IDs of the routers that it goes on to, even if one branch ends here; or NULL */
    path_end_t end;
    bool is_in_doubt;       /* the capture does not prove that what it lacks, the router lacks too */
    const prefix_t *prefix; /* that it ends by, or NULL */
    const cause_t *cause;   /* for END_NO_ROUTE and END_NOT_CAPTURED */
    const char *caveat;     /* or NULL */
} path_hop_t;

#endif
