/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows a pair from ExStart to Full (RFC 2328 sections 10.6 to 10.9). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_EXCHANGE_H
#define OSPFEXT_TRACK_NEIGHBOR_EXCHANGE_H

#include "track/neighbor/visit.h"

/* The pair that a packet other than a Hello is meant for. NULL if that is not one router, or is not known. */
neighbor_t *exchange_addressee(visit_t *visit);

void exchange_enter_description(visit_t *visit, neighbor_t *neighbor);
void exchange_enter_request(visit_t *visit, neighbor_t *neighbor);
/* An update or an acknowledgment. `pair` may be NULL. */
void exchange_enter_flooding(visit_t *visit, neighbor_t *neighbor);
/* A Hello of the pair's router: time has passed. */
void exchange_enter_hello(visit_t *visit, neighbor_t *neighbor);
/* Its router describes the adjacency in an LSA. */
void exchange_confirm(visit_t *visit, neighbor_t *neighbor, const instance_t *instance);

#endif
