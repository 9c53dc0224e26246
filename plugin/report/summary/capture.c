/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/capture.h"

#include <inttypes.h>

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "report/summary/account.h"
#include "report/summary/list.h"
#include "report/writer/names.h"

enum {
    INSTANCES_SHOWN = 6,
};

static const char *find_unchecked(const coverage_t *coverage, wmem_array_t *instances, bool *lacks_whole_area)
{
    wmem_allocator_t *pool = coverage->pool;
    const char *first = NULL;
    unsigned count = 0;
    FOR_EACH_POINTER (const inventory_t, inventory, instances) {
        wmem_array_t *areas = inventory_keys(pool, inventory->areas);
        FOR_EACH (const uint32_t, area, areas) {
            const char *why = NULL;
            *lacks_whole_area |= !coverage_of_area(coverage, inventory->protocol_instance, *area)->is_whole;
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
        FOR_EACH (const adjacency_t, pair, inventory->adjacencies)
            if (pair->state >= ADJACENCY_EXSTART && pair->state <= ADJACENCY_LOADING)
                return "an adjacency is not Full yet at the end of the capture";
    }
    return wmem_array_get_count(instances) ? NULL : "no packet could be followed";
}

capture_summary_t capture_summary_of(const collection_t *collection, const database_listing_t *snapshot,
                                     const char *unjudged)
{
    const unread_t *unread = &collection->unread;
    capture_summary_t summary = {.instances = inventory_take(collection, snapshot),
                                 .may_lack_findings = collection->resets || unread->cut || unread->encrypted ||
                                                      unread->other_version || unread->not_followed ||
                                                      !preferences.analyze};
    FOR_EACH_POINTER (const inventory_t, inventory, summary.instances) {
        summary.has_silence |= inventory->has_true_silence;
        summary.lacks_a_router |= !inventory->has_true_silence && !wmem_tree_is_empty(inventory->silent);
    }
    summary.unchecked = find_unchecked(snapshot->coverage, summary.instances, &summary.lacks_whole_area);
    summary.unchecked = summary.unchecked ? summary.unchecked : unjudged;
    return summary;
}

bool capture_summary_is_clear(const capture_summary_t *summary)
{
    return !summary->has_silence && !summary->lacks_a_router && !summary->may_lack_findings && !summary->unchecked;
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
    write_account(report);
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
        bool is_plain = list.count == wmem_array_get_count(ids) && strcmp(states[i], "legacy only") == 0;
        write_line(report, &heading, is_plain ? "" : *states[i] || *heading ? states[i] : "other", &list);
    }
}

/* "VLAN 10" will do if the links differ in nothing else. */
static const char *link_mark(wmem_allocator_t *pool, const link_t *link, bool differ_only_in_tags)
{
    const char *text = link_text(pool, link);
    const char *tags = strstr(text, "VLAN ");
    return !differ_only_in_tags ? text : tags ? tags : "no VLAN";
}

/* The area and the link are named only where they tell two pairs apart. */
typedef struct {
    bool by_area;
    bool by_link;
    bool only_by_tags;
} marks_t;

typedef struct {
    uint32_t key[3]; /* area and the two routers */
    const link_t *link;
} first_link_t;

DEFINE_TABLE(first_links, first_link_t)

static marks_t marks_for(wmem_allocator_t *pool, wmem_array_t *pairs)
{
    marks_t marks = {.only_by_tags = true};
    wmem_map_t *first_links = first_links_new(pool);
    const adjacency_t *first = wmem_array_get_raw(pairs);
    FOR_EACH (const adjacency_t, pair, pairs) {
        const router_t *from = pair->ends[0]->key.from;
        const link_t *link = from->segment->link;
        first_link_t *seen = first_links_get(pool, first_links,
                                             (uint32_t[]){from->key.area, from->key.id, pair->ends[0]->key.to->key.id});
        marks.by_area |= from->key.area != first->ends[0]->key.from->key.area;
        marks.by_link |= seen->link && seen->link != link;
        marks.only_by_tags &= memcmp(link, first->ends[0]->key.from->segment->link, offsetof(link_t, tags)) == 0;
        seen->link = link;
    }
    return marks;
}

static const char *pair_text(wmem_allocator_t *pool, const adjacency_t *pair, marks_t marks)
{
    const router_t *from = pair->ends[0]->key.from;
    return wmem_strdup_printf(pool, "%s - %s%s%s%s%s", dotted(pool, from->key.id),
                              dotted(pool, pair->ends[0]->key.to->key.id), marks.by_area ? " in area " : "",
                              marks.by_area ? dotted(pool, from->key.area) : "", marks.by_link ? " on " : "",
                              marks.by_link ? link_mark(pool, from->segment->link, marks.only_by_tags) : "");
}

static void write_adjacencies(const report_t *report, const inventory_t *inventory)
{
    const char *heading = "Adjacencies";
    marks_t marks = marks_for(report->pool, inventory->adjacencies);
    for (adjacency_state_t state = ADJACENCY_DOWN; state <= ADJACENCY_NOT_KNOWN; state++) {
        list_t list = list_new(report);
        FOR_EACH (const adjacency_t, pair, inventory->adjacencies)
            if (pair->state == state)
                list_add(&list, pair_text(report->pool, pair, marks));
        write_line(report, &heading, adjacency_state_text(state), &list);
    }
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
    if (summary->lacks_whole_area && !summary->may_lack_findings)
        put(report->sink, "%s\n", CAPTURE_ADVICE);
    if (summary->lacks_a_router)
        put(report->sink,
            "A silent router is still heard by others, so its packets do not reach the point of capture.\n");
    if (report->collection->resets)
        put(report->sink, "The session was reset %u time%s (-M), so faults that span packets may have been missed.\n",
            report->collection->resets, plurality(report->collection->resets, "", "s"));
    if (!preferences.analyze)
        put(report->sink, "The preference ospfext.analyze is off, so faults that span packets were not looked for.\n");
}
