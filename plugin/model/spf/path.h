/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows an address from router to router, each with its own table. */
#ifndef OSPFEXT_MODEL_SPF_PATH_H
#define OSPFEXT_MODEL_SPF_PATH_H

#include "model/spf/forwarding.h"

enum {
    PATH_ROUTER_LIMIT = 64,
};

typedef struct {
    uint32_t protocol_instance;
    wmem_array_t *hops;    /* of path_hop_t, nearest first; empty if the router has no such table */
    wmem_array_t *loop;    /* the IDs of routers that form one, in order; or NULL */
    wmem_array_t *caveats; /* of strings */
    bool is_truncated;
    const char *algorithms; /* if it has no hops for want of the algorithm: those that the router takes part in */
} path_t;

path_t path_empty(wmem_allocator_t *pool);
path_t path_follow(const coverage_t *coverage, uint32_t router, const prefix_t *target, unsigned algorithm);

#endif
