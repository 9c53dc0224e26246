/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Saved expert info: a finding or a value that follows from earlier packets. It is made on the first pass, and shown on
 * every pass. */
#ifndef OSPFEXT_TRACK_SAVED_EXPERT_H
#define OSPFEXT_TRACK_SAVED_EXPERT_H

#include "track/findings.h"
#include "track/journal.h"

typedef struct saved_expert {
    struct saved_expert *next;
    const field_t *field; /* if set, this is no finding but a value for the TLV at `offset` */
    const char *message;
    uint32_t value;
    frame_ref_t other; /* the packet that it rests on; all zero if there is none */
    finding_t finding;
    uint16_t offset; /* in the element that it is shown in */
    uint16_t length;
} saved_expert_t;

/* A list in the making, in a pool that lives as long as the packet. */
typedef struct {
    wmem_allocator_t *pool;
    saved_expert_t *first;
    saved_expert_t *last;
} saved_expert_list_t;

void saved_expert_register(void);

void saved_expert_add(saved_expert_list_t *saved_experts, finding_t finding, int offset, int length,
                      const frame_ref_t *other, const char *format, ...) G_GNUC_PRINTF(6, 7);
void saved_expert_add_value(saved_expert_list_t *saved_experts, const field_t *field, int offset, int length,
                            uint32_t value);
void saved_experts_add_all(saved_expert_list_t *saved_experts, const saved_expert_t *others);

/* A copy of `fresh` in `pool`, or `earlier` if that says the same, so that a lasting fault costs memory once. */
const saved_expert_t *saved_experts_keep(wmem_allocator_t *pool, const saved_expert_t *fresh,
                                         const saved_expert_t *earlier);
void saved_experts_show(element_t *e, const saved_expert_t *saved_experts);

#endif
