/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The account of the capture: what taking it did to the packets, as opposed to what the routers did.
 *
 * Each packet is judged here before anything else follows it: on which link it was sent, whether it is a copy, and
 * whether packets are missing before it. The summary tells the result. */
#ifndef OSPFEXT_TRACK_CAPTURE_ACCOUNT_H
#define OSPFEXT_TRACK_CAPTURE_ACCOUNT_H

#include "track/capture/copies.h"
#include "track/capture/gaps.h"
#include "track/capture/mirrors.h"

/* What the capture did to one link. */
typedef struct {
    link_gaps_t gaps;
    const link_sender_t *joined_port; /* the first to show that the link is several ports of its router; or NULL */
} link_account_t;

typedef struct {
    lsdb_t *lsdb;
    senders_t senders;
    mirrors_t mirrors;
    copies_t *copies;
    wmem_array_t *links;     /* of link_account_t, by link number */
    frame_ref_t last;        /* the last packet */
    uint32_t last_gap_frame; /* the frame number that goes with the LSDB's `last_gap` */
    int64_t longest_offset;  /* of a second capture; so long a time at the end may hold nothing but copies */
} account_t;

/* The verdict on one packet. */
typedef struct {
    frame_ref_t frame;
    uint32_t link; /* the number of the link on which it was sent */
    bool follows_gap;

    /* The rest is zero if the packet has no message. */
    likeness_t likeness;
    const link_sender_t *sender;
    int64_t uncertainty;     /* how much too late it is if only the later of two merged captures has it; or 0 */
    uint32_t unbroken_since; /* see account_unbroken_since */
    bool is_link_mixed;      /* its link is really several */
    bool may_lack_tag;       /* it has no VLAN tag, in a capture that strips some */
    bool is_damaged;         /* its checksum is wrong, so its receivers drop it */
} arrival_t;

account_t *account_new(wmem_allocator_t *pool, lsdb_t *lsdb);

/* The packet index after the last gap, or after the last hole on this link. */
uint32_t account_unbroken_since(const account_t *account, uint32_t link);

/* For each packet, in the order of the capture. */
arrival_t account_judge(account_t *account, const packet_t *packet);

#endif
