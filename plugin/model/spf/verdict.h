/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Whether a move to extended LSAs changes a router's routes (RFC 8362 section 6.1). */
#ifndef OSPFEXT_MODEL_SPF_VERDICT_H
#define OSPFEXT_MODEL_SPF_VERDICT_H

#include "model/coverage/coverage.h"
#include "model/spf/differences.h"

typedef enum {
    MIGRATION_NOT_SHOWN,
    MIGRATION_SAME,
    MIGRATION_DIFFERENT,
    MIGRATION_UNKNOWN,
} migration_verdict_t;

typedef struct {
    migration_verdict_t verdict;
    const char *why_unknown;   /* a sentence */
    wmem_array_t *comparisons; /* of comparison_t */
    unsigned conclusive;       /* those of them that have differences, or no doubt */
    unsigned differences;
    unsigned not_compared; /* pairs of tables past the limit */
} migration_t;

/* Whether the capture has both legacy Router-LSAs and extended LSAs beyond those of sparse mode, in that family. */
bool migration_is_shown(const coverage_t *coverage, family_t family);

/* `tables` are those of one router. */
migration_t migration_judge(const coverage_t *coverage, wmem_array_t *tables);

/* "same", "different" or "unknown"; NULL if no migration is shown. */
const char *migration_verdict_name(migration_verdict_t verdict);

#endif
