/* SPDX-License-Identifier: GPL-2.0-or-later */
/* SID indexes that are given to two prefixes, and prefixes that have two indexes. */
#ifndef OSPFEXT_TRACK_SR_SID_CONFLICTS_H
#define OSPFEXT_TRACK_SR_SID_CONFLICTS_H

#include "track/sr/prefix_sids.h"

void sid_conflicts_add_claims(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *fact, int start);
/* Judges the SIDs of the LSA's current instance. */
void sid_conflicts_judge(sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts);

/* Whether another prefix wins the index of this SID, by a SID that passes the test. */
typedef bool (*rival_test_t)(const void *context, const stored_lsa_t *lsa, const prefix_sid_t *rival);
bool sid_conflicts_is_lost(sid_search_t search, const prefix_sid_t *sid, rival_test_t counts, const void *context);

#endif
