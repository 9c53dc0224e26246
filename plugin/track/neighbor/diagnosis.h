/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What following the neighbors found for one packet, and showing that. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_DIAGNOSIS_H
#define OSPFEXT_TRACK_NEIGHBOR_DIAGNOSIS_H

#include "track/neighbor/roster.h"

typedef struct {
    uint32_t neighbor;
    uint16_t state;
    uint16_t at_least;
} held_state_t;

/* Packets that have the same share one. */
typedef struct diagnosis {
    const saved_expert_t *saved_experts;
    size_t count;
    const held_state_t *states;
    frame_ref_t original; /* all zero unless the packet is taken as a copy */
} diagnosis_t;

typedef struct {
    likeness_grade_t grade;
    frame_ref_t twin; /* the earlier packet, and what was found for it */
    const diagnosis_t *diagnosis;
    int64_t offset; /* of the second capture that it fits, or 0 */
} likeness_t;

void diagnosis_register(void);
void diagnosis_show(packet_t *packet, const diagnosis_t *diagnosis);
const char *state_name(neighbor_state_t value);

/* "Full", "at least 2-Way", or "not known" for at least Down. */
const char *state_text(wmem_allocator_t *pool, neighbor_state_t value, bool is_least);

#endif
