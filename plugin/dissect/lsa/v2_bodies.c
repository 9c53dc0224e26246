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

/* Sets the element's prefix. The mask must be the field that was taken last, as a finding points at that. */
static void set_prefix(element_t *e, uint32_t network, uint32_t mask)
{
    if (!ipv4_prefix(network, mask, &e->fact->prefix))
        IGNORE_FOR_FIELD(e, "Mask %s is not contiguous, so it gives no prefix", DOTTED(e, mask));
    element_key_prefix(e, &e->fact->prefix);
    SUMMARY_TEXT(e, prefix_text(e->packet->pool, &e->fact->prefix));
}

static void skip_tos_entries(element_t *e, int size)
{
    while (element_has(e, size))
        take_unseen(e, size);
}

/* A stub link is a prefix of its router. */
static void take_link(element_t *lsa)
{
    if (!element_require(lsa, LINK_SIZE))
        return;
    bool is_stub = *tvb_get_ptr(lsa->packet->tvb, lsa->offset + LINK_TYPE_OFFSET, 1) == LINK_STUB;
    element_t e;
    element_open(&e, lsa, is_stub ? "Prefix" : "Link", is_stub ? FACT_PREFIX : FACT_V2_LINK, element_left(lsa));
    uint32_t id = take_unseen_number(&e, 4);
    uint32_t data = take_unseen_number(&e, 4);
    if (is_stub)
        set_prefix(&e, id, data);
    uint32_t type = take_unseen_number(&e, 1);
    check_link_type(&e, type);
    if (!is_stub)
        set_v2_link(&e, type, id, data);
    int tos_count = (int)take_unseen_number(&e, 1);
    e.fact->metric = take_unseen_number(&e, 2);
    SUMMARY(&e, "metric %u", e.fact->metric);
    take_unseen(&e, tos_count * TOS_METRIC_SIZE);
    element_end_here(&e);
    element_close(&e);
}

void v2_body_router(element_t *lsa)
{
    element_t head;
    element_open(&head, lsa, "Options", FACT_OPTIONS, 2);
    head.fact->options.bits = lsa->lsa->header.options;
    head.fact->options.router_flags = (uint8_t)(take_unseen_number(&head, 2) >> 8);
    SUMMARY(&head, "0x%02x, router flags 0x%02x", head.fact->options.bits, head.fact->options.router_flags);
    element_close(&head);
    for (uint32_t count = take_unseen_number(lsa, 2); count > 0 && !lsa->stopped; count--)
        take_link(lsa);
}

/* The Link State ID may have host bits set (RFC 2328 appendix E). */
static void open_prefix(element_t *e, element_t *lsa, int length)
{
    element_open(e, lsa, "Prefix", FACT_PREFIX, length);
    set_prefix(e, lsa->lsa->header.id, take_unseen_number(e, 4));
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
    take_unseen(e, 1);
    e->fact->metric = take_unseen_number(e, 3);
    SUMMARY(e, "metric %u", e->fact->metric);
    skip_tos_entries(e, TOS_METRIC_SIZE);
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
    take_unseen(&e, 4);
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
    fact->route.external_type = take_unseen_number(&e, 1) & EXTERNAL_TYPE_2 ? 2 : 1;
    fact->metric = take_unseen_number(&e, 3);
    SUMMARY(&e, "type %u metric %u", fact->route.external_type, fact->metric);
    uint32_t forwarding = take_unseen_number(&e, 4);
    if (forwarding) {
        fact->route.forwarding_address = ipv4_host(forwarding);
        SUMMARY(&e, "via %s", DOTTED(&e, forwarding));
    }
    fact->route.tag = take_unseen_number(&e, 4);
    fact->route.has_tag = true;
    if (fact->route.tag)
        SUMMARY(&e, "tag %u", fact->route.tag);
    skip_tos_entries(&e, TOS_EXTERNAL_SIZE);
    element_end_here(&e);
    element_close(&e);
}
