/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/table.h"

uint32_t hash_words(const void *words, size_t size)
{
    static uint64_t multiplier;
    if (!multiplier)
        multiplier = (uint64_t)g_random_int() << 32 | g_random_int() | 1;
    uint64_t hash = 1;
    for (size_t offset = 0; offset + sizeof(uint32_t) <= size; offset += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, (const uint8_t *)words + offset, sizeof word);
        hash = ((hash << 32 | hash >> 32) + word) * multiplier;
    }
    return (uint32_t)(hash >> 32);
}

int compare_words(const uint32_t *a, const uint32_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

void *table_get(wmem_allocator_t *pool, wmem_map_t *table, const void *key, size_t key_size, size_t entry_size)
{
    void *entry = wmem_map_lookup(table, key);
    if (!entry) {
        entry = memcpy(wmem_alloc0(pool, entry_size), key, key_size);
        wmem_map_insert(table, entry, entry);
    }
    return entry;
}
