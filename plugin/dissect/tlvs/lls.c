/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLVs of the link-local signaling block (RFC 5613). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    SEQUENCE_SIZE = 4, /* with which the Cryptographic Authentication TLV starts */
};

static field_t options =
    BUILTIN_FIELD("ospf.v3.lls.ext.options", 4,
                  FLAGS(FLAG("ospfext.lls.options.fr", 0x20, "(FR) Flooding request"),
                        FLAG("ospfext.lls.options.b", 0x10, "(B) BFD strict mode"),
                        FLAG("ospfext.lls.options.f", 0x08, "(F) MANET F-bit"),
                        FLAG("ospfext.lls.options.i", 0x04, "(I) MANET I-bit"),
                        BUILTIN_FLAG("ospf.v3.lls.ext.options.rs"), BUILTIN_FLAG("ospf.v3.lls.ext.options.lr")));
static field_t mtu = FIELD_U32("ospfext.lls.ipv6_mtu", "IPv6 MTU");
static field_t interface_id = FIELD_U32("ospfext.lls.interface_id", "Local Interface ID");
static field_t topology = FIELD_U8("ospfext.lls.mt_id", "MT-ID", .ranges = topology_names);
static field_t reverse_flags = FIELD_U8("ospfext.lls.reverse_flags", "Flags", .reserved = 0xFC,
                                        FLAGS(FLAG("ospfext.lls.reverse_flags.o", 0x02, "(O) Offset"),
                                              FLAG("ospfext.lls.reverse_flags.h", 0x01, "(H) Only if higher")));
static field_t reverse_metric = FIELD_U16("ospfext.lls.reverse_metric", "Reverse Metric");
static field_t reverse_te_metric = FIELD_U32("ospfext.lls.reverse_te_metric", "Reverse TE Metric");
static field_t ipv4_address = FIELD_IPV4("ospfext.lls.ipv4_address", "Local Interface Address");

static field_t state_sequence = BUILTIN_FIELD("ospf.v3.lls.state.scs", 2);
static field_t state_options =
    BUILTIN_FIELD("ospf.v3.lls.state.options", 1,
                  FLAGS(BUILTIN_FLAG("ospf.v3.lls.state.options.r"), BUILTIN_FLAG("ospf.v3.lls.state.options.a"),
                        BUILTIN_FLAG("ospf.v3.lls.state.options.n")));
static field_t dropped = BUILTIN_FIELD("ospf.v3.lls.dropped_neighbor", 4);
static field_t request_from = BUILTIN_FIELD("ospf.v3.lls.request_from", 4);
static field_t full_state_for = BUILTIN_FIELD("ospf.v3.lls.full_state_for", 4);
static field_t relays_added = BUILTIN_FIELD("ospf.v3.lls.relay.added", 1);
static field_t relay_options =
    BUILTIN_FIELD("ospf.v3.lls.relay.options", 1,
                  FLAGS(BUILTIN_FLAG("ospf.v3.lls.relay.options.a"), BUILTIN_FLAG("ospf.v3.lls.relay.options.n")));
static field_t relay = BUILTIN_FIELD("ospf.v3.lls.neighbor", 4);
static field_t willingness = BUILTIN_FIELD("ospf.v3.lls.willingness", 1);

static void decode_authentication(element_t *tlv)
{
    if (tlv->packet->version == 3)
        IGNORE(tlv, IGNORED_MISPLACED, "%s is for OSPFv2 only", tlv->name);
    else if (!element_require(tlv, SEQUENCE_SIZE))
        return;
    take_rest(tlv);
}

static void decode_reverse_metric(element_t *tlv)
{
    take(tlv, &topology);
    take(tlv, &reverse_flags);
    take_value(tlv, &reverse_metric);
}

static void decode_reverse_te_metric(element_t *tlv)
{
    take(tlv, &reverse_flags);
    take_reserved(tlv, 3);
    take_value(tlv, &reverse_te_metric);
}

static void note_early_code(element_t *tlv)
{
    static const value_string registered[] = {
        {3, "Flooding-MPR"},  {4, "Metric-MPR"},   {5, "Path-MPR"}, {6, "State Check Sequence"},
        {7, "Neighbor Drop"}, {8, "Request From"}, {0, NULL},
    };
    FINDING(tlv, NOTE_NONSTANDARD_CODE, "Type %u is read as the %s, as the built-in reads it; IANA assigns it to %s",
            tlv->tlv.code, tlv->name, val_to_str_const(tlv->tlv.code, registered, ""));
}

static void decode_state(element_t *tlv)
{
    note_early_code(tlv);
    take_value(tlv, &state_sequence);
    take(tlv, &state_options);
}

static void decode_dropped(element_t *tlv)
{
    note_early_code(tlv);
    take_list(tlv, &dropped, NULL);
}

static void decode_request_from(element_t *tlv)
{
    note_early_code(tlv);
    take_list(tlv, &request_from, NULL);
}

static void decode_full_state_for(element_t *tlv)
{
    note_early_code(tlv);
    take_list(tlv, &full_state_for, NULL);
}

static void decode_relays(element_t *tlv)
{
    note_early_code(tlv);
    uint32_t added = take(tlv, &relays_added);
    take(tlv, &relay_options);
    take_reserved(tlv, 2);
    for (uint32_t i = 0; element_has(tlv, 4); i++) {
        take_value(tlv, &relay);
        element_annotate(tlv, i < added ? " (added)" : " (removed)");
    }
}

static void decode_willingness(element_t *tlv)
{
    note_early_code(tlv);
    take_value(tlv, &willingness);
}

/* clang-format off */
/* The built-in reads the MANET TLVs under codes that IANA later gave to others. Its fields and codes are kept, so that
 * no filter loses a value, but a length that may belong to another TLV is not judged. */
#define MANET(code) .codes = {CODE(LLS_TLVS, code)}, .length = AT_LEAST(0), .on_length = LENGTH_IS_NOT_JUDGED

static const tlv_row_t rows[] = {
    {.name = "Extended Options and Flags", .field = "ospf.v3.lls.ext.options.tlv", .rfc = "5613 2.4",
     .codes = {CODE(LLS_TLVS, 1)}, .length = EXACTLY(4), .repeat = FIRST_COUNTS, ONE_VALUE(options)},
    {.name = "Cryptographic Authentication", .field = "ospfext.lls_authentication", .rfc = "5613 2.5",
     .codes = {CODE(LLS_TLVS, 2)}, .length = AT_LEAST(0), .decode = decode_authentication},
    {.name = "State Check Sequence", .field = "ospf.v3.lls.state.tlv", MANET(3), .decode = decode_state},
    {.name = "Neighbor Drop", .field = "ospf.v3.lls.drop.tlv", MANET(4), .decode = decode_dropped},
    {.name = "Request From", .field = "ospf.v3.lls.rf.tlv", MANET(5), .decode = decode_request_from},
    {.name = "Full State For", .field = "ospf.v3.lls.fsf.tlv", MANET(6), .decode = decode_full_state_for},
    {.name = "Active Overlapping Relay", .field = "ospf.v3.lls.relay.tlv", MANET(7), .decode = decode_relays},
    {.name = "Willingness", .field = "ospf.v3.lls.willingness.tlv", MANET(8), .decode = decode_willingness},
    {.name = "IPv6 MTU", .field = "ospfext.lls_ipv6_mtu", .rfc = "5838 2.7",
     .codes = {CODE(LLS_TLVS, 17)}, .length = EXACTLY(4), .repeat = FIRST_COUNTS, ONE_VALUE(mtu)},
    {.name = "Local Interface ID", .field = "ospfext.lls_interface_id", .rfc = "8510 2.1",
     .codes = {CODE(LLS_TLVS, 18)}, .length = EXACTLY(4), ONE_VALUE(interface_id)},
    {.name = "Reverse Metric", .field = "ospfext.lls_reverse_metric", .rfc = "9339 4",
     .codes = {CODE(LLS_TLVS, 19)}, .length = EXACTLY(4), .decode = decode_reverse_metric},
    /* RFC 9339 gives this TLV a length of 4, but draws 8 octets. */
    {.name = "Reverse TE Metric", .field = "ospfext.lls_reverse_te_metric", .rfc = "9339 5",
     .codes = {CODE(LLS_TLVS, 20)}, .length = EXACTLY(8), .on_length = LENGTH_IS_NOT_JUDGED,
     .decode = decode_reverse_te_metric},
    {.name = "Local Interface IPv4 Address", .field = "ospfext.lls_ipv4_address", .rfc = "9355 3",
     .codes = {CODE(LLS_TLVS, 21)}, .length = EXACTLY(4), ONE_VALUE(ipv4_address)},
};
/* clang-format on */

void lls_register(void)
{
    REGISTER_FIELDS(&options, &mtu, &interface_id, &topology, &reverse_flags, &reverse_metric, &reverse_te_metric,
                    &ipv4_address, &state_sequence, &state_options, &dropped, &request_from, &full_state_for,
                    &relays_added, &relay_options, &relay, &willingness);
    REGISTER_ROWS(rows);
}
