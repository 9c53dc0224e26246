/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One packet on its way through the rules on neighbors, and what those rules can do with it. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_VISIT_H
#define OSPFEXT_TRACK_NEIGHBOR_VISIT_H

#include "track/neighbor/neighbor_table.h"

typedef struct visit {
    neighbor_table_t *table;
    const arrival_t *arrival;
    const message_t *message;
    const packet_t *packet;
    const packet_record_t *record; /* NULL if it has no LSAs */
    interface_t *interface;        /* that sent it */
    frame_ref_t frame;
    int64_t now;
    int64_t uncertainty; /* it may have been sent this much before the packets around it */
    saved_expert_list_t saved_experts;
    finding_set_t raised;
    wmem_array_t *shown; /* neighbors whose state the packet shows, beyond those that a Hello lists; or NULL */
} visit_t;

/* These run a neighbor's state machine. */
void neighbor_event(visit_t *visit, neighbor_t *neighbor, neighbor_event_t event, certainty_t certainty);
void neighbor_revert(visit_t *visit, neighbor_t *neighbor, neighbor_state_t state);
void neighbor_forget(visit_t *visit, neighbor_t *neighbor);

/* Adds a neighbor to those that the sender lists, and takes one out. */
void list_neighbor(visit_t *visit, neighbor_t *neighbor);
void unlist_neighbor(const visit_t *visit, neighbor_t *neighbor);

/* Has the packet's tree show a neighbor's state. */
void show_neighbor(visit_t *visit, neighbor_t *neighbor);

/* Whether the packet may have been sent before that time. */
static inline bool may_precede(const visit_t *visit, int64_t when)
{
    return visit->uncertainty && visit->now - when <= visit->uncertainty;
}

/* Raises a finding on a range of the packet, and enters it for both directions of a neighbor, which may be NULL. */
#define RAISE(visit, neighbor, finding, range, other, ...)                                                             \
    (note_raised((visit), (neighbor), (finding)),                                                                      \
     saved_expert_add(&(visit)->saved_experts, (finding), (range).offset, (range).length, (other), __VA_ARGS__))
void note_raised(visit_t *visit, neighbor_t *neighbor, finding_t finding);
void neighbor_note_finding(neighbor_t *neighbor, finding_t finding);

static inline const char *id_of(const visit_t *visit, const router_t *router)
{
    return dotted(visit->saved_experts.pool, router->key.id);
}

/* The octets of a Hello's list of neighbors. */
static inline octet_range_t list_range(const message_t *message)
{
    return (octet_range_t){message->layout->first_neighbor.offset, (uint16_t)(4 * message->neighbor_count)};
}

#endif
