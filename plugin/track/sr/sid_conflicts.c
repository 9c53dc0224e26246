/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/sid_conflicts.h"

enum {
    /* A range TLV claims an index for each of its prefixes. These bound what a few octets can cost. */
    RANGE_LIMIT = 4096,
    RANGE_BUDGET = 65536,
};

typedef struct {
    prefix_sid_t sid;
    uint16_t not_followed; /* prefixes of its range that come after it, and are past a limit */
} claimed_sid_t;

/* All algorithms and topologies share one SRGB, and so one space of indexes. */
static subject_t index_subject(const prefix_sid_t *sid)
{
    subject_t subject = {.topic = TOPIC_INDEX, .protocol_instance = sid->lsa->protocol_instance};
    memcpy(subject.key.octets, &sid->value, sizeof sid->value);
    return subject;
}

static subject_t prefix_subject(const prefix_sid_t *sid)
{
    return (subject_t){
        .topic = TOPIC_PREFIX, .protocol_instance = sid->lsa->protocol_instance, .key = prefix_sid_target(sid)};
}

static void add_claims(lsdb_t *lsdb, stored_lsa_t *lsa, const claimed_sid_t *claimed)
{
    const prefix_sid_t *sid = &claimed->sid;
    prefix_sid_add_claim(lsdb, lsa, sid);
    if (sid->is_label)
        return;
    subject_t by_index = index_subject(sid);
    subject_t by_prefix = prefix_subject(sid);
    rank_t target;
    memcpy(&target, &by_prefix.key, sizeof target);
    claims_add(lsdb->claims, lsa, &by_index, target, claimed);
    claims_add(lsdb->claims, lsa, &by_prefix, (rank_t){{sid->value}}, claimed);
}

void sid_conflicts_add_claims(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *fact, int start)
{
    if (fact->size == 0)
        return;
    uint32_t further = MIN(MIN(fact->size, RANGE_LIMIT) - 1, RANGE_BUDGET - lsdb->range_prefixes);
    lsdb->range_prefixes += further;
    claimed_sid_t next = {prefix_sid_of(&lsa->identity, fact, start), (uint16_t)(fact->size - 1 - further)};
    do {
        add_claims(lsdb, lsa, wmem_memdup(lsdb->pool, &next, sizeof next));
        next.sid.value++;
        next.not_followed = 0;
    } while (further-- > 0 && prefix_advance(&next.sid.prefix, 1));
}

static bool has_other_target(const claim_t *claim, const void *context)
{
    const sid_test_t *test = context;
    fact_key_t target = prefix_sid_target(test->sid);
    --*test->search.credit;
    return memcmp(&claim->rank, &target, sizeof target) != 0 && prefix_sid_is_used(test->search, claim->value);
}

static bool has_other_index(const claim_t *claim, const void *context)
{
    const sid_test_t *test = context;
    const prefix_sid_t *other = claim->value;
    --*test->search.credit;
    return other->value != test->sid->value && other->lsa->originator != test->sid->lsa->originator &&
           prefix_sid_is_used(test->search, other);
}

typedef struct {
    sid_test_t test;
    rival_test_t counts;
    const void *context;
} collision_test_t;

/* RFC 8660 section 2.5.1: the shorter prefix wins, then the lower one, then the lower topology and algorithm. */
static bool wins_collision(const claim_t *claim, const void *context)
{
    const collision_test_t *collision = context;
    const prefix_sid_t *own = collision->test.sid;
    const prefix_sid_t *other = claim->value;
    int order = other->prefix.length - own->prefix.length;
    order = order ? order : prefix_compare(&other->prefix, &own->prefix);
    order = order ? order : other->topology - own->topology;
    order = order ? order : other->algorithm - own->algorithm;
    --*collision->test.search.credit;
    return order < 0 && collision->counts(collision->context, claim->lsa, other) &&
           prefix_sid_is_used(collision->test.search, other);
}

bool sid_conflicts_is_lost(sid_search_t search, const prefix_sid_t *sid, rival_test_t counts, const void *context)
{
    subject_t subject = index_subject(sid);
    return !sid->is_label && claims_find(search.lsdb->claims, &subject, wins_collision,
                                         &(collision_test_t){{search, sid}, counts, context});
}

static const char *target_text(wmem_allocator_t *pool, const prefix_sid_t *sid)
{
    wmem_strbuf_t *text = wmem_strbuf_new(pool, prefix_text(pool, &sid->prefix));
    if (sid->algorithm)
        wmem_strbuf_append_printf(text, " in algorithm %u", sid->algorithm);
    if (sid->topology)
        wmem_strbuf_append_printf(text, " in topology %u", sid->topology);
    return wmem_strbuf_get_str(text);
}

/* Returns whether there is a conflict. */
static bool judge(sid_search_t search, const prefix_sid_t *sid, saved_expert_list_t *saved_experts)
{
    wmem_allocator_t *pool = saved_experts->pool;
    sid_test_t test = {search, sid};
    subject_t subject = index_subject(sid);
    const claim_t *rival = claims_find(search.lsdb->claims, &subject, has_other_target, &test);
    if (!rival) {
        subject = prefix_subject(sid);
        rival = claims_find(search.lsdb->claims, &subject, has_other_index, &test);
    }
    if (!rival || !prefix_sid_is_used(search, sid))
        return false;

    const prefix_sid_t *other = rival->value;
    const char *router = dotted(pool, other->lsa->originator);
    const frame_ref_t *frame = instance_first(rival->lsa->current);
    if (other->value == sid->value)
        saved_expert_add(saved_experts, ANALYSIS_SID_CONFLICT, sid->offset, sid->length, frame,
                         "Index %u stands for %s here, and for %s at %s", sid->value, target_text(pool, sid),
                         target_text(pool, other), router);
    else
        saved_expert_add(saved_experts, ANALYSIS_SID_CONFLICT, sid->offset, sid->length, frame,
                         "%s has index %u here, and %u at %s", target_text(pool, sid), sid->value, other->value,
                         router);
    return true;
}

void sid_conflicts_judge(sid_search_t search, const stored_lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    /* One finding for each sub-TLV, though a range makes many claims. */
    int reported = -1;
    for (const claim_t *claim = lsa->claims; claim && *search.credit > 0; claim = claim->next) {
        if (claim->topic != TOPIC_INDEX)
            continue;
        const claimed_sid_t *claimed = claim->value;
        const prefix_sid_t *sid = &claimed->sid;
        if (claimed->not_followed)
            saved_expert_add(saved_experts, NOTE_RANGE_NOT_FOLLOWED, sid->offset, sid->length, NULL,
                             "The last %u prefixes of the range are not checked for SID conflicts",
                             claimed->not_followed);
        if (sid->offset != reported && judge(search, sid, saved_experts))
            reported = sid->offset;
    }
}
