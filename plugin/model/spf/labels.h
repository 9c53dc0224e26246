/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Outgoing Prefix-SID labels (RFC 8665 section 5, RFC 8666 section 6). */
#ifndef OSPFEXT_MODEL_SPF_LABELS_H
#define OSPFEXT_MODEL_SPF_LABELS_H

#include "model/spf/calculation.h"
#include "track/sr/prefix_sids.h"

void labels_add(calculation_t *calculation);

/* Whether the fact is a Prefix-SID of the table's algorithm. */
bool is_sid_of_table(const calculation_t *calculation, const fact_t *fact);
/* Whether routers take SIDs from such an LSA: those of a router that is gone linger for up to an hour. */
bool gives_sids(const calculation_t *calculation, const lsa_identity_t *identity);
/* Whether the SID is that of a mapping server with preference 0. */
bool has_srms_preference_0(const calculation_t *calculation, const prefix_sid_t *sid);
/* Whether no other LSA of its router makes routers ignore the SID. */
bool sid_is_used(calculation_t *calculation, const prefix_sid_t *sid);

/* Moves to the first prefix of a range that may be wanted, and returns how many may. */
uint32_t range_seek_target(const calculation_t *calculation, prefix_sid_t *sid, uint32_t size);
/* Moves on to the next prefix of a range, of which `left` counts down. False at its end, or at the limit. */
bool range_advance(calculation_t *calculation, prefix_sid_t *sid, uint32_t *left);

#endif
