/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/element.h"

#include <epan/funnel.h>

static field_t analysis = FIELD_GROUP("ospfext.analysis", "OSPF analysis",
                                      .description = "What the plugin concludes from this packet and earlier ones");

/* All zero. Not const, as the compiler would then turn the copy in element_open_root back into a slow clear. */
static element_t blank;

void element_register(void)
{
    REGISTER_FIELDS(&analysis);
}

bool packet_wants_analysis_tree(const packet_t *packet)
{
    return field_is_wanted(packet->tree, &analysis);
}

proto_tree *packet_analysis_tree(packet_t *packet)
{
    if (packet->tree && !packet->analysis_tree) {
        proto_item *item = proto_tree_add_item(packet->tree, analysis.id, packet->tvb, 0, 0, ENC_NA);
        proto_item_set_generated(item);
        packet->analysis_tree = proto_item_add_subtree(item, analysis.subtree);
    }
    return packet->analysis_tree;
}

void element_open_root(element_t *e, packet_t *packet, proto_tree *tree, int offset, int end)
{
    /* Copying is several times faster than the string instruction with which compilers clear this much. */
    *e = blank;
    e->packet = packet;
    e->tree = tree;
    e->start = offset;
    e->offset = offset;
    e->end = end;
    e->fact = &e->unrecorded;
}

static fact_t *record_fact(const element_t *e)
{
    fact_t *fact = wmem_new0(e->packet->pool, fact_t);
    const element_t *outer = e->parent;
    while (outer && outer->fact == &outer->unrecorded)
        outer = outer->parent;
    fact->parent = outer ? outer->fact : NULL;
    *(e->lsa->last_fact ? &e->lsa->last_fact->next : &e->lsa->facts) = fact;
    e->lsa->last_fact = fact;
    return fact;
}

void element_open(element_t *e, element_t *parent, const char *name, fact_kind_t kind, int length)
{
    element_open_root(e, parent->packet, parent->tree, parent->offset,
                      parent->offset + MIN(length, element_left(parent)));
    e->lsa = parent->lsa;
    e->parent = parent;
    e->name = name;
    e->stopped = parent->stopped;
    e->muted = parent->muted;
    e->left_to_builtin = parent->left_to_builtin;
    if (e->lsa && !e->stopped && (e->packet->wanted_facts & FACT_BIT(kind)))
        e->fact = record_fact(e);
    e->fact->kind = kind;
    e->fact->name = name;
    e->fact->ignored = parent->fact->ignored;
    e->fact->own_offset = e->start;
    e->fact->own_length = -1;
}

item_range_t element_range(const element_t *e, int offset, int length)
{
    const packet_t *packet = e->packet;
    offset = MIN(offset, packet->captured);
    return (item_range_t){e->tree, packet->tvb, offset, MIN(length, packet->captured - offset)};
}

void element_show(element_t *e, const field_t *field)
{
    if (!field_is_wanted(e->tree, field) || e->stopped || e->start > e->packet->captured)
        return;
    item_range_t range = element_whole(e);
    e->item = proto_tree_add_item(e->tree, field->id, range.tvb, range.offset, range.length, ENC_NA);
    e->tree = proto_item_add_subtree(e->item, field->subtree);
}

/* "Apply as Filter" on a line without a value compares a slice of the frame. So wherever a user can click, the line is
 * the name field, and the valueless field is hidden. In tshark it is the other way round, because the valueless fields
 * are the keys by which scripts walk -T json. */
static bool is_clickable(const element_t *e)
{
    const funnel_ops_t *front_end = e->packet->wants_text ? funnel_get_funnel_ops() : NULL;
    bool is_tshark = front_end && !front_end->new_dialog;
    return e->packet->wants_text && !is_tshark;
}

void element_show_named(element_t *e, const field_t *field, const field_t *name_field)
{
    if (!e->tree || !is_clickable(e)) {
        element_show(e, field);
    } else if (!e->stopped && e->start <= e->packet->captured) {
        item_range_t range = element_whole(e);
        e->item = proto_tree_add_string(e->tree, name_field->id, range.tvb, range.offset, range.length, e->name);
        e->tree = proto_item_add_subtree(e->item, field->subtree);
        field_mark(element_whole(e), field);
    }
}

void element_add_name(const element_t *e, const field_t *name_field)
{
    if (field_is_wanted(e->tree, name_field) && !e->stopped && !is_clickable(e))
        proto_item_set_hidden(field_derive_text(element_whole(e), name_field, e->name));
}

void element_end_here(element_t *e)
{
    if (e->stopped)
        return;
    e->end = e->offset;
    if (e->item)
        proto_item_set_len(e->item, e->end - e->start);
}

void element_close(element_t *e)
{
    fact_t *fact = e->fact;
    fact->tree = e->tree;
    fact->offset = e->start;
    fact->length = e->end - e->start;
    if (fact->own_length < 0)
        fact->own_length = e->end - fact->own_offset;
    if (e->summary)
        fact->summary = wmem_strbuf_get_str(e->summary);
    if (e->item && e->name && e->packet->wants_text) {
        const char *mark = e->malformed ? " [malformed]" : fact->ignored ? " [ignored]" : "";
        proto_item_set_text(e->item, "%s%s%s%s", e->name, e->summary ? ": " : "", e->summary ? fact->summary : "",
                            mark);
    }

    element_t *parent = e->parent;
    parent->offset = e->end;
    parent->stopped |= e->packet->cut;
    /* A short TLV gets a finding of its own. A legacy link or prefix has no length field, so the LSA is too short. */
    if (e->stopped && !fact->is_tlv && e->lsa == parent->lsa) {
        parent->offset = e->offset;
        parent->needed = MAX(parent->needed, e->needed);
        parent->stopped = true;
    }
}

void element_key_numbers(element_t *e, uint32_t first, uint32_t second, uint32_t third, uint32_t fourth)
{
    uint32_t numbers[] = {first, second, third, fourth};
    memcpy(e->fact->key.octets, numbers, sizeof numbers);
}

void element_key_prefix(element_t *e, const prefix_t *prefix)
{
    if (e->fact == &e->unrecorded && !e->tlv.needs_key)
        return;
    prefix_t masked = prefix_masked(*prefix);
    memcpy(e->fact->key.octets, &masked, sizeof masked);
}
