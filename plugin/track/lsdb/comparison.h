/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Compares two instances of an LSA, part by part. A part is a link, a prefix or a TLV. The changes in the tree, the
 * events, flapping and the withdrawn prefixes all rest on this one comparison. */
#ifndef OSPFEXT_TRACK_LSDB_COMPARISON_H
#define OSPFEXT_TRACK_LSDB_COMPARISON_H

#include "track/lsdb/instance.h"

typedef enum {
    PART_SAME, /* in its own octets; its sub-TLVs are parts of their own */
    PART_CHANGED,
    PART_ADDED,
    PART_REMOVED,
} part_difference_t;

/* A part as the two instances have it. Two parts are counterparts if they have the same name and key, and their
 * parents are counterparts. Parts that share all of these are paired in their order. */
typedef struct compared_part {
    const fact_t *before; /* NULL if it was added */
    const fact_t *after;  /* NULL if it was removed */
    const struct compared_part *parent;
    part_difference_t difference;
} compared_part_t;

typedef struct {
    const compared_part_t *parts; /* those of the later instance in their order, and then the removed ones */
    const compared_part_t *end;
} instance_comparison_t;

/* Either instance may be NULL, which has no parts. `with_text` is for instance_facts_with_text, and changes no result.
 */
instance_comparison_t instances_compare(wmem_allocator_t *pool, const instance_t *before, const instance_t *after,
                                        bool with_text);

/* The later form of the part, unless it was removed. */
static inline const fact_t *compared_fact(const compared_part_t *part)
{
    return part->after ? part->after : part->before;
}

/* Whether the part differs, and has not merely come or gone with its parent. */
static inline bool part_differs(const compared_part_t *part)
{
    return part->difference != PART_SAME && (!part->parent || (part->parent->before && part->parent->after));
}

#endif
