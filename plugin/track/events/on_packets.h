/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Shows a packet's events in its tree, in the Info column and in Expert Information. */
#ifndef OSPFEXT_TRACK_EVENTS_ON_PACKETS_H
#define OSPFEXT_TRACK_EVENTS_ON_PACKETS_H

#include "track/events/event.h"

void events_register(void);
/* For every pass. */
void events_show(const event_log_t *log, packet_t *packet, uint32_t packet_index);

#endif
