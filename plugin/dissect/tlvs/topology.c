/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlvs/topology.h"

#include "dissect/base/function_codes.h"
#include "dissect/tlvs/common.h"
#include "dissect/tlvs/options.h"
#include "dissect/tlvs/prefix.h"

enum {
    IPV4_FILLER_SIZE = 12,
};

static field_t link_type = BUILTIN_FIELD("ospf.v3.lsa.type", 1);
static field_t short_metric = BUILTIN_FIELD("ospf.metric", 2);
static field_t long_metric = BUILTIN_FIELD("ospf.metric", 3);
static field_t interface_id = BUILTIN_FIELD("ospf.v3.lsa.interface_id", 4);
static field_t neighbor_interface_id = BUILTIN_FIELD("ospf.v3.lsa.neighbor_interface_id", 4);
static field_t neighbor = BUILTIN_FIELD("ospf.v3.lsa.neighbor_router_id", 4);
static field_t attached_router = BUILTIN_FIELD("ospf.v3.lsa.attached_router", 4);
static field_t destination_router = BUILTIN_FIELD("ospf.v3.lsa.destination_router_id", 4);
static field_t ipv6_link_address = BUILTIN_FIELD("ospf.v3.lsa.link_local_interface_address.ipv6", 16);
static field_t ipv4_link_address = BUILTIN_FIELD("ospf.v3.lsa.link_local_interface_address.ipv4", 4);
static field_t ipv6_forwarding = BUILTIN_FIELD("ospf.v3.lsa.forwarding_address.ipv6", 16);
static field_t ipv4_forwarding = BUILTIN_FIELD("ospf.v3.lsa.forwarding_address.ipv4", 4);
static field_t route_tag = BUILTIN_FIELD("ospf.v3.lsa.external_route_tag", 4);
static field_t inline_flags =
    BUILTIN_FIELD("ospf.v3.as.external.flags", 1, .reserved = 0xF8,
                  FLAGS(BUILTIN_FLAG("ospf.v3.as.external.flags.e"), BUILTIN_FLAG("ospf.v3.as.external.flags.f"),
                        BUILTIN_FLAG("ospf.v3.as.external.flags.t")));
static field_t tlv_flags =
    BUILTIN_FIELD("ospf.v3.as.external.flags", 1, .reserved = 0xFB, FLAGS(BUILTIN_FLAG("ospf.v3.as.external.flags.e")));
static field_t unused_f = BUILTIN_FIELD("ospf.v3.as.external.flags.f", 1);
static field_t unused_t = BUILTIN_FIELD("ospf.v3.as.external.flags.t", 1);

void topology_register(void)
{
    REGISTER_FIELDS(&link_type, &short_metric, &long_metric, &interface_id, &neighbor_interface_id, &neighbor,
                    &attached_router, &destination_router, &ipv6_link_address, &ipv4_link_address, &ipv6_forwarding,
                    &ipv4_forwarding, &route_tag, &inline_flags, &tlv_flags, &unused_f, &unused_t);
}

const char *link_phrase(uint32_t type)
{
    static const value_string phrases[] = {
        {LINK_POINT_TO_POINT, "point-to-point to"},
        {LINK_TRANSIT, "transit via"},
        {LINK_STUB, "stub"},
        {LINK_VIRTUAL, "virtual link to"},
        {0, NULL},
    };
    return val_to_str_const(type, phrases, "link of unknown type to");
}

/* RFC 2328 A.4.2. OSPFv3 has no stub links, and reserves their number (RFC 5340 A.4.3). */
void check_link_type(element_t *e, uint32_t type)
{
    bool is_v3 = e->packet->version == 3;
    if (!e->stopped && (type < LINK_POINT_TO_POINT || type > LINK_VIRTUAL || (is_v3 && type == LINK_STUB)))
        FIELD_FINDING(e, VIOLATION_VALUE, "Link type %u is not %s", type, is_v3 ? "1, 2 or 4" : "in 1 to 4");
}

void set_v2_link(element_t *e, uint32_t type, uint32_t id, uint32_t data)
{
    e->fact->v2_link.type = type;
    e->fact->v2_link.id = id;
    e->fact->v2_link.data = data;
    element_key_numbers(e, type, id, data, 0);
    SUMMARY(e, "%s %s, link data %s", link_phrase(type), DOTTED(e, id), DOTTED(e, data));
}

void take_router_link(element_t *e)
{
    fact_t *fact = e->fact;
    fact->link.type = take(e, &link_type);
    check_link_type(e, fact->link.type);
    take_reserved(e, 1);
    fact->metric = take(e, &short_metric);
    fact->link.interface_id = take(e, &interface_id);
    fact->link.neighbor_interface_id = take(e, &neighbor_interface_id);
    fact->link.neighbor = take(e, &neighbor);
    element_key_numbers(e, fact->link.type, fact->link.interface_id, fact->link.neighbor_interface_id,
                        fact->link.neighbor);
    SUMMARY(e, "%s %s, interface %u, metric %u", link_phrase(fact->link.type), DOTTED(e, fact->link.neighbor),
            fact->link.interface_id, fact->metric);
}

void take_attached_routers(element_t *e)
{
    int start = e->offset;
    bool lists_originator = false;
    e->fact->own_length = 0;
    while (element_has(e, 4)) {
        element_t router;
        element_open(&router, e, "Attached router", FACT_ATTACHED_ROUTER, 4);
        router.fact->router = take(&router, &attached_router);
        lists_originator |= router.fact->router == e->lsa->header.originator;
        element_key(&router, router.fact->router);
        SUMMARY_TEXT(&router, DOTTED(e, router.fact->router));
        element_close(&router);
        if (e->fact->is_tlv)
            SUMMARY_TEXT(e, router.fact->summary);
    }
    /* RFC 5340 section 4.4.3.3, RFC 2328 A.4.3. A repeated Attached-Routers TLV is ignored, whatever it lists. */
    if (!lists_originator && !e->stopped && !e->tlv.is_repeat)
        finding_at(e, VIOLATION_VALUE, element_range(e, start, e->offset - start),
                   "The Designated Router %s is not among its own attached routers",
                   DOTTED(e, e->lsa->header.originator));
}

void take_asbr_route(element_t *e)
{
    take_reserved(e, 1);
    take_options(e);
    take_reserved(e, 1);
    e->fact->metric = take(e, &long_metric);
    e->fact->router = take(e, &destination_router);
    element_key(e, e->fact->router);
    SUMMARY(e, "ASBR %s, metric %u", DOTTED(e, e->fact->router), e->fact->metric);
}

void take_prefix_route(element_t *e)
{
    take_reserved(e, 1);
    e->fact->metric = take(e, &long_metric);
    take_prefix(e, NULL);
    SUMMARY(e, "metric %u", e->fact->metric);
}

void take_inter_area_route(element_t *e)
{
    take_prefix_route(e);
    prefix_forbid_link_local(e);
}

void take_stub_route(element_t *e)
{
    e->fact->metric = take_prefix(e, &short_metric);
    prefix_forbid_link_local(e);
    SUMMARY(e, "metric %u", e->fact->metric);
}

void take_link_address(element_t *e, family_t family)
{
    e->fact->prefix = take_host(e, family == FAMILY_IPV4 ? &ipv4_link_address : &ipv6_link_address);
    /* RFC 5340 section 4.4.3.8 */
    if (family == FAMILY_IPV6 && !e->stopped && !e->fact->ignored && !e->packet->family_in_doubt &&
        !prefix_is_link_local(&e->fact->prefix) && preferences.dialect != DIALECT_FREERTR)
        FIELD_FINDING(e, VIOLATION_VALUE, "Link-local address %s is not within fe80::/10",
                      address_text(e->packet->pool, &e->fact->prefix));
}

uint32_t take_external_route(element_t *e, bool has_inline, const field_t *middle, uint32_t *middle_value)
{
    fact_t *fact = e->fact;
    uint32_t flags = take(e, has_inline ? &inline_flags : &tlv_flags);
    if (!has_inline) {
        alias(e, &unused_f);
        alias(e, &unused_t);
    }
    fact->route.external_type = flags & EXTERNAL_E ? 2 : 1;
    fact->metric = take(e, &long_metric);
    *middle_value = take_prefix(e, middle);
    prefix_forbid_link_local(e);
    SUMMARY(e, "type %u metric %u", fact->route.external_type, fact->metric);
    return flags;
}

void take_forwarding_address(element_t *e, family_t family, fact_t *route)
{
    prefix_t host = take_address(e, family == FAMILY_IPV4 ? &ipv4_forwarding : &ipv6_forwarding);
    if (e->stopped)
        return;
    SUMMARY(e, "via %s", address_text(e->packet->pool, &host));
    if (e->fact->ignored || route->route.forwarding_address.family)
        return;
    route->route.forwarding_address = host;

    /* RFC 5340 A.4.7 */
    if (prefix_is_link_local(&host))
        FIELD_FINDING(e, VIOLATION_LINK_LOCAL, "Forwarding address %s is link-local",
                      address_text(e->packet->pool, &host));
    else if (family == FAMILY_IPV6 && !ipv6_is_unicast(&host))
        FIELD_FINDING(e, VIOLATION_FORWARDING_ADDRESS, "Forwarding address %s is not a global address",
                      address_text(e->packet->pool, &host));
}

void take_route_tag(element_t *e, fact_t *route)
{
    uint32_t tag = take(e, &route_tag);
    SUMMARY(e, "tag %u", tag);
    if (!route->route.has_tag) {
        route->route.has_tag = true;
        route->route.tag = tag;
    }
}

void take_ipv4_filler(element_t *e)
{
    static const uint8_t zeros[IPV4_FILLER_SIZE];
    take_padding(e, IPV4_FILLER_SIZE);
    if (e->taken && !e->packet->family_in_doubt &&
        tvb_memeql(e->packet->tvb, e->offset - e->taken, zeros, sizeof zeros) != 0)
        FIELD_FINDING(e, VIOLATION_VALUE, "The 96 bits after the IPv4 address are not zero");
}

void take_inline_attributes(element_t *e, uint32_t flags)
{
    if (flags & EXTERNAL_F) {
        take_forwarding_address(e, e->packet->family, e->fact);
        if (e->packet->family == FAMILY_IPV4)
            take_ipv4_filler(e);
    }
    if (flags & EXTERNAL_T)
        take_route_tag(e, e->fact);
}

void check_nssa_route(element_t *e)
{
    const fact_t *fact = e->fact;
    bool is_nssa = e->lsa->code == CODE_NSSA || e->lsa->code == CODE_EXTENDED + CODE_NSSA;
    /* An IPv6 address of zeros has had its own finding. */
    const prefix_t *via = &fact->route.forwarding_address;
    bool has_address = via->family == FAMILY_IPV4 ? READ_U32(via->octets) != 0 : via->family == FAMILY_IPV6;
    if (is_nssa && !e->stopped && (fact->route.options & PREFIX_OPTION_P) && !has_address)
        FINDING(e, VIOLATION_FORWARDING_ADDRESS, "NSSA route %s has the P-bit but no forwarding address",
                prefix_text(e->packet->pool, &fact->prefix));
}
