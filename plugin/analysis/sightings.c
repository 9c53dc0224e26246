#include "analysis/sightings.h"

#include "core/table.h"

static uint32_t hash_address(const prefix_t *host)
{
    return address_is_multicast(host) ? 0 : hash_words(host->octets, host->length / 8) | 1;
}

delivery_t *delivery_new(wmem_allocator_t *pool, const packet_t *packet, frame_ref_t frame, uint32_t link)
{
    uint16_t count = 0;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next)
        count++;
    delivery_t *delivery = wmem_alloc(pool, sizeof(delivery_t) + count * sizeof(sighting_t));
    *delivery = (delivery_t){.frame = frame,
                             .link = link,
                             .area = packet->area,
                             .sender = packet->sender,
                             .source = hash_address(&packet->source),
                             .destination = hash_address(&packet->destination),
                             .type = packet->type,
                             .size = (uint16_t)MIN(packet->payload_length, UINT16_MAX),
                             .count = count};
    for (uint16_t i = 0; i < count; i++)
        delivery->sightings[i] = (sighting_t){.position = i};
    return delivery;
}

void sighting_attach(sighting_t *sighting, instance_t *instance, instance_state_t state)
{
    sighting->instance = instance;
    sighting->state = (uint8_t)state;
    sighting->earlier_update = instance->last_update;
    if (instance->last_sighting)
        instance->last_sighting->later = sighting;
    instance->last_sighting = sighting;
    if (state != INSTANCE_NAMED)
        instance->last_update = sighting;
}

static bool are_neighbors(const delivery_t *a, const delivery_t *b)
{
    return a->link == b->link && a->area == b->area && a->sender != b->sender;
}

static const delivery_t *find_answer(const sighting_t *update, uint8_t type)
{
    int updates = 0;
    for (const sighting_t *later = update->later; later && updates < UPDATES_SEARCHED; later = later->later) {
        const delivery_t *delivery = delivery_of(later);
        if (delivery->type == type && are_neighbors(delivery, delivery_of(update)))
            return delivery;
        updates += delivery->type == PACKET_UPDATE;
    }
    return NULL;
}

const delivery_t *sighting_acknowledgment(const sighting_t *update)
{
    return find_answer(update, PACKET_ACKNOWLEDGMENT);
}

const delivery_t *sighting_echo(const sighting_t *update)
{
    return find_answer(update, PACKET_UPDATE);
}

const delivery_t *sighting_update(const sighting_t *acknowledgment)
{
    const sighting_t *update = acknowledgment->earlier_update;
    for (int steps = 0; update && steps < UPDATES_SEARCHED; steps++, update = update->earlier_update)
        if (are_neighbors(delivery_of(update), delivery_of(acknowledgment)))
            return delivery_of(update);
    return NULL;
}
