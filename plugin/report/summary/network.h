/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of the summary that tell of the network as a whole: its problems, and its migration to extended LSAs. */
#ifndef OSPFEXT_REPORT_SUMMARY_NETWORK_H
#define OSPFEXT_REPORT_SUMMARY_NETWORK_H

#include "model/problems/problems.h"
#include "model/spf/migration.h"
#include "report/writer/formats.h"

typedef struct {
    uint32_t router;
    uint32_t protocol_instance;
    migration_verdict_t verdict;
    const char *text;
} router_migration_t;

typedef struct {
    problem_list_t problems;
    wmem_array_t *migrations; /* of router_migration_t, for the routers on the captured links */
    unsigned migrations_left_out;
    const char *unjudged; /* half a sentence on why some problem was not looked for; or NULL */
} network_summary_t;

network_summary_t network_summary_of(const coverage_t *coverage);
bool network_summary_is_clear(const network_summary_t *summary);

void write_problems(const report_t *report, const network_summary_t *summary);
/* Says what was looked at for problems, if anything was, and whose LSAs were passed over there. */
void write_checked(const report_t *report, const network_summary_t *summary);
void write_migrations(const report_t *report, const network_summary_t *summary);

#endif
