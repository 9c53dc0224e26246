/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Logs an event when a LAN gets another Designated Router (DR). Each router of the LAN shows that, in its Hellos and in
 * its LSAs, and only the first to do so gives an event. */
#ifndef OSPFEXT_TRACK_EVENTS_DESIGNATED_H
#define OSPFEXT_TRACK_EVENTS_DESIGNATED_H

#include "track/events/event.h"

typedef struct designated dr_changes_t;

dr_changes_t *designated_new(event_log_t *log);

/* OSPFv2 LSAs name a DR by its address. This notes that `router` has this address in its area. */
void designated_note_address(dr_changes_t *designated, const item_key_t *router, uint32_t host);
/* The router ID of a transit network's DR, or its OSPFv2 address if no LSA has shown whose that is. */
uint32_t designated_router_of(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network);
bool designated_is_known(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network);

/* A Hello of `router` on that link names another DR. */
void designated_note_hello(dr_changes_t *designated, const item_key_t *router, uint32_t link, uint32_t before,
                           uint32_t after);
/* An LSA of `router`, at that position in the packet, shows that one transit network has replaced another. */
void designated_note_lsa(dr_changes_t *designated, const item_key_t *router, uint16_t position, vertex_key_t before,
                         vertex_key_t after);

/* Whether another transit network has lately taken the place of this one. */
bool designated_is_replaced(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network);

#endif
