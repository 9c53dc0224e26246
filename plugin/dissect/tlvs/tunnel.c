/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tunnel encapsulations (RFC 9013), with the parameter layouts of RFC 9012 and RFC 5640. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    L2TPV3 = 1,
    GRE = 2,
    VXLAN = 8,
    NVGRE = 9,
    MPLS_IN_GRE = 11,
    AFI_IPV4 = 1,
    AFI_IPV6 = 2,
    L2TPV3_MAX_LENGTH = 12,
};

static const value_string tunnel_types[] = {
    {L2TPV3, "L2TPv3"},
    {GRE, "GRE"},
    {7, "IP in IP"},
    {VXLAN, "VXLAN"},
    {NVGRE, "NVGRE"},
    {10, "MPLS"},
    {MPLS_IN_GRE, "MPLS in GRE"},
    {12, "VXLAN GPE"},
    {13, "MPLS in UDP"},
    {14, "IPv6 tunnel"},
    {15, "SR policy"},
    {19, "Geneve"},
    {0, NULL},
};
static const value_string families[] = {{AFI_IPV4, "IPv4"}, {AFI_IPV6, "IPv6"}, {0, NULL}};

static field_t tunnel_type = FIELD_U16("ospfext.tunnel.type", "Tunnel Type", .names = tunnel_types);
static field_t session = FIELD_U32("ospfext.tunnel.session_id", "Session ID");
static field_t cookie = FIELD_BYTES("ospfext.tunnel.cookie", "Cookie");
static field_t gre_key = FIELD_U32("ospfext.tunnel.gre_key", "GRE Key");
static field_t overlay_flags = FIELD_U8("ospfext.tunnel.flags", "Flags", .reserved = 0x3F,
                                        FLAGS(FLAG("ospfext.tunnel.flags.v", 0x80, "(V) VN-ID is valid"),
                                              FLAG("ospfext.tunnel.flags.m", 0x40, "(M) MAC address is valid")));
static field_t network_id = FIELD_U24("ospfext.tunnel.vn_id", "VN-ID");
static field_t mac = FIELD(FT_ETHER, 6, "ospfext.tunnel.mac", "MAC Address");
static field_t protocol = FIELD_U16("ospfext.tunnel.protocol", "Ethertype", .hex = true);
static field_t family = FIELD_U16("ospfext.tunnel.af", "Address Family", .names = families);
static field_t ipv4 = FIELD_IPV4("ospfext.tunnel.endpoint_ipv4", "Endpoint");
static field_t ipv6 = FIELD_IPV6("ospfext.tunnel.endpoint_ipv6", "Endpoint");
static field_t color = FIELD_U32("ospfext.tunnel.color", "Color");
static field_t block = FIELD_U16("ospfext.tunnel.load_balancing_block", "Block Length", .unit = "bits");
static field_t ds = FIELD_U8("ospfext.tunnel.ds", "Differentiated Services", .hex = true);
static field_t port = FIELD_U16("ospfext.tunnel.udp_port", "UDP Port");

static void decode_tunnel(element_t *tlv)
{
    field_derive_number(element_range(tlv, tlv->start, 2), &tunnel_type, tlv->tlv.code);
    element_key(tlv, tlv->tlv.code);
    SUMMARY_TEXT(tlv, val_to_str_const(tlv->tlv.code, tunnel_types, "unknown type"));
}

static void ignore_tunnel(element_t *tlv, const char *reason)
{
    FIELD_FINDING(tlv, IGNORED_VALUE, "%s %s, so the whole tunnel is ignored", tlv->name, reason);
    finding_mark_ignored(tlv->parent);
}

static void decode_encapsulation(element_t *tlv)
{
    switch (tlv->parent->tlv.code) {
    case L2TPV3:
        tlv_expect_length(tlv, CLAMP(tlv->tlv.length, 4, L2TPV3_MAX_LENGTH));
        take_value(tlv, &session);
        take_octets(tlv, &cookie, element_left(tlv));
        break;
    case GRE:
    case MPLS_IN_GRE:
        tlv_expect_length(tlv, 4);
        take_value(tlv, &gre_key);
        break;
    case VXLAN:
    case NVGRE:
        tlv_expect_length(tlv, 12);
        take(tlv, &overlay_flags);
        take_value(tlv, &network_id);
        take_octets(tlv, &mac, mac.size);
        take_reserved(tlv, 2);
        break;
    default:
        take_rest(tlv);
    }
}

static void decode_endpoint(element_t *tlv)
{
    uint32_t afi = take(tlv, &family);
    if (afi != AFI_IPV4 && afi != AFI_IPV6) {
        ignore_tunnel(tlv, "is of an unknown address family");
        tlv->stopped = true;
    }
    const field_t *field = afi == AFI_IPV4 ? &ipv4 : &ipv6;
    if (!tlv_expect_length(tlv, 2 + field->size))
        return;
    prefix_t host = take_host(tlv, field);
    if (prefix_is_link_local(&host))
        ignore_tunnel(tlv, "is link-local");
}

static void decode_color(element_t *tlv)
{
    element_key(tlv, take_value(tlv, &color));
}

static void decode_port(element_t *tlv)
{
    if (take_value(tlv, &port) == 0)
        ignore_tunnel(tlv, "is 0");
}

/* RFC 9013 section 5: an invalid parameter makes routers ignore its tunnel, and nothing more. */
/* clang-format off */
#define PARAMETER(code) .codes = {CODE(TUNNEL_PARAMETERS, code)}, .on_length = WRONG_IGNORES_PARENT

static const tlv_row_t rows[] = {
    {.name = "Tunnel Encapsulations", .field = "ospfext.tunnel_encapsulations", .rfc = "9013 3",
     .codes = {CODE(RI_TLVS, 13)}, .length = AT_LEAST(0), .context = IN_OTHER, .children = TUNNEL_TYPES},
    {.name = "Tunnel", .field = "ospfext.tunnel", .rfc = "9013 4",
     .codes = {CODE(TUNNEL_TYPES, 0)}, .length = AT_LEAST(0), .decode = decode_tunnel, .context = IN_OTHER},
    {.name = "Encapsulation", .field = "ospfext.tunnel_encapsulation", .rfc = "9013 5.1",
     PARAMETER(1), .length = AT_LEAST(0), .decode = decode_encapsulation},
    {.name = "Protocol Type", .field = "ospfext.tunnel_protocol_type", .rfc = "9013 5.2",
     PARAMETER(2), .length = EXACTLY(2), ONE_VALUE(protocol)},
    {.name = "Tunnel Egress Endpoint", .field = "ospfext.tunnel_egress_endpoint", .rfc = "9013 5.3",
     PARAMETER(3), .required_in = IN_ANY, .length = {6, 18, 12}, .repeat = REPEAT_IGNORES_PARENT,
     .decode = decode_endpoint},
    {.name = "Color", .field = "ospfext.tunnel_color", .rfc = "9013 5.4",
     PARAMETER(4), .length = EXACTLY(4), .decode = decode_color},
    {.name = "Load-Balancing Block", .field = "ospfext.tunnel_load_balancing", .rfc = "9013 5.5",
     PARAMETER(5), .length = EXACTLY(2), ONE_VALUE(block)},
    {.name = "DS Field", .field = "ospfext.tunnel_ds_field", .rfc = "9013 5.6",
     PARAMETER(6), .length = EXACTLY(1), ONE_VALUE(ds)},
    {.name = "UDP Destination Port", .field = "ospfext.tunnel_udp_port", .rfc = "9013 5.7",
     PARAMETER(7), .length = EXACTLY(2), .decode = decode_port},
};
/* clang-format on */

void tunnel_register(void)
{
    REGISTER_FIELDS(&tunnel_type, &session, &cookie, &gre_key, &overlay_flags, &network_id, &mac, &protocol, &family,
                    &ipv4, &ipv6, &color, &block, &ds, &port);
    REGISTER_ROWS(rows);
}
