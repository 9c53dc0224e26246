/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Decides whether a packet was sent again or only captured again, as when two captures of one link are merged.
 *
 * Hellos and retransmissions have equal octets too, so those prove nothing. A steady offset across different packets
 * does, if no timer explains the first of them. */
#ifndef OSPFEXT_TRACK_CAPTURE_COPIES_H
#define OSPFEXT_TRACK_CAPTURE_COPIES_H

#include "track/neighbor/diagnosis.h"

typedef struct copies copies_t;

copies_t *copies_new(wmem_allocator_t *pool);

/* For each packet that has a message, in the order of the capture. */
likeness_t copies_judge(copies_t *copies, const packet_t *packet, frame_ref_t frame, uint32_t link);

/* Keeps what was found for the packet that was judged last, for its copies. */
void copies_remember(copies_t *copies, const diagnosis_t *diagnosis);

/* How many packets a steady offset has proved to be copies. */
uint64_t copies_count(const copies_t *copies);

#endif
