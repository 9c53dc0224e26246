/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/network.h"

#include "track/capture/imports.h"
#include "track/events/history.h"
#include "track/lsa_analysis.h"
#include "track/lsdb/staleness.h"
#include "track/neighbor/mirrors.h"
#include "track/neighbor/neighbors.h"

network_t *network_new(void)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    network_t *network = wmem_new(pool, network_t);
    *network = (network_t){.pool = pool, .lsdb = lsdb_new(pool), .copies = copies_new(pool), .holders = 1};
    network->neighbor_table = neighbors_new(pool, network->lsdb);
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
    frame_ref_t frame = frame_ref_of(packet->pinfo, network->last.packet_index + 1);
    if (ABS(frame.when - network->last.when) > SECONDS(LONGEST_SILENCE))
        network->lsdb->last_break = frame.packet_index;
    int64_t gap = frame.when - network->last.when;
    if (gap > SECONDS(LONGEST_OUTAGE) || gap < -SECONDS(LONGEST_SILENCE))
        network->neighbor_table->last_gap = frame.packet_index;
    network->last = frame;
    history_begin_packet(network->lsdb->history, packet, frame,
                         network->neighbor_table->last_gap == frame.packet_index);
    uint32_t link = mirrors_true_link(network->neighbor_table, packet, frame,
                                      links_number(network->lsdb->links, &packet->observation->link));
    likeness_t likeness = packet->observation->message ? copies_judge(network->copies, packet, frame, link)
                                                       : (likeness_t){.grade = UNLIKE};
    packet_record_t record = {.number = 0};
    if (packet->lsas) {
        packet_attributes_t attributes = {.link = link,
                                          .likeness = (uint16_t)likeness.grade,
                                          .is_to_many = packet->type == PACKET_UPDATE &&
                                                        neighbors_hear_together(network->neighbor_table, packet, link)};
        record = record_add(network->lsdb->archive, packet, frame, attributes);
        analysis_enter(network->lsdb, packet, &record);
        if (packet_is_dump(packet))
            staleness_note_dump(network->lsdb, packet);
    }
    const diagnosis_t *diagnosis = NULL;
    if (packet->observation->message) {
        diagnosis =
            neighbors_enter(network->neighbor_table, packet, frame, link, packet->lsas ? &record : NULL, &likeness);
        copies_remember(network->copies, diagnosis);
    }
    history_end_packet(network->lsdb->history, packet);
    if (!packet->lsas)
        return diagnosis;
    return record_finish(&record, diagnosis);
}

/* `entered` is a packet record if the packet has LSAs, and else a diagnosis. */
void network_show(const network_t *network, packet_t *packet, const void *entered)
{
    const diagnosis_t *diagnosis = entered;
    if (entered && packet->lsas) {
        packet_record_t record = record_read(network->lsdb->archive, entered);
        analysis_show(network->lsdb, packet, &record);
        diagnosis = record.attributes.diagnosis;
    }
    if (diagnosis)
        diagnosis_show(packet, diagnosis);
}
