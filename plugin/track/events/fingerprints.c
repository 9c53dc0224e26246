/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/fingerprints.h"

#include "track/slab.h"

enum {
    FIRST_BUCKET_COUNT = 64,
    KEY_WORDS = FINGERPRINT_KEY_LIMIT / sizeof(uint32_t),
};

typedef struct {
    uint32_t halves[2];
} fingerprint_t;

/* The head of an entry. Its value follows in memory. */
typedef struct {
    fingerprint_t fingerprint;
    uint32_t next; /* in its bucket */
} entry_t;

struct fingerprints {
    slab_t entries;
    uint32_t *buckets;
    uint32_t bucket_count; /* a power of two */
    size_t key_words;
    size_t entry_size;
    const uint32_t *epoch;
};

/* For each half: a factor for each word of the key, one for the epoch, and a summand. */
static uint64_t seeds[2][KEY_WORDS + 2];

fingerprints_t *fingerprints_new(wmem_allocator_t *pool, size_t key_size, size_t value_size, const uint32_t *epoch)
{
    DISSECTOR_ASSERT(key_size <= FINGERPRINT_KEY_LIMIT);
    for (size_t half = 0; half < 2; half++)
        for (size_t i = 0; i < G_N_ELEMENTS(seeds[half]) && !seeds[half][i]; i++)
            seeds[half][i] = (uint64_t)g_random_int() << 32 | g_random_int();
    fingerprints_t *table = wmem_new(pool, fingerprints_t);
    *table = (fingerprints_t){.entries = slab_new(pool),
                              .buckets = wmem_alloc0_array(pool, uint32_t, FIRST_BUCKET_COUNT),
                              .bucket_count = FIRST_BUCKET_COUNT,
                              .key_words = key_size / sizeof(uint32_t),
                              .entry_size = sizeof(entry_t) + value_size,
                              .epoch = epoch};
    return table;
}

/* Multilinear hashing: the upper 32 bits of each sum are strongly universal. */
static fingerprint_t fingerprint_of(const fingerprints_t *table, const void *key)
{
    uint32_t words[KEY_WORDS];
    memcpy(words, key, table->key_words * sizeof *words);
    fingerprint_t fingerprint;
    for (size_t half = 0; half < 2; half++) {
        uint64_t sum = seeds[half][KEY_WORDS + 1] + seeds[half][KEY_WORDS] * *table->epoch;
        for (size_t i = 0; i < table->key_words; i++)
            sum += seeds[half][i] * words[i];
        fingerprint.halves[half] = (uint32_t)(sum >> 32);
    }
    return fingerprint;
}

static entry_t *entry_at(const fingerprints_t *table, uint32_t number)
{
    return slab_at(&table->entries, number, table->entry_size);
}

static uint32_t *bucket_of(const fingerprints_t *table, fingerprint_t fingerprint)
{
    return &table->buckets[(fingerprint.halves[0] ^ fingerprint.halves[1]) & (table->bucket_count - 1)];
}

static void *find(const fingerprints_t *table, fingerprint_t fingerprint)
{
    for (uint32_t number = *bucket_of(table, fingerprint); number;) {
        entry_t *entry = entry_at(table, number);
        if (memcmp(&entry->fingerprint, &fingerprint, sizeof fingerprint) == 0)
            return entry + 1;
        number = entry->next;
    }
    return NULL;
}

static void link_entry(const fingerprints_t *table, uint32_t number)
{
    entry_t *entry = entry_at(table, number);
    uint32_t *bucket = bucket_of(table, entry->fingerprint);
    entry->next = *bucket;
    *bucket = number;
}

static void grow(fingerprints_t *table)
{
    wmem_free(table->entries.pool, table->buckets);
    table->bucket_count *= 2;
    table->buckets = wmem_alloc0_array(table->entries.pool, uint32_t, table->bucket_count);
    for (uint32_t number = 1; number < table->entries.end; number++)
        link_entry(table, number);
}

void *fingerprints_find(const fingerprints_t *table, const void *key)
{
    return find(table, fingerprint_of(table, key));
}

void *fingerprints_get(fingerprints_t *table, const void *key)
{
    fingerprint_t fingerprint = fingerprint_of(table, key);
    void *value = find(table, fingerprint);
    if (value)
        return value;
    if (table->entries.end / 2 >= table->bucket_count)
        grow(table);
    entry_t *entry = memset(slab_add(&table->entries, table->entry_size), 0, table->entry_size);
    entry->fingerprint = fingerprint;
    link_entry(table, table->entries.end - 1);
    return entry + 1;
}
