/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Sub-TLVs that describe a link the same way for every application. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

#define LOCAL_EDGE_FLOODING 0x80000000

static field_t attribute_bits = FIELD_U32(
    "ospfext.link.attribute_bits", "Attribute Bits",
    FLAGS(FLAG("ospfext.link.attribute_bits.leef", LOCAL_EDGE_FLOODING, "(LEEF) Local edge enabled for flooding")));
static field_t max_bandwidth = FIELD_FLOAT("ospfext.link.max_bandwidth", "Maximum Bandwidth", .unit = "bytes/s");
static field_t local_ipv6 = FIELD_IPV6("ospfext.link.local_ipv6", "Local Interface Address");
static field_t remote_ipv6 = FIELD_IPV6("ospfext.link.remote_ipv6", "Remote Interface Address");
static field_t local_ipv4 = FIELD_IPV4("ospfext.link.local_ipv4", "Local Interface Address");
static field_t remote_ipv4 = FIELD_IPV4("ospfext.link.remote_ipv4", "Remote Interface Address");
static field_t local_id = FIELD_U32("ospfext.link.local_id", "Local Interface ID");
static field_t remote_id = FIELD_U32("ospfext.link.remote_id", "Remote Interface ID");
static field_t member = FIELD_U32("ospfext.link.bundle_member", "Member Descriptor");
static field_t topology = FIELD_U8("ospfext.link.mt_id", "MT-ID", .ranges = topology_names);
static field_t network_metric = FIELD_U16("ospfext.link.network_to_router_metric", "Metric");
static field_t rtm = FIELD_U8(
    "ospfext.link.rtm", "Residence Time Measurement",
    FLAGS(FLAG("ospfext.link.rtm.two_step", 0x40, "Two-step"), FLAG("ospfext.link.rtm.one_step", 0x20, "One-step")));

/* RFC 8379 section 5. In OSPFv2 the metric stands in another LSA, which may come later. */
static void decode_shutdown(element_t *tlv)
{
    uint32_t metric = tlv->parent->fact->metric;
    if (tlv->packet->version == 3 && metric != UINT16_MAX)
        FINDING(tlv, VIOLATION_VALUE, "A link in graceful shutdown has metric %u, not 65535", metric);
}

static void decode_msd(element_t *tlv)
{
    take_msd_list(tlv, false);
}

static void decode_attribute_bits(element_t *tlv)
{
    if ((take_bitmap(tlv, &attribute_bits, NULL) & LOCAL_EDGE_FLOODING) && tlv_is_in(tlv, IN_BUNDLE_MEMBER))
        FINDING(tlv, IGNORED_VALUE, "The LEEF bit is ignored for a bundle member");
}

static void take_interface_addresses(element_t *tlv, const field_t *field)
{
    while (element_has_entry(tlv, field->size))
        take_routable_address(tlv, field);
}

static void decode_local_ipv6(element_t *tlv)
{
    take_interface_addresses(tlv, &local_ipv6);
}

static void decode_remote_ipv6(element_t *tlv)
{
    take_interface_addresses(tlv, &remote_ipv6);
}

static void decode_interface_ids(element_t *tlv)
{
    uint32_t local = take(tlv, &local_id);
    uint32_t remote = take(tlv, &remote_id);
    SUMMARY(tlv, "local %u, remote %u", local, remote);
}

static void decode_member(element_t *tlv)
{
    element_key(tlv, take_value(tlv, &member));
}

static void decode_network_metric(element_t *tlv)
{
    tlv->fact->sid.topology = (uint8_t)take(tlv, &topology);
    element_key(tlv, tlv->fact->sid.topology);
    take_reserved(tlv, 1);
    tlv->fact->metric = take_value(tlv, &network_metric);
}

static void decode_rtm(element_t *tlv)
{
    take(tlv, &rtm);
    take_rest(tlv);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Graceful-Link-Shutdown", .field = "ospfext.graceful_link_shutdown", .rfc = "8379 4",
     .codes = {CODE(V3_SUBTLVS, 8), CODE(V2_LINK_SUBTLVS, 7)}, .parents = IN_LINK,
     .length = EXACTLY(0), .decode = decode_shutdown},
    {.name = "Link MSD", .field = "ospfext.link_msd", .rfc = "8476 3",
     .codes = {CODE(V3_SUBTLVS, 9), CODE(V2_LINK_SUBTLVS, 6)}, .parents = IN_LINK,
     .length = LIST(2, 2), .decode = decode_msd},
    {.name = "Link Attributes Bits", .field = "ospfext.link_attribute_bits", .rfc = "9667 5.2.8",
     .codes = {CODE(V3_SUBTLVS, 10), CODE(V2_LINK_SUBTLVS, 21)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_attribute_bits},
    {.name = "Maximum Link Bandwidth", .field = "ospfext.max_link_bandwidth", .rfc = "9492 7",
     .codes = {CODE(V3_SUBTLVS, 23), CODE(V2_LINK_SUBTLVS, 23), CODE(TE_LINK_SUBTLVS, 6, .once = true)},
     .parents = IN_LINK | IN_BUNDLE_MEMBER | IN_TE_LINK, .length = EXACTLY(4), BANDWIDTH(max_bandwidth)},
    {.name = "Local Interface IPv6 Address", .field = "ospfext.local_ipv6_address", .rfc = "5329 4.3",
     .codes = {CODE(V3_SUBTLVS, 24), CODE(TE_LINK_SUBTLVS, 19, .once = true)}, .parents = IN_LINK | IN_TE_LINK,
     .length = LIST(16, 16), .on_length = LONG_IS_VIOLATION, .decode = decode_local_ipv6},
    {.name = "Remote Interface IPv6 Address", .field = "ospfext.remote_ipv6_address", .rfc = "5329 4.4",
     .codes = {CODE(V3_SUBTLVS, 25), CODE(TE_LINK_SUBTLVS, 20, .once = true)}, .parents = IN_LINK | IN_TE_LINK,
     .length = LIST(0, 16), .on_length = LONG_IS_VIOLATION, .decode = decode_remote_ipv6},
    {.name = "Local Interface IP Address", .field = "ospfext.local_ipv4_address", .rfc = "3630 2.5.3",
     .codes = {CODE(TE_LINK_SUBTLVS, 3)},
     .length = LIST(4, 4), .repeat = FIRST_COUNTS, VALUE_LIST(local_ipv4)},
    {.name = "Remote Interface IP Address", .field = "ospfext.remote_ipv4_address", .rfc = "3630 2.5.4",
     .codes = {CODE(TE_LINK_SUBTLVS, 4)},
     .length = LIST(4, 4), .repeat = FIRST_COUNTS, VALUE_LIST(remote_ipv4)},
    {.name = "Remote IPv4 Address", .field = "ospfext.remote_ipv4_address", .rfc = "8379 4.2",
     .codes = {CODE(V2_LINK_SUBTLVS, 8)}, .parents = IN_LINK,
     .length = EXACTLY(4), ONE_VALUE(remote_ipv4)},
    {.name = "Local/Remote Interface ID", .field = "ospfext.interface_ids", .rfc = "8379 4.3",
     .codes = {CODE(V2_LINK_SUBTLVS, 9), CODE(TE_LINK_SUBTLVS, 11)}, .parents = IN_LINK | IN_TE_LINK,
     .length = EXACTLY(8), .decode = decode_interface_ids},
    {.name = "L2 Bundle Member Attributes", .field = "ospfext.l2_bundle_member", .rfc = "9356 2",
     .codes = {CODE(V3_SUBTLVS, 29), CODE(V2_LINK_SUBTLVS, 24)}, .parents = IN_LINK,
     .length = AT_LEAST(4), .decode = decode_member, .context = IN_BUNDLE_MEMBER},
    {.name = "Network-to-Router Metric", .field = "ospfext.network_to_router_metric", .rfc = "8042 3.2",
     .codes = {CODE(V2_LINK_SUBTLVS, 4)}, .parents = IN_TRANSIT_LINK,
     .length = EXACTLY(4), .repeat = FIRST_COUNTS, .per_key = "topology", .fact = FACT_NETWORK_METRIC,
     .decode = decode_network_metric},
    {.name = "RTM Capability", .field = "ospfext.rtm_capability", .rfc = "8169 4.3.1",
     .codes = {CODE(V2_LINK_SUBTLVS, 5)}, .parents = IN_LINK,
     .length = AT_LEAST(1), .decode = decode_rtm},
};
/* clang-format on */

void link_properties_register(void)
{
    REGISTER_FIELDS(&attribute_bits, &max_bandwidth, &local_ipv6, &remote_ipv6, &local_ipv4, &remote_ipv4, &local_id,
                    &remote_id, &member, &topology, &network_metric, &rtm);
    REGISTER_ROWS(rows);
}
