/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Decides what each LSA of a packet proves, and hands that as a change to the rules that make events of it. */
#ifndef OSPFEXT_TRACK_EVENTS_LSA_EVENTS_H
#define OSPFEXT_TRACK_EVENTS_LSA_EVENTS_H

#include "track/events/designated.h"
#include "track/lsdb/lsdb.h"

typedef struct lsa_events lsa_events_t;

lsa_events_t *lsa_events_new(event_log_t *log, lsdb_t *lsdb, dr_changes_t *designated);

/* For a packet whose LSAs or headers the LSDB has just received. */
void lsa_events_enter(lsa_events_t *events, const packet_t *packet, const packet_record_t *record);
/* For every packet. If a whole database exchange ends with it, this logs the loss of the LSAs that it did not list. */
void lsa_events_end_packet(lsa_events_t *events, const packet_t *packet);

#endif
