/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TE LSAs of both versions, intra-area (RFC 3630, RFC 5329) and inter-AS (RFC 5392). Their link attributes are
 * rows in link_attributes.c and link_properties.c. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    TE_LINK = 2,
    TE_ROUTER_ADDRESS = 3,
    PRIORITIES = 8,
};

static const value_string link_types[] = {{1, "Point-to-point"}, {2, "Multi-access"}, {0, NULL}};

static field_t router_address = FIELD_IPV6("ospfext.te.router_address", "Router Address");
static field_t v2_router_address = FIELD_IPV4("ospf.mpls.routerid", "Router Address");
static field_t remote_as = FIELD_U32("ospfext.te.remote_as", "Remote AS Number");
static field_t remote_asbr_ipv4 = FIELD_IPV4("ospfext.te.remote_asbr_ipv4", "Remote ASBR ID");
static field_t remote_asbr_ipv6 = FIELD_IPV6("ospfext.te.remote_asbr_ipv6", "Remote ASBR ID");
static field_t link_type = FIELD_U8("ospfext.te.link_type", "Link Type", .names = link_types);
static field_t link_id = FIELD_IPV4("ospfext.te.link_id", "Link ID");
static field_t neighbor_interface = FIELD_U32("ospfext.te.neighbor_interface_id", "Neighbor Interface ID");
static field_t neighbor = FIELD_IPV4("ospfext.te.neighbor", "Neighbor Router ID");
static field_t reservable =
    FIELD_FLOAT("ospfext.link.max_reservable_bandwidth", "Maximum Reservable Bandwidth", .unit = "bytes/s");
static field_t unreserved = FIELD_FLOAT("ospfext.link.unreserved_bandwidth", "Unreserved Bandwidth", .unit = "bytes/s");
static field_t protection = FIELD_U8("ospfext.link.protection", "Protection", .reserved = 0xC0,
                                     FLAGS(FLAG("ospfext.link.protection.enhanced", 0x20, "Enhanced"),
                                           FLAG("ospfext.link.protection.one_plus_one", 0x10, "Dedicated 1+1"),
                                           FLAG("ospfext.link.protection.one_to_one", 0x08, "Dedicated 1:1"),
                                           FLAG("ospfext.link.protection.shared", 0x04, "Shared"),
                                           FLAG("ospfext.link.protection.unprotected", 0x02, "Unprotected"),
                                           FLAG("ospfext.link.protection.extra_traffic", 0x01, "Extra traffic")));

/* RFC 5329 section 2.1 allows one top-level TLV. The walker already reports a second one of the same type.
 * OSPFv2 is not judged: FRR puts its Router Address TLV before every link, and all routers accept that. */
static void forbid_sibling(element_t *tlv, unsigned code)
{
    if (tlv->packet->version == 3 && tlv_has_child(tlv->parent, code))
        FINDING(tlv, VIOLATION_ORDER, "%s follows another top-level TLV, but this LSA may hold only one", tlv->name);
}

static void decode_link(element_t *tlv)
{
    forbid_sibling(tlv, TE_ROUTER_ADDRESS);
    if (tlv_is_in(tlv, IN_INTER_AS_TE))
        tlv->tlv.context |= IN_INTER_AS_LINK;
    else
        tlv->tlv.context |= tlv->packet->version == 3 ? IN_V3_TE_LINK : IN_V2_TE_LINK;
}

static void decode_router_address(element_t *tlv)
{
    forbid_sibling(tlv, TE_LINK);
    take_routable_address(tlv, &router_address);
}

static void decode_link_id(element_t *tlv)
{
    uint32_t id = take_value(tlv, &link_id);
    if (tlv->packet->version == 3)
        IGNORE(tlv, IGNORED_VALUE, "%s is ignored in OSPFv3, which uses the Neighbor ID", tlv->name);
    else
        SUMMARY(tlv->parent, "to %s", DOTTED(tlv, id));
}

static void decode_remote_as(element_t *tlv)
{
    uint32_t number = take_value(tlv, &remote_as);
    SUMMARY(tlv->parent, "to AS %u", number);
}

static void decode_remote_asbr_ipv6(element_t *tlv)
{
    take_routable_address(tlv, &remote_asbr_ipv6);
}

static void decode_neighbor(element_t *tlv)
{
    uint32_t interface_id = take(tlv, &neighbor_interface);
    uint32_t router = take(tlv, &neighbor);
    SUMMARY(tlv, "%s, interface %u", DOTTED(tlv, router), interface_id);
    SUMMARY(tlv->parent, "to %s", DOTTED(tlv, router));
}

static void decode_unreserved(element_t *tlv)
{
    for (int priority = 0; priority < PRIORITIES && element_has_entry(tlv, 4); priority++)
        take_bandwidth(tlv, &unreserved);
}

static void decode_protection(element_t *tlv)
{
    take_value(tlv, &protection);
    take_reserved(tlv, 3);
}

/* clang-format off */
/* RFC 5392 section 3.2.1 forbids the Link ID and the Neighbor ID in an inter-AS link. */
#define INTRA_AREA .parents = (IN_V2_TE_LINK | IN_V3_TE_LINK)

static const tlv_row_t rows[] = {
    {.name = "Router Address", .field = "ospfext.te_router_address", .rfc = "3630 2.4.1",
     .codes = {CODE(TE_TLVS, 1, .is_v2_only = true)}, .length = EXACTLY(4), ONE_VALUE(v2_router_address)},
    {.name = "Link", .field = "ospfext.te_link", .rfc = "5329 4", .codes = {CODE(TE_TLVS, TE_LINK)},
     .length = AT_LEAST(0), .repeat = FIRST_COUNTS, .decode = decode_link, .context = IN_TE_LINK},
    {.name = "Router IPv6 Address", .field = "ospfext.te_router_address", .rfc = "5329 3",
     .codes = {CODE(TE_TLVS, TE_ROUTER_ADDRESS)},
     .length = EXACTLY(16), .repeat = FIRST_COUNTS, .decode = decode_router_address},
    {.name = "Link Type", .field = "ospfext.te_link_type", .rfc = "3630 2.5.1", .codes = {CODE(TE_LINK_SUBTLVS, 1)},
     .required_in = IN_ANY, .length = EXACTLY(1), .repeat = FIRST_COUNTS, ONE_VALUE(link_type)},
    {.name = "Link ID", .field = "ospfext.te_link_id", .rfc = "3630 2.5.2", .codes = {CODE(TE_LINK_SUBTLVS, 2)},
     INTRA_AREA, .required_in = IN_V2_TE_LINK, .length = EXACTLY(4), .repeat = FIRST_COUNTS, .decode = decode_link_id},
    {.name = "Maximum Reservable Bandwidth", .field = "ospfext.max_reservable_bandwidth", .rfc = "3630 2.5.7",
     .codes = {CODE(TE_LINK_SUBTLVS, 7)}, .length = EXACTLY(4), .repeat = FIRST_COUNTS, BANDWIDTH(reservable)},
    {.name = "Unreserved Bandwidth", .field = "ospfext.unreserved_bandwidth", .rfc = "3630 2.5.8",
     .codes = {CODE(TE_LINK_SUBTLVS, 8)}, .length = EXACTLY(32), .repeat = FIRST_COUNTS, .decode = decode_unreserved},
    {.name = "Link Protection Type", .field = "ospfext.link_protection", .rfc = "4203 1.2",
     .codes = {CODE(TE_LINK_SUBTLVS, 14)}, .length = EXACTLY(4), .repeat = FIRST_COUNTS, .decode = decode_protection},
    {.name = "Neighbor ID", .field = "ospfext.te_neighbor_id", .rfc = "5329 4.2", .codes = {CODE(TE_LINK_SUBTLVS, 18)},
     INTRA_AREA, .required_in = IN_V3_TE_LINK, .length = EXACTLY(8), .repeat = FIRST_COUNTS, .decode = decode_neighbor},
    {.name = "Remote AS Number", .field = "ospfext.remote_as_number", .rfc = "5392 3.3.1",
     .codes = {CODE(TE_LINK_SUBTLVS, 21)}, .required_in = IN_INTER_AS_LINK, .length = EXACTLY(4),
     .decode = decode_remote_as},
    {.name = "IPv4 Remote ASBR ID", .field = "ospfext.ipv4_remote_asbr_id", .rfc = "5392 3.3.2",
     .codes = {CODE(TE_LINK_SUBTLVS, 22)}, .length = EXACTLY(4), ONE_VALUE(remote_asbr_ipv4)},
    {.name = "IPv6 Remote ASBR ID", .field = "ospfext.ipv6_remote_asbr_id", .rfc = "5392 3.3.3",
     .codes = {CODE(TE_LINK_SUBTLVS, 24)}, .length = EXACTLY(16), .decode = decode_remote_asbr_ipv6},
};
/* clang-format on */

void te_register(void)
{
    REGISTER_FIELDS(&router_address, &link_type, &link_id, &neighbor_interface, &neighbor, &reservable, &unreserved,
                    &protection, &v2_router_address, &remote_as, &remote_asbr_ipv4, &remote_asbr_ipv6);
    REGISTER_ROWS(rows);
}
