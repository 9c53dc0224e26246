#include "analysis/claims.h"

enum {
    /* A range TLV claims an index for each of its prefixes. These bound what a few octets can cost. */
    RANGE_CLAIM_LIMIT = 4096,
    RANGE_CLAIM_BUDGET = 65536,
};

/* Has no padding. Members that do not apply to the kind are zero. */
typedef struct {
    uint32_t kind;
    uint32_t domain;
    uint32_t router;
    uint32_t scope;
    uint32_t area;
    fact_key_t key;
} subject_t;

typedef struct {
    const claim_t *lowest;
    const claim_t *highest;
} standing_t;

typedef struct contest {
    subject_t subject;
    GSequence *claims;
    wmem_tree_t *history; /* moment to standing_t */
} contest_t;

/* A list of these ends with an empty one. */
typedef struct {
    uint32_t first;
    uint32_t size;
} label_range_t;

struct claims {
    wmem_allocator_t *pool;
    wmem_map_t *contests;
    uint32_t range_budget;
};

/* What every claim of one LSA shares. */
typedef struct {
    claims_t *claims;
    const lsa_identity_t *identity;
    const lsa_t *lsa;
    uint32_t moment;
    claim_t **tail;
    const claim_t *last_prefix;
} staking_t;

static unsigned hash_subject(const void *subject)
{
    return wmem_strong_hash(subject, sizeof(subject_t));
}

static gboolean same_subject(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(subject_t)) == 0;
}

static void free_contest(void *subject, void *contest, void *data)
{
    (void)subject;
    (void)data;
    g_sequence_free(((contest_t *)contest)->claims);
}

static wmem_callback_result_t free_contests(wmem_allocator_t *pool, wmem_cb_event_t event, void *claims)
{
    (void)pool;
    (void)event;
    wmem_map_foreach(((claims_t *)claims)->contests, free_contest, NULL);
    return false;
}

claims_t *claims_new(wmem_allocator_t *pool)
{
    claims_t *claims = wmem_new(pool, claims_t);
    *claims = (claims_t){pool, wmem_map_new(pool, hash_subject, same_subject), RANGE_CLAIM_BUDGET};
    wmem_register_callback(pool, free_contests, claims);
    return claims;
}

/* SIDs go by prefix. The rest go by area scope first (RFC 8665 section 3.1), then by the lowest ID. */
static int compare_claims(const void *left, const void *right, void *data)
{
    (void)data;
    const claim_t *a = left;
    const claim_t *b = right;
    if (a->kind == FACT_PREFIX_SID)
        return memcmp(&a->prefix, &b->prefix, sizeof a->prefix);
    if ((a->lsa->scope == SCOPE_AREA) != (b->lsa->scope == SCOPE_AREA))
        return a->lsa->scope == SCOPE_AREA ? -1 : 1;
    return (a->lsa->id > b->lsa->id) - (a->lsa->id < b->lsa->id);
}

static void record_standing(const claims_t *claims, contest_t *contest, uint32_t moment)
{
    standing_t now = {NULL, NULL};
    if (!g_sequence_is_empty(contest->claims))
        now = (standing_t){g_sequence_get(g_sequence_get_begin_iter(contest->claims)),
                           g_sequence_get(g_sequence_iter_prev(g_sequence_get_end_iter(contest->claims)))};
    standing_t *entry = wmem_tree_lookup32(contest->history, moment);
    if (entry)
        *entry = now;
    else
        wmem_tree_insert32(contest->history, moment, wmem_memdup(claims->pool, &now, sizeof now));
}

static const claim_t *stake(staking_t *staking, const subject_t *subject, const fact_t *fact, claim_t claim)
{
    claims_t *claims = staking->claims;
    contest_t *contest = wmem_map_lookup(claims->contests, subject);
    if (!contest) {
        contest = wmem_new(claims->pool, contest_t);
        *contest = (contest_t){*subject, g_sequence_new(NULL), wmem_tree_new(claims->pool)};
        wmem_map_insert(claims->contests, &contest->subject, contest);
    }
    claim.contest = contest;
    claim.lsa = staking->identity;
    claim.kind = fact->kind;
    claim.offset = (uint16_t)(fact->offset - staking->lsa->offset);
    claim.length = (uint16_t)fact->length;

    claim_t *copy = wmem_memdup(claims->pool, &claim, sizeof claim);
    copy->position = g_sequence_insert_sorted(contest->claims, copy, compare_claims, NULL);
    record_standing(claims, contest, staking->moment);
    *staking->tail = copy;
    staking->tail = &copy->next;
    return copy;
}

static void stake_indexes(staking_t *staking, const fact_t *fact)
{
    uint32_t *budget = &staking->claims->range_budget;
    uint32_t further = fact->size > 1 ? MIN(MIN(fact->size, RANGE_CLAIM_LIMIT) - 1, *budget) : 0;
    *budget -= further;

    subject_t subject = {
        .kind = fact->kind, .domain = staking->identity->domain, .key = {{fact->algorithm, fact->sid.topology}}};
    claim_t claim = {.index = fact->sid.value, .prefix = prefix_masked(fact->prefix)};
    claim.unclaimed = (uint16_t)(fact->size > 1 ? fact->size - 1 - further : 0);
    if (fact->parent && fact->parent->kind == FACT_OPAQUE_PREFIX)
        claim.parent = staking->last_prefix;
    do {
        memcpy(subject.key.octets + 2, &claim.index, sizeof claim.index);
        stake(staking, &subject, fact, claim);
        claim.index++;
        claim.unclaimed = 0;
    } while (further-- > 0 && prefix_advance(&claim.prefix, 1));
}

static subject_t router_subject(fact_kind_t kind, uint32_t domain, uint32_t router)
{
    return (subject_t){.kind = kind, .domain = domain, .router = router};
}

/* RFC 8665 section 3.2: the ranges are joined in the order in which they stand. */
static const label_range_t *collect_ranges(wmem_allocator_t *pool, const fact_t *facts)
{
    wmem_array_t *ranges = wmem_array_new(pool, sizeof(label_range_t));
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        label_range_t range = {fact->first_label, fact->size};
        if (fact->kind == FACT_SRGB && fact_counts(fact) && range.size > 0)
            wmem_array_append_one(ranges, range);
    }
    label_range_t end = {0, 0};
    wmem_array_append_one(ranges, end);
    return wmem_array_get_raw(ranges);
}

claim_t *claims_stake(claims_t *claims, const lsa_identity_t *identity, const lsa_t *lsa, uint32_t moment)
{
    claim_t *list = NULL;
    staking_t staking = {claims, identity, lsa, moment, &list, NULL};
    uint32_t wanted = CLAIMING_FACTS;
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        if (!(wanted & FACT_BIT(fact->kind)) || !fact_counts(fact))
            continue;
        subject_t subject = router_subject(fact->kind, identity->domain, identity->originator);
        if (fact->kind == FACT_PREFIX_SID) {
            if (!fact->sid.is_label)
                stake_indexes(&staking, fact);
        } else if (fact->kind == FACT_HOSTNAME || fact->kind == FACT_SRGB) {
            const void *value = fact->kind == FACT_SRGB ? (const void *)collect_ranges(claims->pool, fact)
                                                        : wmem_strdup(claims->pool, fact->text);
            stake(&staking, &subject, fact, (claim_t){.value = value});
            wanted &= ~FACT_BIT(fact->kind);
        } else {
            subject.scope = identity->scope;
            subject.area = identity->area;
            subject.key = fact->key;
            staking.last_prefix = stake(&staking, &subject, fact, (claim_t){.prefix = fact->prefix});
        }
    }
    return list;
}

void claims_withdraw(claims_t *claims, claim_t *list, uint32_t moment)
{
    for (claim_t *claim = list; claim; claim = claim->next) {
        g_sequence_remove(claim->position);
        claim->position = NULL;
        record_standing(claims, claim->contest, moment);
    }
}

static standing_t standing_at(const contest_t *contest, uint32_t moment)
{
    const standing_t *standing = contest ? wmem_tree_lookup32_le(contest->history, moment) : NULL;
    return standing ? *standing : (standing_t){NULL, NULL};
}

static const claim_t *shadowed_by(const claim_t *claim, uint32_t moment)
{
    const claim_t *lowest = claim ? standing_at(claim->contest, moment).lowest : NULL;
    return lowest && compare_claims(lowest, claim, NULL) < 0 ? lowest : NULL;
}

/* Routers do not use the SID of a shadowed prefix, so it conflicts with nothing. */
static bool conflicts(const claim_t *claim, const claim_t *other, uint32_t moment)
{
    return other && compare_claims(claim, other, NULL) != 0 && !shadowed_by(claim->parent, moment) &&
           !shadowed_by(other->parent, moment);
}

const claim_t *claim_rival(const claim_t *claim, uint32_t moment)
{
    if (claim->kind == FACT_OPAQUE_PREFIX || claim->kind == FACT_OPAQUE_LINK)
        return shadowed_by(claim, moment);
    if (claim->kind != FACT_PREFIX_SID)
        return NULL;
    standing_t standing = standing_at(claim->contest, moment);
    if (conflicts(claim, standing.lowest, moment))
        return standing.lowest;
    return conflicts(claim, standing.highest, moment) ? standing.highest : NULL;
}

static const void *router_value(const claims_t *claims, subject_t subject, uint32_t moment)
{
    const claim_t *claim = standing_at(wmem_map_lookup(claims->contests, &subject), moment).lowest;
    return claim ? claim->value : NULL;
}

const char *claims_hostname(const claims_t *claims, uint32_t domain, uint32_t router, uint32_t moment)
{
    return router_value(claims, router_subject(FACT_HOSTNAME, domain, router), moment);
}

bool claims_label(const claims_t *claims, uint32_t domain, uint32_t router, uint32_t moment, const fact_t *sid,
                  uint32_t *label)
{
    if (sid->kind != FACT_PREFIX_SID || sid->sid.is_label || !fact_counts(sid))
        return false;
    uint32_t index = sid->sid.value;
    const label_range_t *range = router_value(claims, router_subject(FACT_SRGB, domain, router), moment);
    for (; range && range->size; index -= range->size, range++) {
        if (index < range->size) {
            *label = range->first + index;
            return (uint64_t)range->first + index <= LAST_LABEL;
        }
    }
    return false;
}
