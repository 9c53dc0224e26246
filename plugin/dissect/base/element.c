/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/element.h"

#include "dissect/base/decode_cache.h"

static field_t reserved = FIELD_BYTES("ospfext.reserved", "Reserved");
static field_t padding = FIELD_BYTES("ospfext.padding", "Padding");
static field_t raw = FIELD_BYTES("ospfext.raw", "Raw octets", .description = "Octets that are not decoded");
static field_t builtin_reserved = BUILTIN_FIELD("ospf.reserved", 0);
static field_t builtin_not_zero = BUILTIN_FIELD("ospf.reserved.not_zero", 0);
static field_t builtin_padding = BUILTIN_FIELD("ospf.pad_bytes", 0);
static field_t analysis = FIELD_GROUP("ospfext.analysis", "OSPF analysis",
                                      .description = "What the plugin concludes from this packet and earlier ones");

/* All zero. Not const, as the compiler would then turn the copy in element_open_root back into a slow clear. */
static element_t blank;

void element_register(void)
{
    REGISTER_FIELDS(&reserved, &padding, &raw, &builtin_reserved, &builtin_not_zero, &builtin_padding, &analysis);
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

void element_stop_short(element_t *e, int size)
{
    if (!e->stopped && size > element_left(e))
        e->needed = e->offset + size;
    else if (!e->stopped)
        e->packet->cut = true;
    e->stopped = true;
}

/* Kept out of line, so that the readers stay small enough to be inlined. */
G_GNUC_NO_INLINE proto_item *element_add_last_field(const element_t *e, const field_t *field)
{
    if (!e->taken || !field_is_wanted(e->tree, field))
        return NULL;
    return cache_add_octets((item_range_t){e->tree, e->packet->tvb, e->offset - e->taken, e->taken}, field);
}

static uint32_t last_value(const element_t *e)
{
    tvbuff_t *tvb = e->packet->tvb;
    int offset = e->offset - e->taken;
    switch (e->taken) {
    case 1:
        return *tvb_get_ptr(tvb, offset, 1);
    case 2:
        return tvb_get_ntohs(tvb, offset);
    case 3:
        return tvb_get_ntoh24(tvb, offset);
    default:
        return tvb_get_ntohl(tvb, offset);
    }
}

uint32_t take(element_t *e, const field_t *field)
{
    if (!take_octets(e, field, field->size))
        return 0;
    return (last_value(e) & field->value_mask) >> field->value_shift;
}

uint32_t take_unseen_number(element_t *e, int size)
{
    return take_unseen(e, size) ? last_value(e) : 0;
}

void take_scaled(element_t *e, const field_t *field, uint32_t factor)
{
    if (take_unseen(e, field->size) && field_is_wanted(e->tree, field))
        proto_tree_add_uint(e->tree, field->id, e->packet->tvb, e->offset - e->taken, e->taken, last_value(e) * factor);
}

float take_float(element_t *e, const field_t *field)
{
    return take_octets(e, field, 4) ? tvb_get_ntohieee_float(e->packet->tvb, e->offset - 4) : 0;
}

prefix_t take_address(element_t *e, const field_t *field)
{
    family_t family = field->type == FT_IPv4 ? FAMILY_IPV4 : FAMILY_IPV6;
    prefix_t host = {.family = (uint8_t)family, .length = (uint8_t)family_bits(family)};
    if (take_octets(e, field, host.length / 8))
        tvb_memcpy(e->packet->tvb, host.octets, e->offset - e->taken, (size_t)e->taken);
    return host;
}

void alias(element_t *e, const field_t *field)
{
    if (field_may_be_wanted(e->tree, field) && e->packet->version == 3)
        proto_item_set_hidden(element_add_last_field(e, field));
}

void take_reserved(element_t *e, int size)
{
    bool is_v3 = e->packet->version == 3;
    /* Reserved bits are not judged, but a filter on the built-in's complaint still finds them. */
    if (take_octets(e, is_v3 ? &builtin_reserved : &reserved, size) && is_v3 &&
        field_is_wanted(e->tree, &builtin_not_zero) && size <= 4 && last_value(e))
        alias(e, &builtin_not_zero);
}

void take_padding(element_t *e, int size)
{
    take_octets(e, e->packet->version == 3 ? &builtin_padding : &padding, size);
}

void take_rest(element_t *e)
{
    item_range_t rest = element_range(e, e->offset, element_left(e));
    if (rest.length > 0 && field_is_wanted(e->tree, &raw))
        proto_tree_add_item(e->tree, raw.id, rest.tvb, rest.offset, rest.length, ENC_NA);
    e->packet->cut |= rest.length < element_left(e);
    e->taken = rest.length;
    e->offset += rest.length;
    e->stopped |= e->packet->cut;
}

proto_item *element_last_item(const element_t *e)
{
    return e->taken && e->tree && e->packet->wants_text ? e->tree->last_child : NULL;
}

void element_annotate(const element_t *e, const char *text)
{
    proto_item_append_text(element_last_item(e), "%s", text);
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
