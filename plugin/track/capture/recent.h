/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The packets of the last ten seconds, found by their octets or by their stream. */
#ifndef OSPFEXT_TRACK_CAPTURE_RECENT_H
#define OSPFEXT_TRACK_CAPTURE_RECENT_H

#include "track/journal.h"

/* With some room for two clocks that differ by just ten seconds. */
#define RECENT_WINDOW (SECONDS(10) + SECONDS(1) / 10)

typedef enum {
    BY_OCTETS,
    BY_STREAM, /* one type of packet, from one address to one address on one link */
    RECENT_KEYS,
} recent_key_t;

typedef struct {
    frame_ref_t frame;
    const struct diagnosis *diagnosis;
    int64_t on_schedule; /* the time of the last Hello of the stream that did not come early */
    int64_t stream_time; /* this and `stream_octets`: of the last original of the stream */
    uint32_t keys[RECENT_KEYS];
    uint32_t earlier[RECENT_KEYS]; /* this and the next two are serial numbers, or 0 */
    uint32_t original_before;      /* on its link */
    uint32_t serial;
    uint32_t stream_octets;
    uint32_t link;
    uint8_t run; /* how many originals in a row, up to this one, have had their copy */
    bool may_have_earlier[RECENT_KEYS];
    bool is_copy;
    bool may_have_copy; /* a router that sends a packet twice at once has both in the second capture */
} recent_packet_t;

typedef struct recent recent_t;

recent_t *recent_new(wmem_allocator_t *pool);

/* Removes and returns the oldest packet if it has left the window, or if there is no room for another. Else NULL. */
const recent_packet_t *recent_expire(recent_t *recent, int64_t now);

/* Gives the packet its serial number. Pointers to other packets are void afterwards. */
recent_packet_t *recent_add(recent_t *recent, const recent_packet_t *packet);

/* These return NULL if there is no such packet in the window. */
recent_packet_t *recent_get(const recent_t *recent, uint32_t serial);
recent_packet_t *recent_before(const recent_t *recent, const recent_packet_t *packet, recent_key_t key);

#endif
