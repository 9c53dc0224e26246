/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An End.X SID counts only within a locator of its router and algorithm (RFC 9513 section 9). */
#ifndef OSPFEXT_TRACK_SR_END_X_SIDS_H
#define OSPFEXT_TRACK_SR_END_X_SIDS_H

#include "track/lsdb/lsdb.h"

/* Notes a locator of an LSA that is being installed. */
void locator_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *locator);
/* Adds a finding if no locator of the SID's router covers it. `start` is the LSA's offset in the packet. */
void end_x_sid_judge(const lsdb_t *lsdb, const lsa_identity_t *identity, const fact_t *sid, int start,
                     saved_expert_list_t *saved_experts);

#endif
