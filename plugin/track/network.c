/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/network.h"

#include "track/lsa_analysis.h"
#include "track/neighbor/mirrors.h"
#include "track/neighbor/neighbors.h"

network_t *network_new(void)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    network_t *network = wmem_new(pool, network_t);
    *network = (network_t){.pool = pool, .database = database_new(pool), .copies = copies_new(pool), .holders = 1};
    network->neighbors = neighbors_new(pool, network->database);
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
    frame_ref_t frame = frame_ref_of(packet->pinfo, network->last.moment + 1);
    if (ABS(frame.when - network->last.when) > SECONDS(LONGEST_SILENCE))
        network->database->last_break = frame.moment;
    int64_t gap = frame.when - network->last.when;
    if (gap > SECONDS(LONGEST_OUTAGE) || gap < -SECONDS(LONGEST_SILENCE))
        network->neighbors->era = frame.moment;
    network->last = frame;
    uint32_t link = mirrors_true_link(network->neighbors, packet, frame,
                                      links_number(network->database->links, &packet->observation->link));
    likeness_t likeness = packet->observation->message ? copies_judge(network->copies, packet, frame, link)
                                                       : (likeness_t){.grade = UNLIKE};
    delivery_t delivery = {.number = 0};
    if (packet->lsas) {
        manner_t manner = {.link = link,
                           .likeness = (uint16_t)likeness.grade,
                           .is_to_many = packet->type == PACKET_UPDATE &&
                                         neighbors_hear_together(network->neighbors, packet, link)};
        delivery = delivery_add(network->database->archive, packet, frame, manner);
        analysis_enter(network->database, packet, &delivery);
    }
    const diagnosis_t *diagnosis = NULL;
    if (packet->observation->message) {
        diagnosis =
            neighbors_enter(network->neighbors, packet, frame, link, packet->lsas ? &delivery : NULL, &likeness);
        copies_remember(network->copies, diagnosis);
    }
    if (!packet->lsas)
        return diagnosis;
    return delivery_finish(&delivery, diagnosis);
}

/* The record is a delivery if the packet has LSAs, and else only a diagnosis. */
void network_show(const network_t *network, packet_t *packet, const void *record)
{
    const diagnosis_t *diagnosis = record;
    if (record && packet->lsas) {
        delivery_t delivery = delivery_read(network->database->archive, record);
        analysis_show(network->database, packet, &delivery);
        diagnosis = delivery.manner.diagnosis;
    }
    if (diagnosis)
        diagnosis_show(packet, diagnosis);
}
