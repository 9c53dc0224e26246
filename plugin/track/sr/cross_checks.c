/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/cross_checks.h"

#include "dissect/lsa/types.h"
#include "track/lsdb/hostnames.h"
#include "track/sr/end_x_sids.h"
#include "track/sr/shadowing.h"
#include "track/sr/sid_conflicts.h"
#include "track/sr/srgb.h"

/* A cached result is not used for longer, since an LSA that it rests on may have aged out. */
#define VERDICT_LIFETIME SECONDS(60)

/* The cached findings of an LSA whose prefix ranges stand for more SIDs than it has octets. Checking them on every
 * flood would take time out of all proportion to the capture. */
typedef struct {
    uint64_t generation;
    int64_t when;
    const saved_expert_t *saved_experts;
} range_verdict_t;

static field_t label_field =
    FIELD_U32("ospfext.analysis.label", "Label in the originator's SRGB",
              .description = "The Prefix-SID index as a label in the originator's Segment Routing Global Block");

void cross_checks_register(void)
{
    REGISTER_FIELDS(&label_field);
}

wmem_map_t *cross_checks_new(wmem_allocator_t *pool)
{
    return wmem_map_new(pool, g_direct_hash, g_direct_equal);
}

static bool is_checked(const fact_t *fact)
{
    return (CROSS_CHECKED_FACTS & FACT_BIT(fact->kind)) && fact_counts(fact);
}

void cross_checks_install(lsdb_t *lsdb, stored_lsa_t *stored, const lsa_t *lsa)
{
    claims_withdraw(lsdb->claims, stored);
    uint32_t seen = 0;
    for (const fact_t *fact = lsa_is_flushed(&lsa->header) ? NULL : lsa->facts; fact; fact = fact->next) {
        if (!is_checked(fact))
            continue;
        bool is_first = !(seen & FACT_BIT(fact->kind));
        seen |= FACT_BIT(fact->kind);
        if (fact->kind == FACT_HOSTNAME && is_first)
            hostnames_add_claim(lsdb, stored, fact);
        if (fact->kind == FACT_ALGORITHMS)
            algorithms_add_claim(lsdb, stored, fact);
        if (fact->kind == FACT_SRGB && is_first)
            srgb_add_claim(lsdb, stored, fact);
        if (fact->kind == FACT_PREFIX_SID)
            sid_conflicts_add_claims(lsdb, stored, fact, lsa->offset);
        if (fact->kind == FACT_LOCATOR)
            locator_add_claim(lsdb, stored, fact);
        shadowing_add_claim(lsdb, stored, fact);
    }
    if (lsa->type && lsa->type->family == LSA_ROUTER_INFO)
        hostnames_update(lsdb, stored, instance_first(stored->current)->packet_index);
}

static void judge_sids(sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    prefix_sids_judge_use(search, lsa, saved_experts);
    sid_conflicts_judge(search, lsa, saved_experts);
}

static void judge_ranges(lsdb_t *lsdb, sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    range_verdict_t *verdict = wmem_map_lookup(lsdb->range_verdicts, lsa);
    if (!verdict) {
        verdict = wmem_new0(lsdb->pool, range_verdict_t);
        wmem_map_insert(lsdb->range_verdicts, lsa, verdict);
    }
    uint64_t generation = claims_generation(lsdb->claims) + lsdb->exchange_ended;
    if (verdict->generation == generation && ABS(lsdb->now - verdict->when) < VERDICT_LIFETIME) {
        saved_experts_add_all(saved_experts, verdict->saved_experts);
        return;
    }
    saved_expert_list_t fresh = {.pool = saved_experts->pool};
    judge_sids(search, lsa, &fresh);
    saved_experts_add_all(saved_experts, fresh.first);
    if (*search.credit > 0)
        *verdict = (range_verdict_t){generation, lsdb->now,
                                     saved_experts_keep(lsdb->pool, fresh.first, verdict->saved_experts)};
}

void cross_checks_judge(lsdb_t *lsdb, const lsa_identity_t *identity, uint32_t area, const stored_lsa_t *current,
                        const lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    sid_search_t search = {lsdb, claims_add_search_budget(lsdb->claims, lsa->length)};
    for (const fact_t *fact = lsa->facts; fact && *search.credit > 0; fact = fact->next) {
        uint32_t label = 0;
        if (prefix_sid_label(search, identity, fact, lsa->offset, &label))
            saved_expert_add_value(saved_experts, &label_field, fact->offset - lsa->offset, fact->length, label);
        if (!current || !is_checked(fact))
            continue;
        shadowing_judge(lsdb, identity, area, fact, lsa->offset, saved_experts);
        if (fact->kind == FACT_SRV6_SID && !(fact->parent && fact->parent->kind == FACT_LOCATOR))
            end_x_sid_judge(lsdb, identity, fact, lsa->offset, saved_experts);
        if (fact->kind == FACT_PREFIX_SID)
            prefix_sid_judge_index(search, identity, fact, lsa->offset, saved_experts);
    }
    if (current && current->claim_count > (uint32_t)lsa->length)
        judge_ranges(lsdb, search, current, saved_experts);
    else if (current)
        judge_sids(search, current, saved_experts);
    if (*search.credit <= 0)
        saved_expert_add(saved_experts, NOTE_RANGE_NOT_FOLLOWED, 0, LSA_HEADER_SIZE, NULL,
                         "Not all SIDs of this LSA are checked: the capture has reached the limit on that work");
}
