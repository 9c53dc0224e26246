/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Bit Index Explicit Replication (RFC 8444, RFC 9272). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

static const range_string bier_algorithms[] = {
    {0, 0, "None"}, {1, 239, "Unassigned"}, {240, 254, "Private or experimental"}, {255, 255, "Reserved"}, {0, 0, NULL},
};

/* RFC 8296 section 2.1.2 */
static const value_string bit_string_lengths[] = {
    {1, "64 bits"},   {2, "128 bits"},  {3, "256 bits"},  {4, "512 bits"},
    {5, "1024 bits"}, {6, "2048 bits"}, {7, "4096 bits"}, {0, NULL},
};

static field_t sub_domain = FIELD_U8("ospfext.bier.sub_domain", "Sub-domain");
static field_t topology = FIELD_U8("ospfext.bier.mt_id", "MT-ID", .ranges = topology_names);
static field_t bfr_id =
    FIELD_U16("ospfext.bier.bfr_id", "BFR-ID", .description = "The router's bit position in its BIER sub-domain");
static field_t bier_algorithm = FIELD_U8("ospfext.bier.bar", "BIER Algorithm", .ranges = bier_algorithms);
static field_t igp_algorithm = FIELD_U8("ospfext.bier.ipa", "IGP Algorithm", .ranges = algorithm_names);
static field_t max_set = FIELD_U8("ospfext.bier.max_si", "Maximum Set Identifier");
static field_t label = FIELD_U24("ospfext.bier.label", "First Label", .reserved = ABOVE_LABEL, .mask = LAST_LABEL);
static field_t bit_string_length =
    FIELD_U8("ospfext.bier.bs_len", "BitString Length", .reserved = 0x0F, .mask = 0xF0, .names = bit_string_lengths);

static void decode_bier(element_t *tlv)
{
    uint32_t domain = take(tlv, &sub_domain);
    uint32_t mt_id = take(tlv, &topology);
    if (mt_id >= FIRST_INVALID_TOPOLOGY)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: MT-ID %u is invalid", tlv->name, mt_id);
    uint32_t id = take(tlv, &bfr_id);
    take(tlv, &bier_algorithm);
    take(tlv, &igp_algorithm);
    take_reserved(tlv, 2);
    element_key(tlv, domain);
    SUMMARY(tlv, "sub-domain %u, BFR-ID %u", domain, id);
}

static void decode_encapsulation(element_t *tlv)
{
    uint32_t sets = take(tlv, &max_set);
    uint32_t first = take(tlv, &label);
    SUMMARY(tlv, "labels %u to %u", first, first + sets);
    if (first + sets > LAST_LABEL)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: its last label %u does not fit 20 bits", tlv->name, first + sets);
    uint32_t length = take_value(tlv, &bit_string_length);
    if (!try_val_to_str(length, bit_string_lengths))
        IGNORE_FOR_FIELD(tlv, "%s is ignored: BitString length code %u is not in 1 to 7", tlv->name, length);
    take_reserved(tlv, 3);
    element_key(tlv, length);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "BIER", .field = "ospfext.bier", .rfc = "8444 2.1",
     .codes = {CODE(V2_PREFIX_SUBTLVS, 9), CODE(V3_SUBTLVS, 9, .dialect = DIALECT_FREERTR, .parents = IN_V3_PREFIX)},
     .parents = IN_OPAQUE_PREFIX, .length = AT_LEAST(8), .repeat = REPEAT_IGNORES_ALL, .per_key = "sub-domain",
     .decode = decode_bier, .context = IN_BIER, .children = V2_PREFIX_SUBTLVS},
    {.name = "BIER MPLS Encapsulation", .field = "ospfext.bier_mpls_encapsulation", .rfc = "8444 2.2",
     .codes = {CODE(V2_PREFIX_SUBTLVS, 10)}, .parents = IN_BIER,
     .length = EXACTLY(8), .repeat = REPEAT_IGNORES_PARENT, .per_key = "BitString length",
     .decode = decode_encapsulation},
    /* IANA lists the name, but no RFC gives a layout yet. */
    {.name = "BIER PHP Request", .field = "ospfext.bier_php_request",
     .codes = {CODE(V3_SUBTLVS, 38), CODE(V2_PREFIX_SUBTLVS, 12)}, .length = AT_LEAST(0)},
};
/* clang-format on */

void bier_register(void)
{
    REGISTER_FIELDS(&sub_domain, &topology, &bfr_id, &bier_algorithm, &igp_algorithm, &max_set, &label,
                    &bit_string_length);
    REGISTER_ROWS(rows);
}
