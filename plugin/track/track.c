/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/track.h"

#include "dissect/base/observer.h"
#include "dissect/base/preferences.h"
#include "track/capture/imports.h"
#include "track/capture/layers.h"
#include "track/events/history.h"
#include "track/events/on_packets.h"
#include "track/lsa_analysis.h"
#include "track/message.h"
#include "track/neighbor/diagnosis.h"
#include "track/sr/cross_checks.h"

static network_t *network;
/* A read filter drops packets after they were entered. It needs a tree, and shows in no other way. */
static bool may_have_read_filter;

static unsigned session;

static void end_file(void)
{
    network_release(network);
    network = NULL;
}

void track_start_file(void)
{
    end_file();
    network = network_new();
    may_have_read_filter = false;
    session++;
    journal_start_file();
    cache_start_file();
}

const network_t *track_network(void)
{
    return network;
}

unsigned track_session(void)
{
    return session;
}

static bool find_body(const packet_t *packet, lsa_t *lsa, stored_body_t *stored)
{
    return preferences.analyze && lsdb_find_body(network->lsdb, packet, lsa, stored);
}

static void follow(packet_t *packet, authentication_t *authentication)
{
    packet_info *pinfo = packet->pinfo;
    if (packet->wants_findings || (preferences.analyze && !PINFO_FD_VISITED(pinfo))) {
        observation_t *observation = wmem_new(packet->pool, observation_t);
        observation->link = layers_find_link(pinfo, &authentication->ipsec, &observation->payload);
        observation->link.is_imported = packet_is_imported(packet);
        observation->link.is_mixed |= observation->link.is_imported && !packet_is_dump(packet);
        observation->message = observation->link.is_imported ? NULL : message_read(packet, authentication);
        packet->observation = observation;
    }
    if (!preferences.analyze || pinfo->flags.in_error_pkt)
        return;
    const void *record = NULL;
    uint32_t packet_index = 0;
    if (PINFO_FD_VISITED(pinfo)) {
        record = journal_find(pinfo, &packet_index);
    } else {
        record = network_enter(network, packet);
        packet_index = network->account->last.packet_index;
        journal_add(pinfo, record);
        may_have_read_filter |= packet->tree != NULL;
    }
    network_show(network, packet, record);
    events_show(history_log(network->lsdb->history), packet, packet_index);
}

bool track_enters(const network_t *other)
{
    return other == network && preferences.analyze;
}

network_t *track_share(const packet_t *first)
{
    bool has_the_same =
        PINFO_FD_VISITED(first->pinfo) ? !may_have_read_filter : network->account->last.packet_index == 1;
    return preferences.analyze && has_the_same ? network_hold(network) : NULL;
}

void track_register(void)
{
    track_findings_register();
    saved_expert_register();
    analysis_register();
    diagnosis_register();
    register_init_routine(track_start_file);
    register_cleanup_routine(end_file);
    observer = (observer_t){CROSS_CHECKED_FACTS, find_body, follow};
}

void track_handoff(void)
{
    layers_look_up_protocols();
}
