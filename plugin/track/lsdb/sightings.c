/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/sightings.h"

#include "dissect/base/table.h"

static uint32_t hash_address(const prefix_t *host)
{
    return address_is_multicast(host) ? 0 : hash_words(host->octets, host->length / 8) | 1;
}

delivery_t delivery_add(archive_t *archive, const packet_t *packet, frame_ref_t frame, manner_t manner)
{
    delivery_t delivery = {archive, archive->deliveries.end, archive->sightings.end, frame, manner};
    delivery.manner.area = packet->area;
    delivery.manner.sender = packet->sender;
    delivery.manner.source = hash_address(&packet->source);
    delivery.manner.destination = hash_address(&packet->destination);
    delivery.manner.type = packet->type;
    delivery.manner.size = (uint16_t)MIN(packet->payload_length, UINT16_MAX);
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next, delivery.manner.count++) {
        if ((archive->sightings.end - 1) % SIGHTINGS_PER_SIGNPOST == 0)
            *SLAB_ADD(&archive->signposts, uint32_t) = delivery.number;
        *SLAB_ADD(&archive->sightings, stored_sighting_t) = (stored_sighting_t){0, 0};
    }
    *SLAB_ADD(&archive->deliveries, stored_delivery_t) =
        (stored_delivery_t){frame, archive_keep_manner(archive, &delivery.manner), delivery.first_sighting};
    return delivery;
}

static stored_delivery_t *delivery_at(const archive_t *archive, uint32_t number)
{
    return SLAB_AT(&archive->deliveries, stored_delivery_t, number);
}

const stored_delivery_t *delivery_finish(const delivery_t *delivery, const struct diagnosis *diagnosis)
{
    stored_delivery_t *stored = delivery_at(delivery->archive, delivery->number);
    if (diagnosis) {
        manner_t manner = delivery->manner;
        manner.diagnosis = diagnosis;
        stored->manner = archive_keep_manner(delivery->archive, &manner);
    }
    return stored;
}

static uint32_t delivery_number_of(const archive_t *archive, uint32_t sighting)
{
    uint32_t number = *SLAB_AT(&archive->signposts, uint32_t, (sighting - 1) / SIGHTINGS_PER_SIGNPOST + 1);
    while (number + 1 < archive->deliveries.end && delivery_at(archive, number + 1)->first_sighting <= sighting)
        number++;
    return number;
}

static delivery_t unpack(archive_t *archive, uint32_t number)
{
    const stored_delivery_t *stored = delivery_at(archive, number);
    return (delivery_t){archive, number, stored->first_sighting, stored->frame,
                        *SLAB_AT(&archive->manners, manner_t, stored->manner)};
}

delivery_t delivery_read(archive_t *archive, const stored_delivery_t *stored)
{
    return unpack(archive, delivery_number_of(archive, stored->first_sighting));
}

delivery_t delivery_of(const sighting_t *sighting)
{
    return unpack(sighting->archive, delivery_number_of(sighting->archive, sighting->number));
}

static stored_sighting_t *sighting_at(const archive_t *archive, uint32_t number)
{
    return SLAB_AT(&archive->sightings, stored_sighting_t, number);
}

static uint32_t number_of(const instance_t *instance)
{
    const edition_t *edition = instance->edition;
    if (instance == edition->lsa->current)
        return edition->lsa->current_number;
    return instance->last_update_number
               ? sighting_at(edition->archive, instance->last_update_number)->instance_and_state >> STATE_BITS
               : edition->archive->instances.end - 1;
}

void sighting_attach(const delivery_t *delivery, unsigned position, instance_t *instance, instance_state_t state)
{
    uint32_t number = delivery->first_sighting + position;
    *sighting_at(delivery->archive, number) =
        (stored_sighting_t){number_of(instance) << STATE_BITS | state, instance->last_update_number};
    delivery->archive->attached_end = number + 1;
    if (state != INSTANCE_NAMED)
        instance->last_update_number = number;
}

void sighting_keep_details(const sighting_t *sighting)
{
    stored_sighting_t *stored = sighting_at(sighting->archive, sighting->number);
    stored->instance_and_state |= HAS_DETAILS;
    stored->link = sighting->archive->details.end;
    *SLAB_ADD(&sighting->archive->details, details_t) =
        (details_t){sighting->remarks, sighting->earlier_update, (uint8_t)sighting->state, sighting->retransmission};
}

static void lay_links_forward(archive_t *archive)
{
    while (archive->last_sightings.end < archive->instances.end)
        *SLAB_ADD(&archive->last_sightings, uint32_t) = 0;
    for (uint32_t number = archive->later_sightings.end; number < archive->attached_end; number++) {
        *SLAB_ADD(&archive->later_sightings, uint32_t) = 0;
        uint32_t instance = sighting_at(archive, number)->instance_and_state >> STATE_BITS;
        if (!instance)
            continue;
        uint32_t *last = SLAB_AT(&archive->last_sightings, uint32_t, instance);
        if (*last)
            *SLAB_AT(&archive->later_sightings, uint32_t, *last) = number;
        *last = number;
    }
}

sighting_t sighting_later(const sighting_t *sighting)
{
    lay_links_forward(sighting->archive);
    return sighting_read(sighting->archive, *SLAB_AT(&sighting->archive->later_sightings, uint32_t, sighting->number));
}

sighting_t instance_last_sighting(const instance_t *instance)
{
    archive_t *archive = instance->edition->archive;
    lay_links_forward(archive);
    return sighting_read(archive, *SLAB_AT(&archive->last_sightings, uint32_t, number_of(instance)));
}

static bool are_neighbors(const manner_t *a, const manner_t *b)
{
    return a->link == b->link && a->area == b->area && a->sender != b->sender;
}

static delivery_t find_answer(const sighting_t *update, uint8_t type)
{
    delivery_t own = delivery_of(update);
    /* The last packet has no answer, so a single pass needs no links forward. */
    if (own.number + 1 == own.archive->deliveries.end)
        return (delivery_t){.number = 0};
    int updates = 0;
    for (sighting_t later = sighting_later(update); later.number && updates < UPDATES_SEARCHED;
         later = sighting_later(&later)) {
        delivery_t delivery = delivery_of(&later);
        if (delivery.manner.type == type && are_neighbors(&delivery.manner, &own.manner))
            return delivery;
        updates += delivery.manner.type == PACKET_UPDATE;
    }
    return (delivery_t){.number = 0};
}

delivery_t sighting_acknowledgment(const sighting_t *update)
{
    return find_answer(update, PACKET_ACKNOWLEDGMENT);
}

delivery_t sighting_echo(const sighting_t *update)
{
    return find_answer(update, PACKET_UPDATE);
}

delivery_t sighting_update(const sighting_t *acknowledgment)
{
    manner_t own = delivery_of(acknowledgment).manner;
    sighting_t update = sighting_earlier(acknowledgment);
    for (int steps = 0; update.number && steps < UPDATES_SEARCHED; steps++, update = sighting_earlier(&update)) {
        delivery_t delivery = delivery_of(&update);
        if (are_neighbors(&delivery.manner, &own))
            return delivery;
    }
    return (delivery_t){.number = 0};
}
