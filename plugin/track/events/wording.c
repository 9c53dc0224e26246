/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/wording.h"

#include "dissect/base/table.h"
#include "dissect/lsa/header.h"
#include "track/events/attributes.h"

enum {
    PHRASES_SHOWN = 4,
};

struct event_reader {
    wmem_allocator_t *scratch;
    const replacement_t *replacement; /* that was read last */
    instance_comparison_t comparison;
    wmem_array_t **differing; /* for each outermost part, pointers to the parts of its attribute change; or NULL */
};

static wmem_callback_result_t free_scratch(wmem_allocator_t *pool _U_, wmem_cb_event_t event _U_, void *reader)
{
    wmem_destroy_allocator(((event_reader_t *)reader)->scratch);
    return false;
}

event_reader_t *event_reader_new(wmem_allocator_t *pool)
{
    event_reader_t *reader = wmem_new0(pool, event_reader_t);
    reader->scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    wmem_register_callback(pool, free_scratch, reader);
    return reader;
}

static void read_instances(event_reader_t *reader, const replacement_t *replacement)
{
    if (reader->replacement == replacement)
        return;
    wmem_allocator_t *pool = reader->scratch;
    wmem_free_all(pool);
    reader->replacement = replacement;
    reader->comparison = instances_compare(pool, replacement->before, replacement->after, true);
    const compared_part_t *parts = reader->comparison.parts;
    reader->differing = wmem_alloc0_array(pool, wmem_array_t *, reader->comparison.end - parts + 1);
    for (const compared_part_t *part = parts; part < reader->comparison.end; part++) {
        const compared_part_t *holder =
            attribute_holder(&instance_lsa(replacement_either(replacement))->identity, part);
        wmem_array_t **differing = holder ? &reader->differing[holder - parts] : NULL;
        if (differing && !*differing)
            *differing = wmem_array_new(pool, sizeof(compared_part_t *));
        if (differing)
            wmem_array_append(*differing, &part, 1);
    }
}

/* NULL if the event is about no one part. The index may lie past the end once a preference has changed the decoding. */
static const compared_part_t *part_of(event_reader_t *reader, const event_t *event)
{
    read_instances(reader, event->replacement);
    return event->part < (size_t)(reader->comparison.end - reader->comparison.parts)
               ? &reader->comparison.parts[event->part]
               : NULL;
}

const char *instance_name(const instance_t *instance)
{
    lsa_t lsa = {.header = instance_header(instance)};
    header_identify(&lsa, OSPF_VERSION_OF(instance_lsa(instance)->identity.protocol_instance));
    return lsa.name;
}

const char *part_text(wmem_allocator_t *pool, const fact_t *fact)
{
    return fact->summary ? wmem_strconcat(pool, fact->name, " (", fact->summary, ")", NULL) : fact->name;
}

static field_side_t whole_part(const fact_t *fact)
{
    return (field_side_t){!fact ? NULL : fact->summary ? fact->summary : fact->name, NULL};
}

static void add_changes(wmem_allocator_t *pool, wmem_array_t *changes, const compared_part_t *part)
{
    const fact_t *fact = compared_fact(part);
    if (part->difference != PART_CHANGED) {
        attribute_change_t change = {
            fact->name, NULL, whole_part(part->before), whole_part(part->after),
            wmem_strconcat(pool, part->after ? "adds " : "removes ", part_text(pool, fact), NULL)};
        wmem_array_append_one(changes, change);
        return;
    }
    wmem_array_t *fields = field_changes_find(pool, part->before, part->after);
    FOR_EACH (const field_change_t, field, fields) {
        attribute_change_t change = {
            fact->name, field->info->abbrev, field->before, field->after,
            wmem_strconcat(pool, field_change_text(pool, field), part->parent ? " in its " : NULL, fact->name, NULL)};
        wmem_array_append_one(changes, change);
    }
}

static attribute_change_t options_change(wmem_allocator_t *pool, const replacement_t *replacement)
{
    const char *before = wmem_strdup_printf(pool, "0x%02x", replacement->before->content->header.options);
    const char *after = wmem_strdup_printf(pool, "0x%02x", replacement->after->content->header.options);
    return (attribute_change_t){"LSA header",
                                "ospf.v2.options",
                                {before, NULL},
                                {after, NULL},
                                wmem_strdup_printf(pool, "Options: %s (was %s)", after, before)};
}

static wmem_array_t *attached_router_change(event_reader_t *reader, const event_t *event)
{
    wmem_allocator_t *pool = reader->scratch;
    wmem_free_all(pool);
    reader->replacement = NULL;
    attribute_change_t change = {.part = "Attached router"};
    (event->has_after ? &change.after : &change.before)->text = dotted(pool, event->about.neighbor);
    wmem_array_t *changes = wmem_array_new(pool, sizeof change);
    wmem_array_append_one(changes, change);
    return changes;
}

wmem_array_t *event_attribute_changes(event_reader_t *reader, const event_t *event)
{
    if (!event->is_of_part)
        return attached_router_change(reader, event);
    const compared_part_t *holder = part_of(reader, event);
    wmem_allocator_t *pool = reader->scratch;
    wmem_array_t *changes = wmem_array_new(pool, sizeof(attribute_change_t));
    if (holder && reader->differing[event->part]) {
        FOR_EACH_POINTER (const compared_part_t, part, reader->differing[event->part])
            add_changes(pool, changes, part);
    } else if (event->part == PART_OPTIONS) {
        attribute_change_t change = options_change(pool, event->replacement);
        wmem_array_append_one(changes, change);
    } else if (event->part == PART_WHOLE_LSA) {
        for (const compared_part_t *part = reader->comparison.parts; part < reader->comparison.end; part++)
            if (!part->parent)
                add_changes(pool, changes, part);
    }
    return changes;
}

static const char *list_phrases(wmem_allocator_t *pool, wmem_array_t *changes)
{
    unsigned count = wmem_array_get_count(changes);
    wmem_strbuf_t *text = wmem_strbuf_new(pool, count ? "" : "reserved or undecoded octets");
    for (unsigned i = 0; i < MIN(count, PHRASES_SHOWN); i++)
        wmem_strbuf_append_printf(text, "%s%s", i ? "; " : "",
                                  ((const attribute_change_t *)wmem_array_index(changes, i))->phrase);
    if (count > PHRASES_SHOWN)
        wmem_strbuf_append_printf(text, "; and %u more", count - PHRASES_SHOWN);
    return wmem_strbuf_get_str(text);
}

static const char *whole_lsa_message(wmem_allocator_t *pool, const event_reader_t *reader, const event_t *event,
                                     const char *router)
{
    const char *name = instance_name(replacement_either(event->replacement));
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "");
    if (event->is_gone)
        wmem_strbuf_append_printf(text, "Routers no longer hold the %s of %s", name, router);
    else if (event->has_aged_out)
        wmem_strbuf_append_printf(text, "The %s of %s ages out", name, router);
    else
        wmem_strbuf_append_printf(text, "%s %s its %s", router, event->has_after ? "originates" : "flushes", name);
    unsigned count = 0;
    for (const compared_part_t *part = reader->comparison.parts; part < reader->comparison.end; part++)
        if (!part->parent && count++ < PHRASES_SHOWN)
            wmem_strbuf_append_printf(text, "%s%s", count > 1 ? ", " : ": ", part_text(pool, compared_fact(part)));
    if (count > PHRASES_SHOWN)
        wmem_strbuf_append_printf(text, " and %u more", count - PHRASES_SHOWN);
    return wmem_strbuf_get_str(text);
}

static const char *attribute_message(wmem_allocator_t *pool, event_reader_t *reader, const event_t *event,
                                     const char *router, const char *neighbor)
{
    const compared_part_t *holder = part_of(reader, event);
    if (event->part == PART_WHOLE_LSA)
        return whole_lsa_message(pool, reader, event, router);
    const char *lsa = instance_name(event->replacement->after);
    if (holder && holder->difference >= PART_ADDED)
        return wmem_strdup_printf(pool, holder->after ? "%s adds %s to its %s" : "%s removes %s from its %s", router,
                                  part_text(pool, compared_fact(holder)), lsa);
    const char *subject = event->about.kind != ITEM_NONE ? item_text(pool, &event->about, neighbor)
                          : holder && holder->after->is_tlv
                              ? wmem_strconcat(pool, "its ", part_text(pool, holder->after), NULL)
                              : wmem_strconcat(pool, "its ", lsa, NULL);
    return wmem_strdup_printf(pool, "%s changes %s: %s", router, subject,
                              list_phrases(pool, event_attribute_changes(reader, event)));
}

static const char *item_message(wmem_allocator_t *pool, const event_t *event, const char *router, const char *item)
{
    bool is_sid = event->kind == EVENT_SID_CHANGED;
    if (event->has_aged_out)
        return wmem_strdup_printf(pool, "The LSA of %s with %s ages out", router, item);
    if (event->about.kind == ITEM_ATTACHED_ROUTER)
        return wmem_strdup_printf(pool, "%s as DR %s %s", router, event->has_after ? "now lists" : "no longer lists",
                                  item);
    if (event->is_unreachable)
        return wmem_strdup_printf(pool, "%s announces %s as unreachable%s", router, item,
                                  event->has_u_flag ? " (RFC 9929)" : "");
    if (event->is_gone)
        return wmem_strdup_printf(pool, "Routers no longer hold the LSA of %s with %s", router, item);
    if (!event->has_after)
        return wmem_strdup_printf(pool, "%s withdraws %s", router, item);
    if (!event->has_before && event->about.kind == ITEM_PREFIX && event->about.is_of_lan)
        return wmem_strdup_printf(pool, "%s as DR announces %s", router, item);
    if (!event->has_before)
        return wmem_strdup_printf(pool, "%s announces %s, %s%u", router, item, is_sid ? "" : "metric ", event->after);
    return wmem_strdup_printf(pool, "%s changes %s%s from %u to %u", router, is_sid ? "" : "the metric of ", item,
                              event->before, event->after);
}

const char *event_message(wmem_allocator_t *pool, event_reader_t *reader, const event_t *event, const char *router,
                          const char *neighbor)
{
    router = router ? router : dotted(pool, event->about.router);
    neighbor = neighbor ? neighbor : dotted(pool, item_neighbor(&event->about));
    switch (event->kind) {
    case EVENT_ADJACENCY_UP:
        return wmem_strdup_printf(pool, "%s becomes Full with %s", router, neighbor);
    case EVENT_ADJACENCY_DOWN:
        return wmem_strdup_printf(pool, "%s loses its neighbor %s", router, neighbor);
    case EVENT_DR_CHANGED:
        return wmem_strdup_printf(pool, "%s names the DR %s in place of %s", router, dotted(pool, event->after),
                                  dotted(pool, event->before));
    case EVENT_ROUTER_DRAINED:
        return wmem_strdup_printf(pool, "%s is drained: %s", router,
                                  event->is_by_r_bit ? "its R-bit is clear" : "all its links have the metric 65535");
    case EVENT_ROUTER_RESTORED:
        return wmem_strdup_printf(pool, "%s is restored, and takes transit traffic again", router);
    default:
        return event->is_of_part ? attribute_message(pool, reader, event, router, neighbor)
                                 : item_message(pool, event, router, item_text(pool, &event->about, neighbor));
    }
}
