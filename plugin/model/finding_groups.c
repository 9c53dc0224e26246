/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/finding_groups.h"

#include <inttypes.h>

#include "dissect/base/table.h"
#include "track/lsdb/identity.h"

static const v2_fault_t v2_fault_kinds[V2_FAULT_KINDS] = {
    {.finding = MALFORMED_PACKET_LENGTH, .fault = "a wrong length"},
    {.finding = MALFORMED_LSA_COUNT, .fault = "a wrong count of LSAs"},
    {.finding = BAD_PACKET_CHECKSUM, .fault = "a wrong checksum"},
    {.finding = VIOLATION_PACKET_TYPE, .fault = "an unknown type"},
    {.finding = VIOLATION_LS_TYPE, .fault = "an LSA of unknown type"},
};

groups_t *groups_new(wmem_allocator_t *pool, const char *selection)
{
    groups_t *groups = wmem_new0(pool, groups_t);
    groups->pool = pool;
    groups->by_cause = wmem_map_new(pool, g_int_hash, g_int_equal);
    groups->selection = selection;
    groups->all = wmem_array_new(pool, sizeof(group_t *));
    groups->by_mistake = wmem_map_new(pool, g_str_hash, g_str_equal);
    groups->mistakes = wmem_array_new(pool, sizeof(group_t *));
    memcpy(groups->v2_faults, v2_fault_kinds, sizeof v2_fault_kinds);
    return groups;
}

/* A fault of an LSA is its originator's, unless it lies in what the sender does with the LSA. */
static uint32_t culprit_of(const packet_t *packet, const finding_record_t *finding)
{
    bool is_senders = finding->finding == ANALYSIS_MALFORMED_ACKED || finding->finding == ANALYSIS_MALFORMED_FLOODED ||
                      finding->finding == FLOODING_RETRANSMITTED;
    return finding->lsa && !is_senders ? finding->lsa->header.originator : packet->sender;
}

static group_t *new_group(const groups_t *groups, wmem_array_t *list, const packet_t *packet,
                          const finding_record_t *finding)
{
    wmem_allocator_t *pool = groups->pool;
    group_t *group = wmem_new(pool, group_t);
    *group = (group_t){.finding = finding->finding,
                       .cause = finding->cause,
                       .example = wmem_strdup(pool, finding->message),
                       .first_frame = packet->pinfo->num,
                       .position = wmem_array_get_count(groups->all) + wmem_array_get_count(groups->mistakes),
                       .routers = wmem_tree_new(pool)};
    const lsa_t *lsa = finding->lsa;
    if (lsa)
        group->lsa = wmem_strdup_printf(pool, "%s %s from %s", lsa->name, dotted(packet->pool, lsa->header.id),
                                        dotted(packet->pool, lsa->header.originator));
    wmem_array_append(list, &group, 1);
    return group;
}

static void count_in(group_t *group, const packet_t *packet, const finding_record_t *finding)
{
    group->count++;
    group->explained += finding->mistake != NULL;
    finding_set_add(&group->findings, finding->finding);
    if (finding_severity(finding->finding) > finding_severity(group->finding))
        group->finding = finding->finding;
    /* The sender of an imported LSA is made up, and the octets after a wrong length are the fault of that length. */
    if (!finding->lsa && (packet->sender == 0 || group->mistake))
        return;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to store a number */
    void *protocol_instance = GUINT_TO_POINTER(PROTOCOL_INSTANCE(packet->version, packet->instance_id));
    wmem_tree_insert32(group->routers, culprit_of(packet, finding), protocol_instance);
}

static group_t *group_of_mistake(groups_t *groups, const packet_t *packet, const finding_record_t *finding)
{
    const mistake_t *mistake = finding->mistake;
    group_t *group = wmem_map_lookup(groups->by_mistake, mistake->name);
    if (!group) {
        group = new_group(groups, groups->mistakes, packet, finding);
        group->mistake = mistake->name;
        if (!strstr(group->example, mistake->evidence))
            group->example = wmem_strconcat(groups->pool, group->example, "; ", mistake->evidence, NULL);
        wmem_map_insert(groups->by_mistake, mistake->name, group);
    }
    return group;
}

static void add_finding(groups_t *groups, const packet_t *packet, const finding_record_t *finding)
{
    if (packet->pinfo->flags.in_error_pkt) {
        finding_set_add(&groups->quoted, finding->finding);
        return;
    }
    group_t *group = wmem_map_lookup(groups->by_cause, &finding->cause);
    if (!group) {
        group = new_group(groups, groups->all, packet, finding);
        wmem_map_insert(groups->by_cause, &group->cause, group);
        groups->causes[finding->finding]++;
    }
    /* These are of another router or another time each, so the first does not speak for the rest. */
    bool is_incident = finding->finding == NEIGHBOR_LOST || finding->finding == NEIGHBOR_RESTARTED;
    if (is_incident && group->count >= 1 && group->count <= INCIDENTS_NAMED)
        group->incidents[group->count - 1] =
            wmem_strdup_printf(groups->pool, "in frame %u: %s", packet->pinfo->num, finding->message);
    count_in(group, packet, finding);
    if (!finding->mistake)
        return;
    group_t *of_mistake = group_of_mistake(groups, packet, finding);
    of_mistake->only_cause = of_mistake->count == 0 || of_mistake->only_cause == group ? group : NULL;
    count_in(of_mistake, packet, finding);
}

void groups_add(groups_t *groups, const packet_t *packet)
{
    finding_set_t raised = {{0}};
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next) {
        add_finding(groups, packet, finding);
        if (!finding->lsa)
            finding_set_add(&raised, finding->finding);
    }
    for (v2_fault_t *fault = groups->v2_faults; fault < groups->v2_faults + V2_FAULT_KINDS; fault++) {
        bool is_told = finding_set_has(&raised, fault->finding) ||
                       (packet->length_mistake && fault->finding != BAD_PACKET_CHECKSUM);
        if (finding_set_has(&packet->v2_faults, fault->finding) && !is_told && !packet->pinfo->flags.in_error_pkt &&
            fault->count++ == 0)
            fault->first_frame = packet->pinfo->num;
    }
}

const char *v2_fault_text(wmem_allocator_t *pool, const v2_fault_t *fault)
{
    return wmem_strdup_printf(pool, "%" PRIu64 " OSPFv2 packet%s %s, %sin frame %u", fault->count,
                              plurality(fault->count, " has", "s have"), fault->fault, fault->count > 1 ? "first " : "",
                              fault->first_frame);
}

static int compare_groups(const void *left, const void *right)
{
    const group_t *a = *(const group_t *const *)left;
    const group_t *b = *(const group_t *const *)right;
    int order = finding_severity(b->finding) - finding_severity(a->finding);
    if (order == 0)
        order = (a->count < b->count) - (a->count > b->count);
    return order ? order : (int)a->position - (int)b->position;
}

static wmem_array_t *sorted_copy(wmem_allocator_t *pool, wmem_array_t *list)
{
    wmem_array_t *sorted = wmem_array_new(pool, sizeof(group_t *));
    wmem_array_append(sorted, wmem_array_get_raw(list), wmem_array_get_count(list));
    wmem_array_sort(sorted, compare_groups);
    return sorted;
}

wmem_array_t *groups_sorted(wmem_allocator_t *pool, const groups_t *groups)
{
    return sorted_copy(pool, groups->all);
}

wmem_array_t *groups_of_mistakes(wmem_allocator_t *pool, const groups_t *groups)
{
    return sorted_copy(pool, groups->mistakes);
}

wmem_array_t *groups_folded(wmem_allocator_t *pool, const groups_t *groups)
{
    wmem_array_t *folded = groups_of_mistakes(pool, groups);
    FOR_EACH_POINTER (const group_t, group, groups->all)
        if (group->explained < group->count)
            wmem_array_append(folded, &group, 1);
    wmem_array_sort(folded, compare_groups);
    return folded;
}

static wmem_callback_result_t list_router(const void *id, void *protocol_instance, void *list)
{
    culprit_t culprit = {GPOINTER_TO_UINT(id), GPOINTER_TO_UINT(protocol_instance)};
    wmem_array_append_one(list, culprit);
    return false;
}

wmem_array_t *group_routers(wmem_allocator_t *pool, const group_t *group)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(culprit_t));
    wmem_tree_foreach(group->routers, list_router, list);
    return list;
}

const char *group_filter(wmem_allocator_t *pool, const groups_t *groups, const group_t *group)
{
    /* A mistake that is just one cause keeps the filter of that cause. */
    if (group->only_cause && group->only_cause->count == group->count)
        group = group->only_cause;
    wmem_strbuf_t *filter = wmem_strbuf_new(pool, "ospfext.");
    if (group->mistake)
        wmem_strbuf_append_printf(filter, "mistake == \"%s\"", group->mistake);
    else
        wmem_strbuf_append(filter, finding_name(group->finding));
    if (!group->mistake && (groups->causes[group->finding] > 1 || finding_set_has(&groups->quoted, group->finding)))
        wmem_strbuf_append_printf(filter, " && ospfext.cause == 0x%08x", group->cause);
    if (groups->selection)
        wmem_strbuf_append_printf(filter, " && (%s)", groups->selection);
    return wmem_strbuf_get_str(filter);
}
