/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/hop_sets.h"

/* What each merge and each route adds to the hop_credit_t. */
enum {
    WORK_PER_MERGE = 16,
    LISTED_PER_ROUTE = 32,
};

typedef struct hops_state {
    const hops_t *sides[2]; /* of a union */
    const hops_t *resolved;
    uint64_t visit;
} hops_state_t;

struct hop_sets {
    wmem_allocator_t *pool;
    wmem_map_t *known; /* the resolved sets, by their content */
    hop_credit_t *credit;
    uint64_t visits;
    bool is_cut;
};

static int compare_hops(const void *left, const void *right)
{
    const hop_t *a = left;
    const hop_t *b = right;
    int order =
        compare_words((uint32_t[]){a->has_neighbor, a->neighbor}, (uint32_t[]){b->has_neighbor, b->neighbor}, 2);
    order = order ? order : prefix_compare(&a->address, &b->address);
    return order ? order : compare_words(&a->interface, &b->interface, 1);
}

static unsigned hash_set(const void *pointer)
{
    const hops_t *set = pointer;
    uint32_t words[7] = {0};
    for (const hop_t *hop = set->hops; hop < set->hops + set->count; hop++) {
        words[1] = hop->neighbor;
        words[2] = hop->interface;
        memcpy(words + 3, hop->address.octets, sizeof hop->address.octets);
        words[0] = hash_words(words, sizeof words);
    }
    return words[0];
}

static gboolean same_set(const void *left, const void *right)
{
    const hops_t *a = left;
    const hops_t *b = right;
    size_t same = 0;
    while (a->count == b->count && same < a->count && compare_hops(&a->hops[same], &b->hops[same]) == 0)
        same++;
    return a->count == b->count && same == a->count;
}

hop_sets_t *hop_sets_new(wmem_allocator_t *pool, hop_credit_t *credit)
{
    hop_sets_t *sets = wmem_new(pool, hop_sets_t);
    *sets = (hop_sets_t){pool, wmem_map_new(pool, hash_set, same_set), credit, 0, false};
    return sets;
}

static hops_t *set_new(const hop_sets_t *sets, const hop_t *hops, size_t count)
{
    hops_t *set = wmem_new(sets->pool, hops_t);
    *set = (hops_t){count, hops, wmem_new0(sets->pool, hops_state_t)};
    set->state->resolved = hops ? set : NULL;
    return set;
}

static const hops_t *share(hop_sets_t *sets, const hop_t *hops, size_t count)
{
    hops_t *set = wmem_map_lookup(sets->known, &(hops_t){count, hops, NULL});
    if (!set) {
        set = set_new(sets, wmem_memdup(sets->pool, hops, count * sizeof *hops), count);
        wmem_map_insert(sets->known, set, set);
    }
    return set;
}

const hops_t *hops_single(hop_sets_t *sets, hop_t hop)
{
    return share(sets, &hop, 1);
}

const hops_t *hops_merge(hop_sets_t *sets, const hops_t *a, const hops_t *b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    sets->credit->work += WORK_PER_MERGE;
    if (a->state->sides[1] == b)
        return a;
    hops_t *both = set_new(sets, NULL, 0);
    both->state->sides[0] = a;
    both->state->sides[1] = b;
    return both;
}

/* The distinct resolved sets that a union is made of. */
static GPtrArray *parts_of(hop_sets_t *sets, const hops_t *hops)
{
    GPtrArray *parts = g_ptr_array_new();
    GPtrArray *pending = g_ptr_array_new();
    sets->visits++;
    g_ptr_array_add(pending, (void *)hops);
    while (pending->len > 0) {
        const hops_t *next = g_ptr_array_remove_index_fast(pending, pending->len - 1);
        next = next->state->resolved ? next->state->resolved : next;
        if (next->state->visit == sets->visits)
            continue;
        next->state->visit = sets->visits;
        if (next->hops)
            g_ptr_array_add(parts, (void *)next);
        for (size_t side = 0; side < 2 && !next->hops; side++)
            g_ptr_array_add(pending, (void *)next->state->sides[side]);
    }
    g_ptr_array_unref(pending);
    return parts;
}

static const hops_t *unite(hop_sets_t *sets, const GPtrArray *parts)
{
    int64_t total = 0;
    const hops_t *largest = parts->pdata[0];
    for (unsigned i = 0; i < parts->len; i++) {
        const hops_t *part = parts->pdata[i];
        total += (int64_t)part->count;
        largest = part->count > largest->count ? part : largest;
    }
    sets->is_cut |= parts->len > 1 && total > sets->credit->work;
    if (parts->len == 1 || total > sets->credit->work)
        return largest;
    sets->credit->work -= total;

    GArray *all = g_array_sized_new(false, false, sizeof(hop_t), (unsigned)total);
    for (unsigned i = 0; i < parts->len; i++) {
        const hops_t *part = parts->pdata[i];
        g_array_append_vals(all, part->hops, (unsigned)part->count);
    }
    g_array_sort(all, compare_hops);
    hop_t *hops = &g_array_index(all, hop_t, 0);
    size_t count = 1;
    for (unsigned i = 1; i < all->len; i++)
        if (compare_hops(&hops[count - 1], &hops[i]) != 0)
            hops[count++] = hops[i];
    const hops_t *united = share(sets, hops, count);
    g_array_unref(all);
    return united;
}

const hops_t *hops_resolve(hop_sets_t *sets, const hops_t *hops)
{
    if (hops && !hops->state->resolved) {
        GPtrArray *parts = parts_of(sets, hops);
        hops->state->resolved = unite(sets, parts);
        g_ptr_array_unref(parts);
    }
    return hops ? hops->state->resolved : NULL;
}

/* The connected hop sorts first. */
const hops_t *hops_without_connected(hop_sets_t *sets, const hops_t *hops)
{
    if (hops->hops[0].has_neighbor)
        return hops;
    return hops->count > 1 ? set_new(sets, hops->hops + 1, hops->count - 1) : NULL;
}

const hops_t *hops_for_listing(hop_sets_t *sets, const hops_t *hops)
{
    hops = hops_resolve(sets, hops);
    sets->credit->listing += LISTED_PER_ROUTE;
    if ((int64_t)hops->count > sets->credit->listing) {
        sets->is_cut = true;
        hops = set_new(sets, hops->hops, LISTED_PER_ROUTE);
    }
    sets->credit->listing -= (int64_t)hops->count;
    return hops;
}

void hop_sets_note_cut(hop_sets_t *sets)
{
    sets->is_cut = true;
}

bool hop_sets_were_cut(const hop_sets_t *sets)
{
    return sets->is_cut;
}
