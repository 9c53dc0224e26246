/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Arrays, and hash tables of entries that start with a member `key`, which is made of 32-bit words and has no padding.
 */
#ifndef OSPFEXT_DISSECT_BASE_TABLE_H
#define OSPFEXT_DISSECT_BASE_TABLE_H

#include "dissect/base/compat.h"

/* Seeded at random, so that no capture can be built to collide. */
uint32_t hash_words(const void *words, size_t size);
/* Runs over an array of pointers to `type`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type and a name */
#define FOR_EACH_POINTER(type, name, array)                                                                            \
    for (type **name##_next = wmem_array_get_raw(array), **name##_end = name##_next + wmem_array_get_count(array),     \
              *name = NULL;                                                                                            \
         name##_next < name##_end && (name = *name##_next, true); name##_next++)
/* The same for an array of `type` itself. */
#define FOR_EACH(type, name, array)                                                                                    \
    for (type *name = wmem_array_get_raw(array), *name##_end = name + wmem_array_get_count(array); name < name##_end;  \
         name++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Orders two keys by their first word that differs. */
int compare_words(const uint32_t *a, const uint32_t *b, size_t count);

/* Defines NAME_new(pool), and NAME_get(pool, table, key), which adds a zeroed entry if there is none. Entries are found
 * with wmem_map_lookup. */
#define DEFINE_TABLE(name, entry_type)                                                                                 \
    static unsigned name##_hash(const void *key)                                                                       \
    {                                                                                                                  \
        return hash_words(key, sizeof(((entry_type *)NULL)->key));                                                     \
    }                                                                                                                  \
    static gboolean name##_same(const void *left, const void *right)                                                   \
    {                                                                                                                  \
        return memcmp(left, right, sizeof(((entry_type *)NULL)->key)) == 0;                                            \
    }                                                                                                                  \
    static wmem_map_t *name##_new(wmem_allocator_t *pool)                                                              \
    {                                                                                                                  \
        return wmem_map_new(pool, name##_hash, name##_same);                                                           \
    }                                                                                                                  \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses): a type */                                                           \
    static entry_type *name##_get(wmem_allocator_t *pool, wmem_map_t *table, const void *key)                          \
    {                                                                                                                  \
        return table_get(pool, table, key, sizeof(((entry_type *)NULL)->key), sizeof(entry_type));                     \
    }

void *table_get(wmem_allocator_t *pool, wmem_map_t *table, const void *key, size_t key_size, size_t entry_size);

#endif
