/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/network.h"

#include "track/capture/imports.h"
#include "track/events/history.h"
#include "track/lsa_analysis.h"
#include "track/lsdb/staleness.h"
#include "track/neighbor/neighbors.h"

network_t *network_new(void)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    network_t *network = wmem_new(pool, network_t);
    *network = (network_t){.pool = pool, .lsdb = lsdb_new(pool), .holders = 1};
    network->account = account_new(pool, network->lsdb);
    network->neighbor_table = neighbor_table_new(pool, network->account);
    return network;
}

network_t *network_hold(network_t *network)
{
    network->holders++;
    return network;
}

void network_release(network_t *network)
{
    if (network && --network->holders == 0)
        wmem_destroy_allocator(network->pool);
}

const void *network_enter(network_t *network, const packet_t *packet)
{
    arrival_t arrival = account_judge(network->account, packet);
    history_begin_packet(network->lsdb->history, packet, arrival.frame, arrival.follows_gap);
    packet_record_t record = {.number = 0};
    if (packet->lsas) {
        packet_attributes_t attributes = {.link = arrival.link,
                                          .likeness = (uint16_t)arrival.likeness.grade,
                                          .is_to_many =
                                              packet->type == PACKET_UPDATE &&
                                              is_multicast_to_several(network->neighbor_table, packet, arrival.link)};
        record = packet_record_add(network->lsdb->archive, packet, arrival.frame, attributes);
        analysis_enter(network->lsdb, packet, &record);
        if (packet_is_dump(packet))
            staleness_note_dump(network->lsdb, packet);
    }
    const diagnosis_t *diagnosis = NULL;
    if (packet->observation->message) {
        diagnosis = neighbors_enter(network->neighbor_table, packet, &arrival, packet->lsas ? &record : NULL);
        copies_remember(network->account->copies, diagnosis);
    }
    history_end_packet(network->lsdb->history, packet);
    if (!packet->lsas)
        return diagnosis;
    return packet_record_finish(&record, diagnosis);
}

/* `entered` is a packet record if the packet has LSAs, and else a diagnosis. */
void network_show(const network_t *network, packet_t *packet, const void *entered)
{
    const diagnosis_t *diagnosis = entered;
    if (entered && packet->lsas) {
        packet_record_t record = packet_record_read(network->lsdb->archive, entered);
        analysis_show(network->lsdb, packet, &record);
        diagnosis = record.attributes.diagnosis;
    }
    if (diagnosis)
        diagnosis_show(packet, diagnosis);
}
