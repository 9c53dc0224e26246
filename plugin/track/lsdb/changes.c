/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/changes.h"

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

typedef struct {
    wmem_allocator_t *pool;
    const element_t *e;
    const instance_t *instance;
    wmem_map_t *candidates; /* from a fact's parent, name and key to a queue of the earlier instance's facts */
    wmem_map_t *partners;   /* from a fact of either instance to its counterpart */
    unsigned count;
} comparison_t;

void changes_register(void)
{
    REGISTER_FIELDS(&added, &removed, &changed, &left_out);
}

static unsigned hash_fact(const void *pointer)
{
    const fact_t *fact = pointer;
    return wmem_strong_hash(fact->key.octets, sizeof fact->key.octets) ^ g_direct_hash(fact->parent) ^
           g_str_hash(fact->name);
}

static gboolean same_fact(const void *left, const void *right)
{
    const fact_t *a = left;
    const fact_t *b = right;
    return a->parent == b->parent && strcmp(a->name, b->name) == 0 && memcmp(&a->key, &b->key, sizeof a->key) == 0;
}

static const char *describe(wmem_allocator_t *pool, const fact_t *fact)
{
    return wmem_strconcat(pool, fact->name, fact->summary ? ": " : NULL, fact->summary, NULL);
}

static void show(comparison_t *comparison, const field_t *field, const fact_t *fact, const fact_t *before)
{
    const element_t *e = comparison->e;
    wmem_allocator_t *pool = comparison->pool;
    if (comparison->count++ >= CHANGES_SHOWN_LIMIT)
        return;
    wmem_strbuf_t *text = wmem_strbuf_new(pool, describe(pool, fact));
    if (before && before->summary && g_strcmp0(before->summary, fact->summary) != 0)
        wmem_strbuf_append_printf(text, " (was %s)", before->summary);
    if (fact->parent && fact->kind != FACT_ATTACHED_ROUTER)
        wmem_strbuf_append_printf(text, ", in %s", describe(pool, fact->parent));
    item_range_t range = field == &removed ? element_range(e, e->start, 0)
                                           : element_range(e, e->start + LSA_HEADER_SIZE + fact->offset, fact->length);
    field_derive_text(range, field, wmem_strbuf_get_str(text));
}

static void index_candidates(const comparison_t *comparison, fact_t *facts)
{
    for (fact_t *fact = facts; fact; fact = fact->next) {
        wmem_queue_t *queue = wmem_map_lookup(comparison->candidates, fact);
        if (!queue) {
            queue = wmem_queue_new(comparison->pool);
            wmem_map_insert(comparison->candidates, fact, queue);
        }
        wmem_queue_push(queue, fact);
    }
}

static bool same_octets(const instance_t *instance, const fact_t *fact, const fact_t *before)
{
    return fact->own_length == before->own_length &&
           memcmp(instance->content->body + fact->own_offset,
                  instance_previous(instance)->content->body + before->own_offset, (size_t)fact->own_length) == 0;
}

/* What stands within an added or removed part is not told again. */
static void match(comparison_t *comparison, fact_t *fact)
{
    fact_t probe = *fact;
    probe.parent = fact->parent ? wmem_map_lookup(comparison->partners, fact->parent) : NULL;
    if (fact->parent && !probe.parent)
        return;
    wmem_queue_t *queue = wmem_map_lookup(comparison->candidates, &probe);
    if (!queue || wmem_queue_count(queue) == 0) {
        show(comparison, &added, fact, NULL);
        return;
    }
    fact_t *before = wmem_queue_pop(queue);
    wmem_map_insert(comparison->partners, fact, before);
    wmem_map_insert(comparison->partners, before, fact);
    if (!same_octets(comparison->instance, fact, before))
        show(comparison, &changed, fact, before);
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
    comparison_t comparison = {
        pool, e, instance, wmem_map_new(pool, hash_fact, same_fact), wmem_map_new(pool, g_direct_hash, g_direct_equal),
        0};
    fact_t *before = instance_outline(pool, instance_previous(instance));

    bool header_differs =
        show_header_changes(e, &instance->content->header, &instance_previous(instance)->content->header);
    index_candidates(&comparison, before);
    for (fact_t *fact = instance_outline(pool, instance); fact; fact = fact->next)
        match(&comparison, fact);
    for (const fact_t *fact = before; fact; fact = fact->next)
        if (!wmem_map_contains(comparison.partners, fact) &&
            (!fact->parent || wmem_map_contains(comparison.partners, fact->parent)))
            show(&comparison, &removed, fact, NULL);

    if (comparison.count == 0 && !header_differs)
        field_derive_text(element_whole(e), &changed, "only the order of its parts, or octets that are not decoded");
    else if (comparison.count > CHANGES_SHOWN_LIMIT)
        field_derive_number(element_whole(e), &left_out, comparison.count - CHANGES_SHOWN_LIMIT);
    wmem_destroy_allocator(pool);
}
