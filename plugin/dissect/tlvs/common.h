/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Fields and value names that several families of TLVs share. */
#ifndef OSPFEXT_DISSECT_TLVS_COMMON_H
#define OSPFEXT_DISSECT_TLVS_COMMON_H

#include "dissect/tlv/row.h"

enum {
    NAME_LIMIT = 255,
    ABOVE_LABEL = 0xF00000,       /* the bits of a 24-bit field that an MPLS label leaves */
    FIRST_INVALID_TOPOLOGY = 128, /* RFC 4915 section 3.7 */
};

extern const range_string algorithm_names[];
extern const range_string metric_type_names[];
extern const range_string topology_names[];

void common_register(void);

/* Takes the Flex-Algorithm field as the TLV's key. Routers ignore the TLV unless the value is 128 to 255. */
uint32_t take_flex_algorithm(element_t *tlv, const field_t *field);
/* Takes a number or an IPv4 address and adds it to the summary. */
uint32_t take_value(element_t *tlv, const field_t *field);
/* Takes an address of either family and adds it to the summary. */
prefix_t take_host(element_t *tlv, const field_t *field);
/* take_host for an address that must not be link-local. */
void take_routable_address(element_t *tlv, const field_t *field);
/* Takes the rest as a list, each entry also under the built-in's name if one is given. */
void take_list(element_t *tlv, const field_t *field, const field_t *builtin);
/* Takes the first word of a bitmap through `flags`, and any others as plain words. Returns the first, or 0. */
uint32_t take_bitmap(element_t *tlv, const field_t *flags, const field_t *builtin);
/* Takes the rest as words of administrative groups, and lists the groups that are set on each word's line. */
void take_admin_groups(element_t *tlv, const field_t *field, const field_t *builtin);
/* The same for the one word of an Administrative Group sub-TLV. */
void take_admin_group_word(element_t *tlv, const field_t *field, unsigned first_group);
/* Takes a rate in octets per second and adds it to the summary in bits. */
float take_bandwidth(element_t *tlv, const field_t *field);
/* Takes text of any encoding. Returns it as valid UTF-8, and adds it to the summary with control characters escaped. */
const char *take_text(element_t *tlv, const field_t *field, int size);
/* take_text for a name that fills the TLV. */
const char *take_name(element_t *tlv, const field_t *field);
/* Takes the rest as pairs of MSD type and value. */
void take_msd_list(element_t *tlv, bool of_node);

/* In place of a row's decoder, if its value is all one field. */
#define ONE_VALUE(field) .decode = decode_one_value, .value = &(field)
#define VALUE_LIST(field) .decode = decode_value_list, .value = &(field)
#define BITMAP(field) .decode = decode_bitmap, .value = &(field)
#define BANDWIDTH(field) .decode = decode_bandwidth, .value = &(field)
void decode_one_value(element_t *tlv);
void decode_value_list(element_t *tlv);
void decode_bitmap(element_t *tlv);
void decode_bandwidth(element_t *tlv);

#endif
