/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the stored LSA for an identity. */
#ifndef OSPFEXT_TRACK_LSDB_INDEX_H
#define OSPFEXT_TRACK_LSDB_INDEX_H

#include "track/lsdb/instance.h"

typedef struct lsa_index lsa_index_t;

/* Lives until the pool is emptied. */
lsa_index_t *index_new(wmem_allocator_t *pool);

/* NULL for an unknown LSA. */
stored_lsa_t *index_find(const lsa_index_t *lsas, const lsa_identity_t *identity);
/* The same, for the LSAs of packets in their order. Routers tend to keep that order when they flood, so it first
 * tries the LSA that came next the last time, which spares a cache miss. */
stored_lsa_t *index_find_next(lsa_index_t *lsas, const lsa_identity_t *identity);
stored_lsa_t *index_find_or_add(lsa_index_t *lsas, const lsa_identity_t *identity);
/* The stored LSAs are numbered from 1 to their count, as they came. */
uint32_t index_count(const lsa_index_t *lsas);
stored_lsa_t *index_at(const lsa_index_t *lsas, uint32_t number);
/* An array of pointers to all stored LSAs, by protocol instance, area, kind, originator and ID. */
wmem_array_t *index_list(const lsa_index_t *lsas, wmem_allocator_t *pool);

#endif
