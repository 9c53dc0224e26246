/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,summary */
#include "report/writer/formats.h"

#include <inttypes.h>

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "report/routes/router_tables.h"
#include "report/summary/summary.h"
#include "report/writer/names.h"

/* So that it fits on one screen. */
enum {
    INSTANCES_SHOWN = 6,
    GROUPS_SHOWN = 8,
    PROBLEMS_SHOWN = 8,
    LIST_WIDTH = 52,
};

/* Names as many items as fit on a line, and counts the rest. */
typedef struct {
    wmem_strbuf_t *text;
    size_t count;
    size_t named;
} list_t;

static list_t list_new(const report_t *report)
{
    return (list_t){wmem_strbuf_new(report->pool, ""), 0, 0};
}

static void list_add(list_t *list, const char *item)
{
    if (list->count++ == list->named && wmem_strbuf_get_len(list->text) < LIST_WIDTH)
        wmem_strbuf_append_printf(list->text, "%s%s", list->named++ ? ", " : "", item);
}

static const char *list_text(const list_t *list)
{
    if (list->count > list->named)
        wmem_strbuf_append_printf(list->text, " and %zu more", list->count - list->named);
    return wmem_strbuf_get_str(list->text);
}

static const char *named(const report_t *report, uint32_t protocol_instance, uint32_t router)
{
    return router_text(report->pool, report->collection->network->lsdb, protocol_instance, router);
}

/* Only the first line of a section has its heading. */
static void write_line(const report_t *report, const char **heading, const char *kind, const list_t *list)
{
    if (list->count == 0)
        return;
    put(report->sink, "  %-12s %zu%s%s: %s\n", *heading, list->count, *kind ? " " : "", kind, list_text(list));
    *heading = "";
}

static void write_routers(const report_t *report, const census_t *census)
{
    static const char *const states[] = {"extended only", "both", "legacy only", ""};
    const char *heading = "Routers";
    wmem_array_t *ids = census_keys(report->pool, census->routers);
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++) {
        list_t list = list_new(report);
        FOR_EACH (const uint32_t, id, ids)
            if (strcmp(wmem_tree_lookup32(census->routers, *id), states[i]) == 0)
                list_add(&list, named(report, census->protocol_instance, *id));
        write_line(report, &heading, *states[i] || *heading ? states[i] : "other", &list);
    }
}

static const char *states_text(const report_t *report, const adjacency_t *both)
{
    const char *ahead = state_text(report->pool, both->ahead.state, both->ahead.at_least);
    const char *behind = state_text(report->pool, both->behind.state, both->behind.at_least);
    if (strcmp(ahead, behind) == 0)
        return ahead;
    if (both->behind.state == STATE_DOWN && both->behind.at_least)
        return wmem_strconcat(report->pool, ahead, both->ahead.at_least ? " at one end" : " at one end at least", NULL);
    return wmem_strconcat(report->pool, ahead, " and ", behind, NULL);
}

static void write_adjacencies(const report_t *report, const census_t *census)
{
    const char *heading = "Adjacencies";
    const char *states = "";
    list_t list = list_new(report);
    FOR_EACH (const adjacency_t, both, census->adjacencies) {
        const char *these = states_text(report, both);
        if (both->silent_ends == 2)
            these = wmem_strconcat(report->pool, "silent, last ", these, NULL);
        if (strcmp(these, states) != 0) {
            write_line(report, &heading, states, &list);
            list = list_new(report);
        }
        states = these;
        const router_key_t *from = &both->neighbor->key.from->key;
        list_add(&list, wmem_strconcat(report->pool, dotted(report->pool, from->id), " - ",
                                       dotted(report->pool, both->neighbor->key.to->key.id),
                                       census->has_neighbors_in_several_areas ? " in area " : NULL,
                                       dotted(report->pool, from->area), NULL));
    }
    write_line(report, &heading, states, &list);
    if (*heading)
        put(report->sink, "  %-12s none seen\n", heading);
}

static void write_silent(const report_t *report, const census_t *census)
{
    list_t list = list_new(report);
    wmem_array_t *ids = census_keys(report->pool, census->silent);
    FOR_EACH (const uint32_t, id, ids)
        list_add(&list,
                 wmem_strdup_printf(report->pool, "%s since frame %u", named(report, census->protocol_instance, *id),
                                    ((const frame_ref_t *)wmem_tree_lookup32(census->silent, *id))->frame));
    write_line(report, &(const char *){"Fell silent"}, "", &list);
}

static void write_instance(const report_t *report, const census_t *census)
{
    put(report->sink, "\n%s, %zu current LSA%s\n", protocol_instance_text(report->pool, census->protocol_instance),
        census->lsa_count, plurality(census->lsa_count, "", "s"));
    list_t list = list_new(report);
    wmem_array_t *areas = census_keys(report->pool, census->areas);
    FOR_EACH (const uint32_t, area, areas)
        list_add(&list, dotted(report->pool, *area));
    write_line(report, &(const char *){"Areas"}, "", &list);
    write_routers(report, census);
    write_adjacencies(report, census);
    write_silent(report, census);
}

static void write_instances(const report_t *report, wmem_array_t *all)
{
    list_t rest = list_new(report);
    size_t count = 0;
    FOR_EACH_POINTER (const census_t, census, all) {
        if (count++ < INSTANCES_SHOWN)
            write_instance(report, census);
        else
            list_add(&rest, protocol_instance_text(report->pool, census->protocol_instance));
    }
    if (rest.count)
        put(report->sink, "\nAlso %s\n", list_text(&rest));
}

static void write_group(const report_t *report, const group_t *group)
{
    list_t list = list_new(report);
    wmem_array_t *routers = group_routers(report->pool, group);
    FOR_EACH (const culprit_t, router, routers)
        list_add(&list, named(report, router->protocol_instance, router->id));
    put(report->sink, "  %-8s %s%s%s%s\n", group_severity(group), group->example, group->lsa ? " (" : "",
        group->lsa ? group->lsa : "", group->lsa ? ")" : "");
    put(report->sink, "           %" PRIu64 " time%s, %sin frame %u, from %s\n", group->count,
        plurality(group->count, "", "s"), group->count > 1 ? "first " : "", group->first_frame, list_text(&list));
    put(report->sink, "           Filter: %s\n", group_filter(report->pool, report->collection->groups, group));
}

static void write_problems(const report_t *report, const summary_t *summary)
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

static void write_migrations(const report_t *report, const summary_t *summary)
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

static void write_findings(const report_t *report, const summary_t *summary)
{
    wmem_array_t *groups = summary->groups;
    unsigned causes = wmem_array_get_count(groups);
    uint64_t total = 0;
    FOR_EACH_POINTER (const group_t, group, groups)
        total += group->count;
    put(report->sink, "\n");
    if (summary_is_clear(summary))
        put(report->sink, "No problems found.\n");
    else if (summary->has_silence)
        put(report->sink, "A router fell silent while the capture went on, so it or its link may be down.\n");
    else if (!summary->has_warnings && !summary->may_lack_findings)
        put(report->sink, causes ? "No errors or warnings. " : "No packet has a finding.\n");
    if (causes)
        put(report->sink, "%" PRIu64 " finding%s with %u cause%s\n", total, plurality(total, "", "s"), causes,
            plurality(causes, "", "s"));

    uint64_t rest[FINDING_COUNT] = {0};
    unsigned count = 0;
    FOR_EACH_POINTER (const group_t, group, groups) {
        if (count++ < GROUPS_SHOWN)
            write_group(report, group);
        else
            rest[group->finding] += group->count;
    }
    if (causes > GROUPS_SHOWN)
        put(report->sink, "  Further causes, which -z ospfext,json has in full:\n");
    FOR_EACH_POINTER (const group_t, group, groups) {
        if (rest[group->finding])
            put(report->sink, "  %-8s %" PRIu64 " of ospfext.%s\n", group_severity(group), rest[group->finding],
                finding_name(group->finding));
        rest[group->finding] = 0;
    }
}

static void write_doubts(const report_t *report, const summary_t *summary)
{
    if (summary->unchecked)
        put(report->sink, "The network as a whole was not checked: %s.\n", summary->unchecked);
    if (report->collection->resets)
        put(report->sink, "The session was reset %u time%s (-M), so faults that span packets may have been missed.\n",
            report->collection->resets, plurality(report->collection->resets, "", "s"));
    if (!preferences.analyze)
        put(report->sink, "The preference ospfext.analyze is off, so faults that span packets were not looked for.\n");
}

void write_summary(const report_t *report)
{
    static const char *const kinds[] = {"of no known type", "Hello", "DB Description", "Request", "Update", "Ack"};
    const collection_t *collection = report->collection;
    uint64_t total = collection_packet_count(collection);
    put_title(report->sink, "OSPF summary");
    if (total == 0) {
        put(report->sink, "\nNo OSPF packets.\n");
    } else {
        put(report->sink, "\n%" PRIu64 " packet%s", total, plurality(total, "", "s"));
        const char *separator = ":";
        for (size_t type = 0; type < G_N_ELEMENTS(kinds); type++) {
            if (collection->packets[type]) {
                put(report->sink, "%s %" PRIu64 " %s", separator, collection->packets[type], kinds[type]);
                separator = ",";
            }
        }
        put(report->sink, "\n");
        uint64_t copies = copies_count(collection->network->copies);
        if (copies)
            put(report->sink, "%" PRIu64 " of them are copies, as in merged captures. They change no state.\n", copies);
        summary_t summary = summary_of(report->pool, collection);
        write_problems(report, &summary);
        write_instances(report, summary.instances);
        if (summary.event_count)
            put(report->sink, "\n%u event%s, which -z ospfext,events lists\n", summary.event_count,
                plurality(summary.event_count, "", "s"));
        write_migrations(report, &summary);
        write_findings(report, &summary);
        write_doubts(report, &summary);
    }
    put_end(report);
}
