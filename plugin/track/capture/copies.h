/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Decides whether a packet was sent again or only captured again, as when two captures of one link are merged.
 *
 * Hellos and retransmissions have equal octets too, so a repeat is a new packet unless there is evidence:
 * - It comes at once.
 * - Its sender numbers its packets, in the IPv4 Identification or for authentication, and the number is the same.
 * - The link has twice the Hellos that their intervals explain, or its capture has only just begun, and the packets
 *   before the original all come twice after the same delay. That delay is the offset between the two captures. */
#ifndef OSPFEXT_TRACK_CAPTURE_COPIES_H
#define OSPFEXT_TRACK_CAPTURE_COPIES_H

#include "track/lsdb/sightings.h"
#include "track/message.h"

typedef struct {
    likeness_grade_t grade;
    frame_ref_t original; /* the earlier packet with these octets */
    const void *result;   /* see copies_remember */
    int64_t offset;       /* of the second capture of the link; 0 if there is none */
} likeness_t;

typedef struct copies copies_t;

copies_t *copies_new(wmem_allocator_t *pool);

/* For each packet that has a message, in the order of the capture. */
likeness_t copies_judge(copies_t *copies, const packet_t *packet, frame_ref_t frame, uint32_t link);

/* Keeps what the analysis found for the packet that was judged last, to hand it back with each copy. */
void copies_remember(copies_t *copies, const void *result);

/* The copies on those links of which a second capture is beyond doubt. */
uint64_t copies_count(const copies_t *copies);

#endif
