/* SPDX-License-Identifier: GPL-2.0-or-later */
/* If a router advertises one prefix, range, locator or link in several LSAs, receivers use the LSA with the lowest
 * Link State ID. That LSA shadows the others. */
#ifndef OSPFEXT_TRACK_SR_SHADOWING_H
#define OSPFEXT_TRACK_SR_SHADOWING_H

#include "track/lsdb/lsdb.h"

/* The key under which LSAs compete for this fact. Its topic is TOPIC_NONE for a fact that cannot be shadowed. */
subject_t shadowing_subject(const lsa_identity_t *identity, const fact_t *fact);
/* Notes a fact of an LSA that is being installed. */
void shadowing_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *fact);
/* The LSA that routers use in place of this one, or NULL. */
const stored_lsa_t *shadowed_by(const lsdb_t *lsdb, const lsa_identity_t *identity, const subject_t *subject);
/* The same for a fact as one area sees it, where a locator of area scope also shadows those of other scopes. */
const stored_lsa_t *shadowed_in_area(const lsdb_t *lsdb, const lsa_identity_t *identity, const fact_t *fact,
                                     uint32_t area);
/* Adds a finding if the fact is shadowed. `start` is the LSA's offset in the packet. */
void shadowing_judge(const lsdb_t *lsdb, const lsa_identity_t *identity, uint32_t area, const fact_t *fact, int start,
                     saved_expert_list_t *saved_experts);

#endif
