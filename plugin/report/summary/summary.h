/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the summary says: who is there, what is wrong, and what could not be checked. */
#ifndef OSPFEXT_REPORT_SUMMARY_SUMMARY_H
#define OSPFEXT_REPORT_SUMMARY_SUMMARY_H

#include "model/problems/problems.h"
#include "model/spf/verdict.h"
#include "report/summary/census.h"

typedef struct {
    uint32_t router;
    uint32_t protocol_instance;
    migration_t migration;
} router_migration_t;

typedef struct {
    wmem_array_t *instances;  /* of census_t pointers */
    wmem_array_t *problems;   /* of problem_t pointers */
    wmem_array_t *groups;     /* of group_t pointers, the worst first */
    wmem_array_t *migrations; /* of router_migration_t, for the routers on the captured links */
    unsigned migrations_left_out;
    unsigned event_count;
    bool has_warnings; /* or errors */
    bool has_silence;
    bool may_lack_findings; /* through resets, ESP or a preference */
    const char *unchecked;  /* half a sentence on why the network as a whole was not checked; or NULL */
} summary_t;

summary_t summary_of(wmem_allocator_t *pool, const collection_t *collection);

/* Whether "No problems found" is warranted. */
bool summary_is_clear(const summary_t *summary);

#endif
