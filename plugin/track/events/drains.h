/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells when a router asks the others not to send traffic through it (RFC 6987), and when it takes traffic again. */
#ifndef OSPFEXT_TRACK_EVENTS_DRAINS_H
#define OSPFEXT_TRACK_EVENTS_DRAINS_H

#include "track/events/step.h"

typedef struct drains drains_t;

drains_t *drains_new(event_log_t *log);
/* Returns whether the step is of a Router-LSA that asks for no transit traffic. */
bool drains_take_step(drains_t *drains, const step_t *step);
/* Tells of the routers that the packet's steps drained or restored. */
void drains_tell(drains_t *drains);

#endif
