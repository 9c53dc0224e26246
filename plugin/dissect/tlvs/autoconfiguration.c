/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLV of the OSPFv3 Autoconfiguration LSA (RFC 7503). */
#include "dissect/tlvs/families.h"

#include "dissect/tlv/row.h"

static field_t fingerprint = FIELD_BYTES("ospfext.autoconfiguration.fingerprint", "Hardware Fingerprint");

static void decode_fingerprint(element_t *tlv)
{
    /* RFC 7503 section 7.2.2 */
    if (tlv_is_in(tlv, IN_FIRST_AUTOCONFIGURATION) && !tlv->tlv.is_repeat &&
        tlv->start != tlv->lsa->offset + LSA_HEADER_SIZE)
        FINDING(tlv, MALFORMED_MISSING_TLV, "%s must be the first TLV of its LSA", tlv->name);
    SUMMARY(tlv, "%u octets", (unsigned)element_left(tlv));
    take_octets(tlv, &fingerprint, element_left(tlv));
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Router-Hardware-Fingerprint", .field = "ospfext.router_hardware_fingerprint", .rfc = "7503 7.2.2",
     .codes = {CODE(AUTOCONFIGURATION_TLVS, 1)}, .required_in = IN_FIRST_AUTOCONFIGURATION,
     .length = AT_LEAST(32), .repeat = FIRST_COUNTS, .decode = decode_fingerprint},
};
/* clang-format on */

void autoconfiguration_register(void)
{
    REGISTER_FIELDS(&fingerprint);
    REGISTER_ROWS(rows);
}
