/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/changes.h"

#include "track/lsdb/comparison.h"

enum {
    CHANGES_SHOWN_LIMIT = 64,
};

static field_t added = FIELD_STRING("ospfext.analysis.added", "Added",
                                    .description = "A link, prefix or TLV that the version before did not have");
static field_t removed = FIELD_STRING("ospfext.analysis.removed", "Removed",
                                      .description = "A link, prefix or TLV that only the version before had");
static field_t changed =
    FIELD_STRING("ospfext.analysis.changed", "Changed",
                 .description = "A link, prefix or TLV whose values differ from the version before");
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

static void show_part(const element_t *e, wmem_allocator_t *pool, const compared_part_t *part)
{
    const fact_t *fact = compared_fact(part);
    const fact_t *before = part->after ? part->before : NULL;
    wmem_strbuf_t *text = wmem_strbuf_new(pool, describe(pool, fact));
    if (before && before->summary && g_strcmp0(before->summary, fact->summary) != 0)
        wmem_strbuf_append_printf(text, " (was %s)", before->summary);
    if (fact->parent && fact->kind != FACT_ATTACHED_ROUTER)
        wmem_strbuf_append_printf(text, ", in %s", describe(pool, fact->parent));
    item_range_t range = part->after ? element_range(e, e->start + LSA_HEADER_SIZE + fact->offset, fact->length)
                                     : element_range(e, e->start, 0);
    field_derive_text(range, before ? &changed : part->after ? &added : &removed, wmem_strbuf_get_str(text));
}

/* Returns whether there was any. */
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
    comparison_t comparison = instances_compare(pool, before, instance, true);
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
