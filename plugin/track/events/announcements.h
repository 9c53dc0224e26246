/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Logs which links, prefixes and Prefix-SIDs a packet brings, takes away or changes. It counts the LSAs that hold each
 * item, so an item that is in both encodings, or moves to another LSA of its router, gives no event. */
#ifndef OSPFEXT_TRACK_EVENTS_ANNOUNCEMENTS_H
#define OSPFEXT_TRACK_EVENTS_ANNOUNCEMENTS_H

#include "track/events/designated.h"
#include "track/events/lsa_change.h"

typedef struct announcements announcements_t;

announcements_t *announcements_new(event_log_t *log, dr_changes_t *designated);

/* `pool` lasts until the packet has been entered. */
void announcements_begin_packet(announcements_t *announcements, wmem_allocator_t *pool);
/* Returns whether either instance has an item. */
bool announcements_add_change(announcements_t *announcements, const lsa_change_t *change);
/* Logs what the packet's changes add up to. */
void announcements_log_events(announcements_t *announcements);
/* For every packet, also one without LSAs. Logs what was held back until now. */
void announcements_end_packet(announcements_t *announcements);

#endif
