/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The top-level TLVs of the OSPFv2 Extended Prefix, Extended Link and Extended Inter-Area ASBR LSAs. */
#include "dissect/tlvs/families.h"

#include "dissect/tlv/row.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/topology.h"

enum {
    FLAG_A = 0x80,
    FLAG_N = 0x40,
    FLAG_AC = 0x10,
};

static const value_string route_types[] = {
    {ORIGIN_ANY, "Unspecified"},      {ORIGIN_INTRA_AREA, "Intra-area"}, {ORIGIN_INTER_AREA, "Inter-area"},
    {ORIGIN_EXTERNAL, "AS external"}, {ORIGIN_NSSA, "NSSA external"},    {0, NULL},
};
static const value_string families[] = {{0, "IPv4 unicast"}, {0, NULL}};
static const value_string link_types[] = {
    {LINK_POINT_TO_POINT, "Point-to-point"},
    {LINK_TRANSIT, "Transit"},
    {LINK_STUB, "Stub"},
    {LINK_VIRTUAL, "Virtual"},
    {0, NULL},
};

static field_t route_type = FIELD_U8("ospfext.extended_prefix.route_type", "Route Type", .names = route_types);
static field_t family = FIELD_U8("ospfext.extended_prefix.af", "Address Family", .names = families);
static field_t prefix_flags = FIELD_U8("ospfext.extended_prefix.flags", "Flags", .reserved = 0x0F,
                                       FLAGS(FLAG("ospfext.extended_prefix.flags.a", FLAG_A, "(A) Attached"),
                                             FLAG("ospfext.extended_prefix.flags.n", FLAG_N, "(N) Node"),
                                             FLAG("ospfext.extended_prefix.flags.e", 0x20, "(E) Entropy label capable"),
                                             FLAG("ospfext.extended_prefix.flags.ac", FLAG_AC, "(AC) Anycast")));
static field_t link_type = FIELD_U8("ospfext.extended_link.type", "Link Type", .names = link_types);
static field_t link_id = FIELD_IPV4("ospfext.extended_link.id", "Link ID");
static field_t link_data = FIELD_IPV4("ospfext.extended_link.data", "Link Data");
static field_t asbr = FIELD_IPV4("ospfext.extended_asbr.router_id", "ASBR Router ID");

static void decode_prefix(element_t *tlv)
{
    int start = tlv->offset;
    uint32_t type = take(tlv, &route_type);
    tlv->fact->route.type = (uint8_t)type;
    take_prefix_length(tlv);
    uint32_t af = take(tlv, &family);
    uint32_t flags = take(tlv, &prefix_flags);
    tlv->fact->route.is_attached = (flags & FLAG_A) != 0;
    if (af != 0)
        prefix_reject_family(tlv, af, start + 2);
    if (!take_v2_prefix_address(tlv, start + 1))
        return;
    prefix_check_node_bit(tlv, start + 3, flags & FLAG_N, flags & FLAG_AC);
    SUMMARY_TEXT(tlv, val_to_str_const(type, route_types, "unknown route type"));
    if (type == ORIGIN_INTRA_AREA)
        tlv->tlv.context |= IN_INTRA_AREA_ROUTE;
    else if (type == ORIGIN_EXTERNAL || type == ORIGIN_NSSA)
        tlv->tlv.context |= IN_EXTERNAL_PREFIX;
}

static void decode_link(element_t *tlv)
{
    uint32_t type = take(tlv, &link_type);
    check_link_type(tlv, type);
    take_reserved(tlv, 3);
    uint32_t id = take(tlv, &link_id);
    set_v2_link(tlv, type, id, take(tlv, &link_data));
    if (type == LINK_TRANSIT)
        tlv->tlv.context |= IN_TRANSIT_LINK;
}

static void decode_asbr(element_t *tlv)
{
    tlv->fact->router = take(tlv, &asbr);
    element_key(tlv, tlv->fact->router);
    SUMMARY(tlv, "ASBR %s", DOTTED(tlv, tlv->fact->router));
}

static void check_asbr(element_t *tlv)
{
    if (tlv->tlv.length == asbr.size)
        FINDING(tlv, MALFORMED_MISSING_TLV, "%s lacks a sub-TLV, and needs at least one", tlv->name);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Extended Prefix", .field = "ospfext.extended_prefix", .rfc = "7684 2.1",
     .codes = {CODE(V2_PREFIX_TLVS, 1)},
     .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .per_key = "prefix", .fact = FACT_OPAQUE_PREFIX,
     .decode = decode_prefix, .context = IN_OPAQUE_PREFIX | IN_FLOODED_PREFIX},
    {.name = "Extended Link", .field = "ospfext.extended_link", .rfc = "7684 3.1",
     .codes = {CODE(V2_LINK_TLVS, 1)},
     .length = AT_LEAST(12), .repeat = FIRST_COUNTS, .fact = FACT_OPAQUE_LINK, .decode = decode_link,
     .context = IN_LINK},
    {.name = "Extended Inter-Area ASBR", .field = "ospfext.extended_asbr", .rfc = "9350 10.1.1",
     .codes = {CODE(V2_ASBR_TLVS, 1)}, .required_in = IN_ANY,
     .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .fact = FACT_OPAQUE_ASBR, .decode = decode_asbr,
     .context = IN_ASBR, .check = check_asbr},
};
/* clang-format on */

void rfc7684_register(void)
{
    REGISTER_FIELDS(&route_type, &family, &prefix_flags, &link_type, &link_id, &link_data, &asbr);
    REGISTER_ROWS(rows);
}
