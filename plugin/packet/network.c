#include "packet/network.h"

#include "analysis/analysis.h"

enum {
    LONGEST_SILENCE = 120, /* seconds without OSPF, after which the packets may be from another capture */
};

network_t *network_new(void)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    network_t *network = wmem_new(pool, network_t);
    *network = (network_t){.pool = pool, .database = database_new(pool)};
    return network;
}

void network_free(network_t *network)
{
    if (network)
        wmem_destroy_allocator(network->pool);
}

const void *network_enter(network_t *network, const packet_t *packet)
{
    frame_ref_t frame = frame_ref_of(packet->pinfo, network->last.moment + 1);
    if (ABS(frame.time - network->last.time) > SECONDS(LONGEST_SILENCE))
        network->database->last_break = frame.moment;
    network->last = frame;
    if (!packet->lsas)
        return NULL;
    delivery_t *delivery =
        delivery_new(network->pool, packet, frame, links_number(network->database->links, &packet->link));
    analysis_enter(network->database, packet, delivery);
    return delivery;
}

void network_show(const network_t *network, packet_t *packet, const void *record)
{
    if (record)
        analysis_show(network->database, packet, record);
}
