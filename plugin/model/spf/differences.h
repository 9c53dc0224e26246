/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Compares a router's tables of the two encodings (RFC 8362 section 6.1). */
#ifndef OSPFEXT_MODEL_SPF_DIFFERENCES_H
#define OSPFEXT_MODEL_SPF_DIFFERENCES_H

#include "model/spf/route_table.h"

typedef struct {
    const route_t *routes[2]; /* one may be NULL */
} difference_t;

typedef struct {
    const table_t *tables[2];  /* the one with more legacy LSAs comes first */
    wmem_array_t *differences; /* of difference_t, by prefix */
    const char *doubt;         /* if there are none: half a sentence on why that proves nothing; or NULL */
} comparison_t;

enum {
    COMPARISON_LIMIT = 16, /* of tables in different instances */
};

/* An array of comparison_t: one for each two of the tables that should agree. Counts the pairs past the limit. */
wmem_array_t *tables_compare(wmem_allocator_t *pool, wmem_array_t *tables, unsigned *left_out);

static inline const prefix_t *difference_prefix(const difference_t *difference)
{
    return &difference->routes[difference->routes[0] == NULL]->key.prefix;
}

#endif
