#include "analysis/index.h"

#include "core/table.h"

struct lsa_index {
    wmem_allocator_t *pool;
    /* From fingerprint to stored_lsa_t. With the key in the table itself, a lookup follows no pointer. */
    GHashTable *table;
    uint64_t multiplier; /* random, so that no capture can be built to collide */
};

static wmem_callback_result_t free_table(wmem_allocator_t *pool, wmem_cb_event_t event, void *table)
{
    (void)pool;
    (void)event;
    g_hash_table_destroy(table);
    return false;
}

lsa_index_t *index_new(wmem_allocator_t *pool)
{
    lsa_index_t *lsas = wmem_new(pool, lsa_index_t);
    *lsas = (lsa_index_t){pool, g_hash_table_new(NULL, NULL), (uint64_t)g_random_int() << 32 | g_random_int() | 1};
    wmem_register_callback(pool, free_table, lsas->table);
    return lsas;
}

static void *fingerprint(const lsa_index_t *lsas, const lsa_identity_t *identity)
{
    uint64_t hash = ((uint64_t)identity->originator << 32 | identity->id) * lsas->multiplier;
    hash = (hash >> 32 ^ ((uint64_t)identity->area << 32 | identity->link)) * lsas->multiplier;
    hash = (hash >> 32 ^ ((uint64_t)identity->domain << 32 | identity->code << 2 | identity->scope)) * lsas->multiplier;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to key a table by a number */
    return GUINT_TO_POINTER(hash >> 32);
}

static stored_lsa_t *find_in_chain(stored_lsa_t *stored, const lsa_identity_t *identity)
{
    while (stored && memcmp(&stored->identity, identity, sizeof *identity) != 0)
        stored = stored->next;
    return stored;
}

void index_find(const lsa_index_t *lsas, const lsa_identity_t *identities, stored_lsa_t **found, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        found[i] = g_hash_table_lookup(lsas->table, fingerprint(lsas, &identities[i]));
        PREFETCH(found[i]);
    }
    for (size_t i = 0; i < count; i++) {
        found[i] = find_in_chain(found[i], &identities[i]);
        if (found[i])
            PREFETCH(found[i]->current);
    }
}

stored_lsa_t *index_find_or_add(lsa_index_t *lsas, const lsa_identity_t *identity)
{
    void *key = fingerprint(lsas, identity);
    stored_lsa_t *first = g_hash_table_lookup(lsas->table, key);
    stored_lsa_t *stored = find_in_chain(first, identity);
    if (!stored) {
        stored = wmem_new(lsas->pool, stored_lsa_t);
        *stored = (stored_lsa_t){.identity = *identity, .next = first};
        g_hash_table_insert(lsas->table, key, stored);
    }
    return stored;
}

static void list_chain(void *key, void *first, void *list)
{
    (void)key;
    for (const stored_lsa_t *stored = first; stored; stored = stored->next)
        wmem_array_append(list, &stored, 1);
}

static int compare_lsas(const void *left, const void *right)
{
    const lsa_identity_t *a = &(*(const stored_lsa_t *const *)left)->identity;
    const lsa_identity_t *b = &(*(const stored_lsa_t *const *)right)->identity;
    return compare_words((uint32_t[]){a->domain, a->area, a->code, a->originator, a->id, a->scope, a->link},
                         (uint32_t[]){b->domain, b->area, b->code, b->originator, b->id, b->scope, b->link}, 7);
}

wmem_array_t *index_list(const lsa_index_t *lsas, wmem_allocator_t *pool)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(stored_lsa_t *));
    g_hash_table_foreach(lsas->table, list_chain, list);
    wmem_array_sort(list, compare_lsas);
    return list;
}
