#include "report/groups.h"

#include "analysis/identity.h"

groups_t *groups_new(wmem_allocator_t *pool)
{
    groups_t *groups = wmem_new0(pool, groups_t);
    groups->pool = pool;
    groups->by_cause = wmem_map_new(pool, wmem_str_hash, g_str_equal);
    groups->all = wmem_array_new(pool, sizeof(group_t *));
    return groups;
}

/* The longest run of a format that is printed as it stands, and needs no escapes in a filter. */
static char *longest_wording(wmem_allocator_t *pool, const char *format)
{
    const char *best = "";
    size_t best_length = 0;
    while (*format) {
        size_t length = strcspn(format, "%\"\\");
        if (length > best_length) {
            best = format;
            best_length = length;
        }
        format += length;
        if (*format == '%')
            format += 1 + strcspn(format + 1, "%cdfgsuxX");
        format += *format != '\0';
    }
    return g_strstrip(wmem_strndup(pool, best, best_length));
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
    const char *wording = longest_wording(packet->pool, finding->format);
    const char *tlv = finding->tlv && strstr(finding->message, finding->tlv) ? finding->tlv : "";
    const char *cause = wmem_strconcat(packet->pool, finding->name, "\n", wording, "\n", tlv, NULL);
    group_t *group = wmem_map_lookup(groups->by_cause, cause);
    if (!group) {
        wmem_allocator_t *pool = groups->pool;
        group = wmem_new(pool, group_t);
        *group = (group_t){.finding = finding->finding,
                           .wording = wmem_strdup(pool, wording),
                           .tlv = wmem_strdup(pool, tlv),
                           .example = wmem_strdup(pool, finding->message),
                           .first_frame = packet->pinfo->num,
                           .position = wmem_array_get_count(groups->all),
                           .routers = wmem_tree_new(pool)};
        wmem_map_insert(groups->by_cause, wmem_strdup(pool, cause), group);
        wmem_array_append(groups->all, &group, 1);
        groups->causes[finding->finding]++;
    }
    group->count++;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to store a number */
    void *domain = GUINT_TO_POINTER(DOMAIN_OF(packet->version, packet->instance_id));
    wmem_tree_insert32(group->routers, culprit_of(packet, finding), domain);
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

static wmem_callback_result_t list_router(const void *id, void *domain, void *list)
{
    culprit_t culprit = {GPOINTER_TO_UINT(id), GPOINTER_TO_UINT(domain)};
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
    if (groups->causes[group->finding] > 1 && (*group->tlv || *group->wording)) {
        /* One pattern, so that both parts must stand in the same message. */
        const char *tlv_at = strstr(group->example, group->tlv);
        bool is_tlv_first = tlv_at <= strstr(group->example, group->wording);
        const char *parts[] = {is_tlv_first ? group->tlv : group->wording, is_tlv_first ? group->wording : group->tlv};
        wmem_strbuf_append(filter, " && _ws.expert.message matches \"");
        for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
            wmem_strbuf_append(filter, i > 0 && *parts[0] && *parts[1] ? ".*" : "");
            for (const char *next = parts[i]; *next; next++)
                wmem_strbuf_append_c(filter, strchr("()[]{}*+?|^$\"\\", *next) ? '.' : *next);
        }
        wmem_strbuf_append_c(filter, '"');
    }
    return wmem_strbuf_get_str(filter);
}

const char *group_severity(const group_t *group)
{
    int severity = finding_severity(group->finding);
    return severity == PI_ERROR ? "Error" : severity == PI_WARN ? "Warning" : "Note";
}
