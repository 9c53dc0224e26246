/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Names the first few of many things in a sentence, and counts the rest. */
#ifndef OSPFEXT_TRACK_MENTIONS_H
#define OSPFEXT_TRACK_MENTIONS_H

#include "dissect/base/compat.h"

typedef struct {
    const char *first[3];
    unsigned count;
} mentions_t;

/* Counts one more thing. `text` is evaluated only for the first few, and must outlive `mentions`. */
#define MENTION(mentions, text)                                                                                        \
    ((mentions)->count < G_N_ELEMENTS((mentions)->first) ? (void)((mentions)->first[(mentions)->count] = (text))       \
                                                         : (void)0,                                                    \
     (void)(mentions)->count++)

/* The list in words: "A", "A and B", "A, B, C and 4 more" */
const char *mentions_text(wmem_allocator_t *pool, const mentions_t *mentions);

/* mentions_text for an array of router IDs. */
const char *mention_routers(wmem_allocator_t *pool, wmem_array_t *ids);

#endif
