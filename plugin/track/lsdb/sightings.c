/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/sightings.h"

#include "dissect/base/table.h"

static uint32_t hash_address(const prefix_t *host)
{
    return address_is_multicast(host) ? 0 : hash_words(host->octets, host->length / 8) | 1;
}

packet_record_t packet_record_add(archive_t *archive, const packet_t *packet, frame_ref_t frame,
                                  packet_attributes_t attributes)
{
    packet_record_t record = {archive, archive->records.end, archive->sightings.end, frame, attributes};
    record.attributes.area = packet->area;
    record.attributes.sender = packet->sender;
    record.attributes.source = hash_address(&packet->source);
    record.attributes.destination = hash_address(&packet->destination);
    record.attributes.type = packet->type;
    record.attributes.size = (uint16_t)MIN(packet->payload_length, UINT16_MAX);
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next, record.attributes.count++) {
        if ((archive->sightings.end - 1) % SIGHTINGS_PER_INDEX_ENTRY == 0)
            *SLAB_ADD(&archive->record_index, uint32_t) = record.number;
        *SLAB_ADD(&archive->sightings, stored_sighting_t) = (stored_sighting_t){.number = 0};
    }
    *SLAB_ADD(&archive->records, stored_record_t) =
        (stored_record_t){frame, archive_keep_attributes(archive, &record.attributes), record.first_sighting};
    return record;
}

static stored_record_t *record_at(const archive_t *archive, uint32_t number)
{
    return SLAB_AT(&archive->records, stored_record_t, number);
}

const stored_record_t *packet_record_finish(const packet_record_t *record, const struct diagnosis *diagnosis)
{
    stored_record_t *stored = record_at(record->archive, record->number);
    if (diagnosis) {
        packet_attributes_t attributes = record->attributes;
        attributes.diagnosis = diagnosis;
        stored->attributes = archive_keep_attributes(record->archive, &attributes);
    }
    return stored;
}

static uint32_t record_number_of(const archive_t *archive, uint32_t sighting)
{
    uint32_t number = *SLAB_AT(&archive->record_index, uint32_t, (sighting - 1) / SIGHTINGS_PER_INDEX_ENTRY + 1);
    while (number + 1 < archive->records.end && record_at(archive, number + 1)->first_sighting <= sighting)
        number++;
    return number;
}

static packet_record_t unpack(archive_t *archive, uint32_t number)
{
    const stored_record_t *stored = record_at(archive, number);
    return (packet_record_t){archive, number, stored->first_sighting, stored->frame,
                             *SLAB_AT(&archive->attribute_sets, packet_attributes_t, stored->attributes)};
}

packet_record_t packet_record_read(archive_t *archive, const stored_record_t *stored)
{
    return unpack(archive, record_number_of(archive, stored->first_sighting));
}

packet_record_t packet_record_of(const sighting_t *sighting)
{
    return unpack(sighting->archive, record_number_of(sighting->archive, sighting->number));
}

static stored_sighting_t *sighting_at(const archive_t *archive, uint32_t number)
{
    return SLAB_AT(&archive->sightings, stored_sighting_t, number);
}

static uint32_t instance_number_at(const archive_t *archive, uint32_t sighting)
{
    const stored_sighting_t *stored = sighting_at(archive, sighting);
    return stored->state == HAS_DETAILS ? SLAB_AT(&archive->details, sighting_details_t, stored->number)->instance
                                        : stored->number;
}

/* An instance has no room for its own number in the archive, so it is found indirectly. */
static uint32_t number_of(const instance_t *instance)
{
    const lsa_content_t *content = instance->content;
    if (instance == content->lsa->current)
        return content->lsa->current_number;
    return instance->last_update_number ? instance_number_at(content->archive, instance->last_update_number)
                                        : content->archive->instances.end - 1;
}

static void add_backward_link(archive_t *archive, uint32_t sighting, uint32_t earlier_update)
{
    while (archive->earlier_updates.end < sighting)
        *SLAB_ADD(&archive->earlier_updates, uint32_t) = 0;
    *SLAB_ADD(&archive->earlier_updates, uint32_t) = earlier_update;
}

static bool has_backward_links(const archive_t *archive)
{
    return archive->earlier_updates.end > 1;
}

void sighting_attach(const packet_record_t *record, unsigned position, instance_t *instance, instance_state_t state)
{
    archive_t *archive = record->archive;
    uint32_t number = record->first_sighting + position;
    *sighting_at(archive, number) =
        (stored_sighting_t){state & HAS_DETAILS, instance->last_update_number != 0, number_of(instance) & LAST_NUMBER};
    archive->attached_end = number + 1;
    if (has_backward_links(archive))
        add_backward_link(archive, number, instance->last_update_number);
    if (state != INSTANCE_HEADER_ONLY)
        instance->last_update_number = number;
}

void sighting_keep_details(const sighting_t *sighting)
{
    archive_t *archive = sighting->archive;
    DISSECTOR_ASSERT_HINT(archive->details.end <= LAST_NUMBER, "Too many LSAs; turn ospfext.analyze off");
    sighting_details_t details = {sighting->saved_experts, instance_number_at(archive, sighting->number),
                                  (uint8_t)sighting->state, sighting->retransmission};
    stored_sighting_t *stored = sighting_at(archive, sighting->number);
    stored->state = HAS_DETAILS;
    stored->number = archive->details.end & LAST_NUMBER;
    *SLAB_ADD(&archive->details, sighting_details_t) = details;
}

/* Links each sighting to the previous update of its instance. It runs on first need, which may be that of a report, and
 * changes no answer. From then on sighting_attach maintains the links. */
static void build_backward_links(archive_t *archive)
{
    uint32_t *last_updates = g_new0(uint32_t, archive->instances.end);
    for (uint32_t number = 1; number < archive->attached_end; number++) {
        uint32_t instance = instance_number_at(archive, number);
        add_backward_link(archive, number, last_updates[instance]);
        if (instance && sighting_read(archive, number).state != INSTANCE_HEADER_ONLY)
            last_updates[instance] = number;
    }
    g_free(last_updates);
}

sighting_t sighting_earlier(const sighting_t *sighting)
{
    archive_t *archive = sighting->archive;
    if (!sighting->has_earlier_update)
        return sighting_read(archive, 0);
    if (!has_backward_links(archive))
        build_backward_links(archive);
    return sighting_read(archive, *SLAB_AT(&archive->earlier_updates, uint32_t, sighting->number));
}

static void build_forward_links(archive_t *archive)
{
    while (archive->last_sightings.end < archive->instances.end)
        *SLAB_ADD(&archive->last_sightings, uint32_t) = 0;
    for (uint32_t number = archive->later_sightings.end; number < archive->attached_end; number++) {
        *SLAB_ADD(&archive->later_sightings, uint32_t) = 0;
        uint32_t instance = instance_number_at(archive, number);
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
    build_forward_links(sighting->archive);
    return sighting_read(sighting->archive, *SLAB_AT(&sighting->archive->later_sightings, uint32_t, sighting->number));
}

sighting_t instance_last_sighting(const instance_t *instance)
{
    archive_t *archive = instance->content->archive;
    build_forward_links(archive);
    return sighting_read(archive, *SLAB_AT(&archive->last_sightings, uint32_t, number_of(instance)));
}

static bool are_neighbors(const packet_attributes_t *a, const packet_attributes_t *b)
{
    return a->link == b->link && a->area == b->area && a->sender != b->sender;
}

static packet_record_t find_answer(const sighting_t *update, uint8_t type)
{
    packet_record_t own = packet_record_of(update);
    /* The last packet has no answer, so a single pass needs no links forward. */
    if (own.number + 1 == own.archive->records.end)
        return (packet_record_t){.number = 0};
    int updates = 0;
    for (sighting_t later = sighting_later(update); later.number && updates < UPDATES_SEARCHED;
         later = sighting_later(&later)) {
        packet_record_t record = packet_record_of(&later);
        if (record.attributes.type == type && are_neighbors(&record.attributes, &own.attributes))
            return record;
        updates += record.attributes.type == PACKET_UPDATE;
    }
    return (packet_record_t){.number = 0};
}

packet_record_t sighting_acknowledgment(const sighting_t *update)
{
    return find_answer(update, PACKET_ACKNOWLEDGMENT);
}

packet_record_t sighting_implied_ack(const sighting_t *update)
{
    return find_answer(update, PACKET_UPDATE);
}

packet_record_t sighting_update(const sighting_t *acknowledgment)
{
    packet_attributes_t own = packet_record_of(acknowledgment).attributes;
    sighting_t update = sighting_earlier(acknowledgment);
    for (int steps = 0; update.number && steps < UPDATES_SEARCHED; steps++, update = sighting_earlier(&update)) {
        packet_record_t record = packet_record_of(&update);
        if (are_neighbors(&record.attributes, &own))
            return record;
    }
    return (packet_record_t){.number = 0};
}
