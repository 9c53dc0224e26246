/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How the history of the LSAs is stored. An LSA instance occurs in many packets, and many instances share a body, so
 * each record holds only what differs, and numbers in place of pointers. instance.h and sightings.h read it. */
#ifndef OSPFEXT_TRACK_LSDB_ARCHIVE_H
#define OSPFEXT_TRACK_LSDB_ARCHIVE_H

#include "track/saved_expert.h"
#include "track/slab.h"

/* What many packets of one sender have in common, and so is stored once. It has no padding. */
typedef struct {
    const struct diagnosis *diagnosis; /* what the packet showed about its sender's neighbors, or NULL */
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

/* A packet that has LSAs or their headers. */
typedef struct {
    frame_ref_t frame;
    uint32_t attributes;     /* the number of its packet_attributes_t */
    uint32_t first_sighting; /* the packet's other LSAs have the next numbers */
} stored_record_t;

enum {
    STATE_BITS = 3,
    NUMBER_BITS = 28,
    LAST_NUMBER = (1 << NUMBER_BITS) - 1,
    HAS_DETAILS = (1 << STATE_BITS) - 1, /* in place of a state */
    SIGHTINGS_PER_INDEX_ENTRY = 16,
    ATTRIBUTE_SETS_REMEMBERED = 1024,
};

/* One LSA in one packet. */
typedef struct {
    uint32_t state : STATE_BITS; /* an instance_state_t, or HAS_DETAILS */
    uint32_t has_earlier_update : 1;
    uint32_t number : NUMBER_BITS; /* of the instance; with HAS_DETAILS, of a sighting_details_t */
} stored_sighting_t;

typedef struct {
    uint8_t count;           /* 0 if this is no retransmission */
    uint8_t unanswered;      /* retransmissions since the last acknowledgment */
    uint8_t after_an_answer; /* retransmissions that came in spite of an acknowledgment */
    bool is_too_soon;        /* to be a retransmission, so the next one is timed from the update before this */
} retransmission_t;

/* What only a few LSAs in a capture need. */
typedef struct {
    const saved_expert_t *saved_experts;
    uint32_t instance; /* its number */
    uint8_t state;
    retransmission_t retransmission;
} sighting_details_t;

typedef struct {
    wmem_allocator_t *pool;
    slab_t contents;
    slab_t instances;
    slab_t records;
    slab_t attribute_sets;
    slab_t sightings;
    slab_t details;
    slab_t record_index;   /* a sparse index: the packet record of every SIGHTINGS_PER_INDEX_ENTRY'th LSA */
    uint32_t attached_end; /* from this number on, no LSA in a packet is tied to its instance yet */

    /* Links to other packets with the same instance. Plain flooding needs none, so they are built on demand. */
    slab_t earlier_updates; /* for each LSA in a packet, the last update before it */
    slab_t later_sightings; /* for each LSA in a packet, the next */
    slab_t last_sightings;  /* for each instance, the last */

    uint32_t recent_attribute_sets[ATTRIBUTE_SETS_REMEMBERED]; /* a cache of their numbers, by hash */
    uint8_t *free_octets;                                      /* the unused rest of the latest page of bodies */
    size_t free_size;
} archive_t;

/* Lives until the pool is emptied. */
archive_t *archive_new(wmem_allocator_t *pool);
/* The number of an equal set of attributes that was recently stored, or of a new one. */
uint32_t archive_keep_attributes(archive_t *archive, const packet_attributes_t *attributes);
const uint8_t *archive_keep_body(archive_t *archive, const uint8_t *body, size_t length);

#endif
