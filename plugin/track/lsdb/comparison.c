/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/comparison.h"

/* A part of the earlier instance, for which a counterpart is sought. */
typedef struct candidate {
    const fact_t *fact;
    const struct candidate *parent;
    struct candidate *next_alike; /* with the same parent, name and key */
    compared_part_t *result;      /* NULL until it is paired */
} candidate_t;

typedef struct {
    wmem_allocator_t *pool;
    candidate_t *next; /* all before this one are paired */
    candidate_t *end;
    wmem_map_t *unpaired; /* from a fact to the first candidate like it; NULL while both instances keep in step */
} candidates_t;

static unsigned hash_fact(const void *pointer)
{
    const fact_t *fact = pointer;
    return wmem_strong_hash(fact->key.octets, sizeof fact->key.octets) ^ g_direct_hash(fact->parent) ^
           g_str_hash(fact->name);
}

static gboolean same_fact(const void *left, const void *right)
{
    const fact_t *a = left;
    const fact_t *b = right;
    return a->parent == b->parent && memcmp(&a->key, &b->key, sizeof a->key) == 0 && strcmp(a->name, b->name) == 0;
}

static const fact_t *read_parts(wmem_allocator_t *pool, const instance_t *instance, bool with_text, size_t *count)
{
    const fact_t *facts = !instance   ? NULL
                          : with_text ? instance_facts_with_text(pool, instance)
                                      : instance_facts(pool, instance);
    for (const fact_t *fact = facts; fact; fact = fact->next)
        ++*count;
    return facts;
}

static candidates_t list_candidates(wmem_allocator_t *pool, const fact_t *facts, size_t count)
{
    candidate_t *first = wmem_alloc_array(pool, candidate_t, count + 1);
    candidate_t *end = first;
    for (const fact_t *fact = facts; fact; fact = fact->next, end++) {
        const candidate_t *parent = end > first ? end - 1 : NULL;
        while (parent && parent->fact != fact->parent)
            parent = parent->parent;
        *end = (candidate_t){.fact = fact, .parent = parent};
    }
    return (candidates_t){pool, first, end, NULL};
}

/* `like` has the name and key that are sought, and a parent in the earlier instance. */
static candidate_t *take_candidate(candidates_t *candidates, const fact_t *like)
{
    if (!candidates->unpaired) {
        if (candidates->next == candidates->end)
            return NULL;
        if (same_fact(candidates->next->fact, like))
            return candidates->next++;
        candidates->unpaired = wmem_map_new(candidates->pool, hash_fact, same_fact);
        for (candidate_t *candidate = candidates->end; candidate-- > candidates->next;)
            candidate->next_alike = wmem_map_insert(candidates->unpaired, candidate->fact, candidate);
    }
    candidate_t *found = wmem_map_lookup(candidates->unpaired, like);
    if (found)
        wmem_map_insert(candidates->unpaired, found->fact, found->next_alike);
    return found;
}

static bool have_same_octets(const instance_t *before, const instance_t *after, const compared_part_t *part)
{
    return part->before->own_length == part->after->own_length &&
           memcmp(before->content->body + part->before->own_offset, after->content->body + part->after->own_offset,
                  (size_t)part->after->own_length) == 0;
}

static candidate_t *find_counterpart(candidates_t *candidates, const compared_part_t *part)
{
    if (part->parent && !part->parent->before)
        return NULL;
    fact_t like = *part->after;
    like.parent = part->parent ? (fact_t *)part->parent->before : NULL;
    return take_candidate(candidates, &like);
}

instance_comparison_t instances_compare(wmem_allocator_t *pool, const instance_t *before, const instance_t *after,
                                        bool with_text)
{
    size_t count = 0;
    const fact_t *earlier = read_parts(pool, before, with_text, &count);
    candidates_t candidates = list_candidates(pool, earlier, count);
    const fact_t *later = read_parts(pool, after, with_text, &count);
    compared_part_t *parts = wmem_alloc_array(pool, compared_part_t, count + 1);
    compared_part_t *part = parts;

    for (const fact_t *fact = later; fact; fact = fact->next, part++) {
        const compared_part_t *parent = part > parts ? part - 1 : NULL;
        while (parent && parent->after != fact->parent)
            parent = parent->parent;
        *part = (compared_part_t){.after = fact, .parent = parent, .difference = PART_ADDED};
        candidate_t *counterpart = before ? find_counterpart(&candidates, part) : NULL;
        if (counterpart) {
            counterpart->result = part;
            part->before = counterpart->fact;
            part->difference = have_same_octets(before, after, part) ? PART_SAME : PART_CHANGED;
        }
    }
    for (candidate_t *rest = candidates.next; rest < candidates.end; rest++) {
        if (rest->result)
            continue;
        *part = (compared_part_t){
            .before = rest->fact, .parent = rest->parent ? rest->parent->result : NULL, .difference = PART_REMOVED};
        rest->result = part++;
    }
    return (instance_comparison_t){parts, part};
}
