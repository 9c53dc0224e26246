/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The path that was asked for. */
#ifndef OSPFEXT_REPORT_ROUTES_PATH_REQUEST_H
#define OSPFEXT_REPORT_ROUTES_PATH_REQUEST_H

#include "model/collection.h"
#include "model/spf/path.h"

typedef struct {
    uint32_t router;
    prefix_t target;
    unsigned algorithm;
    path_t path;
    const char *error;     /* if set, the path has no hops */
    wmem_array_t *routers; /* of known_router_t, if the error is about the router; else NULL */
} path_request_t;

/* `destination` is ADDRESS[@ALGORITHM]. */
path_request_t path_request_of(wmem_allocator_t *pool, const collection_t *collection, const char *router,
                               const char *destination);

/* "delivered", "no_route"; NULL if the path goes on. */
const char *path_end_name(path_end_t end);

#endif
