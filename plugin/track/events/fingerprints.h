/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A table that keeps a 64-bit fingerprint in place of each key. The events need an entry for every link and prefix of
 * the network, and a wmem_map with whole keys would take four times the memory. The fingerprints are seeded at random,
 * so two keys share one with a chance of 2^-64, whatever the capture. */
#ifndef OSPFEXT_TRACK_EVENTS_FINGERPRINTS_H
#define OSPFEXT_TRACK_EVENTS_FINGERPRINTS_H

#include "dissect/base/compat.h"

enum {
    FINGERPRINT_KEY_LIMIT = 40, /* octets */
};

typedef struct fingerprints fingerprints_t;

/* Keys and values are made of 32-bit words, and keys have no padding. `epoch` is read as part of every key, so the
 * table is as good as empty whenever that number changes. The table lives until the pool is emptied. */
fingerprints_t *fingerprints_new(wmem_allocator_t *pool, size_t key_size, size_t value_size, const uint32_t *epoch);

/* The value, or NULL. */
void *fingerprints_find(const fingerprints_t *table, const void *key);
/* The value, which starts as zeros and never moves. */
void *fingerprints_get(fingerprints_t *table, const void *key);

#endif
