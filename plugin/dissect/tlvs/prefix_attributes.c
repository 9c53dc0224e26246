/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Sub-TLVs that say where a prefix comes from, and tag or flag it. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

#define UNREACHABLE 0x80000000
#define PLANNED 0x40000000

static field_t source_router = FIELD_IPV4("ospfext.prefix_source.router_id", "Source Router ID");
static field_t source_ipv4 = FIELD_IPV4("ospfext.prefix_source.ipv4", "Source Router Address");
static field_t source_ipv6 = FIELD_IPV6("ospfext.prefix_source.ipv6", "Source Router Address");
static field_t tag = FIELD_U32("ospfext.admin_tag", "Tag");
static field_t flags = FIELD_U32("ospfext.prefix_flags", "Flags",
                                 FLAGS(FLAG("ospfext.prefix_flags.u", UNREACHABLE, "(U) Unreachable"),
                                       FLAG("ospfext.prefix_flags.up", PLANNED, "(UP) Unreachable as planned")));

static void decode_source_router(element_t *tlv)
{
    uint32_t router = take_value(tlv, &source_router);
    if (router == 0)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: the router ID is 0", tlv->name);
    else if (tlv_is_in(tlv, IN_INTRA_AREA_ROUTE) && router != tlv->lsa->header.originator)
        IGNORE_FOR_FIELD(tlv, "Source %s of an intra-area prefix is ignored: it is not the advertising router",
                         DOTTED(tlv, router));
}

static void decode_source_address(element_t *tlv)
{
    prefix_t host = take_host(tlv, tlv->tlv.length == 4 ? &source_ipv4 : &source_ipv6);
    if (host.family != tlv->parent->fact->prefix.family)
        IGNORE(tlv, IGNORED_ADDRESS_FAMILY, "%s is ignored: it holds an %s address for an %s prefix", tlv->name,
               family_name(host.family), family_name(tlv->parent->fact->prefix.family));
}

static void decode_flags(element_t *tlv)
{
    uint32_t bits = take_bitmap(tlv, &flags, NULL);
    if (!tlv->tlv.is_repeat)
        tlv->parent->fact->route.is_unreachable = (bits & UNREACHABLE) != 0;
    if ((bits & (UNREACHABLE | PLANNED)) == PLANNED)
        FINDING(tlv, IGNORED_VALUE, "The UP flag is ignored without the U flag");
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Prefix Source OSPF Router-ID", .field = "ospfext.prefix_source_router_id", .rfc = "9084 2.1",
     .codes = {CODE(V3_SUBTLVS, 27), CODE(V2_PREFIX_SUBTLVS, 4), CODE(LOCATOR_SUBTLVS, 4)}, .parents = IN_ANY_PREFIX,
     .length = EXACTLY(4), .decode = decode_source_router},
    {.name = "Prefix Source Router Address", .field = "ospfext.prefix_source_address", .rfc = "9084 2.2",
     .codes = {CODE(V3_SUBTLVS, 28), CODE(V2_PREFIX_SUBTLVS, 5), CODE(LOCATOR_SUBTLVS, 5)}, .parents = IN_ANY_PREFIX,
     .length = {4, 16, 12}, .on_length = WRONG_IS_IGNORED, .decode = decode_source_address},
    /* RFC 9792 names the locator as a parent, but its registry has no code for it. */
    {.name = "Prefix Extended Flags", .field = "ospfext.prefix_extended_flags", .rfc = "9792 2",
     .codes = {CODE(V3_SUBTLVS, 37), CODE(V2_PREFIX_SUBTLVS, 11), CODE(LOCATOR_SUBTLVS, 37, .tolerated = true)},
     .parents = IN_ANY_PREFIX, .length = LIST(0, 4), .on_length = WRONG_IS_MALFORMED, .repeat = FIRST_COUNTS,
     .decode = decode_flags},
    {.name = "Administrative Tag", .field = "ospfext.administrative_tag", .rfc = "9825 2",
     .codes = {CODE(V3_SUBTLVS, 39), CODE(V2_PREFIX_SUBTLVS, 13), CODE(LOCATOR_SUBTLVS, 6)},
     .parents = IN_FLOODED_PREFIX, .length = LIST(4, 4), .on_length = WRONG_IS_IGNORED, VALUE_LIST(tag)},
};
/* clang-format on */

void prefix_attributes_register(void)
{
    REGISTER_FIELDS(&source_router, &source_ipv4, &source_ipv6, &tag, &flags);
    REGISTER_ROWS(rows);
}
