/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The packets of the last ten to twenty seconds, found by their octets or by their stream. */
#ifndef OSPFEXT_TRACK_CAPTURE_RECENT_H
#define OSPFEXT_TRACK_CAPTURE_RECENT_H

#include "track/journal.h"

/* The longest delay of a copy: two clocks may differ by ten seconds. */
#define LONGEST_OFFSET (SECONDS(10) + SECONDS(1) / 10)

typedef enum {
    BY_OCTETS,
    BY_STREAM, /* a stream is one type of packet, from one address to one address on one link */
    RECENT_KEYS,
} recent_key_t;

/* Packets refer to each other by serial numbers. 0 stands for none. */
typedef struct {
    frame_ref_t frame;
    const void *result; /* what the analysis found for it, which its copies show too */
    int64_t scheduled;  /* the time of the last Hello of its stream that did not come early */
    uint32_t keys[RECENT_KEYS];
    uint32_t earlier[RECENT_KEYS]; /* the packets before it in its two buckets */
    uint32_t serial;
    uint32_t before_on_link;
    uint32_t next_repeat;   /* the next packet with its octets */
    uint32_t stream_octets; /* the key of the last packet of its stream that was no copy */
    uint32_t number;        /* its IPv4 Identification plus its cryptographic sequence number */
    uint32_t link;
    uint32_t sender;
    uint16_t due_after; /* its Hello interval, if it is a Hello that was due and has not changed; else 0 */
    bool may_have_earlier[RECENT_KEYS];
    bool is_first;    /* its link was silent before it */
    bool is_numbered; /* its number differs from that of the packet before it in its stream */
    bool is_copy;
    bool has_copy;
} recent_packet_t;

typedef struct recent recent_t;

recent_t *recent_new(wmem_allocator_t *pool);

/* Drops the packets that are too old, and gives this one its serial number. Pointers to others are void afterwards. */
recent_packet_t *recent_add(recent_t *recent, const recent_packet_t *packet);

/* These return NULL if there is no such packet any more. */
recent_packet_t *recent_get(const recent_t *recent, uint32_t serial);
recent_packet_t *recent_before(const recent_t *recent, const recent_packet_t *packet, recent_key_t key);

#endif
