/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/capture.h"

#include <inttypes.h>

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "report/summary/list.h"
#include "report/writer/names.h"

enum {
    INSTANCES_SHOWN = 6,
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
    FOR_EACH_POINTER (const inventory_t, inventory, instances) {
        wmem_array_t *areas = inventory_keys(pool, inventory->areas);
        FOR_EACH (const uint32_t, area, areas) {
            const char *why = NULL;
            if (!coverage_proves_absence(coverage, inventory->protocol_instance, *area, &why) && count++ == 0)
                first = wmem_strdup_printf(
                    pool, "area %s%s%s %s", dotted(pool, *area), wmem_array_get_count(instances) > 1 ? " of " : "",
                    wmem_array_get_count(instances) > 1 ? protocol_instance_text(pool, inventory->protocol_instance)
                                                        : "",
                    why);
        }
    }
    if (count)
        return count == 1 ? first
                          : wmem_strdup_printf(pool, "%s; %u more area%s not checked either", first, count - 1,
                                               plurality(count - 1, " is", "s are"));
    FOR_EACH_POINTER (const inventory_t, inventory, instances) {
        if (wmem_tree_is_empty(inventory->areas))
            return "the capture has no LSA of an area";
        FOR_EACH (const adjacency_t, both, inventory->adjacencies)
            if (is_under_way(both->ahead) || is_under_way(both->behind))
                return "an adjacency is not Full yet at the end of the capture";
    }
    return wmem_array_get_count(instances) ? NULL : "no packet could be followed";
}

capture_summary_t capture_summary_of(const collection_t *collection, const snapshot_t *snapshot, const char *unjudged)
{
    capture_summary_t summary = {.instances = inventory_take(collection, snapshot),
                                 .may_lack_findings =
                                     collection->resets || collection->unread.encrypted || !preferences.analyze};
    FOR_EACH_POINTER (const inventory_t, inventory, summary.instances)
        summary.has_silence |= !wmem_tree_is_empty(inventory->silent);
    summary.unchecked = find_unchecked(snapshot->coverage, summary.instances);
    summary.unchecked = summary.unchecked ? summary.unchecked : unjudged;
    return summary;
}

bool capture_summary_is_clear(const capture_summary_t *summary)
{
    return !summary->has_silence && !summary->may_lack_findings && !summary->unchecked;
}

void write_packet_counts(const report_t *report)
{
    static const char *const kinds[] = {"of no known type", "Hello", "DB Description", "Request", "Update", "Ack"};
    const collection_t *collection = report->collection;
    uint64_t total = collection_packet_count(collection);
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
}

/* Only the first line of a section has its heading. */
static void write_line(const report_t *report, const char **heading, const char *kind, const list_t *list)
{
    if (list->count == 0)
        return;
    put(report->sink, "  %-12s %zu%s%s: %s\n", *heading, list->count, *kind ? " " : "", kind, list_text(list));
    *heading = "";
}

static void write_routers(const report_t *report, const inventory_t *inventory)
{
    static const char *const states[] = {"extended only", "both", "legacy only", ""};
    const char *heading = "Routers";
    wmem_array_t *ids = inventory_keys(report->pool, inventory->routers);
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++) {
        list_t list = list_new(report);
        FOR_EACH (const uint32_t, id, ids)
            if (strcmp(wmem_tree_lookup32(inventory->routers, *id), states[i]) == 0)
                list_add(&list, named(report, inventory->protocol_instance, *id));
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

static void write_adjacencies(const report_t *report, const inventory_t *inventory)
{
    const char *heading = "Adjacencies";
    const char *states = "";
    list_t list = list_new(report);
    FOR_EACH (const adjacency_t, both, inventory->adjacencies) {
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
                                       inventory->has_neighbors_in_several_areas ? " in area " : NULL,
                                       dotted(report->pool, from->area), NULL));
    }
    write_line(report, &heading, states, &list);
    if (*heading)
        put(report->sink, "  %-12s none seen\n", heading);
}

static void write_silent(const report_t *report, const inventory_t *inventory)
{
    list_t list = list_new(report);
    wmem_array_t *ids = inventory_keys(report->pool, inventory->silent);
    FOR_EACH (const uint32_t, id, ids)
        list_add(&list,
                 wmem_strdup_printf(report->pool, "%s since frame %u", named(report, inventory->protocol_instance, *id),
                                    ((const frame_ref_t *)wmem_tree_lookup32(inventory->silent, *id))->frame));
    write_line(report, &(const char *){"Fell silent"}, "", &list);
}

static void write_instance(const report_t *report, const inventory_t *inventory)
{
    put(report->sink, "\n%s, %zu current LSA%s\n", protocol_instance_text(report->pool, inventory->protocol_instance),
        inventory->lsa_count, plurality(inventory->lsa_count, "", "s"));
    list_t list = list_new(report);
    wmem_array_t *areas = inventory_keys(report->pool, inventory->areas);
    FOR_EACH (const uint32_t, area, areas)
        list_add(&list, dotted(report->pool, *area));
    write_line(report, &(const char *){"Areas"}, "", &list);
    write_routers(report, inventory);
    write_adjacencies(report, inventory);
    write_silent(report, inventory);
}

void write_instances(const report_t *report, const capture_summary_t *summary)
{
    list_t rest = list_new(report);
    size_t count = 0;
    FOR_EACH_POINTER (const inventory_t, inventory, summary->instances) {
        if (count++ < INSTANCES_SHOWN)
            write_instance(report, inventory);
        else
            list_add(&rest, protocol_instance_text(report->pool, inventory->protocol_instance));
    }
    if (rest.count)
        put(report->sink, "\nAlso %s\n", list_text(&rest));
}

void write_doubts(const report_t *report, const capture_summary_t *summary)
{
    if (summary->unchecked)
        put(report->sink, "The network as a whole was not checked: %s.\n", summary->unchecked);
    if (report->collection->resets)
        put(report->sink, "The session was reset %u time%s (-M), so faults that span packets may have been missed.\n",
            report->collection->resets, plurality(report->collection->resets, "", "s"));
    if (!preferences.analyze)
        put(report->sink, "The preference ospfext.analyze is off, so faults that span packets were not looked for.\n");
}
