/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/v3_bodies.h"

#include "dissect/tlv/row.h"
#include "dissect/tlvs/options.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/topology.h"

enum {
    ROUTER_LSA = 0x2001,
    NETWORK_LSA = 0x2002,
    E_ROUTER_LSA = 0xA021,
    E_NETWORK_LSA = 0xA022,
    REFERENCE_SIZE = 10,
};

static const value_string referenced_types[] = {
    {0, "None"},
    {ROUTER_LSA, "Router-LSA"},
    {NETWORK_LSA, "Network-LSA"},
    {E_ROUTER_LSA, "E-Router-LSA"},
    {E_NETWORK_LSA, "E-Network-LSA"},
    {0, NULL},
};

static field_t router_flags =
    BUILTIN_FIELD("ospf.v3.router.lsa.flags", 1, .reserved = 0xE0,
                  FLAGS(FLAG("ospfext.router_flags.nt", 0x10, "(Nt) NSSA translator"),
                        BUILTIN_FLAG("ospf.v3.router.lsa.flags.w"), BUILTIN_FLAG("ospf.v3.router.lsa.flags.v"),
                        BUILTIN_FLAG("ospf.v3.router.lsa.flags.e"), BUILTIN_FLAG("ospf.v3.router.lsa.flags.b")));
static field_t priority = BUILTIN_FIELD("ospf.v3.lsa.router_priority", 1);
static field_t long_count = BUILTIN_FIELD("ospf.v3.lsa.num_prefixes", 4);
static field_t short_count = BUILTIN_FIELD("ospf.v3.lsa.num_prefixes", 2);
static field_t referenced_type = BUILTIN_FIELD("ospf.v3.lsa.referenced_ls_type", 2, .names = referenced_types);
static field_t referenced_id = BUILTIN_FIELD("ospf.v3.lsa.referenced_link_state_id", 4);
static field_t referenced_router = BUILTIN_FIELD("ospf.v3.lsa.referenced_advertising_router", 4);
static field_t link_item = FIELD_GROUP("ospfext.legacy_link", "Link of a legacy LSA");
static field_t prefix_item = FIELD_GROUP("ospfext.legacy_prefix", "Prefix of a legacy LSA");

void v3_bodies_register(void)
{
    REGISTER_FIELDS(&router_flags, &priority, &long_count, &short_count, &referenced_type, &referenced_id,
                    &referenced_router, &link_item, &prefix_item);
}

/* One octet, which is `first` or else reserved, and then the Options. */
static void take_options_word(element_t *lsa, const field_t *first, const char *label)
{
    element_t head;
    element_open(&head, lsa, "Options", FACT_OPTIONS, 4);
    uint32_t value = 0;
    if (first)
        value = take(&head, first);
    else
        take_reserved(&head, 1);
    uint32_t options = take_options(&head);
    head.fact->options.bits = options;
    head.fact->options.router_flags = first == &router_flags ? (uint8_t)value : 0;
    head.fact->options.has_priority = first == &priority;
    head.fact->options.priority = first == &priority ? (uint8_t)value : 0;
    SUMMARY(&head, "0x%06x", options);
    if (first)
        SUMMARY(&head, first->hex ? "%s 0x%02x" : "%s %u", label, value);
    element_close(&head);
}

void fixed_part_router(element_t *lsa)
{
    take_options_word(lsa, &router_flags, "router flags");
}

void fixed_part_network(element_t *lsa)
{
    take_options_word(lsa, NULL, NULL);
}

void fixed_part_link(element_t *lsa)
{
    take_options_word(lsa, &priority, "priority");
}

/* RFC 5340 A.4.10 and RFC 8362 section 4.8. The 2013 draft kept the legacy types, and freeRtr refers to nothing. */
static void check_referenced_type(element_t *e, uint32_t type, bool is_extended)
{
    bool to_legacy = type == ROUTER_LSA || type == NETWORK_LSA;
    bool to_extended = type == E_ROUTER_LSA || type == E_NETWORK_LSA;
    bool as_freertr = is_extended && type == 0;
    if (e->stopped || (is_extended ? to_extended : to_legacy) ||
        (to_legacy && preferences.dialect == DIALECT_DRAFT02) || (as_freertr && preferences.dialect == DIALECT_FREERTR))
        return;
    FIELD_FINDING(e, VIOLATION_REFERENCED_LS_TYPE, "Referenced LS type 0x%04x is neither 0x%04x nor 0x%04x", type,
                  is_extended ? E_ROUTER_LSA : ROUTER_LSA, is_extended ? E_NETWORK_LSA : NETWORK_LSA);
    if (as_freertr)
        FIELD_FINDING(e, NOTE_DIALECT_HINT,
                      "Referenced LS type 0 fits another encoding; read it with ospfext.dialect:%s",
                      dialect_name(DIALECT_FREERTR));
}

/* RFC 5340 section 4.4.3.9: prefixes hang on the originator's own Router-LSAs, all under Link State ID 0, or on a
 * Network-LSA that it originates as DR. These judge the field that was taken last. */
static void check_referenced_id(element_t *e)
{
    uint32_t type = e->fact->reference.ls_type;
    if (e->fact->reference.id != 0 && (type == ROUTER_LSA || type == E_ROUTER_LSA))
        FIELD_FINDING(e, VIOLATION_VALUE, "Referenced Link State ID %s must be 0 for the prefixes of a router",
                      DOTTED(e, e->fact->reference.id));
}

static void check_referenced_router(element_t *e)
{
    uint32_t router = e->fact->reference.originator;
    if (!e->stopped && router != e->lsa->header.originator && preferences.dialect != DIALECT_FREERTR)
        FIELD_FINDING(e, VIOLATION_VALUE, "Referenced Advertising Router %s is not the originator of the LSA",
                      DOTTED(e, router));
}

static void take_reference(element_t *lsa, bool is_extended)
{
    element_t reference;
    element_open(&reference, lsa, "Referenced LSA", FACT_REFERENCE, REFERENCE_SIZE);
    fact_t *fact = reference.fact;
    fact->reference.ls_type = take(&reference, &referenced_type);
    check_referenced_type(&reference, fact->reference.ls_type, is_extended);
    fact->reference.id = take(&reference, &referenced_id);
    check_referenced_id(&reference);
    fact->reference.originator = take(&reference, &referenced_router);
    check_referenced_router(&reference);
    SUMMARY(&reference, "0x%04x %s from %s", fact->reference.ls_type, DOTTED(lsa, fact->reference.id),
            DOTTED(lsa, fact->reference.originator));
    element_close(&reference);
}

void fixed_part_intra_area_prefix(element_t *lsa)
{
    take_reserved(lsa, 2);
    take_reference(lsa, true);
}

/* RFC 7503 section 7.2.1 describes only the LSA with Link State ID 0. */
void set_autoconfiguration_context(element_t *lsa)
{
    if (lsa->lsa->header.id == 0)
        lsa->tlv.context |= IN_FIRST_AUTOCONFIGURATION;
}

/* One link, prefix or route. With an `item` it gets a line of its own. */
static void take_part(element_t *lsa, const char *name, fact_kind_t kind, const field_t *item,
                      void (*decode)(element_t *))
{
    element_t part;
    element_open(&part, lsa, name, kind, element_left(lsa));
    if (item)
        element_show(&part, item);
    decode(&part);
    element_end_here(&part);
    element_close(&part);
}

void body_router(element_t *lsa)
{
    fixed_part_router(lsa);
    while (element_has(lsa, 1))
        take_part(lsa, "Link", FACT_LINK, &link_item, take_router_link);
}

void body_network(element_t *lsa)
{
    fixed_part_network(lsa);
    /* RFC 5340 A.4.4: the Designated Router lists at least itself. */
    element_require(lsa, 4);
    take_attached_routers(lsa);
}

void body_inter_area_prefix(element_t *lsa)
{
    take_part(lsa, "Prefix", FACT_PREFIX, NULL, take_inter_area_route);
}

void body_inter_area_router(element_t *lsa)
{
    take_part(lsa, "Route", FACT_ASBR, NULL, take_asbr_route);
}

static void decode_external(element_t *e)
{
    uint32_t referenced = 0;
    take_inline_attributes(e, take_external_route(e, true, &referenced_type, &referenced));
    if (referenced)
        take(e, &referenced_id);
    check_nssa_route(e);
}

void body_external(element_t *lsa)
{
    take_part(lsa, "Prefix", FACT_PREFIX, NULL, decode_external);
}

static void take_prefixes(element_t *lsa, item_range_t count_range, uint32_t count, void (*decode)(element_t *))
{
    uint32_t present = 0;
    for (; element_has(lsa, 1); present++)
        take_part(lsa, "Prefix", FACT_PREFIX, &prefix_item, decode);
    if (!lsa->stopped && present != count)
        finding_at(lsa, MALFORMED_LSA_LENGTH, count_range, "LSA counts %u prefixes, but its length %u holds %u", count,
                   lsa->lsa->header.length, present);
}

static void decode_link_address(element_t *e)
{
    take_link_address(e, e->packet->family);
    if (e->packet->family == FAMILY_IPV4)
        take_ipv4_filler(e);
}

static void decode_link_prefix(element_t *e)
{
    take_prefix(e, NULL);
    e->fact->lacks_metric = true;
}

void body_link(element_t *lsa)
{
    fixed_part_link(lsa);
    take_part(lsa, "Link-local address", FACT_LINK_ADDRESS, NULL, decode_link_address);
    uint32_t count = take(lsa, &long_count);
    take_prefixes(lsa, element_last_field(lsa), count, decode_link_prefix);
}

void body_intra_area_prefix(element_t *lsa)
{
    uint32_t count = take(lsa, &short_count);
    item_range_t count_range = element_last_field(lsa);
    take_reference(lsa, false);
    take_prefixes(lsa, count_range, count, take_stub_route);
}
