/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/claims.h"

#include "dissect/base/table.h"

/* The search budget, in steps. An ordinary SID takes about ten. */
enum {
    FIRST_CREDIT = 1 << 23,
    CREDIT_PER_OCTET = 16,
};

typedef struct contest {
    subject_t key;
    claim_t *only; /* most subjects never have a second claim, and so no sequence */
    GSequence *all;
} contest_t;

DEFINE_TABLE(contests, contest_t)

struct claims {
    wmem_allocator_t *pool;
    wmem_map_t *contests;
    GPtrArray *sequences;
    const int64_t *now;
    gone_test_t is_gone;
    const void *gone_context;
    claim_t *last;
    uint64_t generation;
    int64_t credit;
};

static wmem_callback_result_t free_sequences(wmem_allocator_t *pool, wmem_cb_event_t event, void *sequences)
{
    (void)pool;
    (void)event;
    g_ptr_array_unref(sequences);
    return false;
}

claims_t *claims_new(wmem_allocator_t *pool, const int64_t *now)
{
    claims_t *claims = wmem_new(pool, claims_t);
    *claims = (claims_t){.pool = pool,
                         .contests = contests_new(pool),
                         .sequences = g_ptr_array_new_with_free_func((GDestroyNotify)g_sequence_free),
                         .now = now,
                         .credit = FIRST_CREDIT};
    wmem_register_callback(pool, free_sequences, claims->sequences);
    return claims;
}

void claims_set_gone_test(claims_t *claims, gone_test_t is_gone, const void *context)
{
    claims->is_gone = is_gone;
    claims->gone_context = context;
}

static int compare_claims(const void *left, const void *right, void *data)
{
    (void)data;
    const rank_t *a = &((const claim_t *)left)->rank;
    return compare_words(a->words, ((const claim_t *)right)->rank.words, G_N_ELEMENTS(a->words));
}

void claims_add(claims_t *claims, stored_lsa_t *lsa, const subject_t *subject, rank_t rank, const void *value)
{
    contest_t *contest = contests_get(claims->pool, claims->contests, subject);
    claim_t *claim = wmem_new(claims->pool, claim_t);
    *claim = (claim_t){NULL, contest, NULL, lsa, value, rank, subject->topic};
    *(lsa->claims ? &claims->last->next : &lsa->claims) = claim;
    claims->last = claim;
    claims->generation++;
    lsa->claim_count++;
    if (contest->only) {
        contest->all = g_sequence_new(NULL);
        g_ptr_array_add(claims->sequences, contest->all);
        contest->only->position = g_sequence_append(contest->all, contest->only);
        contest->only = NULL;
    }
    if (contest->all)
        claim->position = g_sequence_insert_sorted(contest->all, claim, compare_claims, NULL);
    else
        contest->only = claim;
}

void claims_withdraw(claims_t *claims, stored_lsa_t *lsa)
{
    claims->generation += lsa->claim_count;
    lsa->claim_count = 0;
    for (claim_t *claim = lsa->claims; claim; claim = claim->next) {
        if (claim->position)
            g_sequence_remove(claim->position);
        claim->contest->only = NULL;
    }
    lsa->claims = NULL;
}

static bool passes(const claims_t *claims, const claim_t *claim, claim_test_t test, const void *context)
{
    return claim && (!test || test(claim, context)) && instance_is_live(claim->lsa->current, *claims->now) &&
           (claim->topic == TOPIC_HOSTNAME || !claims->is_gone(claims->gone_context, claim->lsa));
}

const claim_t *claims_find(const claims_t *claims, const subject_t *subject, claim_test_t test, const void *context)
{
    const contest_t *contest = wmem_map_lookup(claims->contests, subject);
    if (!contest)
        return NULL;
    if (!contest->all)
        return passes(claims, contest->only, test, context) ? contest->only : NULL;
    GSequenceIter *position = g_sequence_get_begin_iter(contest->all);
    for (int steps = 1; !g_sequence_iter_is_end(position); steps++) {
        if (passes(claims, g_sequence_get(position), test, context))
            return g_sequence_get(position);
        position =
            steps == CLAIMS_SEARCHED
                ? g_sequence_get_iter_at_pos(contest->all, MAX(steps, g_sequence_get_length(contest->all) - steps))
                : g_sequence_iter_next(position);
    }
    return NULL;
}

const claim_t *claims_lowest(const claims_t *claims, const subject_t *subject)
{
    return claims_find(claims, subject, NULL, NULL);
}

uint64_t claims_generation(const claims_t *claims)
{
    return claims->generation;
}

int64_t *claims_add_search_budget(claims_t *claims, int octets)
{
    claims->credit += (int64_t)octets * CREDIT_PER_OCTET;
    return &claims->credit;
}

bool claims_are_all_searched(const claim_t *claim)
{
    return !claim->contest->all || g_sequence_get_length(claim->contest->all) <= 2 * CLAIMS_SEARCHED;
}
