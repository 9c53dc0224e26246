/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How the history of the LSAs is stored. A capture has far more sightings than instances, and far more instances than
 * bodies, so each holds only what differs, and numbers in place of pointers. instance.h and sightings.h read it. */
#ifndef OSPFEXT_TRACK_LSDB_ARCHIVE_H
#define OSPFEXT_TRACK_LSDB_ARCHIVE_H

#include "track/lsdb/slab.h"
#include "track/saved_expert.h"

/* What many packets of one sender have in common. It has no padding. */
typedef struct {
    const struct diagnosis *diagnosis; /* of its sender's neighbors */
    uint32_t link;                     /* its number */
    uint32_t area;
    uint32_t sender;
    uint32_t source;      /* a hash of the address */
    uint32_t destination; /* likewise; 0 if it is multicast */
    uint16_t size;        /* of the OSPF packet with its trailers */
    uint16_t count;       /* of LSAs */
    uint16_t type;
    uint16_t likeness;   /* a likeness_grade_t */
    uint32_t is_to_many; /* multicast to several neighbors on a LAN */
} packet_attributes_t;

typedef struct {
    frame_ref_t frame;
    uint32_t attributes;
    uint32_t first_sighting; /* the others follow it */
} stored_record_t;

enum {
    STATE_BITS = 3,
    HAS_DETAILS = (1 << STATE_BITS) - 1, /* in place of a state */
    SIGHTINGS_PER_SIGNPOST = 16,
    ATTRIBUTE_SETS_REMEMBERED = 1024,
};

typedef struct {
    uint32_t instance_and_state;
    uint32_t link; /* the update before it of that instance; with HAS_DETAILS, its details */
} stored_sighting_t;

typedef struct {
    uint8_t count;      /* 0 if this is no retransmission */
    uint8_t unanswered; /* of those, since the last acknowledgment */
    uint8_t after_an_answer;
    bool is_too_soon; /* for one, so that the next is counted from the sending before */
} retransmission_t;

/* What few sightings have. */
typedef struct {
    const saved_expert_t *saved_experts;
    uint32_t earlier_update;
    uint8_t state;
    retransmission_t retransmission;
} details_t;

typedef struct {
    wmem_allocator_t *pool;
    slab_t contents;
    slab_t instances;
    slab_t records;
    slab_t attribute_sets;
    slab_t sightings;
    slab_t details;
    slab_t signposts;      /* the record of the first of each SIGHTINGS_PER_SIGNPOST sightings */
    uint32_t attached_end; /* no sighting from here on has an instance yet */

    /* The links forward. Few readers follow them, so they are laid only as far as somebody has asked. */
    slab_t later_sightings; /* for each sighting */
    slab_t last_sightings;  /* for each instance */

    uint32_t recent_attribute_sets[ATTRIBUTE_SETS_REMEMBERED]; /* by a hash */
    uint8_t *free_octets;                                      /* for bodies */
    size_t free_size;
} archive_t;

/* Lives until the pool is emptied. */
archive_t *archive_new(wmem_allocator_t *pool);
/* The number of an equal one that was recently stored, or of a new one. */
uint32_t archive_keep_attributes(archive_t *archive, const packet_attributes_t *attributes);
const uint8_t *archive_keep_body(archive_t *archive, const uint8_t *body, size_t length);

#endif
