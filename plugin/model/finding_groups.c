/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/finding_groups.h"

#include "track/lsdb/identity.h"

groups_t *groups_new(wmem_allocator_t *pool, const char *selection)
{
    groups_t *groups = wmem_new0(pool, groups_t);
    groups->pool = pool;
    groups->by_cause = wmem_map_new(pool, g_int_hash, g_int_equal);
    groups->selection = selection;
    groups->all = wmem_array_new(pool, sizeof(group_t *));
    return groups;
}

/* A fault of an LSA is its originator's, unless it lies in what the sender does with the LSA. */
static uint32_t culprit_of(const packet_t *packet, const finding_record_t *finding)
{
    bool is_senders = finding->finding == ANALYSIS_MALFORMED_ACKED || finding->finding == ANALYSIS_MALFORMED_FLOODED ||
                      finding->finding == FLOODING_RETRANSMITTED;
    return finding->lsa && !is_senders ? finding->lsa->header.originator : packet->sender;
}

void groups_add(groups_t *groups, const packet_t *packet, const finding_record_t *finding)
{
    if (packet->pinfo->flags.in_error_pkt) {
        finding_set_add(&groups->quoted, finding->finding);
        return;
    }
    group_t *group = wmem_map_lookup(groups->by_cause, &finding->cause);
    if (!group) {
        wmem_allocator_t *pool = groups->pool;
        group = wmem_new(pool, group_t);
        *group = (group_t){.finding = finding->finding,
                           .cause = finding->cause,
                           .example = wmem_strdup(pool, finding->message),
                           .first_frame = packet->pinfo->num,
                           .position = wmem_array_get_count(groups->all),
                           .routers = wmem_tree_new(pool)};
        const lsa_t *lsa = finding->lsa;
        if (lsa)
            group->lsa = wmem_strdup_printf(pool, "%s %s from %s", lsa->name, dotted(packet->pool, lsa->header.id),
                                            dotted(packet->pool, lsa->header.originator));
        wmem_map_insert(groups->by_cause, &group->cause, group);
        wmem_array_append(groups->all, &group, 1);
        groups->causes[finding->finding]++;
    }
    group->count++;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to store a number */
    void *protocol_instance = GUINT_TO_POINTER(PROTOCOL_INSTANCE(packet->version, packet->instance_id));
    wmem_tree_insert32(group->routers, culprit_of(packet, finding), protocol_instance);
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

wmem_array_t *groups_sorted(wmem_allocator_t *pool, const groups_t *groups)
{
    wmem_array_t *sorted = wmem_array_new(pool, sizeof(group_t *));
    wmem_array_append(sorted, wmem_array_get_raw(groups->all), wmem_array_get_count(groups->all));
    wmem_array_sort(sorted, compare_groups);
    return sorted;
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
    wmem_strbuf_t *filter = wmem_strbuf_new(pool, "ospfext.");
    wmem_strbuf_append(filter, finding_name(group->finding));
    if (groups->causes[group->finding] > 1 || finding_set_has(&groups->quoted, group->finding))
        wmem_strbuf_append_printf(filter, " && ospfext.cause == 0x%08x", group->cause);
    if (groups->selection)
        wmem_strbuf_append_printf(filter, " && (%s)", groups->selection);
    return wmem_strbuf_get_str(filter);
}

const char *group_severity(const group_t *group)
{
    int severity = finding_severity(group->finding);
    return severity == PI_ERROR ? "Error" : severity == PI_WARN ? "Warning" : "Note";
}
