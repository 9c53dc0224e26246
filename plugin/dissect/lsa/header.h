/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The LSA header (RFC 5340 A.4.2, RFC 7684 section 2), and its shortened form in a request. */
#ifndef OSPFEXT_DISSECT_LSA_HEADER_H
#define OSPFEXT_DISSECT_LSA_HEADER_H

#include "dissect/base/element.h"

enum {
    LSA_REQUEST_SIZE = 12,
    LSA_SEQUENCE_OFFSET = 12,
    LSA_CHECKSUM_OFFSET = 16,
    LSA_LENGTH_OFFSET = 18,
};

void header_register(void);

/* The size of this packet's headers. A request has the first 12 octets of one, with zeros for the age. */
int lsa_header_size(const packet_t *packet);
/* Reads the header or request at `offset` without showing it. What was not captured reads as zero. */
lsa_header_t header_peek(const packet_t *packet, int offset);
/* Sets the LSA's code, scope, type and name from its header. False for an OSPFv2 LSA that the plugin does not read. */
bool header_identify(lsa_t *lsa, int version);

/* Shows the fields of the header or request that the element starts with. */
void header_take(element_t *e);
/* Judges the age, the U-bit, the flooding scope and the sequence number. */
void header_check(element_t *e);
/* Whether header_check would raise no finding. */
bool header_is_sound(const lsa_t *lsa, int version);
/* Whether these octets look like an LSA header, apart from their length and checksum. */
bool header_is_plausible(const lsa_t *lsa, int version);

static inline item_range_t lsa_length_field(const element_t *e)
{
    return element_range(e, e->lsa->offset + LSA_LENGTH_OFFSET, 2);
}

/* The word for a flooding scope: "link", "area" or "AS". */
const char *scope_name(scope_t scope);

#endif
