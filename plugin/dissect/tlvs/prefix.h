/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Prefixes on the wire (RFC 5340 A.4.1), for every LSA and TLV that holds one. */
#ifndef OSPFEXT_DISSECT_TLVS_PREFIX_H
#define OSPFEXT_DISSECT_TLVS_PREFIX_H

#include "dissect/base/take.h"

enum {
    PREFIX_OPTION_NU = 0x01,
    PREFIX_OPTION_LA = 0x02,
    PREFIX_OPTION_P = 0x08,
    PREFIX_OPTION_N = 0x20,
    PREFIX_OPTION_AC = 0x80,
};

void prefix_register(void);

static inline int prefix_padded_size(int length)
{
    return (length + 31) / 32 * 4;
}

/* The parts of a prefix, which fill in the element's fact. A length that the family cannot have is found out by
 * take_prefix_address, so that the fields in between are still shown. */
void take_prefix_length(element_t *e);
void take_prefix_options(element_t *e);
/* Takes `size` octets of a prefix whose length stood at `length_offset`, and makes the prefix the element's key. */
bool take_prefix_address(element_t *e, family_t family, int size, int length_offset);

/* take_prefix_address in an OSPFv2 Extended Prefix LSA, where a /0 may come with its four octets or without. */
bool take_v2_prefix_address(element_t *tlv, int length_offset);

/* Adds the prefix of the element's fact, which was read from that range, to its values and to ospfext.prefix.ipv4 or
 * .ipv6. */
void prefix_add_values(element_t *e, item_range_t range);
/* Whether ospfext.prefix.ipv4 is wanted, for which even the LSAs that the built-in shows are decoded. */
bool prefix_is_wanted_in_v2(const packet_t *packet);

/* Stops at an address family field whose value has no prefix encoding. */
void prefix_reject_family(element_t *e, uint32_t value, int offset);

/* The N-bit holds for a host prefix that is not anycast (RFC 8362 3.1.1, RFC 7684 2.1, RFC 9513 6). */
void prefix_check_node_bit(element_t *e, int flags_offset, bool node, bool anycast);

/* Length, options, the 16-bit field `middle` (NULL if reserved) and address, in the packet's family. Returns the value
 * of `middle`. */
uint32_t take_prefix(element_t *e, const field_t *middle);

/* RFC 5340 section 2.5: only Link-LSAs may hold link-local prefixes. */
void prefix_forbid_link_local(element_t *e);

#endif
