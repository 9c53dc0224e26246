/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLVs and sub-TLVs of RFC 8362. */
#include "dissect/tlvs/families.h"

#include "dissect/tlv/chain.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/topology.h"

enum {
    IPV6_FORWARDING = 1,
    IPV4_FORWARDING = 2,
};

static void decode_intra_area_prefix(element_t *tlv)
{
    take_prefix_route(tlv);
    if (tlv_is_in(tlv, IN_E_INTRA_PREFIX)) {
        tlv->tlv.context |= IN_FLOODED_PREFIX;
        prefix_forbid_link_local(tlv);
    }
}

/* The 2013 draft put the forwarding address and the tag inline, as the legacy LSA does. */
static void hint_at_draft(element_t *tlv, uint32_t flags)
{
    int size = (flags & EXTERNAL_F ? 16 : 0) + (flags & EXTERNAL_T ? 4 : 0);
    tlv->tlv.subtlvs_fit_dialect = size > 0 && chain_fits_better(tlv, V3_SUBTLVS, tlv->offset + size, tlv->offset);
    if (tlv->tlv.subtlvs_fit_dialect)
        finding_at(tlv, NOTE_DIALECT_HINT, element_range(tlv, tlv->offset, size),
                   "The F and T bits and these octets fit the 2013 draft; read them with ospfext.dialect:%s",
                   dialect_name(DIALECT_DRAFT02));
}

static void decode_external_prefix(element_t *tlv)
{
    bool is_draft = preferences.dialect == DIALECT_DRAFT02;
    uint32_t reserved = 0;
    uint32_t flags = take_external_route(tlv, is_draft, NULL, &reserved);
    if (is_draft)
        take_inline_attributes(tlv, flags);
    else
        hint_at_draft(tlv, flags);
}

/* A forwarding address that was left undecoded is not an absent one. */
static void check_external_prefix(element_t *tlv)
{
    bool has_child = tlv_has_child(tlv, tlv->packet->family == FAMILY_IPV4 ? IPV4_FORWARDING : IPV6_FORWARDING);
    if (!has_child || tlv->fact->route.forwarding_address.family)
        check_nssa_route(tlv);
}

static void decode_ipv6_link_address(element_t *tlv)
{
    take_link_address(tlv, FAMILY_IPV6);
}

static void decode_ipv4_link_address(element_t *tlv)
{
    take_link_address(tlv, FAMILY_IPV4);
}

static void decode_ipv6_forwarding_address(element_t *tlv)
{
    take_forwarding_address(tlv, FAMILY_IPV6, tlv->parent->fact);
}

static void decode_ipv4_forwarding_address(element_t *tlv)
{
    take_forwarding_address(tlv, FAMILY_IPV4, tlv->parent->fact);
}

static void decode_route_tag(element_t *tlv)
{
    take_route_tag(tlv, tlv->parent->fact);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Router-Link", .field = "ospfext.router_link", .rfc = "8362 3.2",
     .codes = {CODE(V3_TLVS, 1)}, .parents = IN_E_ROUTER,
     .length = AT_LEAST(16), .fact = FACT_LINK, .decode = take_router_link, .context = IN_LINK},
    {.name = "Attached-Routers", .field = "ospfext.attached_routers", .rfc = "8362 3.3",
     .codes = {CODE(V3_TLVS, 2)}, .parents = IN_E_NETWORK, .required_in = IN_ANY,
     .length = LIST(4, 4), .repeat = FIRST_COUNTS, .decode = take_attached_routers},
    {.name = "Inter-Area-Prefix", .field = "ospfext.inter_area_prefix", .rfc = "8362 3.4",
     .codes = {CODE(V3_TLVS, 3)}, .parents = IN_E_INTER_PREFIX, .required_in = IN_ANY,
     .length = AT_LEAST(8), .repeat = FIRST_COUNTS, .fact = FACT_PREFIX, .decode = take_inter_area_route,
     .context = IN_INTER_PREFIX | IN_FLOODED_PREFIX},
    /* The 2013 draft lists this TLV as type 4, but draws it with type 3. */
    {.name = "Inter-Area-Router", .field = "ospfext.inter_area_router", .rfc = "8362 3.5",
     .codes = {CODE(V3_TLVS, 4), CODE(V3_TLVS, 3, .dialect = DIALECT_DRAFT02)},
     .parents = IN_E_INTER_ROUTER, .required_in = IN_ANY,
     .length = AT_LEAST(12), .repeat = FIRST_COUNTS, .fact = FACT_ASBR, .decode = take_asbr_route, .context = IN_ASBR},
    {.name = "External-Prefix", .field = "ospfext.external_prefix", .rfc = "8362 3.6",
     .codes = {CODE(V3_TLVS, 5)}, .parents = IN_E_EXTERNAL, .required_in = IN_ANY,
     .length = AT_LEAST(8), .repeat = FIRST_COUNTS, .fact = FACT_PREFIX, .decode = decode_external_prefix,
     .context = IN_EXTERNAL_PREFIX | IN_FLOODED_PREFIX, .check = check_external_prefix},
    {.name = "Intra-Area-Prefix", .field = "ospfext.intra_area_prefix", .rfc = "8362 3.7",
     .codes = {CODE(V3_TLVS, 6)}, .parents = IN_E_LINK | IN_E_INTRA_PREFIX,
     .length = AT_LEAST(8), .fact = FACT_PREFIX, .decode = decode_intra_area_prefix,
     .context = IN_INTRA_PREFIX | IN_INTRA_AREA_ROUTE},
    /* Section 10 of the 2013 draft requires neither link-local address. */
    {.name = "IPv6 Link-Local Address", .field = "ospfext.ipv6_link_local_address", .rfc = "8362 3.8",
     .codes = {CODE(V3_TLVS, 7)}, .parents = IN_E_LINK, .required_in = IN_ANY, .family = FAMILY_IPV6,
     .optional_in = DIALECT_DRAFT02,
     .length = AT_LEAST(16), .repeat = FIRST_COUNTS, .fact = FACT_LINK_ADDRESS, .decode = decode_ipv6_link_address,
     .context = IN_OTHER},
    {.name = "IPv4 Link-Local Address", .field = "ospfext.ipv4_link_local_address", .rfc = "8362 3.9",
     .codes = {CODE(V3_TLVS, 8)}, .parents = IN_E_LINK, .required_in = IN_ANY, .family = FAMILY_IPV4,
     .optional_in = DIALECT_DRAFT02,
     .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .fact = FACT_LINK_ADDRESS, .decode = decode_ipv4_link_address,
     .context = IN_OTHER},

    {.name = "IPv6-Forwarding-Address", .field = "ospfext.ipv6_forwarding_address", .rfc = "8362 3.10",
     .codes = {CODE(V3_SUBTLVS, 1), CODE(LOCATOR_SUBTLVS, 2)}, .parents = IN_EXTERNAL_PREFIX | IN_LOCATOR,
     .family = FAMILY_IPV6, .length = AT_LEAST(16), .repeat = FIRST_COUNTS, .decode = decode_ipv6_forwarding_address},
    {.name = "IPv4-Forwarding-Address", .field = "ospfext.ipv4_forwarding_address", .rfc = "8362 3.11",
     .codes = {CODE(V3_SUBTLVS, 2)}, .parents = IN_EXTERNAL_PREFIX,
     .family = FAMILY_IPV4, .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .decode = decode_ipv4_forwarding_address},
    {.name = "Route-Tag", .field = "ospfext.route_tag", .rfc = "8362 3.12",
     .codes = {CODE(V3_SUBTLVS, 3), CODE(LOCATOR_SUBTLVS, 3)}, .parents = IN_EXTERNAL_PREFIX | IN_LOCATOR,
     .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .decode = decode_route_tag},
};
/* clang-format on */

void rfc8362_register(void)
{
    REGISTER_ROWS(rows);
}
