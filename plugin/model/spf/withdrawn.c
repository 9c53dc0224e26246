/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/withdrawn.h"

#include "model/spf/adverts.h"
#include "model/spf/routing_table.h"
#include "track/lsdb/staleness.h"

typedef struct {
    struct {
        prefix_t prefix;
        uint16_t zero;
        uint32_t originator;
    } key;
    const frame_ref_t *went; /* NULL if it is still advertised */
} candidate_t;

DEFINE_TABLE(candidates, candidate_t)

typedef struct {
    calculation_t *calculation;
    wmem_allocator_t *scratch;
    wmem_map_t *candidates;
} search_t;

static void note_body(const search_t *search, const instance_t *instance, const frame_ref_t *went)
{
    const calculation_t *calculation = search->calculation;
    for (const fact_t *fact = instance_facts(search->scratch, instance); fact; fact = fact->next) {
        const prefix_t *target = calculation->inventory->target;
        if (!is_routable(calculation, &instance_lsa(instance)->identity, fact) ||
            (target && !prefix_contains(&fact->prefix, target)) || route_find(calculation, &fact->prefix))
            continue;
        candidate_t probe = {.key = {prefix_masked(fact->prefix), 0, instance_originator(instance)}};
        candidate_t *candidate = candidates_get(calculation->pool, search->candidates, &probe.key);
        if (!candidate->went || went->packet_index > candidate->went->packet_index)
            candidate->went = went;
    }
    wmem_free_all(search->scratch);
}

static void note_history(const search_t *search, const stored_lsa_t *lsa)
{
    const calculation_t *calculation = search->calculation;
    const frame_ref_t *went = staleness_gone_at(calculation->lsdb, lsa);
    const uint8_t *last_body = NULL;
    for (const instance_t *instance = lsa->current;
         instance && instance_first(instance)->packet_index >= calculation->coverage->last_gap;
         instance = instance_previous(instance)) {
        bool is_flush = instance_is_flush(instance);
        /* A flush that is the first sight of an LSA still tells what that had. */
        if (is_flush && !instance_previous(instance))
            note_body(search, instance, instance_first(instance));
        else if (!is_flush && went && instance->content->body != last_body)
            note_body(search, instance, went);
        last_body = is_flush ? NULL : instance->content->body;
        went = instance_first(instance);
    }
}

static void list_candidate(void *key, void *value _U_, void *data)
{
    const candidate_t *candidate = key;
    const calculation_t *calculation = data;
    if (!candidate->went)
        return;
    withdrawal_t entry = {candidate->key.prefix, candidate->key.originator, candidate->went->frame,
                          route_cover(calculation, &candidate->key.prefix)};
    wmem_array_append_one(calculation->table.withdrawn, entry);
}

static int compare_withdrawals(const void *left, const void *right)
{
    const withdrawal_t *a = left;
    const withdrawal_t *b = right;
    int order = prefix_compare(&a->prefix, &b->prefix);
    return order ? order : compare_numbers(a->originator, b->originator);
}

void withdrawn_list(calculation_t *calculation)
{
    search_t search = {calculation, wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST), candidates_new(calculation->pool)};
    FOR_EACH_POINTER (const stored_lsa_t, lsa, calculation->inventory->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        bool is_own_export = identity->originator == calculation->table.router &&
                             origin_of_code(legacy_code(identity->code)) > ORIGIN_INTRA_AREA;
        /* Once the last extended one is flushed, nothing shows that those counted. */
        bool may_have_counted =
            identity->code == CODE_EXTENDED + CODE_EXTERNAL && calculation->table.encoding != ENCODING_LEGACY;
        if (!is_own_export && (may_have_counted || advertises_here(calculation, identity)))
            note_history(&search, lsa);
    }
    wmem_destroy_allocator(search.scratch);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        candidate_t probe = {.key = {prefix_masked(advert->fact->prefix), 0, advert_originator(advert)}};
        candidate_t *candidate = advert->cause && !advert->instance->content->malformed &&
                                         advertises_here(calculation, &instance_lsa(advert->instance)->identity)
                                     ? wmem_map_lookup(search.candidates, &probe.key)
                                     : NULL;
        if (candidate)
            candidate->went = NULL;
    }

    wmem_map_foreach(search.candidates, list_candidate, calculation);
    wmem_array_sort(calculation->table.withdrawn, compare_withdrawals);
}
