/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlvs/common.h"

#include "dissect/base/habit.h"

enum {
    MSD_ERLD = 2,
    SUMMARY_TEXT_LIMIT = 64,
};

const range_string algorithm_names[] = {
    {0, 0, "SPF"}, {1, 1, "Strict SPF"}, {2, 127, "Unassigned"}, {128, 255, "Flexible algorithm"}, {0, 0, NULL},
};

const range_string metric_type_names[] = {
    {0, 0, "IGP metric"},   {1, 1, "Minimum delay"},           {2, 2, "TE metric"}, {3, 3, "Bandwidth metric"},
    {4, 127, "Unassigned"}, {128, 255, "User-defined metric"}, {0, 0, NULL},
};

const range_string topology_names[] = {
    {0, 0, "Default"},
    {1, 1, "Default multicast"},
    {2, 2, "IPv4 in-band management"},
    {3, 31, "Unassigned"},
    {32, 127, "Experimental or proprietary"},
    {128, 255, "Invalid"},
    {0, 0, NULL},
};

static const range_string msd_names[] = {
    {0, 0, "Reserved"},
    {1, 1, "Base MPLS Imposition"},
    {MSD_ERLD, MSD_ERLD, "Entropy Readable Label Depth"},
    {3, 3, "Readable Label Depth"},
    {41, 41, "SRH Max Segments Left"},
    {42, 42, "SRH Max End Pop"},
    {44, 44, "SRH Max H.Encaps"},
    {45, 45, "SRH Max End D"},
    {251, 254, "Experimental"},
    {255, 255, "Reserved"},
    {4, 250, "Unassigned"},
    {0, 0, NULL},
};

static field_t more_bits = FIELD_U32("ospfext.more_bits", "Further bits", .hex = true);
static field_t msd_type = FIELD_U8("ospfext.msd.type", "MSD Type", .ranges = msd_names);
static field_t msd_value = FIELD_U8("ospfext.msd.value", "MSD Value");
static field_t builtin_msd_type = BUILTIN_FIELD("ospf.tlv.igp_msd_type", 1);
static field_t builtin_msd_value = BUILTIN_FIELD("ospf.tlv.igp_msd_value", 1);

void common_register(void)
{
    REGISTER_FIELDS(&more_bits, &msd_type, &msd_value, &builtin_msd_type, &builtin_msd_value);
}

uint32_t take_flex_algorithm(element_t *tlv, const field_t *field)
{
    uint32_t algorithm = take(tlv, field);
    tlv->fact->algorithm = (uint8_t)algorithm;
    element_key(tlv, algorithm);
    SUMMARY(tlv, "algorithm %u", algorithm);
    if (algorithm < FIRST_FLEX_ALGORITHM)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: algorithm %u is not in 128 to 255", tlv->name, algorithm);
    return algorithm;
}

uint32_t take_value(element_t *tlv, const field_t *field)
{
    uint32_t value = take(tlv, field);
    if (field->type == FT_IPv4)
        SUMMARY_TEXT(tlv, DOTTED(tlv, value));
    else if (field->names)
        SUMMARY_TEXT(tlv, val_to_str_const(value, field->names, "Unknown"));
    else if (field->hex)
        SUMMARY(tlv, "0x%0*x", field->size * 2, value);
    else
        SUMMARY(tlv, "%u%s%s", value, field->unit ? " " : "", field->unit ? field->unit : "");
    return value;
}

prefix_t take_host(element_t *tlv, const field_t *field)
{
    prefix_t host = take_address(tlv, field);
    SUMMARY_TEXT(tlv, address_text(tlv->packet->pool, &host));
    return host;
}

void take_routable_address(element_t *tlv, const field_t *field)
{
    prefix_t host = take_host(tlv, field);
    if (prefix_is_link_local(&host))
        FIELD_FINDING(tlv, VIOLATION_LINK_LOCAL, "%s holds the link-local address %s", tlv->name,
                      address_text(tlv->packet->pool, &host));
}

void take_list(element_t *tlv, const field_t *field, const field_t *builtin)
{
    while (element_has_entry(tlv, field->size)) {
        take_value(tlv, field);
        if (builtin)
            alias(tlv, builtin);
    }
}

uint32_t take_bitmap(element_t *tlv, const field_t *flags, const field_t *builtin)
{
    if (!element_has(tlv, 4))
        return 0;
    uint32_t first = take_value(tlv, flags);
    if (builtin)
        alias(tlv, builtin);
    take_list(tlv, &more_bits, NULL);
    return first;
}

/* RFC 7308 section 2.2 numbers the groups from the lowest bit of each word. */
void take_admin_group_word(element_t *tlv, const field_t *field, unsigned first_group)
{
    uint32_t word = take_value(tlv, field);
    proto_item *line = element_last_item(tlv);
    const char *separator = word & (word - 1) ? ", groups " : ", group ";
    for (unsigned bit = 0; line && bit < 32; bit++) {
        if (word >> bit & 1) {
            proto_item_append_text(line, "%s%u", separator, first_group + bit);
            separator = ", ";
        }
    }
}

void take_admin_groups(element_t *tlv, const field_t *field, const field_t *builtin)
{
    for (unsigned first_group = 0; element_has_entry(tlv, 4); first_group += 32) {
        take_admin_group_word(tlv, field, first_group);
        if (builtin)
            alias(tlv, builtin);
    }
}

float take_bandwidth(element_t *tlv, const field_t *field)
{
    float octets = take_float(tlv, field);
    static const char *const units[] = {"bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"};
    double rate = (double)octets * 8;
    size_t unit = 0;
    for (; rate >= 1000 && unit < G_N_ELEMENTS(units) - 1; unit++)
        rate /= 1000;
    SUMMARY(tlv, "%g %s", rate, units[unit]);
    return octets;
}

/* Text of any length is well-formed, so under a wrong habit it could swallow the TLVs after it. Their headers give
 * that away. Zeros at the end are a terminator. */
static bool has_control_character(tvbuff_t *tvb, int offset, int size)
{
    const uint8_t *text = tvb_get_ptr(tvb, offset, size);
    while (size > 0 && text[size - 1] == 0)
        size--;
    for (int i = 0; i < size; i++)
        if (text[i] < ' ')
            return true;
    return false;
}

const char *take_text(element_t *tlv, const field_t *field, int size)
{
    if (!take_octets(tlv, field, size))
        return NULL;
    const packet_t *packet = tlv->packet;
    int offset = tlv->offset - size;
    SUMMARY(tlv, "%s%s", tvb_format_text(packet->pool, packet->tvb, offset, MIN(size, SUMMARY_TEXT_LIMIT)),
            size > SUMMARY_TEXT_LIMIT ? "..." : "");
    if (habit_of(tlv) && has_control_character(packet->tvb, offset, size))
        element_mark_unsound(tlv);
    /* Some senders count a terminator in, which ends the text. */
    const char *text = (const char *)tvb_get_string_enc(packet->pool, packet->tvb, offset, size, ENC_UTF_8);
    if (packet->wants_values && (strlen(text) != (size_t)size || tvb_strneql(packet->tvb, offset, text, (size_t)size)))
        element_keep_raw(tlv);
    return text;
}

const char *take_name(element_t *tlv, const field_t *field)
{
    if (tlv->tlv.length > NAME_LIMIT)
        finding_at(tlv, VIOLATION_VALUE, tlv_length_field(tlv), "%s length %u is above the maximum %d", tlv->name,
                   tlv->tlv.length, NAME_LIMIT);
    return take_text(tlv, field, element_left(tlv));
}

void take_msd_list(element_t *tlv, bool of_node)
{
    while (element_has_entry(tlv, 2)) {
        uint32_t type = take(tlv, &msd_type);
        /* Nearly any octets pass for a list of MSDs, so a habit must not find the reserved type among them. */
        if (type == 0 && habit_of(tlv))
            element_mark_unsound(tlv);
        if (of_node)
            alias(tlv, &builtin_msd_type);
        else if (type == MSD_ERLD) /* RFC 9089 section 4 */
            FIELD_FINDING(tlv, IGNORED_VALUE, "MSD type 2 (ERLD) is ignored in a %s", tlv->name);
        uint32_t value = take(tlv, &msd_value);
        if (of_node)
            alias(tlv, &builtin_msd_value);
        SUMMARY(tlv, "%s %u", rval_to_str_const(type, msd_names, ""), value);
    }
}

void decode_one_value(element_t *tlv)
{
    take_value(tlv, tlv->tlv.row->value);
}

void decode_value_list(element_t *tlv)
{
    take_list(tlv, tlv->tlv.row->value, NULL);
}

void decode_bitmap(element_t *tlv)
{
    take_bitmap(tlv, tlv->tlv.row->value, NULL);
}

void decode_bandwidth(element_t *tlv)
{
    take_bandwidth(tlv, tlv->tlv.row->value);
}
