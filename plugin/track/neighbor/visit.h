/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One packet on its way through the rules on neighbors, and what those rules share. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_VISIT_H
#define OSPFEXT_TRACK_NEIGHBOR_VISIT_H

#include "track/neighbor/roster.h"

typedef struct {
    neighbor_table_t *neighbor_table;
    const message_t *message;
    const packet_t *packet;
    const packet_record_t *record; /* NULL if it has no LSAs */
    interface_t *interface;
    frame_ref_t frame;
    int64_t now;
    uint32_t twin; /* the packet index at which its octets came a few seconds before; or 0 */
    saved_expert_list_t saved_experts;
    finding_set_t blamed;    /* the kinds among those */
    wmem_array_t *concerned; /* pairs whose state the packet shows, beyond those that a Hello lists; or NULL */
} visit_t;

void set_state(visit_t *visit, neighbor_t *neighbor, neighbor_state_t state, bool at_least);
/* Adds the pair to those that the sender lists. */
void list_neighbor(visit_t *visit, neighbor_t *neighbor);
void concerns(visit_t *visit, neighbor_t *neighbor);

/* Whether either end is in a graceful restart, or the pair stands for several. Nothing is held against it then. */
bool is_excused(const neighbor_t *neighbor, int64_t now);
/* Whether the packet may have been sent before that time. One that only the later of two captures has is late. */
static inline bool may_precede(const visit_t *visit, int64_t when)
{
    int64_t lag = visit->interface->router->segment->lag;
    return lag > 0 && visit->now - when <= lag + SECONDS(1) / 10;
}

/* Raises a finding, and enters it for both directions of the pair, if there is one. */
#define BLAME(visit, neighbor, finding, span, other, ...)                                                              \
    (note_blame((visit), (neighbor), (finding)),                                                                       \
     saved_expert_add(&(visit)->saved_experts, (finding), (span).offset, (span).length, (other), __VA_ARGS__))
void note_blame(visit_t *visit, neighbor_t *neighbor, finding_t finding);
void neighbor_note_finding(neighbor_t *neighbor, finding_t finding);

static inline const char *id_of(const visit_t *visit, const router_t *router)
{
    return dotted(visit->saved_experts.pool, router->key.id);
}

#endif
