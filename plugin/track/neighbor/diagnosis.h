/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What following the neighbors found for one packet, and showing that in its tree. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_DIAGNOSIS_H
#define OSPFEXT_TRACK_NEIGHBOR_DIAGNOSIS_H

#include "track/neighbor/neighbor_table.h"

struct visit;

typedef struct {
    uint32_t neighbor;
    uint16_t state;
    uint16_t at_least;
} held_state_t;

/* Packets that have the same diagnosis share one. */
typedef struct diagnosis {
    const saved_expert_t *saved_experts;
    const struct state_list *states; /* NULL if the packet shows none */
    frame_ref_t original;            /* all zero unless the packet is taken as a copy */
} diagnosis_t;

void diagnosis_register(void);

/* Keeps the findings and states of a packet. Returns `last` if that is the same, and NULL if there are none. */
const diagnosis_t *diagnosis_keep(struct visit *visit, const diagnosis_t *last);
/* A copy shows the states of its original, and raises nothing again. */
const diagnosis_t *diagnosis_of_copy(wmem_allocator_t *pool, const likeness_t *likeness);

void diagnosis_show(packet_t *packet, const diagnosis_t *diagnosis);

static inline held_state_t held_state(const neighbor_t *neighbor)
{
    return (held_state_t){neighbor->key.to->key.id, neighbor->machine.state, neighbor->machine.at_least};
}

const char *state_name(neighbor_state_t value);
/* "Full", "at least 2-Way", or "not known" for at least Down. */
const char *state_text(wmem_allocator_t *pool, neighbor_state_t value, bool is_least);

#endif
