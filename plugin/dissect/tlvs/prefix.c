/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlvs/prefix.h"

#include "dissect/base/habit.h"
#include "dissect/tlv/chain.h"

static field_t builtin_length = BUILTIN_FIELD("ospf.prefix_length", 1);
static field_t opaque_length = FIELD_U8("ospfext.prefix_length", "Prefix Length");
static field_t options =
    BUILTIN_FIELD("ospf.v3.prefix.options", 1,
                  FLAGS(FLAG("ospfext.prefix_options.ac", PREFIX_OPTION_AC, "(AC) Anycast"),
                        FLAG("ospfext.prefix_options.e", 0x40, "(E) Entropy label capable"),
                        FLAG("ospfext.prefix_options.n", PREFIX_OPTION_N, "(N) Node"),
                        FLAG("ospfext.prefix_options.dn", 0x10, "(DN) Down, from a VPN backbone"),
                        BUILTIN_FLAG("ospf.v3.prefix.options.p"), BUILTIN_FLAG("ospf.v3.prefix.options.mc"),
                        BUILTIN_FLAG("ospf.v3.prefix.options.la"), BUILTIN_FLAG("ospf.v3.prefix.options.nu")));
static field_t ipv6_address = BUILTIN_FIELD("ospf.v3.address_prefix.ipv6", 0);
static field_t ipv4_address = BUILTIN_FIELD("ospf.v3.address_prefix.ipv4", 0);
static field_t text = FIELD_STRING(
    "ospfext.prefix", "Prefix", .description = "The address and length of a prefix as text; not in OSPFv2 base LSAs");
static field_t any_ipv4 =
    FIELD_IPV4("ospfext.prefix.ipv4", "Prefix address",
               .description = "The address of an IPv4 prefix or range without host bits, in any LSA of either version");
static field_t any_ipv6 = FIELD_IPV6("ospfext.prefix.ipv6", "Prefix address",
                                     .description = "The address of an IPv6 prefix, range or locator, in any LSA");

void prefix_register(void)
{
    REGISTER_FIELDS(&builtin_length, &opaque_length, &options, &ipv6_address, &ipv4_address, &text, &any_ipv4,
                    &any_ipv6);
}

void take_prefix_length(element_t *e)
{
    e->fact->prefix.length = (uint8_t)take(e, e->packet->version == 3 ? &builtin_length : &opaque_length);
    if (e->packet->version == 2)
        element_keep_value(e, &builtin_length, VALUE_OF_ALIAS);
}

void take_prefix_options(element_t *e)
{
    e->fact->route.options = (uint8_t)take(e, &options);
}

static proto_item *add_address(item_range_t range, const field_t *field, const prefix_t *prefix)
{
    if (!field_is_wanted(range.tree, field))
        return NULL;
    if (prefix->family == FAMILY_IPV4)
        return proto_tree_add_ipv4(range.tree, field->id, range.tvb, range.offset, range.length,
                                   g_htonl(READ_U32(prefix->octets)));
    ws_in6_addr value;
    memcpy(value.bytes, prefix->octets, sizeof value.bytes);
    return proto_tree_add_ipv6(range.tree, field->id, range.tvb, range.offset, range.length, &value);
}

bool prefix_is_wanted_in_v2(const packet_t *packet)
{
    return field_is_wanted(packet->tree, &any_ipv4);
}

void prefix_add_values(element_t *e, item_range_t range)
{
    const prefix_t *prefix = &e->fact->prefix;
    const packet_t *packet = e->packet;
    bool is_ipv4 = prefix->family == FAMILY_IPV4;
    /* An LSA that is left to the built-in has no tree of the plugin's, so the hidden field goes into the built-in's. */
    if (!range.tree && packet->version == 2)
        range.tree = packet->tree;
    const field_t *any = is_ipv4 ? &any_ipv4 : &any_ipv6;
    if (!field_is_wanted(range.tree, any) && !packet->wants_values)
        return;
    prefix_t masked = prefix_masked(*prefix);
    proto_item_set_hidden(add_address(range, any, &masked));
    if (!packet->wants_values)
        return;
    const char *host = address_text(packet->pool, prefix);
    field_value_add_text(e, &text, VALUE_OF_FIELD, range, prefix_text(packet->pool, prefix));
    field_value_add_text(e, any, VALUE_OF_ALIAS, range, address_text(packet->pool, &masked));
    field_value_add_text(e, is_ipv4 ? &ipv4_address : &ipv6_address, VALUE_OF_ALIAS, range, host);
}

/* RFC 5340 A.4.1 pads a prefix with zero bits. OSPFv2 has no such rule. */
static void check_padding_bits(element_t *e)
{
    const prefix_t *prefix = &e->fact->prefix;
    if (e->packet->version != 3 || prefix->length == e->taken * 8)
        return;
    prefix_t masked = prefix_masked(*prefix);
    if (memcmp(masked.octets, prefix->octets, sizeof masked.octets) != 0)
        FIELD_FINDING(e, VIOLATION_VALUE, "Prefix %s has bits set past its length",
                      prefix_text(e->packet->pool, prefix));
}

/* The octets that the address has under a habit, where the RFC gives it `size`. */
static int size_under_habit(const element_t *e, family_t family, int size)
{
    int length = e->fact->prefix.length;
    int sent = size;
    if (habit_of(e) == HABIT_PREFIX_NOT_PADDED)
        sent = (length + 7) / 8;
    else if (habit_of(e) == HABIT_PREFIX_NOT_SHORTENED && !(e->fact->is_tlv && chain_may_start_at(e, e->offset + size)))
        sent = family_bits(family) / 8;
    if (sent != size)
        habit_note_evidence(e, e->offset, "the /%d in the %s seems to have %d octet%s, and %d would fit", length,
                            e->fact->is_tlv ? e->name : "LSA", sent, plurality(sent, "", "s"), size);
    return sent;
}

bool take_prefix_address(element_t *e, family_t family, int size, int length_offset)
{
    prefix_t *prefix = &e->fact->prefix;
    if (!e->stopped && prefix->length > family_bits(family)) {
        finding_at(e, MALFORMED_PREFIX_LENGTH, element_range(e, length_offset, 1),
                   "Prefix length %u is above the %s maximum %d", prefix->length, family_name(family),
                   family_bits(family));
        e->stopped = true;
    }
    if (habit_of(e))
        size = size_under_habit(e, family, size);
    if (!element_require(e, size))
        return false;

    item_range_t range = element_range(e, e->offset, size);
    prefix->family = (uint8_t)family;
    if (size > 0)
        tvb_memcpy(range.tvb, prefix->octets, range.offset, (size_t)size);
    e->offset += size;
    e->taken = size;
    element_key_prefix(e, prefix);

    if (e->packet->version == 3)
        add_address(range, family == FAMILY_IPV4 ? &ipv4_address : &ipv6_address, prefix);
    if (e->packet->wants_text || field_is_wanted(e->tree, &text)) {
        const char *written = prefix_text(e->packet->pool, prefix);
        field_derive_text(range, &text, written);
        SUMMARY_TEXT(e, written);
    }
    prefix_add_values(e, range);
    check_padding_bits(e);
    return true;
}

static bool lacks_address(const element_t *tlv)
{
    const packet_t *packet = tlv->packet;
    if (tlv->fact->prefix.length > 0)
        return false;
    if (habit_of(tlv))
        return element_left(tlv) < 4 || chain_may_start_at(tlv, tlv->offset);
    if (tlv->end > packet->captured && tlv->offset + 4 <= packet->captured)
        return tvb_get_ntohl(packet->tvb, tlv->offset) != 0;
    return chain_fits_better(tlv, V2_PREFIX_SUBTLVS, tlv->offset, tlv->offset + 4);
}

bool take_v2_prefix_address(element_t *tlv, int length_offset)
{
    return take_prefix_address(tlv, FAMILY_IPV4, lacks_address(tlv) ? 0 : 4, length_offset);
}

void prefix_reject_family(element_t *e, uint32_t value, int offset)
{
    finding_at(e, IGNORED_ADDRESS_FAMILY, element_range(e, offset, 1),
               "%s has address family %u, for which no encoding is defined", e->name, value);
    finding_mark_ignored(e);
    e->stopped = true;
}

void prefix_check_node_bit(element_t *e, int flags_offset, bool node, bool anycast)
{
    const prefix_t *prefix = &e->fact->prefix;
    if (!node)
        return;
    item_range_t range = element_range(e, flags_offset, 1);
    if (prefix->length != family_bits(prefix->family))
        finding_at(e, IGNORED_N_BIT, range, "N-bit is ignored on %s, which is not a host prefix",
                   prefix_text(e->packet->pool, prefix));
    else if (anycast)
        finding_at(e, IGNORED_N_BIT, range, "N-bit is ignored on %s, which is also marked anycast",
                   prefix_text(e->packet->pool, prefix));
}

uint32_t take_prefix(element_t *e, const field_t *middle)
{
    const fact_t *fact = e->fact;
    int start = e->offset;
    uint32_t value = 0;

    take_prefix_length(e);
    take_prefix_options(e);
    if (middle)
        value = take(e, middle);
    else
        take_reserved(e, 2);
    family_t family =
        e->packet->family_in_doubt && fact->prefix.length > family_bits(FAMILY_IPV4) ? FAMILY_IPV6 : e->packet->family;
    if (take_prefix_address(e, family, prefix_padded_size(fact->prefix.length), start))
        prefix_check_node_bit(e, start + 1, fact->route.options & PREFIX_OPTION_N,
                              fact->route.options & PREFIX_OPTION_AC);
    return value;
}

void prefix_forbid_link_local(element_t *e)
{
    if (prefix_is_link_local(&e->fact->prefix))
        FIELD_FINDING(e, VIOLATION_LINK_LOCAL, "Link-local prefix %s is advertised beyond its link",
                      prefix_text(e->packet->pool, &e->fact->prefix));
}
