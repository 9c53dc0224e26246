/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,check: a verdict for CI. One line for each cause that fails it, and then FAIL, INCOMPLETE or PASS. */
#include "report/writer/formats.h"

#include <inttypes.h>

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "model/problems/problems.h"
#include "report/writer/names.h"

typedef struct {
    const report_t *report;
    char **accepted_names;
    unsigned failures; /* the lines that were written */
    unsigned accepted; /* the lines that `accept` has kept back */
} check_t;

/* The names in the preference, for g_strfreev. Some may be empty. */
static char **split_accepted(void)
{
    char **names = g_strsplit_set(preferences.accept ? preferences.accept : "", " ,\t", -1);
    /* A finding may be given as in a filter. */
    for (char **name = names; *name; name++)
        if (g_str_has_prefix(*name, "ospfext."))
            memmove(*name, *name + strlen("ospfext."), strlen(*name) - strlen("ospfext.") + 1);
    return names;
}

char *check_find_bad_setting(void)
{
    char **names = split_accepted();
    char *error = NULL;
    for (char **name = names; *name && !error; name++)
        if (**name && !finding_exists(*name) && !problem_kind_exists(*name))
            error = g_strdup_printf("ospfext.accept has \"%s\", which is no finding and no problem", *name);
    g_strfreev(names);
    return error;
}

static bool fails(check_t *check, const char *name)
{
    bool is_accepted = g_strv_contains((const char *const *)check->accepted_names, name);
    ++*(is_accepted ? &check->accepted : &check->failures);
    return !is_accepted;
}

static void check_findings(check_t *check)
{
    const report_t *report = check->report;
    const groups_t *groups = report->collection->groups;
    wmem_array_t *sorted = groups_sorted(report->pool, groups);
    FOR_EACH_POINTER (const group_t, group, sorted) {
        if (finding_severity(group->finding) < PI_WARN || !fails(check, finding_name(group->finding)))
            continue;
        put(report->sink, "%-8s %s: %s%s%s%s; %" PRIu64 " time%s, %sin frame %u", finding_severity_name(group->finding),
            finding_name(group->finding), group->example, group->lsa ? " (" : "", group->lsa ? group->lsa : "",
            group->lsa ? ")" : "", group->count, plurality(group->count, "", "s"), group->count > 1 ? "first " : "",
            group->first_frame);
        for (size_t i = 0; i < INCIDENTS_NAMED && group->incidents[i]; i++)
            put(report->sink, "; then %s", group->incidents[i]);
        put(report->sink, "\n");
    }
    for (const v2_fault_t *fault = groups->v2_faults; fault < groups->v2_faults + V2_FAULT_KINDS; fault++)
        if (fault->count && fails(check, finding_name(fault->finding)))
            put(report->sink, "%-8s %s: %s\n", finding_severity_name(fault->finding), finding_name(fault->finding),
                v2_fault_text(report->pool, fault));
}

/* Returns whether any area could be checked. */
static bool check_problems(check_t *check)
{
    const report_t *report = check->report;
    problem_list_t list = problems_find(collection_coverage(report->pool, report->collection));
    FOR_EACH_POINTER (const problem_t, problem, list.problems)
        if (fails(check, problem->kind))
            put(report->sink, "%-8s %s: %s; area %s of %s, frame %u\n", "Problem", problem->kind, problem->message,
                dotted(report->pool, problem->area), protocol_instance_text(report->pool, problem->protocol_instance),
                *(const uint32_t *)wmem_array_index(problem->frames, 0));
    if (list.left_out)
        put(report->sink, "%u more problems are past the limit of %d of each kind.\n", list.left_out, PROBLEM_LIMIT);
    return wmem_array_get_count(list.checked_areas) > 0;
}

static void add_gap(wmem_strbuf_t *gaps, uint64_t packets, const char *what)
{
    if (packets)
        wmem_strbuf_append_printf(gaps, "; %" PRIu64 " packet%s %s", packets, plurality(packets, " was", "s were"),
                                  what);
}

/* What the check could not see, each reason after "; ". Empty if it saw everything. */
static const char *find_gaps(const report_t *report)
{
    const collection_t *collection = report->collection;
    wmem_strbuf_t *gaps = wmem_strbuf_new(report->pool, "");
    if (collection_packet_count(collection) == 0)
        wmem_strbuf_append(gaps, "; no OSPF packet was read");
    add_gap(gaps, collection->unread.cut, "cut, as by a snapshot length");
    add_gap(gaps, collection->unread.encrypted, "encrypted with ESP");
    add_gap(gaps, collection->unread.other_version, "of no known version of OSPF");
    add_gap(gaps, collection->unread.not_followed, "not followed, past a limit");
    if (!preferences.analyze)
        wmem_strbuf_append(gaps, "; packets were not followed, as ospfext.analyze is off");
    else if (collection->resets)
        wmem_strbuf_append(gaps, "; packets were not followed across the resets of the session");
    return wmem_strbuf_get_str(gaps);
}

void write_check(const report_t *report)
{
    check_t check = {report, split_accepted(), 0, 0};
    check_findings(&check);
    bool has_checked_network = check_problems(&check);
    g_strfreev(check.accepted_names);

    const char *gaps = find_gaps(report);
    uint64_t packets = collection_packet_count(report->collection);
    uint64_t lsas = report->collection->lsas;
    if (check.failures)
        put(report->sink, "FAIL: %u cause%s in ", check.failures, plurality(check.failures, "", "s"));
    else
        put(report->sink, "%s: ", *gaps ? "INCOMPLETE" : "PASS");
    put(report->sink, "%" PRIu64 " packet%s with %" PRIu64 " LSA%s", packets, plurality(packets, "", "s"), lsas,
        plurality(lsas, "", "s"));
    if (check.accepted)
        put(report->sink, "; %u cause%s accepted", check.accepted, plurality(check.accepted, "", "s"));
    put(report->sink, "%s%s\n", gaps,
        has_checked_network || !packets ? "" : "; no whole database to check for problems");
}
