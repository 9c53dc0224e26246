/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The neighbor state machine of RFC 2328 section 10.3. Nothing else writes a neighbor's state.
 *
 * It runs beside the router's own, on the events that the router's packets show. So it differs in two ways. An event
 * that leads forward implies those before it, which need not have been seen. And a state may be only a lower bound. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_STATE_MACHINE_H
#define OSPFEXT_TRACK_NEIGHBOR_STATE_MACHINE_H

#include "track/journal.h"

/* RFC 2328 section 10.1, numbered as in the OSPF MIB. No packet shows Attempt. */
typedef enum {
    STATE_DOWN = 1,
    STATE_INIT = 3,
    STATE_TWO_WAY,
    STATE_EXSTART,
    STATE_EXCHANGE,
    STATE_LOADING,
    STATE_FULL,
} neighbor_state_t;

/* RFC 2328 section 10.2 */
typedef enum {
    HELLO_RECEIVED,
    TWO_WAY_RECEIVED,
    ADJ_OK,     /* AdjOK?, if the two are to be adjacent */
    ADJ_NOT_OK, /* AdjOK?, if they are not */
    NEGOTIATION_DONE,
    EXCHANGE_DONE,
    LOADING_DONE,
    SEQ_NUMBER_MISMATCH, /* BadLSReq has the same effect */
    ONE_WAY_RECEIVED,
    INACTIVITY_TIMER, /* KillNbr and LLDown have the same effect */
} neighbor_event_t;

typedef enum {
    EXACT,
    LOWER_BOUND, /* the router may be further on */
} certainty_t;

enum {
    TRANSITIONS_KEPT = 12,
};

typedef struct {
    frame_ref_t frame;
    uint8_t state;
    bool at_least;
} transition_t;

typedef struct {
    transition_t *transitions; /* the latest ones, oldest first */
    uint32_t transition_count; /* of all time */
    uint8_t kept;
    uint8_t state;
    bool at_least;
} state_machine_t;

/* A packet, and the pool in which a machine keeps its transitions. */
typedef struct {
    wmem_allocator_t *pool;
    frame_ref_t frame;
} transition_context_t;

/* Nothing is known at first, which is "at least Down". */
state_machine_t machine_new(void);

/* These three return whether the state has changed. */

/* An event that leads to the present state changes only its certainty. */
bool machine_event(state_machine_t *machine, neighbor_event_t event, certainty_t certainty,
                   const transition_context_t *context);
/* A packet shows that the exchange is not over, although it seemed to be: the router is still in `state`. */
bool machine_revert(state_machine_t *machine, neighbor_state_t state, const transition_context_t *context);
/* Nothing is known any more. */
bool machine_forget(state_machine_t *machine, const transition_context_t *context);

/* The router may have gone on, though no packet shows it. */
void machine_set_lower_bound(state_machine_t *machine);

/* The packet that led to the present state, or NULL. */
const frame_ref_t *machine_since(const state_machine_t *machine);

extern const value_string neighbor_state_names[];

#endif
