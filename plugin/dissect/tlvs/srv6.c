/* SPDX-License-Identifier: GPL-2.0-or-later */
/* SRv6 (RFC 9513): locators, SIDs and capabilities. */
#include "dissect/tlvs/families.h"

#include "dissect/tlv/chain.h"
#include "dissect/tlvs/common.h"
#include "dissect/tlvs/prefix.h"
#include "dissect/tlvs/srv6_behaviors.h"

enum {
    ROUTE_INTRA_AREA = 1,
    SID_BITS = 128,
};

static const value_string route_types[] = {
    {ROUTE_INTRA_AREA, "Intra-area"},
    {2, "Inter-area"},
    {3, "AS external type 1"},
    {4, "AS external type 2"},
    {5, "NSSA external type 1"},
    {6, "NSSA external type 2"},
    {0, NULL},
};

static const uint8_t origins[] = {0,           ORIGIN_INTRA_AREA, ORIGIN_INTER_AREA, ORIGIN_EXTERNAL, ORIGIN_EXTERNAL,
                                  ORIGIN_NSSA, ORIGIN_NSSA};

static field_t route_type = FIELD_U8("ospfext.srv6.route_type", "Route Type", .names = route_types);
static field_t algorithm = FIELD_U8("ospfext.srv6.algorithm", "Algorithm", .ranges = algorithm_names);
static field_t metric = FIELD_U32("ospfext.srv6.metric", "Metric");
static field_t end_flags = FIELD_U8("ospfext.srv6.end_flags", "Flags", .reserved = 0xFF, .hex = true);
static field_t end_x_flags = FIELD_U8("ospfext.srv6.flags", "Flags", .reserved = 0x1F,
                                      FLAGS(FLAG("ospfext.srv6.flags.b", 0x80, "(B) Backup"),
                                            FLAG("ospfext.srv6.flags.s", 0x40, "(S) Set of adjacencies"),
                                            FLAG("ospfext.srv6.flags.p", 0x20, "(P) Persistent")));
static field_t behavior = FIELD_U16("ospfext.srv6.behavior", "Endpoint Behavior", .ranges = srv6_behavior_names);
static field_t weight = FIELD_U8("ospfext.srv6.weight", "Weight");
static field_t neighbor = FIELD_IPV4("ospfext.srv6.neighbor", "Neighbor Router ID");
static field_t sid = FIELD_IPV6("ospfext.srv6.sid", "SID", .description = "An SRv6 segment, as an IPv6 address");
static field_t block_length = FIELD_U8("ospfext.srv6.block_length", "Locator Block Length", .unit = "bits");
static field_t node_length = FIELD_U8("ospfext.srv6.node_length", "Locator Node Length", .unit = "bits");
static field_t function_length = FIELD_U8("ospfext.srv6.function_length", "Function Length", .unit = "bits");
static field_t argument_length = FIELD_U8("ospfext.srv6.argument_length", "Argument Length", .unit = "bits");
static field_t capabilities = FIELD_U16("ospfext.srv6.capabilities", "Flags", .reserved = 0xBFFF,
                                        FLAGS(FLAG("ospfext.srv6.capabilities.o", 0x4000, "(O) OAM bit supported")));

/* freeRtr pads a locator to whole octets, and its sub-TLVs follow at once. */
static void take_locator_address(element_t *tlv, int length_offset)
{
    int length = tlv->fact->prefix.length;
    int unpadded = (length + 7) / 8;
    int padded = prefix_padded_size(length);
    if (preferences.dialect == DIALECT_FREERTR) {
        take_prefix_address(tlv, FAMILY_IPV6, unpadded, length_offset);
    } else if (unpadded < padded && length <= SID_BITS &&
               chain_fits_better(tlv, LOCATOR_SUBTLVS, tlv->offset + unpadded, tlv->offset + padded)) {
        take_prefix_address(tlv, FAMILY_IPV6, unpadded, length_offset);
        FIELD_FINDING(tlv, NOTE_DIALECT_HINT,
                      "The locator seems padded to octets, not words; read it with ospfext.dialect:%s",
                      dialect_name(DIALECT_FREERTR));
        take_padding(tlv, padded - unpadded);
        tlv->tlv.subtlvs_fit_dialect = true;
    } else {
        take_prefix_address(tlv, FAMILY_IPV6, padded, length_offset);
    }
}

static void decode_locator(element_t *tlv)
{
    fact_t *fact = tlv->fact;
    uint32_t type = take(tlv, &route_type);
    if (!try_val_to_str(type, route_types))
        IGNORE_FOR_FIELD(tlv, "%s is ignored: route type %u is not in 1 to 6", tlv->name, type);
    else
        fact->route.type = origins[type];
    if (fact->route.type >= ORIGIN_EXTERNAL)
        fact->route.external_type = type % 2 ? 1 : 2;
    if (type == ROUTE_INTRA_AREA)
        tlv->tlv.context |= IN_INTRA_AREA_ROUTE;
    fact->algorithm = (uint8_t)take(tlv, &algorithm);

    int length_offset = tlv->offset;
    take_prefix_length(tlv);
    if (fact->prefix.length == 0)
        FIELD_FINDING(tlv, VIOLATION_VALUE, "Locator length 0 is not in 1 to 128");
    take_prefix_options(tlv);
    fact->metric = take(tlv, &metric);
    take_locator_address(tlv, length_offset);
    if (tlv->stopped)
        return;

    prefix_check_node_bit(tlv, length_offset + 1, fact->route.options & PREFIX_OPTION_N,
                          fact->route.options & PREFIX_OPTION_AC);
    if (fact->metric == UINT32_MAX)
        SUMMARY(tlv, "unreachable");
    else
        SUMMARY(tlv, "metric %u", fact->metric);
    if (fact->algorithm)
        SUMMARY(tlv, "algorithm %u", fact->algorithm);
}

/* RFC 9513 section 11 says which behaviors each SID may have. Behaviors that were registered later are not judged. */
static void take_behavior(element_t *tlv, bool of_adjacency)
{
    uint32_t code = take(tlv, &behavior);
    bool for_node = (code >= 1 && code <= 4) || (code >= 18 && code <= 20) || (code >= 28 && code <= 31);
    bool for_adjacency = (code >= 5 && code <= 8) || code == 16 || code == 17 || (code >= 32 && code <= 35);
    tlv->fact->behavior = code;
    if (of_adjacency ? for_node : for_adjacency)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: it cannot have the behavior %s", tlv->name,
                         rval_to_str_const(code, srv6_behavior_names, ""));
}

static void take_sid(element_t *tlv)
{
    fact_t *fact = tlv->fact;
    fact->prefix = take_address(tlv, &sid);
    element_key_prefix(tlv, &fact->prefix);
    SUMMARY(tlv, "%s, %s", address_text(tlv->packet->pool, &fact->prefix),
            rval_to_str_const(fact->behavior, srv6_behavior_names, "unknown behavior"));
}

static void decode_end_sid(element_t *tlv)
{
    const fact_t *locator = tlv->parent->fact;
    take(tlv, &end_flags);
    take_reserved(tlv, 1);
    take_behavior(tlv, false);
    take_sid(tlv);
    tlv->fact->algorithm = locator->algorithm;
    if (!prefix_contains(&locator->prefix, &tlv->fact->prefix))
        IGNORE_FOR_FIELD(tlv, "End SID %s is ignored: it lies outside the locator %s",
                         address_text(tlv->packet->pool, &tlv->fact->prefix),
                         prefix_text(tlv->packet->pool, &locator->prefix));
}

static void take_end_x_head(element_t *tlv)
{
    take_behavior(tlv, true);
    take(tlv, &end_x_flags);
    take_reserved(tlv, 1);
    tlv->fact->algorithm = (uint8_t)take(tlv, &algorithm);
    take(tlv, &weight);
    take_reserved(tlv, 2);
}

static void decode_end_x_sid(element_t *tlv)
{
    take_end_x_head(tlv);
    take_sid(tlv);
}

static void decode_lan_end_x_sid(element_t *tlv)
{
    take_end_x_head(tlv);
    tlv->fact->router = take(tlv, &neighbor);
    take_sid(tlv);
    SUMMARY(tlv, "neighbor %s", DOTTED(tlv, tlv->fact->router));
}

static void decode_structure(element_t *tlv)
{
    uint32_t block = take(tlv, &block_length);
    uint32_t node = take(tlv, &node_length);
    uint32_t function = take(tlv, &function_length);
    uint32_t argument = take(tlv, &argument_length);
    uint32_t sum = block + node + function + argument;
    SUMMARY(tlv, "block %u, node %u, function %u, argument %u", block, node, function, argument);
    if (sum > SID_BITS) {
        FINDING(tlv, IGNORED_VALUE, "The parts of the SID add up to %u bits, so the whole %s is ignored", sum,
                tlv->parent->name);
        finding_mark_ignored(tlv->parent);
    }
}

static void decode_capabilities(element_t *tlv)
{
    uint32_t flags = take(tlv, &capabilities);
    take_reserved(tlv, 2);
    SUMMARY(tlv, "flags 0x%04x", flags);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "SRv6 Locator", .field = "ospfext.srv6_locator", .rfc = "9513 7.1",
     .codes = {CODE(LOCATOR_TLVS, 1)},
     .length = AT_LEAST(8), .repeat = FIRST_COUNTS, .per_key = "locator", .fact = FACT_LOCATOR,
     .decode = decode_locator, .context = IN_LOCATOR | IN_FLOODED_PREFIX},
    {.name = "SRv6 End SID", .field = "ospfext.srv6_end_sid", .rfc = "9513 8",
     .codes = {CODE(LOCATOR_SUBTLVS, 1)}, .parents = IN_LOCATOR,
     .length = AT_LEAST(20), .repeat = FIRST_COUNTS, .per_key = "SID", .fact = FACT_SRV6_SID,
     .decode = decode_end_sid, .context = IN_SRV6_SID},
    {.name = "SRv6 End.X SID", .field = "ospfext.srv6_end_x_sid", .rfc = "9513 9.1",
     .codes = {CODE(V3_SUBTLVS, 31)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = AT_LEAST(24), .fact = FACT_SRV6_SID, .decode = decode_end_x_sid, .context = IN_SRV6_SID},
    {.name = "SRv6 LAN End.X SID", .field = "ospfext.srv6_lan_end_x_sid", .rfc = "9513 9.2",
     .codes = {CODE(V3_SUBTLVS, 32)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = AT_LEAST(28), .fact = FACT_SRV6_SID, .decode = decode_lan_end_x_sid, .context = IN_SRV6_SID},
    /* RFC 9513 section 10 gives only the code 30, while IANA's registry has 10 under an End SID. */
    {.name = "SRv6 SID Structure", .field = "ospfext.srv6_sid_structure", .rfc = "9513 10",
     .codes = {CODE(V3_SUBTLVS, 30), CODE(LOCATOR_SUBTLVS, 10), CODE(LOCATOR_SUBTLVS, 30, .tolerated = true)},
     .parents = IN_SRV6_SID, .length = EXACTLY(4), .on_length = LONG_IS_VIOLATION,
     .repeat = REPEAT_IGNORES_PARENT, .decode = decode_structure},
    {.name = "SRv6 Capabilities", .field = "ospfext.srv6_capabilities", .rfc = "9513 2",
     .codes = {CODE(RI_TLVS, 20)},
     .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .fact = FACT_SRV6_CAPABILITIES, .decode = decode_capabilities,
     .context = IN_OTHER, .children = SRV6_CAPABILITY_SUBTLVS},
};
/* clang-format on */

void srv6_register(void)
{
    REGISTER_FIELDS(&route_type, &algorithm, &metric, &end_flags, &end_x_flags, &behavior, &weight, &neighbor, &sid,
                    &block_length, &node_length, &function_length, &argument_length, &capabilities);
    REGISTER_ROWS(rows);
}
