/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A sighting is one LSA, LSA header or request in one packet. The sightings of an instance are chained, which
 * leads from an update to its acknowledgments and retransmissions. */
#ifndef OSPFEXT_TRACK_LSDB_SIGHTINGS_H
#define OSPFEXT_TRACK_LSDB_SIGHTINGS_H

#include "track/lsdb/instance.h"

enum {
    UPDATES_SEARCHED = 64, /* how far a chain is followed */
};

/* How an LSA in an update relates to the instance that was current. These are the values of a field. */
typedef enum {
    INSTANCE_HEADER_ONLY, /* only its header came */
    INSTANCE_FIRST_SEEN,
    INSTANCE_SAME,
    INSTANCE_REFRESHED,
    INSTANCE_CHANGED,
    INSTANCE_FLUSHED,
    INSTANCE_OLDER,
} instance_state_t;

/* How a packet relates to those of the ten seconds before it; see capture/copies.h. */
typedef enum {
    UNLIKE,
    REPEATED,    /* the same octets, which its sender may well have sent again */
    LIKELY_COPY, /* captured twice; this grade and the next tell nothing new about the routers */
    OFFSET_COPY, /* captured twice, at the constant time offset of a second capture */
} likeness_grade_t;

/* A packet with LSAs or their headers, as it is read from the archive. */
typedef struct {
    archive_t *archive;
    uint32_t number; /* 0 for none */
    uint32_t first_sighting;
    frame_ref_t frame;
    packet_attributes_t attributes;
} packet_record_t;

/* One LSA in one packet, as it is read from the archive. */
typedef struct {
    archive_t *archive;
    uint32_t number;         /* 0 for none */
    bool has_earlier_update; /* of the same instance */
    instance_t *instance;    /* NULL if the LSA is not followed */
    const saved_expert_t *saved_experts;
    instance_state_t state;
    retransmission_t retransmission;
} sighting_t;

/* Stores the packet, with a sighting for each of its LSAs. */
packet_record_t packet_record_add(archive_t *archive, const packet_t *packet, frame_ref_t frame,
                                  packet_attributes_t attributes);
/* Adds the diagnosis. Returns a handle that lasts, for packet_record_read. */
const stored_record_t *packet_record_finish(const packet_record_t *record, const struct diagnosis *diagnosis);
packet_record_t packet_record_read(archive_t *archive, const stored_record_t *stored);
packet_record_t packet_record_of(const sighting_t *sighting);

/* The same as record->frame, at an address that lasts as long as the archive. */
static inline const frame_ref_t *packet_record_lasting_frame(const packet_record_t *record)
{
    return &SLAB_AT(&record->archive->records, stored_record_t, record->number)->frame;
}

static inline sighting_t sighting_read(archive_t *archive, uint32_t number)
{
    sighting_t sighting = {.archive = archive, .number = number};
    if (!number)
        return sighting;
    const stored_sighting_t *stored = SLAB_AT(&archive->sightings, stored_sighting_t, number);
    uint32_t instance = stored->number;
    sighting.state = stored->state;
    sighting.has_earlier_update = stored->has_earlier_update;
    if (stored->state == HAS_DETAILS) {
        const sighting_details_t *details = SLAB_AT(&archive->details, sighting_details_t, stored->number);
        instance = details->instance;
        sighting.saved_experts = details->saved_experts;
        sighting.state = details->state;
        sighting.retransmission = details->retransmission;
    }
    sighting.instance = instance ? SLAB_AT(&archive->instances, instance_t, instance) : NULL;
    return sighting;
}

static inline sighting_t sighting_in(const packet_record_t *record, unsigned position)
{
    return sighting_read(record->archive, record->first_sighting + position);
}

/* Cheaper than sighting_in. Only an LSA with details has saved expert info. */
static inline bool sighting_has_details(const packet_record_t *record, unsigned position)
{
    return SLAB_AT(&record->archive->sightings, stored_sighting_t, record->first_sighting + position)->state ==
           HAS_DETAILS;
}

/* The last update before this that carried the instance. */
sighting_t sighting_earlier(const sighting_t *sighting);

static inline sighting_t instance_last_update(const instance_t *instance)
{
    return sighting_read(instance->content->archive, instance->last_update_number);
}

/* Unlike the two above, these two also find requests and acknowledgments. */
sighting_t sighting_later(const sighting_t *sighting);
sighting_t instance_last_sighting(const instance_t *instance);

/* Whether the update carries the instance that routers hold. Another body may have the same sequence number and
 * checksum. */
static inline bool sighting_is_current(const sighting_t *sighting, const lsa_t *lsa)
{
    const instance_t *instance = sighting->instance;
    return instance && instance == instance_lsa(instance)->current &&
           instance->content->header.length == lsa->header.length && !lsa_is_flushed(&lsa->header);
}

/* Ties an LSA of the packet to its instance. That must be current, or have occurred before, or be the last one added.
 */
void sighting_attach(const packet_record_t *record, unsigned position, instance_t *instance, instance_state_t state);
/* Stores the members `saved_experts` and `retransmission`. */
void sighting_keep_details(const sighting_t *sighting);

/* The first acknowledgment of an update, by another router on that link. */
packet_record_t sighting_acknowledgment(const sighting_t *update);
/* The first update in which another router on that link sends the instance too, which acknowledges it by implication
 * (RFC 2328 section 13.5). */
packet_record_t sighting_implied_ack(const sighting_t *update);
/* The update that an acknowledgment answers: the latest by another router on that link. */
packet_record_t sighting_update(const sighting_t *acknowledgment);

#endif
