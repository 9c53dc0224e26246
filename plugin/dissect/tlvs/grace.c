/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLVs of the Grace-LSA (RFC 3623, RFC 5187). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

static const value_string reasons[] = {
    {0, "Unknown"}, {1, "Software Restart"}, {2, "Software Reload/Upgrade"}, {3, "Processor Switchover"}, {0, NULL},
};

/* These fields have the names that the built-in has used since Wireshark 4.6. */
static field_t any_tlv = FIELD_GROUP("ospf.grace", "Grace TLV");
static field_t period = FIELD_U32("ospf.grace.period", "Grace Period", .unit = "seconds");
static field_t reason = FIELD_U8("ospf.grace.reason", "Restart Reason", .names = reasons);
static field_t interface_address = FIELD_IPV4("ospfext.link.local_ipv4", "Local Interface Address");

static void decode_period(element_t *tlv)
{
    field_mark(element_whole(tlv), &any_tlv);
    take_value(tlv, &period);
}

static void decode_reason(element_t *tlv)
{
    field_mark(element_whole(tlv), &any_tlv);
    take_value(tlv, &reason);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Grace Period", .field = "ospfext.grace_period", .rfc = "5187 2.2", .codes = {CODE(GRACE_TLVS, 1)},
     .required_in = IN_ANY, .length = EXACTLY(4), .decode = decode_period},
    {.name = "Restart Reason", .field = "ospfext.restart_reason", .rfc = "5187 2.2", .codes = {CODE(GRACE_TLVS, 2)},
     .required_in = IN_ANY, .length = EXACTLY(1), .decode = decode_reason},
    {.name = "IP Interface Address", .field = "ospfext.local_ipv4_address", .rfc = "3623 A",
     .codes = {CODE(GRACE_TLVS, 3, .is_v2_only = true)}, .length = EXACTLY(4), ONE_VALUE(interface_address)},
};
/* clang-format on */

void grace_register(void)
{
    REGISTER_FIELDS(&any_tlv, &period, &reason, &interface_address);
    REGISTER_ROWS(rows);
}
