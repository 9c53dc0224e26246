/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the events of each packet on the first pass, and keeps them in one log for the tree and the reports. */
#ifndef OSPFEXT_TRACK_EVENTS_HISTORY_H
#define OSPFEXT_TRACK_EVENTS_HISTORY_H

#include "track/events/adjacencies.h"
#include "track/lsdb/lsdb.h"

typedef struct history history_t;

/* Lives as long as the LSDB. */
history_t *history_new(lsdb_t *lsdb);
const event_log_t *history_log(const history_t *history);

/* These two enclose all else that a packet causes. After a gap, no packet is compared with an earlier one. */
void history_begin_packet(history_t *history, const packet_t *packet, frame_ref_t frame, bool is_after_gap);
void history_end_packet(history_t *history, const packet_t *packet);

/* The LSDB has received the packet's LSAs or headers. */
void history_note_lsas(history_t *history, const packet_t *packet, const packet_record_t *record);
/* A neighbor has another state. */
void history_note_state(history_t *history, const state_change_t *change);
/* A Hello of `router` on that link names another DR. The three are router IDs. */
void history_note_dr(history_t *history, uint32_t protocol_instance, uint32_t area, uint32_t link, uint32_t router,
                     uint32_t before, uint32_t after);

#endif
