/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/shadowing.h"

/* RFC 7684 sections 2.1 and 3.1, RFC 8666 section 5, RFC 9513 section 7.1 */
subject_t shadowing_subject(const lsa_identity_t *identity, const fact_t *fact)
{
    bool can_be_shadowed = fact->kind == FACT_OPAQUE_PREFIX || fact->kind == FACT_OPAQUE_LINK ||
                           fact->kind == FACT_LOCATOR ||
                           (fact->kind == FACT_RANGE && OSPF_VERSION_OF(identity->protocol_instance) == 3);
    subject_t subject = {.topic = can_be_shadowed ? TOPIC_SHADOWING : TOPIC_NONE,
                         .protocol_instance = identity->protocol_instance,
                         .router = identity->originator,
                         .code = identity->code,
                         .scope = identity->scope,
                         .area_or_link = identity->scope == SCOPE_LINK ? identity->link : identity->area,
                         .key = fact->key};
    if (fact->kind == FACT_RANGE)
        memcpy(subject.key.octets + sizeof(prefix_t), &(uint16_t){(uint16_t)fact->size}, sizeof(uint16_t));
    return subject;
}

void shadowing_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *fact)
{
    subject_t subject = shadowing_subject(&lsa->identity, fact);
    if (subject.topic)
        claims_add(lsdb->claims, lsa, &subject, rank_of_lsa(&lsa->identity), NULL);
}

const stored_lsa_t *shadowed_by(const lsdb_t *lsdb, const lsa_identity_t *identity, const subject_t *subject)
{
    const claim_t *lowest = subject->topic ? claims_lowest(lsdb->claims, subject) : NULL;
    return lowest && lowest->lsa->identity.id < identity->id ? lowest->lsa : NULL;
}

const stored_lsa_t *shadowed_in_area(const lsdb_t *lsdb, const lsa_identity_t *identity, const fact_t *fact,
                                     uint32_t area)
{
    subject_t subject = shadowing_subject(identity, fact);
    const stored_lsa_t *winner = shadowed_by(lsdb, identity, &subject);
    if (winner || fact->kind != FACT_LOCATOR || identity->scope == SCOPE_AREA)
        return winner;
    subject.scope = SCOPE_AREA;
    subject.area_or_link = area;
    const claim_t *in_area = claims_lowest(lsdb->claims, &subject);
    return in_area ? in_area->lsa : NULL;
}

void shadowing_judge(const lsdb_t *lsdb, const lsa_identity_t *identity, uint32_t area, const fact_t *fact, int start,
                     saved_expert_list_t *saved_experts)
{
    const stored_lsa_t *winner = shadowed_in_area(lsdb, identity, fact, area);
    if (!winner)
        return;
    uint32_t id = winner->identity.id;
    const char *where =
        OSPF_VERSION_OF(identity->protocol_instance) == 2
            ? wmem_strdup_printf(saved_experts->pool, "opaque ID %u", id & OPAQUE_ID_MASK)
            : wmem_strdup_printf(saved_experts->pool, "Link State ID %s%s", dotted(saved_experts->pool, id),
                                 winner->identity.scope == identity->scope ? "" : " of area scope");
    saved_expert_add(saved_experts, ANALYSIS_SHADOWED, fact->offset - start, fact->length,
                     instance_first(winner->current), "%s also stands in %s, which routers use instead",
                     fact->kind == FACT_OPAQUE_LINK ? "The link" : prefix_text(saved_experts->pool, &fact->prefix),
                     where);
}
