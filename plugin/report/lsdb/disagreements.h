/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Compares a router's extended LSAs with its legacy ones (RFC 8362 section 6). */
#ifndef OSPFEXT_REPORT_LSDB_DISAGREEMENTS_H
#define OSPFEXT_REPORT_LSDB_DISAGREEMENTS_H

#include "report/lsdb/database_listing.h"

typedef struct {
    const listed_lsa_t *lsa; /* the extended LSA, unless that lacks the part */
    const char *legacy;      /* what each says, or NULL if it lacks the part */
    const char *extended;
} disagreement_t;

/* An array of disagreement_t. Kinds of LSA that a router sends in only one encoding are not compared. Bits are given
 * by name, or else in hex. */
wmem_array_t *disagreements_find(const listed_protocol_instance_t *protocol_instance, bool names_bits);

#endif
