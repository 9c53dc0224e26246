/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Whether a move to extended LSAs changes a router's routes (RFC 8362 section 6.1). */
#ifndef OSPFEXT_MODEL_SPF_MIGRATION_H
#define OSPFEXT_MODEL_SPF_MIGRATION_H

#include "model/spf/table.h"

typedef struct {
    const route_t *routes[2]; /* one may be NULL */
} route_difference_t;

typedef struct {
    const routing_table_t *tables[2]; /* the one with more legacy LSAs comes first */
    wmem_array_t *differences;        /* of route_difference_t, by prefix */
    const char *doubt;                /* if there are none: half a sentence on why that proves nothing; or NULL */
} table_comparison_t;

static inline const prefix_t *difference_prefix(const route_difference_t *difference)
{
    return &difference->routes[difference->routes[0] == NULL]->key.prefix;
}

enum {
    COMPARISON_LIMIT = 16, /* of tables in different instances */
};

typedef enum {
    MIGRATION_NOT_SHOWN,
    MIGRATION_SAME,
    MIGRATION_DIFFERENT,
    MIGRATION_UNKNOWN,
} migration_verdict_t;

typedef struct {
    migration_verdict_t verdict;
    const char *why_unknown;   /* a sentence */
    wmem_array_t *comparisons; /* of table_comparison_t */
    unsigned conclusive;       /* those of them that have differences, or no doubt */
    unsigned differences;
    unsigned not_compared; /* pairs of tables past the limit */
} migration_t;

/* Whether the capture has both legacy Router-LSAs and extended LSAs beyond those of sparse mode, in that family. */
bool migration_is_shown(const coverage_t *coverage, family_t family);

/* `tables` are those of one router. */
migration_t migration_judge(wmem_allocator_t *pool, const coverage_t *coverage, wmem_array_t *tables);

/* "same", "different" or "unknown"; NULL if no migration is shown. */
const char *migration_verdict_name(migration_verdict_t verdict);

#endif
