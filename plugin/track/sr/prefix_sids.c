/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/prefix_sids.h"

#include "track/sr/shadowing.h"
#include "track/sr/srgb.h"

enum {
    STEPS_FOR_ONE_SID = 6,
};

prefix_sid_t prefix_sid_of(const lsa_identity_t *identity, const fact_t *fact, int start)
{
    prefix_sid_t sid = {.lsa = identity,
                        .prefix = prefix_masked(fact->prefix),
                        .algorithm = fact->algorithm,
                        .topology = fact->sid.topology,
                        .value = fact->sid.value,
                        .is_label = fact->sid.is_label,
                        .is_mapped = (fact->sid.flags & PREFIX_SID_M) != 0,
                        .offset = (uint16_t)(fact->offset - start),
                        .length = (uint16_t)fact->length};
    if (fact->parent)
        sid.holder = shadowing_subject(identity, fact->parent);
    return sid;
}

fact_key_t prefix_sid_target(const prefix_sid_t *sid)
{
    fact_key_t key = {.octets = {sid->algorithm, sid->topology}};
    memcpy(key.octets + 2, &sid->prefix, sizeof sid->prefix);
    return key;
}

void algorithms_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *algorithms)
{
    subject_t subject = router_subject(TOPIC_ALGORITHMS, lsa->identity.protocol_instance, lsa->identity.originator);
    claims_add(lsdb->claims, lsa, &subject, rank_of_lsa(&lsa->identity),
               wmem_memdup(lsdb->pool, algorithms->algorithms, sizeof algorithms->algorithms));
}

static bool is_in_area_of_sid(const claim_t *claim, const void *context)
{
    const lsa_identity_t *sid_lsa = ((const prefix_sid_t *)context)->lsa;
    const lsa_identity_t *identity = &claim->lsa->identity;
    return identity->scope == SCOPE_AREA && identity->area == sid_lsa->area;
}

static bool lists_it_in_an_area(const claim_t *claim, const void *context)
{
    return claim->lsa->identity.scope == SCOPE_AREA &&
           algorithm_is_listed(claim->value, ((const prefix_sid_t *)context)->algorithm);
}

/* A border router may list other algorithms in each area. Any of them may use a SID of AS scope. */
static const claim_t *algorithms_for(const lsdb_t *lsdb, const prefix_sid_t *sid)
{
    subject_t subject = router_subject(TOPIC_ALGORITHMS, sid->lsa->protocol_instance, sid->lsa->originator);
    const claim_t *lowest = claims_lowest(lsdb->claims, &subject);
    claim_test_t applies = sid->lsa->scope == SCOPE_AS ? lists_it_in_an_area : is_in_area_of_sid;
    if (!lowest || applies(lowest, sid))
        return lowest;
    const claim_t *other = claims_find(lsdb->claims, &subject, applies, sid);
    return other && other->lsa->identity.area != lowest->lsa->identity.area ? other : lowest;
}

/* The router's SR-Algorithm TLV if that lacks the SID's algorithm (RFC 8665 section 5, RFC 8666 section 6). */
static const claim_t *algorithms_without(const lsdb_t *lsdb, const prefix_sid_t *sid)
{
    const claim_t *claim = algorithms_for(lsdb, sid);
    const uint8_t *listed = claim ? claim->value : NULL;
    return listed && !algorithm_is_listed(listed, sid->algorithm) ? claim : NULL;
}

/* A border router rightly repeats a SID in each of its areas. */
static subject_t own_subject(const prefix_sid_t *sid)
{
    subject_t subject = router_subject(TOPIC_OWN_SID, sid->lsa->protocol_instance, sid->lsa->originator);
    subject.scope = sid->lsa->scope;
    subject.area_or_link = sid->lsa->scope == SCOPE_LINK ? sid->lsa->link : sid->lsa->area;
    subject.key = prefix_sid_target(sid);
    return subject;
}

void prefix_sid_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const prefix_sid_t *sid)
{
    subject_t subject = own_subject(sid);
    claims_add(lsdb->claims, lsa, &subject, (rank_t){{sid->value}}, sid);
}

/* The same sub-TLV in another instance of the LSA is no second one. */
static bool is_second_sid(const claim_t *claim, const void *context)
{
    const sid_test_t *test = context;
    const prefix_sid_t *sid = test->sid;
    const prefix_sid_t *other = claim->value;
    --*test->search.credit;
    bool is_in_place = other->offset == sid->offset && memcmp(other->lsa, sid->lsa, sizeof *sid->lsa) == 0;
    return (other->value != sid->value || other->is_label != sid->is_label) && !is_in_place &&
           !shadowed_by(test->search.lsdb, other->lsa, &other->holder);
}

/* If a router has several SIDs for one prefix, algorithm and topology, all are ignored (RFC 8665 section 5). */
static const claim_t *second_sid(sid_search_t search, const prefix_sid_t *sid)
{
    subject_t subject = own_subject(sid);
    return claims_find(search.lsdb->claims, &subject, is_second_sid, &(sid_test_t){search, sid});
}

bool prefix_sid_is_used(sid_search_t search, const prefix_sid_t *sid)
{
    *search.credit -= STEPS_FOR_ONE_SID;
    return !shadowed_by(search.lsdb, sid->lsa, &sid->holder) && !algorithms_without(search.lsdb, sid) &&
           !second_sid(search, sid);
}

bool prefix_sid_label(sid_search_t search, const lsa_identity_t *identity, const fact_t *fact, int start,
                      uint32_t *label)
{
    if (fact->kind != FACT_PREFIX_SID || fact->sid.is_label || !fact_counts(fact))
        return false;
    prefix_sid_t sid = prefix_sid_of(identity, fact, start);
    return srgb_label(srgb_of(search.lsdb, identity->protocol_instance, identity->area, identity->originator),
                      sid.value, label) &&
           prefix_sid_is_used(search, &sid);
}

/* Returns whether routers ignore the SID. */
static bool judge_use(sid_search_t search, const prefix_sid_t *sid, saved_expert_list_t *saved_experts)
{
    *search.credit -= STEPS_FOR_ONE_SID;
    const claim_t *algorithms = algorithms_without(search.lsdb, sid);
    const claim_t *second = algorithms ? NULL : second_sid(search, sid);
    if (algorithms)
        saved_expert_add(
            saved_experts, ANALYSIS_SID_IGNORED, sid->offset, sid->length, instance_first(algorithms->lsa->current),
            "The SID is ignored: its router does not list algorithm %u in its SR-Algorithm TLV", sid->algorithm);
    if (second)
        saved_expert_add(saved_experts, ANALYSIS_SID_IGNORED, sid->offset, sid->length,
                         instance_first(second->lsa->current),
                         "SID %u for %s is ignored: its router also gives that prefix SID %u", sid->value,
                         prefix_text(saved_experts->pool, &sid->prefix), ((const prefix_sid_t *)second->value)->value);
    return algorithms || second;
}

void prefix_sids_judge_use(sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    /* One finding for each sub-TLV, though a range makes many claims. */
    int reported = -1;
    for (const claim_t *claim = lsa->claims; claim && *search.credit > 0; claim = claim->next) {
        const prefix_sid_t *sid = claim->value;
        if (claim->topic == TOPIC_OWN_SID && sid->offset != reported &&
            !shadowed_by(search.lsdb, sid->lsa, &sid->holder) && judge_use(search, sid, saved_experts))
            reported = sid->offset;
    }
}

void prefix_sid_judge_index(sid_search_t search, const lsa_identity_t *identity, const fact_t *fact, int start,
                            saved_expert_list_t *saved_experts)
{
    prefix_sid_t sid = prefix_sid_of(identity, fact, start);
    const srgb_t *srgb = srgb_of(search.lsdb, identity->protocol_instance, identity->area, identity->originator);
    uint64_t last = (uint64_t)sid.value + MAX(fact->size, 1) - 1;
    if (srgb && !sid.is_label && last >= srgb_size(srgb) && prefix_sid_is_used(search, &sid))
        saved_expert_add(saved_experts, ANALYSIS_SID_OUT_OF_RANGE, sid.offset, sid.length, NULL,
                         "Index %" PRIu64 "%s lies past the SRGB of its originator, which has %u labels", last,
                         last > sid.value ? ", the last of the range," : "", srgb_size(srgb));
}
