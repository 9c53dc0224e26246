/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Logs an event when a router asks the others not to send traffic through it (RFC 6987), and when it takes traffic
 * again. */
#ifndef OSPFEXT_TRACK_EVENTS_DRAINS_H
#define OSPFEXT_TRACK_EVENTS_DRAINS_H

#include "track/events/lsa_change.h"

typedef struct drains drains_t;

drains_t *drains_new(event_log_t *log);
/* Returns whether the change is of a Router-LSA that asks for no transit traffic. */
bool drains_add_change(drains_t *drains, const lsa_change_t *change);
/* Logs the routers that the packet's changes drained or restored. */
void drains_log_events(drains_t *drains);

#endif
