/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/summary.h"

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "model/events/events.h"
#include "model/spf/routes.h"
#include "report/writer/names.h"

enum {
    MIGRATIONS_JUDGED = 8, /* each takes two tables */
};

static bool is_under_way(held_state_t held)
{
    return !held.at_least && held.state >= STATE_EXSTART && held.state < STATE_FULL;
}

static const char *find_unchecked(const coverage_t *coverage, wmem_array_t *instances)
{
    wmem_allocator_t *pool = coverage->pool;
    const char *first = NULL;
    unsigned count = 0;
    FOR_EACH_POINTER (const census_t, census, instances) {
        wmem_array_t *areas = census_keys(pool, census->areas);
        FOR_EACH (const uint32_t, area, areas) {
            const char *why = NULL;
            if (!coverage_proves_absence(coverage, census->protocol_instance, *area, &why) && count++ == 0)
                first = wmem_strdup_printf(
                    pool, "area %s%s%s %s", dotted(pool, *area), wmem_array_get_count(instances) > 1 ? " of " : "",
                    wmem_array_get_count(instances) > 1 ? protocol_instance_text(pool, census->protocol_instance) : "",
                    why);
        }
    }
    if (count)
        return count == 1 ? first
                          : wmem_strdup_printf(pool, "%s; %u more area%s not checked either", first, count - 1,
                                               plurality(count - 1, " is", "s are"));
    FOR_EACH_POINTER (const census_t, census, instances) {
        if (wmem_tree_is_empty(census->areas))
            return "the capture has no LSA of an area";
        FOR_EACH (const adjacency_t, both, census->adjacencies)
            if (is_under_way(both->ahead) || is_under_way(both->behind))
                return "an adjacency is not Full yet at the end of the capture";
    }
    return wmem_array_get_count(instances) ? NULL : "no packet could be followed";
}

static void judge_migrations(const coverage_t *coverage, summary_t *summary)
{
    if (!migration_is_shown(coverage, FAMILY_IPV6) && !migration_is_shown(coverage, FAMILY_IPV4))
        return;
    wmem_tree_t *heard = wmem_tree_new(coverage->pool);
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next)
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older)
            if (OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3)
                wmem_tree_insert32(heard, interface->key.router.id, (void *)interface);
    wmem_array_t *ids = census_keys(coverage->pool, heard);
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

summary_t summary_of(wmem_allocator_t *pool, const collection_t *collection)
{
    const snapshot_t *snapshot = snapshot_take_headers(pool, collection);
    const coverage_t *coverage = snapshot->coverage;
    const char *unjudged = NULL;
    summary_t summary = {.instances = census_take(collection, snapshot),
                         .problems = problems_find(coverage, &unjudged),
                         .groups = groups_sorted(pool, collection->groups),
                         .migrations = wmem_array_new(pool, sizeof(router_migration_t)),
                         .may_lack_findings = collection->resets || collection->in_esp || !preferences.analyze};
    FOR_EACH_POINTER (const group_t, group, summary.groups)
        summary.has_warnings |= finding_severity(group->finding) != PI_NOTE;
    FOR_EACH_POINTER (const census_t, census, summary.instances)
        summary.has_silence |= !wmem_tree_is_empty(census->silent);
    summary.unchecked = find_unchecked(coverage, summary.instances);
    summary.unchecked = summary.unchecked ? summary.unchecked : unjudged;
    summary.event_count = wmem_array_get_count(events_find(coverage));
    judge_migrations(coverage, &summary);
    return summary;
}

bool summary_is_clear(const summary_t *summary)
{
    FOR_EACH (const router_migration_t, entry, summary->migrations)
        if (entry->migration.verdict == MIGRATION_DIFFERENT)
            return false;
    return wmem_array_get_count(summary->groups) == 0 && wmem_array_get_count(summary->problems) == 0 &&
           !summary->has_silence && !summary->may_lack_findings && !summary->unchecked;
}
