/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/end_x_sids.h"

#include "track/sr/shadowing.h"

typedef struct {
    subject_t subject; /* to ask whether another LSA shadows the locator */
    prefix_t prefix;
    uint8_t algorithm;
} locator_t;

typedef struct {
    const lsdb_t *lsdb;
    const fact_t *sid;
} search_t;

void locator_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *locator)
{
    subject_t subject = router_subject(TOPIC_LOCATORS, lsa->identity.protocol_instance, lsa->identity.originator);
    locator_t value = {shadowing_subject(&lsa->identity, locator), locator->prefix, locator->algorithm};
    /* The router's own locators are searched first: an ABR also passes on many locators of other routers. */
    claims_add(lsdb->claims, lsa, &subject, (rank_t){{!locator->is_local}},
               wmem_memdup(lsdb->pool, &value, sizeof value));
}

static bool covers(const claim_t *claim, const void *context)
{
    const search_t *search = context;
    const locator_t *locator = claim->value;
    return locator->algorithm == search->sid->algorithm && prefix_contains(&locator->prefix, &search->sid->prefix) &&
           !shadowed_by(search->lsdb, &claim->lsa->identity, &locator->subject);
}

void end_x_sid_judge(const lsdb_t *lsdb, const lsa_identity_t *identity, const fact_t *sid, int start,
                     saved_expert_list_t *saved_experts)
{
    subject_t subject = router_subject(TOPIC_LOCATORS, identity->protocol_instance, identity->originator);
    const claim_t *any = claims_lowest(lsdb->claims, &subject);
    if (any && claims_are_all_searched(any) && !claims_find(lsdb->claims, &subject, covers, &(search_t){lsdb, sid}))
        saved_expert_add(saved_experts, ANALYSIS_SID_IGNORED, sid->offset - start, sid->length,
                         instance_first(any->lsa->current),
                         "SID %s is ignored: it lies in no locator of its router for algorithm %u",
                         address_text(saved_experts->pool, &sid->prefix), sid->algorithm);
}
