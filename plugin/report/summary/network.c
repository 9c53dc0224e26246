/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/network.h"

#include "dissect/base/table.h"
#include "model/spf/routes.h"
#include "report/routes/output.h"
#include "report/summary/inventory.h"
#include "report/summary/list.h"
#include "report/writer/names.h"

enum {
    PROBLEMS_SHOWN = 8,
    PREFIXES_SHOWN = 12,
    PREFIXES_IN_LINE = 4,
    MIGRATIONS_JUDGED = 8, /* each takes two tables */
};

static void judge_migrations(const coverage_t *coverage, wmem_array_t *topologies, network_summary_t *summary)
{
    if (!migration_is_shown(coverage, FAMILY_IPV6) && !migration_is_shown(coverage, FAMILY_IPV4))
        return;
    wmem_tree_t *heard = wmem_tree_new(coverage->pool);
    FOR_EACH (captured_interface_t, interface, coverage->interfaces)
        if (OSPF_VERSION_OF(interface->protocol_instance) == 3)
            wmem_tree_insert32(heard, interface->router, interface);
    wmem_array_t *ids = inventory_keys(coverage->pool, heard);
    unsigned judged = 0;
    FOR_EACH (const uint32_t, id, ids) {
        if (judged++ >= MIGRATIONS_JUDGED) {
            summary->migrations_left_out++;
            continue;
        }
        wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
        const captured_interface_t *interface = wmem_tree_lookup32(heard, *id);
        migration_t migration = migration_judge(pool, coverage, routes_of_router(pool, topologies, *id, false));
        router_migration_t entry = {*id, interface->protocol_instance, migration.verdict,
                                    migration.verdict ? verdict_text(coverage->pool, &migration) : NULL};
        if (entry.verdict)
            wmem_array_append_one(summary->migrations, entry);
        wmem_destroy_allocator(pool);
    }
}

network_summary_t network_summary_of(const coverage_t *coverage)
{
    wmem_array_t *topologies = topologies_of(coverage);
    network_summary_t summary = {.problems = problems_find_in(coverage->pool, topologies),
                                 .migrations = wmem_array_new(coverage->pool, sizeof(router_migration_t))};
    summary.unjudged = summary.problems.unjudged;
    judge_migrations(coverage, topologies, &summary);
    return summary;
}

bool network_summary_is_clear(const network_summary_t *summary)
{
    FOR_EACH (const router_migration_t, entry, summary->migrations)
        if (entry->verdict == MIGRATION_DIFFERENT)
            return false;
    return wmem_array_get_count(summary->problems.problems) == 0;
}

static void write_problem(const report_t *report, const problem_t *problem)
{
    list_t routers = list_new(report);
    FOR_EACH (const uint32_t, router, problem->routers)
        list_add(&routers, named(report, problem->protocol_instance, *router));
    put(report->sink, "  %-8s %s\n", "Problem", problem->message);
    put(report->sink, "           %s in area %s of %s, since frame %u\n", problem->kind,
        dotted(report->pool, problem->area), protocol_instance_text(report->pool, problem->protocol_instance),
        *(const uint32_t *)wmem_array_get_raw(problem->frames));
    put(report->sink, "           Routers: %s\n", list_text(&routers));
    put(report->sink, "           Filter: %s\n", problem->filter);
}

static void write_prefixes(const report_t *report, wmem_array_t *prefixes, const char *of_one, const char *of_many)
{
    unsigned count = wmem_array_get_count(prefixes);
    if (count == 0)
        return;
    put(report->sink, "\n%u %s:", count, plurality(count, of_one, of_many));
    for (unsigned i = 0; i < MIN(count, PREFIXES_SHOWN); i++)
        put(report->sink, "%s%s%s", i ? "," : "", i % PREFIXES_IN_LINE ? " " : "\n  ",
            prefix_text(report->pool, wmem_array_index(prefixes, i)));
    if (count > PREFIXES_SHOWN)
        put(report->sink, " and %u more", count - PREFIXES_SHOWN);
    put(report->sink, "\n");
}

void write_problems(const report_t *report, const network_summary_t *summary)
{
    const problem_list_t *list = &summary->problems;
    unsigned count = wmem_array_get_count(list->problems);
    if (count > 0)
        put(report->sink, "\n%u problem%s in the network at the end of the capture\n", count + list->left_out,
            plurality(count, "", "s"));
    for (unsigned i = 0; i < MIN(count, PROBLEMS_SHOWN); i++)
        write_problem(report, *(problem_t **)wmem_array_index(list->problems, i));
    if (count > PROBLEMS_SHOWN)
        put(report->sink, "  %u more, which the JSON report has%s.\n", count + list->left_out - PROBLEMS_SHOWN,
            list->left_out ? wmem_strdup_printf(report->pool, " up to a limit of %d of each kind", PROBLEM_LIMIT) : "");
    write_prefixes(report, list->lost_prefixes, "prefix lost its route during the capture",
                   "prefixes lost their routes during the capture");
    write_prefixes(report, list->withdrawn_prefixes,
                   "prefix was withdrawn, though an LSA that was not seen may have it too",
                   "prefixes were withdrawn, though LSAs that were not seen may have them too");
}

void write_checked(const report_t *report, const network_summary_t *summary)
{
    const problem_list_t *list = &summary->problems;
    unsigned areas = wmem_array_get_count(list->checked_areas);
    bool has_routers = wmem_array_get_count(list->checked_routers) > 0;
    if (areas > 0)
        put(report->sink, "Checked: the links of area%s %s%s%s.\n", plurality(areas, "", "s"),
            mention_routers(report->pool, list->checked_areas), has_routers ? ", and the routes of " : "",
            has_routers ? mention_routers(report->pool, list->checked_routers) : "");
    if (wmem_array_get_count(list->unreached_routers) > 0 && wmem_array_get_count(list->problems) == 0)
        put(report->sink, "Not reached, and taken for leftovers: the LSAs of %s.\n",
            mention_routers(report->pool, list->unreached_routers));
}

void write_migrations(const report_t *report, const network_summary_t *summary)
{
    if (wmem_array_get_count(summary->migrations) > 0)
        put(report->sink, "\nMigration to extended LSAs\n");
    FOR_EACH (const router_migration_t, entry, summary->migrations)
        put(report->sink, "  %s: %s\n", named(report, entry->protocol_instance, entry->router), entry->text);
    if (summary->migrations_left_out)
        put(report->sink, "  %u more routers are past the limit; ask the routes report for each.\n",
            summary->migrations_left_out);
}
