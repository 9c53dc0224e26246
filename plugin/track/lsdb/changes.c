/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/changes.h"

#include "dissect/base/table.h"
#include "track/lsdb/comparison.h"
#include "track/lsdb/field_changes.h"

enum {
    CHANGES_SHOWN_LIMIT = 64,
};

static field_t added = FIELD_STRING("ospfext.analysis.added", "Added",
                                    .description = "A link, prefix or TLV that the version before did not have");
static field_t removed = FIELD_STRING("ospfext.analysis.removed", "Removed",
                                      .description = "A link, prefix or TLV that only the version before had");
static field_t changed =
    FIELD_STRING("ospfext.analysis.changed", "Changed",
                 .description = "A link, prefix or TLV, and each field in which it differs from the version before");
static field_t left_out = FIELD_U32("ospfext.analysis.more_changes", "Further changes",
                                    .description = "How many changes are left out of the list");

void changes_register(void)
{
    REGISTER_FIELDS(&added, &removed, &changed, &left_out);
}

static const char *describe(wmem_allocator_t *pool, const fact_t *fact)
{
    return wmem_strconcat(pool, fact->name, fact->summary ? ": " : NULL, fact->summary, NULL);
}

static const char *fields_text(wmem_allocator_t *pool, const compared_part_t *part)
{
    wmem_array_t *changes = field_changes_find(pool, part->before, part->after);
    wmem_strbuf_t *text = wmem_strbuf_new(pool, wmem_array_get_count(changes) ? "" : "; only reserved octets differ");
    FOR_EACH (const field_change_t, change, changes)
        wmem_strbuf_append_printf(text, "; %s", field_change_text(pool, change));
    return wmem_strbuf_get_str(text);
}

static void show_part(const element_t *e, wmem_allocator_t *pool, const compared_part_t *part)
{
    const fact_t *fact = compared_fact(part);
    const char *name = describe(pool, fact);
    const char *where = fact->parent && fact->kind != FACT_ATTACHED_ROUTER
                            ? wmem_strconcat(pool, ", in ", describe(pool, fact->parent), NULL)
                            : "";
    item_range_t range = part->after ? element_range(e, e->start + LSA_HEADER_SIZE + fact->offset, fact->length)
                                     : element_range(e, e->start, 0);
    if (part->difference != PART_CHANGED) {
        field_derive_text(range, part->after ? &added : &removed, wmem_strconcat(pool, name, where, NULL));
        return;
    }
    const char *summary = part->before->summary;
    const char *was =
        summary && g_strcmp0(summary, fact->summary) != 0 ? wmem_strconcat(pool, " (was ", summary, ")", NULL) : "";
    const char *fields = fields_text(pool, part);
    /* Saved filters may look for the earlier summary in the value. The line has no room for it beside the fields. */
    proto_item *item = field_derive_text(range, &changed, wmem_strconcat(pool, name, was, where, fields, NULL));
    if (item)
        proto_item_set_text(item, "Changed: %s%s%s", name, fields, where);
}

/* Shows a return after a flush, and changed Options. Returns whether it showed either. */
static bool show_header_changes(const element_t *e, const lsa_header_t *header, const lsa_header_t *before)
{
    if (lsa_is_flushed(before))
        field_derive_text(element_range(e, e->start, 2), &changed, "back after its flush");
    if (header->options != before->options)
        field_derive_text(
            element_range(e, e->start + 2, 1), &changed,
            wmem_strdup_printf(e->packet->pool, "Options: 0x%02x (was 0x%02x)", header->options, before->options));
    return lsa_is_flushed(before) || header->options != before->options;
}

void changes_show(const element_t *e, const instance_t *instance)
{
    if (!field_is_wanted(e->tree, &added) && !field_is_wanted(e->tree, &removed) &&
        !field_is_wanted(e->tree, &changed) && !field_is_wanted(e->tree, &left_out))
        return;
    /* Not the packet's pool: thousands of small LSAs may each replace a huge one. */
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    const instance_t *before = instance_previous(instance);
    bool header_differs = show_header_changes(e, &instance->content->header, &before->content->header);
    instance_comparison_t comparison = instances_compare(pool, before, instance, true);
    unsigned count = 0;
    for (const compared_part_t *part = comparison.parts; part < comparison.end; part++)
        if (part_differs(part) && count++ < CHANGES_SHOWN_LIMIT)
            show_part(e, pool, part);

    if (count == 0 && !header_differs)
        field_derive_text(element_whole(e), &changed, "only the order of its parts, or octets that are not decoded");
    else if (count > CHANGES_SHOWN_LIMIT)
        field_derive_number(element_whole(e), &left_out, count - CHANGES_SHOWN_LIMIT);
    wmem_destroy_allocator(pool);
}
