/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A router's last Link State Request, and which of its LSAs have come (RFC 2328 section 10.9). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_REQUESTS_H
#define OSPFEXT_TRACK_NEIGHBOR_REQUESTS_H

#include "track/neighbor/visit.h"

typedef struct {
    struct request *entries;
    unsigned count; /* 0 if it has asked for nothing in this exchange */
    unsigned unanswered;
    bool may_continue;   /* the packet was full, or the neighbor has described more since */
    uint32_t first;      /* a hash of the first LSA in the packet */
    int smallest_answer; /* the size of the updates that brought what it keeps asking for, or 0 */
    char *obstacle;      /* half a sentence on an LSA that it last failed to get; NULL or empty if there is none */
    bool is_bad_answer;  /* that LSA came, but in an instance that does not satisfy the request */
} requests_t;

/* Remembers the instances that a Database Description offers. Returns a sum over them, whatever their order. */
uint32_t requests_note_described(visit_t *visit);

/* For a request to `neighbor_id`, whose exchange began at that packet index. Returns whether it repeats the last. */
bool requests_enter(visit_t *visit, requests_t *requests, uint32_t neighbor_id, uint32_t exchange_start);

/* For an update that reaches the router that asked. */
void requests_answer(visit_t *visit, requests_t *requests);

/* For a new exchange. The obstacle is kept for one that only tries again. */
void requests_clear(requests_t *requests, bool is_first_attempt);

#endif
