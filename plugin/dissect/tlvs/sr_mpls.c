/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Segment Routing over MPLS: the SIDs and prefix ranges of RFC 8665 (OSPFv2) and RFC 8666 (OSPFv3). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"
#include "dissect/tlvs/prefix.h"

enum {
    PREFIX_SID_V = 0x08,
    PREFIX_SID_L = 0x04,
    PREFIX_SID_UNUSED = 0x83,
    ADJ_SID_V = 0x40,
    ADJ_SID_L = 0x20,
    ADJ_SID_UNUSED = 0x07,
    RANGE_AF_IPV4 = 0,
    RANGE_AF_IPV6 = 1,
};

static const value_string range_families[] = {
    {RANGE_AF_IPV4, "IPv4 unicast"}, {RANGE_AF_IPV6, "IPv6 unicast"}, {0, NULL}};

static field_t prefix_flags =
    FIELD_U8("ospfext.prefix_sid.flags", "Flags", .reserved = PREFIX_SID_UNUSED,
             FLAGS(FLAG("ospfext.prefix_sid.flags.np", PREFIX_SID_NP, "(NP) No penultimate hop popping"),
                   FLAG("ospfext.prefix_sid.flags.m", PREFIX_SID_M, "(M) Mapping server"),
                   FLAG("ospfext.prefix_sid.flags.e", PREFIX_SID_E, "(E) Explicit null"),
                   FLAG("ospfext.prefix_sid.flags.v", PREFIX_SID_V, "(V) Value"),
                   FLAG("ospfext.prefix_sid.flags.l", PREFIX_SID_L, "(L) Local")));
static field_t prefix_algorithm = FIELD_U8("ospfext.prefix_sid.algorithm", "Algorithm", .ranges = algorithm_names);
static field_t prefix_topology = FIELD_U8("ospfext.prefix_sid.mt_id", "MT-ID", .ranges = topology_names);
static field_t prefix_index = FIELD_U32("ospfext.prefix_sid.index", "Index",
                                        .description = "An offset into each router's Segment Routing Global Block");
static field_t prefix_label =
    FIELD_U24("ospfext.prefix_sid.label", "Label", .reserved = ABOVE_LABEL, .mask = LAST_LABEL);

static field_t adj_flags = FIELD_U8(
    "ospfext.adj_sid.flags", "Flags", .reserved = ADJ_SID_UNUSED,
    FLAGS(FLAG("ospfext.adj_sid.flags.b", 0x80, "(B) Backup"), FLAG("ospfext.adj_sid.flags.v", ADJ_SID_V, "(V) Value"),
          FLAG("ospfext.adj_sid.flags.l", ADJ_SID_L, "(L) Local"), FLAG("ospfext.adj_sid.flags.g", 0x10, "(G) Group"),
          FLAG("ospfext.adj_sid.flags.p", 0x08, "(P) Persistent")));
static field_t adj_weight =
    FIELD_U8("ospfext.adj_sid.weight", "Weight", .description = "The share of traffic among parallel adjacencies");
static field_t adj_topology = FIELD_U8("ospfext.adj_sid.mt_id", "MT-ID", .ranges = topology_names);
static field_t adj_neighbor = FIELD_IPV4("ospfext.adj_sid.neighbor", "Neighbor Router ID");
static field_t adj_index = FIELD_U32("ospfext.adj_sid.index", "Index");
static field_t adj_label = FIELD_U24("ospfext.adj_sid.label", "Label", .reserved = ABOVE_LABEL, .mask = LAST_LABEL);

static field_t plain_index = FIELD_U32("ospfext.sid_label.sid", "SID");
static field_t plain_label = FIELD_U24("ospfext.sid_label.label", "Label", .reserved = ABOVE_LABEL, .mask = LAST_LABEL);
static field_t builtin_sid_label = BUILTIN_FIELD("ospf.tlv.sid_label", 0);

static field_t range_family = FIELD_U8("ospfext.range.af", "Address Family", .names = range_families);
static field_t range_size = FIELD_U16("ospfext.range.size", "Range Size");
static field_t v3_range_flags = FIELD_U8("ospfext.range.flags", "Flags", .reserved = 0xFF, .hex = true);
static field_t v2_range_flags = FIELD_U8("ospfext.range.flags", "Flags", .reserved = 0x7F,
                                         FLAGS(FLAG("ospfext.range.flags.ia", 0x80, "(IA) Inter-area")));

static void take_index_or_label(element_t *tlv, const field_t *index_field, const field_t *label)
{
    fact_t *fact = tlv->fact;
    fact->sid.is_label = element_left(tlv) == 3;
    fact->sid.value = take(tlv, fact->sid.is_label ? label : index_field);
    SUMMARY(tlv, "%s %u", fact->sid.is_label ? "label" : "index", fact->sid.value);
}

/* RFC 8665 section 5: V and L go together, and say whether a label or an index follows. */
static void take_sid(element_t *tlv, bool value, bool local, const field_t *index_field, const field_t *label)
{
    if (value != local) {
        finding_at(tlv, IGNORED_VALUE, element_range(tlv, tlv->fact->own_offset, 1),
                   "%s is ignored: it has the %s flag without the %s flag", tlv->name, value ? "V" : "L",
                   value ? "L" : "V");
        finding_mark_ignored(tlv);
    } else if (!tlv_expect_length(tlv, tlv->offset - tlv->fact->own_offset + (value ? 3 : 4))) {
        return;
    }
    take_index_or_label(tlv, index_field, label);
}

static void finish_prefix_sid(element_t *tlv, uint32_t flags)
{
    fact_t *fact = tlv->fact;
    take_sid(tlv, flags & PREFIX_SID_V, flags & PREFIX_SID_L, &prefix_index, &prefix_label);
    fact->sid.flags = (uint8_t)flags;
    fact->prefix = tlv->parent->fact->prefix;
    fact->size = tlv_is_in(tlv, IN_RANGE) ? tlv->parent->fact->size : 1;
    /* RFC 8666 section 6: a repeat is one for the same prefix, even in another TLV. */
    tlv->tlv.is_unique_in_lsa = !tlv_is_in(tlv, IN_RANGE);
    element_key_prefix(tlv, &fact->prefix);
    fact->key.octets[sizeof(prefix_t)] = fact->algorithm;
    fact->key.octets[sizeof(prefix_t) + 1] = fact->sid.topology;
    if (fact->algorithm)
        SUMMARY(tlv, "algorithm %u", fact->algorithm);
    if (fact->sid.topology)
        SUMMARY(tlv, "topology %u", fact->sid.topology);
}

static void decode_v3_prefix_sid(element_t *tlv)
{
    uint32_t flags = take(tlv, &prefix_flags);
    tlv->fact->algorithm = (uint8_t)take(tlv, &prefix_algorithm);
    take_reserved(tlv, 2);
    finish_prefix_sid(tlv, flags);
}

static void decode_v2_prefix_sid(element_t *tlv)
{
    uint32_t flags = take(tlv, &prefix_flags);
    take_reserved(tlv, 1);
    tlv->fact->sid.topology = (uint8_t)take(tlv, &prefix_topology);
    tlv->fact->algorithm = (uint8_t)take(tlv, &prefix_algorithm);
    finish_prefix_sid(tlv, flags);
}

/* Takes the rest of an Adj-SID or a LAN Adj-SID. Only the second is long enough to hold a neighbor. */
static void finish_adj_sid(element_t *tlv, uint32_t flags)
{
    bool is_lan = element_left(tlv) > 4;
    if (is_lan)
        tlv->fact->router = take(tlv, &adj_neighbor);
    take_sid(tlv, flags & ADJ_SID_V, flags & ADJ_SID_L, &adj_index, &adj_label);
    /* RFC 3032 section 2.1 */
    if (tlv->fact->sid.is_label && tlv->fact->sid.value < FIRST_UNRESERVED_LABEL && !tlv->stopped &&
        !tlv->fact->ignored)
        FIELD_FINDING(tlv, VIOLATION_VALUE, "%s has the label %u, but labels 0 to 15 are reserved", tlv->name,
                      tlv->fact->sid.value);
    element_key(tlv, tlv->fact->router);
    if (is_lan)
        SUMMARY(tlv, "neighbor %s", DOTTED(tlv, tlv->fact->router));
}

static void decode_v3_adj_sid(element_t *tlv)
{
    uint32_t flags = take(tlv, &adj_flags);
    take(tlv, &adj_weight);
    take_reserved(tlv, 2);
    finish_adj_sid(tlv, flags);
}

static void decode_v2_adj_sid(element_t *tlv)
{
    uint32_t flags = take(tlv, &adj_flags);
    take_reserved(tlv, 1);
    tlv->fact->sid.topology = (uint8_t)take(tlv, &adj_topology);
    take(tlv, &adj_weight);
    finish_adj_sid(tlv, flags);
}

static bool fits_v2_sid(tvbuff_t *tvb, int offset, int length, unsigned unused, unsigned label_flags)
{
    unsigned flags = tvb_get_ntohs(tvb, offset) >> 8;
    unsigned reserved = tvb_get_ntohs(tvb, offset) & 0xFF;
    return !(flags & unused) && !reserved && (flags & label_flags) == (length % 4 ? label_flags : 0);
}

static bool fits_v2_prefix_sid(tvbuff_t *tvb, int offset, int length)
{
    return fits_v2_sid(tvb, offset, length, PREFIX_SID_UNUSED, PREFIX_SID_V | PREFIX_SID_L);
}

static bool fits_v2_adj_sid(tvbuff_t *tvb, int offset, int length)
{
    return fits_v2_sid(tvb, offset, length, ADJ_SID_UNUSED, ADJ_SID_V | ADJ_SID_L);
}

static void decode_sid_label(element_t *tlv)
{
    take_index_or_label(tlv, &plain_index, &plain_label);
    alias(tlv, &builtin_sid_label);
}

static void decode_first_label(element_t *tlv)
{
    decode_sid_label(tlv);
    tlv->parent->fact->block.first_label = tlv->fact->sid.value;
    tlv->parent->fact->block.is_whole = !tlv->stopped;
    SUMMARY(tlv->parent, "%u labels from %u", tlv->parent->fact->size, tlv->fact->sid.value);
}

static void decode_range(element_t *tlv)
{
    fact_t *fact = tlv->fact;
    bool is_v3 = tlv->packet->version == 3;
    int start = tlv->offset;

    take_prefix_length(tlv);
    uint32_t af = take(tlv, &range_family);
    fact->size = take(tlv, &range_size);
    take(tlv, is_v3 ? &v3_range_flags : &v2_range_flags);
    take_reserved(tlv, 3);
    if (af == RANGE_AF_IPV4 && !is_v3)
        take_v2_prefix_address(tlv, start);
    else if (af == RANGE_AF_IPV4)
        take_prefix_address(tlv, FAMILY_IPV4, 4, start);
    else if (af == RANGE_AF_IPV6 && is_v3)
        take_prefix_address(tlv, FAMILY_IPV6, prefix_padded_size(fact->prefix.length), start);
    else
        prefix_reject_family(tlv, af, start + 1);
    if (tlv->stopped)
        return;

    if (fact->prefix.family != tlv->packet->family && !tlv->packet->family_in_doubt) {
        finding_at(tlv, IGNORED_ADDRESS_FAMILY, element_range(tlv, start + 1, 1),
                   "Range of %s prefixes is ignored in the %s address family", family_name(fact->prefix.family),
                   family_name(tlv->packet->family));
        finding_mark_ignored(tlv);
    }
    SUMMARY(tlv, "%u prefix%s", fact->size, plurality(fact->size, "", "es"));
    prefix_t last = fact->prefix;
    if (fact->size > 0 && !prefix_advance(&last, fact->size - 1))
        finding_at(tlv, VIOLATION_VALUE, element_range(tlv, start + 2, 2),
                   "Range of %u from %s runs past the unicast addresses", fact->size,
                   prefix_text(tlv->packet->pool, &fact->prefix));
}

/* A wrong length makes the LSA malformed for all of these (RFC 8665 section 9, RFC 8666 section 10). */
/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Prefix-SID", .field = "ospfext.prefix_sid", .rfc = "8666 6",
     .codes = {CODE(V3_SUBTLVS, 4)}, .parents = IN_V3_PREFIX | IN_RANGE,
     .length = BETWEEN(7, 8), .on_length = WRONG_IS_MALFORMED,
     .repeat = REPEAT_IGNORES_ALL, .per_key = "prefix and algorithm", .fact = FACT_PREFIX_SID,
     .decode = decode_v3_prefix_sid},
    {.name = "Adj-SID", .field = "ospfext.adj_sid", .rfc = "8666 7.1",
     .codes = {CODE(V3_SUBTLVS, 5)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = BETWEEN(7, 8), .on_length = WRONG_IS_MALFORMED, .fact = FACT_ADJ_SID, .decode = decode_v3_adj_sid},
    {.name = "LAN Adj-SID", .field = "ospfext.lan_adj_sid", .rfc = "8666 7.2",
     .codes = {CODE(V3_SUBTLVS, 6)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = BETWEEN(11, 12), .on_length = WRONG_IS_MALFORMED, .fact = FACT_ADJ_SID, .decode = decode_v3_adj_sid},
    {.name = "Extended Prefix Range", .field = "ospfext.prefix_range", .rfc = "8666 5",
     .codes = {CODE(V3_TLVS, 9)}, .parents = IN_E_INTRA_PREFIX | IN_E_INTER_PREFIX | IN_E_EXTERNAL,
     .length = AT_LEAST(8), .fact = FACT_RANGE, .decode = decode_range, .context = IN_RANGE},

    {.name = "Prefix-SID", .field = "ospfext.prefix_sid", .rfc = "8665 5",
     .codes = {CODE(V2_PREFIX_SUBTLVS, 2), CODE(V3_SUBTLVS, 2, .dialect = DIALECT_FREERTR)},
     .parents = IN_OPAQUE_PREFIX | IN_V3_PREFIX | IN_RANGE, .length = BETWEEN(7, 8), .on_length = WRONG_IS_MALFORMED,
     .repeat = REPEAT_IGNORES_ALL, .per_key = "prefix, topology and algorithm", .fact = FACT_PREFIX_SID,
     .decode = decode_v2_prefix_sid, .fits = fits_v2_prefix_sid},
    {.name = "Adj-SID", .field = "ospfext.adj_sid", .rfc = "8665 6.1",
     .codes = {CODE(V2_LINK_SUBTLVS, 2), CODE(V3_SUBTLVS, 2, .dialect = DIALECT_FREERTR)},
     .parents = IN_LINK | IN_BUNDLE_MEMBER, .length = BETWEEN(7, 8), .on_length = WRONG_IS_MALFORMED,
     .fact = FACT_ADJ_SID, .decode = decode_v2_adj_sid, .fits = fits_v2_adj_sid},
    {.name = "LAN Adj-SID", .field = "ospfext.lan_adj_sid", .rfc = "8665 6.2",
     .codes = {CODE(V2_LINK_SUBTLVS, 3), CODE(V3_SUBTLVS, 3, .dialect = DIALECT_FREERTR)},
     .parents = IN_LINK | IN_BUNDLE_MEMBER, .length = BETWEEN(11, 12), .on_length = WRONG_IS_MALFORMED,
     .fact = FACT_ADJ_SID, .decode = decode_v2_adj_sid, .fits = fits_v2_adj_sid},
    {.name = "Extended Prefix Range", .field = "ospfext.prefix_range", .rfc = "8665 4",
     .codes = {CODE(V2_PREFIX_TLVS, 2)},
     .length = AT_LEAST(8), .fact = FACT_RANGE, .decode = decode_range, .context = IN_RANGE},

    /* SID/Label has a code in these three registries, but no RFC names a parent for it there. */
    {.name = "SID/Label", .field = "ospfext.sid_label", .rfc = "8665 2.1",
     .codes = {CODE(V3_SUBTLVS, 7), CODE(V2_PREFIX_SUBTLVS, 1), CODE(V2_LINK_SUBTLVS, 1)},
     .length = BETWEEN(3, 4), .on_length = WRONG_IS_MALFORMED, .decode = decode_sid_label},
    {.name = "SID/Label", .field = "ospfext.sid_label", .rfc = "8665 3.2",
     .codes = {CODE(LABEL_RANGE_SUBTLVS, 1), CODE(LABEL_RANGE_SUBTLVS, 7, .tolerated = true)}, .required_in = IN_ANY,
     .length = BETWEEN(3, 4), .on_length = WRONG_IS_MALFORMED, .repeat = REPEAT_IGNORES_PARENT,
     .decode = decode_first_label},
};
/* clang-format on */

void sr_mpls_register(void)
{
    REGISTER_FIELDS(&prefix_flags, &prefix_algorithm, &prefix_topology, &prefix_index, &prefix_label, &adj_flags,
                    &adj_weight, &adj_topology, &adj_neighbor, &adj_index, &adj_label, &plain_index, &plain_label,
                    &builtin_sid_label, &range_family, &range_size, &v3_range_flags, &v2_range_flags);
    REGISTER_ROWS(rows);
}
