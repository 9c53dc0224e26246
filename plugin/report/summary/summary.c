/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,summary: what is in the capture and what is wrong with it, on one screen. */
#include "report/writer/formats.h"

#include <inttypes.h>

#include "dissect/base/table.h"
#include "report/summary/capture.h"
#include "report/summary/events.h"
#include "report/summary/list.h"
#include "report/summary/network.h"

enum {
    GROUPS_SHOWN = 8,
};

static void write_explained(const report_t *report, const group_t *group)
{
    list_t names = list_new(report);
    for (finding_t finding = 0; finding < DISSECTOR_FINDING_COUNT; finding++)
        if (finding_set_has(&group->findings, finding))
            list_add(&names, wmem_strconcat(report->pool, "ospfext.", finding_name(finding), NULL));
    put(report->sink, "           Probable mistake: %s, which explains %s\n", group->mistake, list_text(&names));
}

static void write_group(const report_t *report, const group_t *group)
{
    list_t list = list_new(report);
    wmem_array_t *routers = group_routers(report->pool, group);
    FOR_EACH (const culprit_t, router, routers)
        list_add(&list, named(report, router->protocol_instance, router->id));
    put(report->sink, "  %-8s %s%s%s%s\n", finding_severity_name(group->finding), group->example,
        group->lsa ? " (" : "", group->lsa ? group->lsa : "", group->lsa ? ")" : "");
    if (group->mistake)
        write_explained(report, group);
    put(report->sink, "           %" PRIu64 " time%s, %sin frame %u%s%s\n", group->count,
        plurality(group->count, "", "s"), group->count > 1 ? "first " : "", group->first_frame,
        list.count ? ", from " : "", list_text(&list));
    for (size_t i = 0; i < INCIDENTS_NAMED && group->incidents[i]; i++)
        put(report->sink, "           Then %s\n", group->incidents[i]);
    put(report->sink, "           Filter: %s\n", group_filter(report->pool, report->collection->groups, group));
}

/* Writes the first few groups in full, and counts the rest by their mistake or finding. */
static void write_groups(const report_t *report, wmem_array_t *groups)
{
    uint64_t rest[FINDING_COUNT] = {0};
    unsigned count = 0;
    FOR_EACH_POINTER (const group_t, group, groups) {
        if (count++ < GROUPS_SHOWN)
            write_group(report, group);
        else if (!group->mistake)
            rest[group->finding] += group->count;
    }
    if (count > GROUPS_SHOWN)
        put(report->sink, "  Further causes%s:\n", report->sink->width ? "" : ", which -z ospfext,json has in full");
    count = 0;
    FOR_EACH_POINTER (const group_t, group, groups) {
        const char *severity = finding_severity_name(group->finding);
        if (count++ >= GROUPS_SHOWN && group->mistake) {
            put(report->sink, "  %-8s %" PRIu64 " from the probable mistake %s\n", severity, group->count,
                group->mistake);
        } else if (!group->mistake && rest[group->finding]) {
            put(report->sink, "  %-8s %" PRIu64 " of ospfext.%s\n", severity, rest[group->finding],
                finding_name(group->finding));
            rest[group->finding] = 0;
        }
    }
}

/* Writes a line for each kind of fault in OSPFv2 packets. Returns whether it wrote one. */
static bool write_v2_faults(const report_t *report)
{
    const v2_fault_t *faults = report->collection->groups->v2_faults;
    bool has_any = false;
    for (const v2_fault_t *fault = faults; fault < faults + V2_FAULT_KINDS; fault++) {
        if (fault->count)
            put(report->sink, "%s.\n", v2_fault_text(report->pool, fault));
        has_any |= fault->count > 0;
    }
    return has_any;
}

static void write_findings(const report_t *report, const network_summary_t *network, const capture_summary_t *capture)
{
    wmem_array_t *groups = groups_folded(report->pool, report->collection->groups);
    unsigned causes = wmem_array_get_count(groups);
    uint64_t total = 0;
    bool has_warnings = false;
    FOR_EACH_POINTER (const group_t, group, report->collection->groups->all) {
        total += group->count;
        has_warnings |= finding_severity(group->finding) != PI_NOTE;
    }
    put(report->sink, "\n");
    bool has_v2_faults = write_v2_faults(report);
    has_warnings |= has_v2_faults;
    if (causes == 0 && !has_v2_faults && network_summary_is_clear(network) && capture_summary_is_clear(capture))
        put(report->sink, "No problems found.\n");
    else if (capture->has_silence)
        put(report->sink, "A router fell silent while the capture went on, so it or its link may be down.\n");
    else if (!has_warnings && !capture->may_lack_findings)
        put(report->sink, causes ? "No errors or warnings. " : "No packet has a finding.\n");
    if (causes)
        put(report->sink, "%" PRIu64 " finding%s with %u cause%s\n", total, plurality(total, "", "s"), causes,
            plurality(causes, "", "s"));
    write_groups(report, groups);
}

void write_summary(const report_t *report)
{
    put_title(report->sink, "OSPF summary");
    if (collection_packet_count(report->collection) == 0) {
        put(report->sink, "\nNo OSPF packets.\n");
    } else {
        const database_listing_t *snapshot = database_listing_new(report->pool, report->collection);
        network_summary_t network = network_summary_of(snapshot->coverage);
        capture_summary_t capture = capture_summary_of(report->collection, snapshot, network.unjudged);
        write_packet_counts(report);
        write_problems(report, &network);
        write_instances(report, &capture);
        write_event_count(report);
        write_migrations(report, &network);
        write_findings(report, &network, &capture);
        write_checked(report, &network);
        write_doubts(report, &capture);
    }
    put_end(report);
}
