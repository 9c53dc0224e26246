#include "analysis/sightings.h"

#include "core/table.h"

enum {
    LOOK_BACK_LIMIT = 64, /* updates that one acknowledgment is matched against */
};

/* The array at most doubles, so a sighting costs at most 64 octets. */
G_STATIC_ASSERT(sizeof(sighting_t) <= 32);

sightings_t *sightings_new(wmem_allocator_t *pool)
{
    return wmem_array_new(pool, sizeof(sighting_t));
}

static sighting_t *at(sightings_t *sightings, uint32_t position)
{
    return (sighting_t *)wmem_array_get_raw(sightings) + (position - 1);
}

static uint32_t segment_of(const packet_t *packet)
{
    return hash_words(&packet->link, sizeof packet->link) ^ packet->area * 0x9E3779B1U;
}

static uint32_t add(sightings_t *sightings, const packet_t *packet, const lsa_t *lsa, const instance_t *instance)
{
    sighting_t sighting = {.instance = instance,
                           .frame = packet->pinfo->num,
                           .sender = packet->sender,
                           .segment = segment_of(packet),
                           .offset = (uint16_t)lsa->offset};
    wmem_array_append_one(sightings, sighting);
    return wmem_array_get_count(sightings);
}

void sightings_add_update(sightings_t *sightings, const packet_t *packet, const lsa_t *lsa, instance_t *instance,
                          instance_state_t state)
{
    uint32_t position = add(sightings, packet, lsa, instance);
    at(sightings, position)->state = (uint8_t)state;
    at(sightings, position)->earlier_update = instance->last_update;
    instance->last_update = position;
}

/* It answers the latest update that another router sent on this link, and any retransmitted before that. */
void sightings_add_acknowledgment(sightings_t *sightings, const packet_t *packet, const lsa_t *lsa,
                                  const instance_t *instance)
{
    uint32_t own = add(sightings, packet, lsa, instance);
    sighting_t *acknowledgment = at(sightings, own);
    uint32_t position = instance->last_update;
    for (int steps = 0; position && steps < LOOK_BACK_LIMIT; steps++) {
        sighting_t *update = at(sightings, position);
        if (update->segment == acknowledgment->segment && update->sender != acknowledgment->sender) {
            if (!acknowledgment->peer)
                acknowledgment->peer = position;
            if (!update->peer)
                update->peer = own;
        }
        position = update->earlier_update;
    }
}

uint32_t sightings_first_of(sightings_t *sightings, uint32_t frame)
{
    uint32_t low = 1;
    uint32_t high = wmem_array_get_count(sightings) + 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (at(sightings, middle)->frame < frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A frame number can stand for several packets: in a tunnel, or where a read filter dropped some. */
const sighting_t *sightings_find(sightings_t *sightings, uint32_t *position, const packet_t *packet, const lsa_t *lsa)
{
    uint32_t count = wmem_array_get_count(sightings);
    for (uint32_t next = *position; next <= count && at(sightings, next)->frame == packet->pinfo->num; next++) {
        const sighting_t *sighting = at(sightings, next);
        if (sighting->offset == (uint16_t)lsa->offset && same_header(&sighting->instance->header, &lsa->header) &&
            sighting->sender == packet->sender && sighting->segment == segment_of(packet)) {
            *position = next + 1;
            return sighting;
        }
    }
    return NULL;
}

const sighting_t *sightings_peer(sightings_t *sightings, const sighting_t *sighting)
{
    return sighting->peer ? at(sightings, sighting->peer) : NULL;
}
