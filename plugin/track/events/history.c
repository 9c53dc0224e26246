/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/history.h"

#include "track/events/lsa_events.h"
#include "track/message.h"

struct history {
    event_log_t log;
    adjacencies_t *adjacencies;
    dr_changes_t *designated;
    lsa_events_t *lsa_events;
};

history_t *history_new(lsdb_t *lsdb)
{
    history_t *history = wmem_new(lsdb->pool, history_t);
    history->log = event_log_new(lsdb->pool);
    history->adjacencies = adjacencies_new(&history->log);
    history->designated = designated_new(&history->log);
    history->lsa_events = lsa_events_new(&history->log, lsdb, history->designated);
    return history;
}

const event_log_t *history_log(const history_t *history)
{
    return &history->log;
}

void history_begin_packet(history_t *history, const packet_t *packet, frame_ref_t frame, bool is_after_gap)
{
    history->log.frame = frame;
    history->log.is_muted = packet->observation->link.is_imported;
    if (is_after_gap || !history->log.since)
        history->log.since = frame.packet_index;
}

void history_end_packet(history_t *history, const packet_t *packet)
{
    lsa_events_end_packet(history->lsa_events, packet);
    adjacencies_end_packet(history->adjacencies);
}

void history_note_lsas(history_t *history, const packet_t *packet, const packet_record_t *record)
{
    lsa_events_enter(history->lsa_events, packet, record);
}

void history_note_state(history_t *history, const state_change_t *change)
{
    adjacencies_note_state(history->adjacencies, change);
}

void history_note_dr(history_t *history, uint32_t protocol_instance, uint32_t area, uint32_t link, uint32_t router,
                     uint32_t before, uint32_t after)
{
    item_key_t key = {.router = router, .area = area, .protocol_instance = (uint16_t)protocol_instance};
    designated_note_hello(history->designated, &key, link, before, after);
}
