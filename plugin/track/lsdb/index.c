/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/index.h"

#include "dissect/base/table.h"

enum {
    FIRST_CAPACITY = 256,
};

typedef struct {
    uint32_t fingerprint;
    uint32_t number; /* 0 if the slot is free */
} slot_t;

/* Open addressing, at most half full. With the fingerprint in the slot, only the right LSA is read. */
struct lsa_index {
    slot_t *slots;
    uint32_t mask;
    slab_t stored;
    stored_lsa_t *last;  /* what index_find_next last returned */
    uint64_t multiplier; /* random, so that no capture can be built to collide */
};

lsa_index_t *index_new(wmem_allocator_t *pool)
{
    lsa_index_t *lsas = wmem_new(pool, lsa_index_t);
    *lsas = (lsa_index_t){wmem_alloc0_array(pool, slot_t, FIRST_CAPACITY), FIRST_CAPACITY - 1, slab_new(pool), NULL,
                          (uint64_t)g_random_int() << 32 | g_random_int() | 1};
    return lsas;
}

static uint32_t fingerprint_of(const lsa_index_t *lsas, const lsa_identity_t *identity)
{
    uint64_t hash = ((uint64_t)identity->originator << 32 | identity->id) * lsas->multiplier;
    hash = ((hash << 32 | hash >> 32) ^ ((uint64_t)identity->area << 32 | identity->link)) * lsas->multiplier;
    hash = (hash >> 32 ^ ((uint64_t)identity->protocol_instance << 32 | identity->code << 2 | identity->scope)) *
           lsas->multiplier;
    return (uint32_t)(hash >> 32);
}

uint32_t index_count(const lsa_index_t *lsas)
{
    return lsas->stored.end - 1;
}

stored_lsa_t *index_at(const lsa_index_t *lsas, uint32_t number)
{
    return SLAB_AT(&lsas->stored, stored_lsa_t, number);
}

/* The slot of that LSA, or the free one in which it belongs. */
static slot_t *find_slot(const lsa_index_t *lsas, const lsa_identity_t *identity, uint32_t fingerprint)
{
    for (uint32_t position = fingerprint;; position++) {
        slot_t *slot = &lsas->slots[position & lsas->mask];
        if (!slot->number ||
            (slot->fingerprint == fingerprint && same_identity(&index_at(lsas, slot->number)->identity, identity)))
            return slot;
    }
}

stored_lsa_t *index_find(const lsa_index_t *lsas, const lsa_identity_t *identity)
{
    uint32_t number = find_slot(lsas, identity, fingerprint_of(lsas, identity))->number;
    return number ? index_at(lsas, number) : NULL;
}

static void grow(lsa_index_t *lsas)
{
    slot_t *old = lsas->slots;
    size_t capacity = (size_t)lsas->mask + 1;
    lsas->slots = wmem_alloc0_array(lsas->stored.pool, slot_t, 2 * capacity);
    lsas->mask = 2 * lsas->mask + 1;
    for (const slot_t *slot = old; slot < old + capacity; slot++)
        if (slot->number)
            *find_slot(lsas, &index_at(lsas, slot->number)->identity, slot->fingerprint) = *slot;
    wmem_free(lsas->stored.pool, old);
}

/* An LSA, its content and its body are three cache misses in a row, so each is prefetched one LSA earlier than the
 * next. */
static void prefetch_next_lsas(const stored_lsa_t *lsa)
{
    const stored_lsa_t *next = lsa->next_in_packet;
    if (!next || !next->content || !next->next_in_packet)
        return;
    PREFETCH(next->content->body);
    next = next->next_in_packet;
    PREFETCH(next->content);
    PREFETCH(next->current);
    if (!next->next_in_packet)
        return;
    PREFETCH(next->next_in_packet);
    PREFETCH(&next->next_in_packet->next_in_packet);
}

stored_lsa_t *index_find_next(lsa_index_t *lsas, const lsa_identity_t *identity)
{
    stored_lsa_t *last = lsas->last;
    stored_lsa_t *found = last ? last->next_in_packet : NULL;
    if (!found || !same_identity(&found->identity, identity)) {
        found = index_find(lsas, identity);
        if (last)
            last->next_in_packet = found;
    } else {
        prefetch_next_lsas(found);
    }
    lsas->last = found;
    return found;
}

stored_lsa_t *index_find_or_add(lsa_index_t *lsas, const lsa_identity_t *identity)
{
    if (lsas->stored.end > lsas->mask / 2)
        grow(lsas);
    uint32_t fingerprint = fingerprint_of(lsas, identity);
    slot_t *slot = find_slot(lsas, identity, fingerprint);
    if (!slot->number) {
        *slot = (slot_t){fingerprint, lsas->stored.end};
        *SLAB_ADD(&lsas->stored, stored_lsa_t) = (stored_lsa_t){.identity = *identity};
    }
    return index_at(lsas, slot->number);
}

static int compare_lsas(const void *left, const void *right)
{
    const lsa_identity_t *a = &(*(const stored_lsa_t *const *)left)->identity;
    const lsa_identity_t *b = &(*(const stored_lsa_t *const *)right)->identity;
    return compare_words((uint32_t[]){a->protocol_instance, a->area, a->code, a->originator, a->id, a->scope, a->link},
                         (uint32_t[]){b->protocol_instance, b->area, b->code, b->originator, b->id, b->scope, b->link},
                         7);
}

wmem_array_t *index_list(const lsa_index_t *lsas, wmem_allocator_t *pool)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(stored_lsa_t *));
    for (uint32_t number = 1; number < lsas->stored.end; number++) {
        const stored_lsa_t *stored = index_at(lsas, number);
        wmem_array_append(list, &stored, 1);
    }
    wmem_array_sort(list, compare_lsas);
    return list;
}
