/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/network.h"

#include "dissect/base/table.h"
#include "model/spf/routes.h"
#include "report/routes/router_tables.h"
#include "report/summary/inventory.h"
#include "report/summary/list.h"
#include "report/writer/names.h"

enum {
    PROBLEMS_SHOWN = 8,
    MIGRATIONS_JUDGED = 8, /* each takes two tables */
};

static void judge_migrations(const coverage_t *coverage, network_summary_t *summary)
{
    if (!migration_is_shown(coverage, FAMILY_IPV6) && !migration_is_shown(coverage, FAMILY_IPV4))
        return;
    wmem_tree_t *heard = wmem_tree_new(coverage->pool);
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next)
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older)
            if (OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3)
                wmem_tree_insert32(heard, interface->key.router.id, (void *)interface);
    wmem_array_t *ids = inventory_keys(coverage->pool, heard);
    unsigned judged = 0;
    FOR_EACH (const uint32_t, id, ids) {
        if (judged++ >= MIGRATIONS_JUDGED) {
            summary->migrations_left_out++;
            continue;
        }
        const interface_t *interface = wmem_tree_lookup32(heard, *id);
        router_migration_t entry = {*id, interface->key.router.protocol_instance,
                                    migration_judge(coverage, routes_calculate(coverage, *id, false))};
        if (entry.migration.verdict)
            wmem_array_append_one(summary->migrations, entry);
    }
}

network_summary_t network_summary_of(const coverage_t *coverage)
{
    network_summary_t summary = {.migrations = wmem_array_new(coverage->pool, sizeof(router_migration_t))};
    summary.problems = problems_find(coverage, &summary.unjudged);
    judge_migrations(coverage, &summary);
    return summary;
}

bool network_summary_is_clear(const network_summary_t *summary)
{
    FOR_EACH (const router_migration_t, entry, summary->migrations)
        if (entry->migration.verdict == MIGRATION_DIFFERENT)
            return false;
    return wmem_array_get_count(summary->problems) == 0;
}

void write_problems(const report_t *report, const network_summary_t *summary)
{
    unsigned count = wmem_array_get_count(summary->problems);
    if (count > 0)
        put(report->sink, "\n%u problem%s in the network at the end of the capture\n", count,
            plurality(count, "", "s"));
    for (unsigned i = 0; i < MIN(count, PROBLEMS_SHOWN); i++) {
        const problem_t *problem = *(problem_t **)wmem_array_index(summary->problems, i);
        list_t routers = list_new(report);
        FOR_EACH (const uint32_t, router, problem->routers)
            list_add(&routers, named(report, problem->protocol_instance, *router));
        put(report->sink, "  %-8s %s\n", "Problem", problem->message);
        put(report->sink, "           %s in area %s of %s, see frame %u\n", problem->kind,
            dotted(report->pool, problem->area), protocol_instance_text(report->pool, problem->protocol_instance),
            *(const uint32_t *)wmem_array_get_raw(problem->frames));
        put(report->sink, "           Routers: %s\n", list_text(&routers));
    }
    if (count > PROBLEMS_SHOWN)
        put(report->sink, "  %u more, which -z ospfext,json has.\n", count - PROBLEMS_SHOWN);
}

void write_migrations(const report_t *report, const network_summary_t *summary)
{
    if (wmem_array_get_count(summary->migrations) > 0)
        put(report->sink, "\nMigration to extended LSAs\n");
    FOR_EACH (const router_migration_t, entry, summary->migrations)
        put(report->sink, "  %s: %s\n", named(report, entry->protocol_instance, entry->router),
            verdict_text(report->pool, &entry->migration));
    if (summary->migrations_left_out)
        put(report->sink, "  %u more routers are past the limit; ask -z ospfext,routes for each.\n",
            summary->migrations_left_out);
}
