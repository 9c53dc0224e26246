/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Sets of next hops. Equal sets are one object, and a union costs nothing until it is read. */
#ifndef OSPFEXT_MODEL_SPF_HOP_SETS_H
#define OSPFEXT_MODEL_SPF_HOP_SETS_H

#include "model/spf/table.h"

typedef struct hop_sets hop_sets_t;

/* How many next hops a report may still merge, and list. It bounds the time that a crafted capture can take. */
typedef struct {
    int64_t work;
    int64_t listing;
} hop_credit_t;

hop_sets_t *hop_sets_new(wmem_allocator_t *pool, hop_credit_t *credit);

const hops_t *hops_single(hop_sets_t *sets, hop_t hop);

/* Either may be NULL. The result has no `hops` until it is resolved. */
const hops_t *hops_merge(hop_sets_t *sets, const hops_t *a, const hops_t *b);
const hops_t *hops_resolve(hop_sets_t *sets, const hops_t *hops);

/* For a resolved set. NULL if there is no other hop. */
const hops_t *hops_without_connected(hop_sets_t *sets, const hops_t *hops);

/* Resolves the hops of a route, and keeps only the first few once the report is too long. */
const hops_t *hops_for_listing(hop_sets_t *sets, const hops_t *hops);

void hop_sets_note_cut(hop_sets_t *sets);

/* Whether a limit has cut any set short. */
bool hop_sets_were_cut(const hop_sets_t *sets);

#endif
