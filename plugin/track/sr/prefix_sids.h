/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Prefix-SIDs: whether routers use them, and the labels that they stand for. */
#ifndef OSPFEXT_TRACK_SR_PREFIX_SIDS_H
#define OSPFEXT_TRACK_SR_PREFIX_SIDS_H

#include "track/lsdb/lsdb.h"

/* A SID for one prefix. A range has one for each of its prefixes. */
typedef struct {
    const lsa_identity_t *lsa;
    subject_t holder; /* of the TLV that it stands in, for shadowing */
    prefix_t prefix;
    uint8_t algorithm;
    uint8_t topology;
    uint32_t value;
    bool is_label;
    bool is_mapped;  /* it has the M-flag of a mapping server */
    uint16_t offset; /* of the sub-TLV, within the LSA */
    uint16_t length;
} prefix_sid_t;

/* The database that is searched, and the steps that may still be taken in it. See claims_add_search_budget. */
typedef struct {
    const lsdb_t *lsdb;
    int64_t *credit;
} sid_search_t;

/* The context of a test of claims against one SID. */
typedef struct {
    sid_search_t search;
    const prefix_sid_t *sid;
} sid_test_t;

/* `start` is the LSA's offset in the octets that the fact was read from. */
prefix_sid_t prefix_sid_of(const lsa_identity_t *identity, const fact_t *fact, int start);
/* Its prefix, algorithm and topology. */
fact_key_t prefix_sid_target(const prefix_sid_t *sid);

void algorithms_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *algorithms);
/* `sid` must live as long as the database. */
void prefix_sid_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const prefix_sid_t *sid);

/* Whether no other LSA of its router makes routers ignore it. */
bool prefix_sid_is_used(sid_search_t search, const prefix_sid_t *sid);
/* The label that its originator's SRGB gives a Prefix-SID fact. False for any other fact, or if there is none. */
bool prefix_sid_label(sid_search_t search, const lsa_identity_t *identity, const fact_t *fact, int start,
                      uint32_t *label);

/* Says which SIDs of the LSA's current instance routers ignore. */
void prefix_sids_judge_use(sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts);
/* Checks that the indexes of a Prefix-SID lie within its originator's SRGB. */
void prefix_sid_judge_index(sid_search_t search, const lsa_identity_t *identity, const fact_t *fact, int start,
                            saved_expert_list_t *saved_experts);

#endif
