/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Fletcher checksum of an LSA (RFC 2328 section 12.1.7). libwireshark does not export its own. */
#ifndef OSPFEXT_DISSECT_LSA_CHECKSUM_H
#define OSPFEXT_DISSECT_LSA_CHECKSUM_H

#include "dissect/base/element.h"

void lsa_checksum_register(void);
/* The checksum that an LSA calls for, whatever its checksum field holds. */
uint16_t lsa_checksum_of(const uint8_t *lsa, int length);
/* Whether the LSA's checksum is right for its first `length` octets, which must have been captured. */
bool lsa_checksum_fits(const packet_t *packet, const lsa_t *lsa, int length);
/* Sets the LSA's checksum status. `is_whole` says that all of the LSA is there to be summed. */
void lsa_checksum_verify(const packet_t *packet, lsa_t *lsa, bool is_whole, bool is_known_good);
/* Shows that status, with the finding for a wrong checksum. */
void lsa_checksum_show(element_t *e);

extern const value_string checksum_status_names[];

#endif
