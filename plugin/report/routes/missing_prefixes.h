/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The prefixes that a table has no route for, folded where many share a cause. */
#ifndef OSPFEXT_REPORT_ROUTES_MISSING_PREFIXES_H
#define OSPFEXT_REPORT_ROUTES_MISSING_PREFIXES_H

#include "model/spf/route_table.h"

typedef struct {
    prefix_t prefix; /* this and the next three: of the first */
    uint32_t originator;
    const char *why;
    const prefix_t *covered_by;
    unsigned more_prefixes;
    bool has_more_originators;
    bool has_other_wording; /* some have the same kind of cause, but in another LSA */
} missing_t;

/* An array of missing_t: the unreachable prefixes, and then the withdrawn ones. */
wmem_array_t *missing_prefixes(wmem_allocator_t *pool, const table_t *table);

#endif
