/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/take.h"

#include <math.h>

#include "dissect/base/decode_cache.h"
#include "dissect/base/text.h"

static field_t reserved = FIELD_BYTES("ospfext.reserved", "Reserved");
static field_t padding = FIELD_BYTES("ospfext.padding", "Padding");
static field_t raw = FIELD_BYTES("ospfext.raw", "Raw octets", .description = "Octets that are not decoded");
static field_t builtin_reserved = BUILTIN_FIELD("ospf.reserved", 0);
static field_t builtin_not_zero = BUILTIN_FIELD("ospf.reserved.not_zero", 0);
static field_t builtin_padding = BUILTIN_FIELD("ospf.pad_bytes", 0);

void take_register(void)
{
    REGISTER_FIELDS(&reserved, &padding, &raw, &builtin_reserved, &builtin_not_zero, &builtin_padding);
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

uint32_t element_last_number(const element_t *e)
{
    tvbuff_t *tvb = e->packet->tvb;
    int offset = e->offset - e->taken;
    switch (e->taken) {
    case 0:
        return 0;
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

/* " of the Prefix-SID sub-TLV", or nothing for an element without a name. */
static const char *of_element(const element_t *e)
{
    return e->name ? wmem_strconcat(e->packet->pool, " of the ", e->name, NULL) : "";
}

G_GNUC_NO_INLINE static void report_reserved_bits(element_t *e, const field_t *field, uint32_t bits)
{
    FIELD_FINDING(e, RESERVED_SET, "Reserved bits 0x%0*x are set in the %s field%s", 2 * field->size, bits,
                  proto_registrar_get_name(field->id), of_element(e));
}

uint32_t take(element_t *e, const field_t *field)
{
    if (!take_octets(e, field, field->size))
        return 0;
    uint32_t octets = element_last_number(e);
    if ((octets & field->reserved) && e->packet->is_strict)
        report_reserved_bits(e, field, octets & field->reserved);
    return (octets & field->value_mask) >> field->value_shift;
}

void take_scaled(element_t *e, const field_t *field, uint32_t factor)
{
    if (take_skip(e, field->size) && field_is_wanted(e->tree, field))
        proto_tree_add_uint(e->tree, field->id, e->packet->tvb, e->offset - e->taken, e->taken,
                            element_last_number(e) * factor);
}

float take_float(element_t *e, const field_t *field)
{
    float value = take_octets(e, field, 4) ? tvb_get_ntohieee_float(e->packet->tvb, e->offset - 4) : 0;
    if (isnan(value))
        element_keep_raw(e);
    /* Wireshark 4.0 leaves the unit of a float out, and every version gives large ones with an exponent. */
    proto_item_set_text(element_last_item(e), "%s: %.10g %s", field->label, (double)value, field->unit);
    return value;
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

/* The octets of the last field in hex, or NULL if they are all zero. */
G_GNUC_NO_INLINE static const char *unless_zero(const element_t *e)
{
    const packet_t *packet = e->packet;
    for (int offset = e->offset - e->taken; offset < e->offset; offset++)
        if (*tvb_get_ptr(packet->tvb, offset, 1))
            return hex_text(packet->pool, packet->tvb, e->offset - e->taken, e->taken);
    return NULL;
}

void take_reserved(element_t *e, int size)
{
    bool is_v3 = e->packet->version == 3;
    take_skip(e, size);
    element_show_last(e, is_v3 ? &builtin_reserved : &reserved);
    const char *hex = e->packet->is_strict ? unless_zero(e) : NULL;
    if (hex)
        FIELD_FINDING(e, RESERVED_SET, "The Reserved field%s is 0x%s, not zero", of_element(e), hex);
    /* A filter on the built-in's complaint finds reserved bits without the preference too. */
    if (is_v3 && field_is_wanted(e->tree, &builtin_not_zero) && size <= 4 && element_last_number(e))
        alias(e, &builtin_not_zero);
}

void take_padding(element_t *e, int size)
{
    take_skip(e, size);
    element_show_last(e, e->packet->version == 3 ? &builtin_padding : &padding);
    const char *hex = e->packet->is_strict ? unless_zero(e) : NULL;
    if (hex)
        FIELD_FINDING(e, RESERVED_SET, "The padding%s is 0x%s, not zero", of_element(e), hex);
}

void element_keep_raw(element_t *e)
{
    element_keep_value(e, &raw, VALUE_OF_RAW);
}

void take_raw(element_t *e, int size)
{
    take_skip(e, size);
    element_show_last(e, &raw);
    element_keep_raw(e);
}

/* Raw octets directly in an LSA have no fact that could hold their value, so they get one. */
static void keep_as_part(element_t *lsa)
{
    element_t rest;
    element_open_root(&rest, lsa->packet, NULL, lsa->offset, lsa->end);
    rest.lsa = lsa->lsa;
    element_t part;
    element_open(&part, &rest, "Raw octets", FACT_OTHER, element_left(lsa));
    SUMMARY(&part, "length %u", (unsigned)element_left(lsa));
    part.fact->is_undecoded = true;
    take_raw(&part, element_whole(&part).length);
    element_close(&part);
}

void take_rest(element_t *e)
{
    item_range_t rest = element_range(e, e->offset, element_left(e));
    if (rest.length > 0 && field_is_wanted(e->tree, &raw))
        proto_tree_add_item(e->tree, raw.id, rest.tvb, rest.offset, rest.length, ENC_NA);
    if (rest.length > 0 && e->packet->wants_values && e->fact == &e->unrecorded && !e->fact->is_tlv)
        keep_as_part(e);
    e->packet->cut |= rest.length < element_left(e);
    e->taken = rest.length;
    e->offset += rest.length;
    element_keep_raw(e);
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
