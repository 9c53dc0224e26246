/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The events that a database exchange shows, from ExStart to Full (RFC 2328 sections 10.6 to 10.9). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_EXCHANGE_H
#define OSPFEXT_TRACK_NEIGHBOR_EXCHANGE_H

#include "track/neighbor/requests.h"
#include "track/neighbor/whole_exchanges.h"

/* Seconds, with the timers of RFC 2328 appendix C.3: a dead interval and a Hello interval. */
#define USUAL_EXCHANGE_TIMEOUT SECONDS(50)

/* One router's side of an exchange. */
typedef struct exchange {
    frame_ref_t start; /* of the first attempt since it was last Full, or below ExStart */
    frame_ref_t last_attempt;
    unsigned failed_attempts;
    uint32_t last_full; /* a packet index */

    /* Its last Database Description or request. */
    frame_ref_t first_sent;
    int64_t last_sent;
    int64_t interval; /* between the last two times that it was sent */
    unsigned repeats;

    uint32_t sequence; /* this and the flags are of its last Database Description */
    uint8_t flags;
    uint32_t described; /* a sum over the LSA headers that it has sent, whatever their order */
    captured_exchange_t unbroken;
    requests_t requests;
} exchange_t;

/* The neighbor that a packet other than a Hello is meant for. NULL if that is not one router, or is not known. */
neighbor_t *exchange_addressee(visit_t *visit);

void exchange_enter_description(visit_t *visit, neighbor_t *neighbor);
void exchange_enter_request(visit_t *visit, neighbor_t *neighbor);
/* For an update or an acknowledgment. `neighbor` may be NULL. */
void exchange_enter_flooding(visit_t *visit, neighbor_t *neighbor);
/* For a Hello that lists the neighbor. It shows that time has passed. */
void exchange_enter_hello(visit_t *visit, neighbor_t *neighbor);
/* For an LSA in which the sender describes its adjacency with the neighbor, which may be NULL. */
void exchange_confirm(visit_t *visit, neighbor_t *neighbor, const instance_t *instance);

#endif
