/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/field_value.h"

#include <epan/to_str.h>
#include <wsutil/bits_ctz.h>

#include "dissect/base/text.h"

static field_value_t *append(element_t *e, const field_t *field, value_role_t role, int offset, int length)
{
    field_value_t *value = wmem_new(e->packet->pool, field_value_t);
    *value = (field_value_t){.info = proto_registrar_get_nth((unsigned)field->id),
                             .field = field,
                             .type = VALUE_TEXT,
                             .role = role,
                             .is_in_list = e->is_in_list,
                             .offset = offset,
                             .length = length};
    *(e->last_value ? &e->last_value->next : &e->fact->values) = value;
    e->last_value = value;
    return value;
}

void field_value_add_text(element_t *e, const field_t *field, value_role_t role, item_range_t range, const char *text)
{
    append(e, field, role, range.offset, range.length)->text = text;
}

static void set_number(field_value_t *value, uint32_t octets, uint32_t mask)
{
    value->type = value->info->type == FT_BOOLEAN ? VALUE_BOOLEAN : VALUE_NUMBER;
    value->number = mask ? (octets & mask) >> ws_ctz(mask) : octets;
}

static void add_number(element_t *e, field_value_t *value)
{
    const field_t *field = value->field;
    uint32_t octets = tvb_get_bits32(e->packet->tvb, (unsigned)value->offset * 8, value->length * 8, ENC_BIG_ENDIAN);
    set_number(value, octets, field->mask);
    for (int **id = field->flag_ids; id && *id; id++) {
        field_value_t *flag = append(e, field, VALUE_OF_FLAG, value->offset, value->length);
        flag->info = proto_registrar_get_nth((unsigned)**id);
        set_number(flag, octets, (uint32_t)flag->info->bitmask);
    }
}

static const char *address_at(const packet_t *packet, family_t family, int offset)
{
    prefix_t host = {.family = (uint8_t)family, .length = (uint8_t)family_bits(family)};
    tvb_memcpy(packet->tvb, host.octets, offset, host.length / 8);
    return address_text(packet->pool, &host);
}

void field_value_add(element_t *e, const field_t *field, value_role_t role, int offset, int length)
{
    const packet_t *packet = e->packet;
    field_value_t *value = append(e, field, role, offset, length);
    switch (field->type) {
    case FT_IPv4:
    case FT_IPv6:
        value->text = address_at(packet, field->type == FT_IPv4 ? FAMILY_IPV4 : FAMILY_IPV6, offset);
        break;
    case FT_ETHER:
        value->text = tvb_address_to_str(packet->pool, packet->tvb, AT_ETHER, offset);
        break;
    case FT_STRING:
        value->text = (const char *)tvb_get_string_enc(packet->pool, packet->tvb, offset, length, ENC_UTF_8);
        break;
    case FT_FLOAT:
        value->type = VALUE_FLOAT;
        value->real = tvb_get_ntohieee_float(packet->tvb, offset);
        break;
    case FT_BOOLEAN:
    case FT_UINT8:
    case FT_UINT16:
    case FT_UINT24:
    case FT_UINT32:
        add_number(e, value);
        break;
    default:
        value->text = hex_text(packet->pool, packet->tvb, offset, length);
    }
}

static const char *name_of_number(const field_value_t *value)
{
    const header_field_info *info = value->info;
    if (!info->strings || (info->display & (BASE_UNIT_STRING | BASE_EXT_STRING)))
        return NULL;
    return info->display & BASE_RANGE_STRING ? try_rval_to_str(value->number, info->strings)
                                             : try_val_to_str(value->number, info->strings);
}

static const char *number_text(wmem_allocator_t *pool, const field_value_t *value)
{
    const char *name = name_of_number(value);
    const char *digits = value->field->hex || FIELD_DISPLAY(value->info->display) == BASE_HEX
                             ? wmem_strdup_printf(pool, "0x%0*x", 2 * value->length, value->number)
                             : wmem_strdup_printf(pool, "%u", value->number);
    return name ? wmem_strdup_printf(pool, "%s (%s)", name, digits) : digits;
}

const char *field_value_text(wmem_allocator_t *pool, const field_value_t *value)
{
    if (value->type == VALUE_TEXT)
        return printable(pool, value->text);
    if (value->type == VALUE_BOOLEAN)
        return value->number ? "Set" : "Not set";
    const char *number =
        value->type == VALUE_FLOAT ? wmem_strdup_printf(pool, "%.10g", (double)value->real) : number_text(pool, value);
    return value->field->unit ? wmem_strconcat(pool, number, " ", value->field->unit, NULL) : number;
}
