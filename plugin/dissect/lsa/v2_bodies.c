/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/v2_bodies.h"

#include "dissect/base/function_codes.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/topology.h"

enum {
    LINK_SIZE = 12,
    LINK_TYPE_OFFSET = 8,
    TOS_METRIC_SIZE = 4,
    TOS_EXTERNAL_SIZE = 12,
    EXTERNAL_TYPE_2 = 0x80,
};

/* These fields are never added to a tree. They give the decoded values their names in JSON and in comparisons. A value
 * that OSPFv3 has too goes by its OSPFv3 name, so that one script reads both versions.
 */
static field_t router_flags = BUILTIN_FIELD(
    "ospf.v3.router.lsa.flags", 1, .reserved = 0x60,
    FLAGS(FLAG("ospf.v2.router.lsa.flags.h", ROUTER_FLAG_H, "(H) Host router"), BUILTIN_FLAG("ospfext.router_flags.nt"),
          BUILTIN_FLAG("ospf.v3.router.lsa.flags.w"), BUILTIN_FLAG("ospf.v3.router.lsa.flags.v"),
          BUILTIN_FLAG("ospf.v3.router.lsa.flags.e"), BUILTIN_FLAG("ospf.v3.router.lsa.flags.b")));
static field_t link_type = BUILTIN_FIELD("ospf.v3.lsa.type", 1);
static field_t link_id = FIELD_IPV4("ospf.lsa.router.linkid", "Link ID");
static field_t link_data = FIELD_IPV4("ospf.lsa.router.linkdata", "Link Data");
static field_t netmask = FIELD_IPV4("ospf.lsa.network.netmask", "Netmask");
static field_t topology = FIELD_U8("ospf.lsa.tos", "TOS");
static field_t short_metric = BUILTIN_FIELD("ospf.metric", 2);
static field_t long_metric = BUILTIN_FIELD("ospf.metric", 3);
static field_t external_type = BUILTIN_FIELD("ospf.v3.as.external.flags.e", 1, .mask = EXTERNAL_TYPE_2);
static field_t external_topology = FIELD_U8("ospf.lsa.tos", "TOS", .mask = EXTERNAL_TYPE_2 - 1);
static field_t forwarding_address = BUILTIN_FIELD("ospf.v3.lsa.forwarding_address.ipv4", 4);
static field_t route_tag = BUILTIN_FIELD("ospf.v3.lsa.external_route_tag", 4);

void v2_bodies_register(void)
{
    REGISTER_FIELDS(&router_flags, &link_type, &link_id, &link_data, &netmask, &topology, &short_metric, &long_metric,
                    &external_type, &external_topology, &forwarding_address, &route_tag);
}

/* Sets the element's prefix. The mask must be the field that was taken last, as a finding points at that. */
static void set_prefix(element_t *e, uint32_t network, uint32_t mask)
{
    if (!ipv4_prefix(network, mask, &e->fact->prefix))
        IGNORE_FOR_FIELD(e, "Mask %s is not contiguous, so it gives no prefix", DOTTED(e, mask));
    else if (!e->stopped)
        prefix_add_values(e, element_last_field(e));
    element_key_prefix(e, &e->fact->prefix);
    SUMMARY_TEXT(e, prefix_text(e->packet->pool, &e->fact->prefix));
}

/* A count only gives the length of what follows, so it is no value. */
static uint32_t take_count(element_t *e, int size)
{
    take_skip(e, size);
    return element_last_number(e);
}

static void take_tos_entries(element_t *e, int size)
{
    take_raw(e, element_left(e) / size * size);
}

/* A stub link is a prefix of its router. */
static void take_link(element_t *lsa)
{
    if (!element_require(lsa, LINK_SIZE))
        return;
    bool is_stub = *tvb_get_ptr(lsa->packet->tvb, lsa->offset + LINK_TYPE_OFFSET, 1) == LINK_STUB;
    element_t e;
    element_open(&e, lsa, is_stub ? "Prefix" : "Link", is_stub ? FACT_PREFIX : FACT_V2_LINK, element_left(lsa));
    uint32_t id = take(&e, &link_id);
    uint32_t data = take(&e, &link_data);
    if (is_stub)
        set_prefix(&e, id, data);
    uint32_t type = take(&e, &link_type);
    check_link_type(&e, type);
    if (!is_stub)
        set_v2_link(&e, type, id, data);
    int tos_count = (int)take_count(&e, 1);
    e.fact->metric = take(&e, &short_metric);
    SUMMARY(&e, "metric %u", e.fact->metric);
    take_raw(&e, tos_count * TOS_METRIC_SIZE);
    element_end_here(&e);
    element_close(&e);
}

void v2_body_router(element_t *lsa)
{
    element_t head;
    element_open(&head, lsa, "Options", FACT_OPTIONS, 2);
    head.fact->options.bits = lsa->lsa->header.options;
    element_require(&head, 2);
    head.fact->options.router_flags = (uint8_t)take(&head, &router_flags);
    take_reserved(&head, 1);
    SUMMARY(&head, "0x%02x, router flags 0x%02x", head.fact->options.bits, head.fact->options.router_flags);
    element_close(&head);
    for (uint32_t count = take_count(lsa, 2); count > 0 && !lsa->stopped; count--)
        take_link(lsa);
}

/* The Link State ID may have host bits set (RFC 2328 appendix E). */
static void open_prefix(element_t *e, element_t *lsa, int length)
{
    element_open(e, lsa, "Prefix", FACT_PREFIX, length);
    set_prefix(e, lsa->lsa->header.id, take(e, &netmask));
}

void v2_body_network(element_t *lsa)
{
    element_t e;
    open_prefix(&e, lsa, 4);
    e.fact->lacks_metric = true;
    element_close(&e);
    element_require(lsa, 4);
    take_attached_routers(lsa);
}

static void finish_summary(element_t *e)
{
    take(e, &topology);
    e->fact->metric = take(e, &long_metric);
    SUMMARY(e, "metric %u", e->fact->metric);
    take_tos_entries(e, TOS_METRIC_SIZE);
    element_end_here(e);
    element_close(e);
}

void v2_body_summary(element_t *lsa)
{
    element_t e;
    open_prefix(&e, lsa, element_left(lsa));
    finish_summary(&e);
}

void v2_body_asbr_summary(element_t *lsa)
{
    element_t e;
    element_open(&e, lsa, "Route", FACT_ASBR, element_left(lsa));
    take(&e, &netmask);
    e.fact->router = lsa->lsa->header.id;
    element_key(&e, e.fact->router);
    SUMMARY(&e, "ASBR %s", DOTTED(&e, e.fact->router));
    finish_summary(&e);
}

void v2_body_external(element_t *lsa)
{
    element_t e;
    open_prefix(&e, lsa, element_left(lsa));
    fact_t *fact = e.fact;
    /* The P-bit has the same value in the Options as it has in OSPFv3's prefix options. */
    if (lsa->lsa->code == CODE_NSSA)
        fact->route.options = lsa->lsa->header.options & PREFIX_OPTION_P;
    fact->route.external_type = take(&e, &external_type) ? 2 : 1;
    element_show_again(&e, &external_topology);
    fact->metric = take(&e, &long_metric);
    SUMMARY(&e, "type %u metric %u", fact->route.external_type, fact->metric);
    uint32_t forwarding = take(&e, &forwarding_address);
    if (forwarding) {
        fact->route.forwarding_address = ipv4_host(forwarding);
        SUMMARY(&e, "via %s", DOTTED(&e, forwarding));
    }
    fact->route.tag = take(&e, &route_tag);
    fact->route.has_tag = true;
    if (fact->route.tag)
        SUMMARY(&e, "tag %u", fact->route.tag);
    take_tos_entries(&e, TOS_EXTERNAL_SIZE);
    element_end_here(&e);
    element_close(&e);
}
