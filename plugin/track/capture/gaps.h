/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Times for which the capture lacks packets that routers sent.
 *
 * A gap is a jump of the clock, past which the packets may be those of another capture. A hole is a dead interval
 * without any packet on a link whose routers then still list each other, as when a file of a ring buffer is missing. */
#ifndef OSPFEXT_TRACK_CAPTURE_GAPS_H
#define OSPFEXT_TRACK_CAPTURE_GAPS_H

#include "track/capture/senders.h"
#include "track/lsdb/lsdb.h"

#define LONGEST_OUTAGE SECONDS(7200)
/* Frames of several interfaces may be a little out of order. One that is further back is from another capture. */
#define LONGEST_STEP_BACK SECONDS(120)

static inline bool is_gap(int64_t before, int64_t after)
{
    return after - before > LONGEST_OUTAGE || before - after > LONGEST_STEP_BACK;
}

/* A time without packets, by the packets around it. */
typedef struct {
    frame_ref_t before;
    frame_ref_t after;
} pause_t;

enum {
    PAUSES_KEPT = 6,
};

typedef struct {
    frame_ref_t last_packet;
    pause_t pauses[PAUSES_KEPT]; /* each is longer than all that came after it */
    unsigned pause_count;
    pause_t last_hole; /* all zero if there was none */
    unsigned hole_count;
} link_gaps_t;

/* These two are for each packet that has a message and is no copy. */

/* Comes first, while `sender` still has its previous Hello. */
void gaps_find_hole(link_gaps_t *link, const senders_t *senders, const link_sender_t *sender, const message_t *message,
                    frame_ref_t frame);
/* Keeps the continuity of the packet's area and AS. */
void gaps_follow_scopes(const link_gaps_t *link, lsdb_t *lsdb, const message_t *message, frame_ref_t frame);

#endif
