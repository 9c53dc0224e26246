/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Path Computation Element discovery (RFC 5088, RFC 9353). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    ADDRESS_IPV4 = 1,
    ADDRESS_IPV6 = 2,
    DOMAIN_AREA = 1,
};

#define BIT(number) (0x80000000 >> (number))

static const value_string address_types[] = {{ADDRESS_IPV4, "IPv4"}, {ADDRESS_IPV6, "IPv6"}, {0, NULL}};
static const value_string domain_types[] = {{DOMAIN_AREA, "Area"}, {2, "AS"}, {0, NULL}};

static field_t pce_address_type = FIELD_U16("ospfext.pce.address_type", "Address Type", .names = address_types);
static field_t ipv4 = FIELD_IPV4("ospfext.pce.ipv4", "PCE Address");
static field_t ipv6 = FIELD_IPV6("ospfext.pce.ipv6", "PCE Address");
static field_t scope = FIELD_U16("ospfext.pce.scope", "Path Scope", .reserved = 0x03FF,
                                 FLAGS(FLAG("ospfext.pce.scope.l", 0x8000, "(L) Intra-area"),
                                       FLAG("ospfext.pce.scope.r", 0x4000, "(R) Inter-area"),
                                       FLAG("ospfext.pce.scope.rd", 0x2000, "(Rd) Default for inter-area"),
                                       FLAG("ospfext.pce.scope.s", 0x1000, "(S) Inter-AS"),
                                       FLAG("ospfext.pce.scope.sd", 0x0800, "(Sd) Default for inter-AS"),
                                       FLAG("ospfext.pce.scope.y", 0x0400, "(Y) Inter-layer")));
static field_t intra_area =
    FIELD_U16("ospfext.pce.pref_l", "Intra-area Preference", .reserved = 0x000F, .mask = 0xE000);
static field_t inter_area = FIELD_U16("ospfext.pce.pref_r", "Inter-area Preference", .mask = 0x1C00);
static field_t inter_as = FIELD_U16("ospfext.pce.pref_s", "Inter-AS Preference", .mask = 0x0380);
static field_t inter_layer = FIELD_U16("ospfext.pce.pref_y", "Inter-layer Preference", .mask = 0x0070);
static field_t domain_type = FIELD_U16("ospfext.pce.domain_type", "Domain Type", .names = domain_types);
static field_t domain_id = FIELD_U32("ospfext.pce.domain_id", "Domain ID");
static field_t capabilities =
    FIELD_U32("ospfext.pce.capabilities", "Capabilities",
              FLAGS(FLAG("ospfext.pce.capabilities.gmpls", BIT(0), "GMPLS constraints"),
                    FLAG("ospfext.pce.capabilities.bidirectional", BIT(1), "Bidirectional paths"),
                    FLAG("ospfext.pce.capabilities.diverse", BIT(2), "Diverse paths"),
                    FLAG("ospfext.pce.capabilities.load_balanced", BIT(3), "Load-balanced paths"),
                    FLAG("ospfext.pce.capabilities.synchronized", BIT(4), "Synchronized paths"),
                    FLAG("ospfext.pce.capabilities.objectives", BIT(5), "Multiple objective functions"),
                    FLAG("ospfext.pce.capabilities.additive", BIT(6), "Additive constraints"),
                    FLAG("ospfext.pce.capabilities.priority", BIT(7), "Request priority"),
                    FLAG("ospfext.pce.capabilities.batching", BIT(8), "Several requests in a message"),
                    FLAG("ospfext.pce.capabilities.gco", BIT(9), "Global concurrent optimization"),
                    FLAG("ospfext.pce.capabilities.p2mp", BIT(10), "P2MP"),
                    FLAG("ospfext.pce.capabilities.active", BIT(11), "Active stateful"),
                    FLAG("ospfext.pce.capabilities.passive", BIT(12), "Passive stateful"),
                    FLAG("ospfext.pce.capabilities.active_p2mp", BIT(13), "Active stateful P2MP"),
                    FLAG("ospfext.pce.capabilities.passive_p2mp", BIT(14), "Passive stateful P2MP"),
                    FLAG("ospfext.pce.capabilities.p2mp_initiation", BIT(15), "Stateful P2MP initiation"),
                    FLAG("ospfext.pce.capabilities.flowspec", BIT(16), "FlowSpec"),
                    FLAG("ospfext.pce.capabilities.tcp_ao", BIT(17), "TCP-AO"),
                    FLAG("ospfext.pce.capabilities.tls", BIT(18), "TLS")));
static field_t key_id = FIELD_U8("ospfext.pce.key_id", "Key ID");
static field_t key_chain = FIELD_STRING("ospfext.pce.key_chain", "Key Chain Name", .encoding = ENC_UTF_8);

static void decode_address(element_t *tlv)
{
    uint32_t type = take(tlv, &pce_address_type);
    if (type != ADDRESS_IPV4 && type != ADDRESS_IPV6) {
        IGNORE_FOR_FIELD(tlv, "%s is ignored: address type %u is not 1 or 2", tlv->name, type);
        tlv->stopped = true;
    }
    const field_t *field = type == ADDRESS_IPV4 ? &ipv4 : &ipv6;
    take_reserved(tlv, 2);
    element_key(tlv, type);
    if (!tlv_expect_length(tlv, 4 + field->size))
        return;
    prefix_t host = take_host(tlv, field);
    SUMMARY_TEXT(tlv->parent, address_text(tlv->packet->pool, &host));
}

static void decode_scope(element_t *tlv)
{
    take_value(tlv, &scope);
    take(tlv, &intra_area);
    element_show_again(tlv, &inter_area);
    element_show_again(tlv, &inter_as);
    element_show_again(tlv, &inter_layer);
}

static void decode_domain(element_t *tlv)
{
    uint32_t type = take(tlv, &domain_type);
    take_reserved(tlv, 2);
    uint32_t id = take(tlv, &domain_id);
    element_key_numbers(tlv, type, id, 0, 0);
    if (type == DOMAIN_AREA)
        SUMMARY(tlv, "area %s", DOTTED(tlv, id));
    else
        SUMMARY(tlv, "%s %u", val_to_str_const(type, domain_types, "domain"), id);
}

static void decode_key_id(element_t *tlv)
{
    take_value(tlv, &key_id);
    take_reserved(tlv, 3);
}

static void decode_key_chain(element_t *tlv)
{
    take_name(tlv, &key_chain);
}

/* RFC 5088 section 4: a malformed sub-TLV makes the LSA malformed. */
/* clang-format off */
#define PCED(code) .codes = {CODE(PCED_SUBTLVS, code)}, .on_length = WRONG_IS_MALFORMED

static const tlv_row_t rows[] = {
    {.name = "PCE Discovery", .field = "ospfext.pced", .rfc = "5088 4",
     .codes = {CODE(RI_TLVS, 6)}, .length = AT_LEAST(0), .context = IN_OTHER, .children = PCED_SUBTLVS},
    {.name = "PCE-ADDRESS", .field = "ospfext.pce_address", .rfc = "5088 4.1", PCED(1), .required_in = IN_ANY,
     .length = {8, 20, 12}, .repeat = FIRST_COUNTS, .per_key = "address type", .decode = decode_address},
    {.name = "PATH-SCOPE", .field = "ospfext.pce_path_scope", .rfc = "5088 4.2", PCED(2), .required_in = IN_ANY,
     .length = EXACTLY(4), .repeat = FIRST_COUNTS, .decode = decode_scope},
    {.name = "PCE-DOMAIN", .field = "ospfext.pce_domain", .rfc = "5088 4.3", PCED(3),
     .length = EXACTLY(8), .decode = decode_domain},
    {.name = "NEIG-PCE-DOMAIN", .field = "ospfext.pce_neighbor_domain", .rfc = "5088 4.4", PCED(4),
     .length = EXACTLY(8), .decode = decode_domain},
    {.name = "PCE-CAP-FLAGS", .field = "ospfext.pce_capability_flags", .rfc = "5088 4.5", PCED(5),
     .length = LIST(0, 4), .repeat = FIRST_COUNTS, BITMAP(capabilities)},
    {.name = "KEY-ID", .field = "ospfext.pce_key_id", .rfc = "9353 3.2.2", PCED(6),
     .length = EXACTLY(4), .decode = decode_key_id},
    {.name = "KEY-CHAIN-NAME", .field = "ospfext.pce_key_chain_name", .rfc = "9353 3.3.2", PCED(7),
     .length = BETWEEN(1, NAME_LIMIT), .decode = decode_key_chain},
};
/* clang-format on */

void pce_register(void)
{
    REGISTER_FIELDS(&pce_address_type, &ipv4, &ipv6, &scope, &intra_area, &inter_area, &inter_as, &inter_layer,
                    &domain_type, &domain_id, &capabilities, &key_id, &key_chain);
    REGISTER_ROWS(rows);
}
