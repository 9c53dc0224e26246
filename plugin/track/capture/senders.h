/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Who sends on each link as it was captured, and whether that link is really several.
 *
 * mergecap puts all ports under one interface unless it is told not to, and a Linux cooked v1 header names no
 * interface. A router's ports on such a link look like several routers with one ID, or like one that keeps restarting.
 */
#ifndef OSPFEXT_TRACK_CAPTURE_SENDERS_H
#define OSPFEXT_TRACK_CAPTURE_SENDERS_H

#include "track/lsdb/identity.h"
#include "track/message.h"

enum {
    LISTED_REMEMBERED = 16,
    ADDRESSES_SEARCHED = 16, /* of one router on a link */
};

typedef struct {
    uint32_t link; /* its number */
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t id;
} router_key_t;

/* A router ID with one source address. */
typedef struct sender {
    struct {
        router_key_t router;
        uint8_t address[16];
    } key;
    prefix_t address;
    struct sender *const *addresses; /* the list of all senders with its router key */
    struct sender *next_address;

    frame_ref_t last_hello; /* all zero if it has sent none; the next four members are from that Hello */
    hello_t hello;
    bool is_multicast;
    unsigned listed_count;
    uint32_t listed[LISTED_REMEMBERED];
    uint32_t other_interface_id; /* OSPFv3: the one before the last change */
    int64_t other_interface_time;
    bool has_good_checksums;
    bool is_ambiguous; /* it stands for several interfaces that have one address */

    /* These belong to mirrors.c. */
    uint32_t link; /* the number of the link that its packets belong to */
    const struct sender *tagged_peer;
    struct sender *next_tagged;
    uint32_t untagged_link; /* the number of its link without the outermost tag; 0 if that has no tag */
} link_sender_t;

typedef struct {
    wmem_allocator_t *pool;
    wmem_map_t *by_address;
    wmem_map_t *by_router;
} senders_t;

senders_t link_senders_new(wmem_allocator_t *pool);
link_sender_t *link_senders_get(senders_t *senders, uint32_t link, const packet_t *packet);

/* The last to send a Hello with this router key, and in OSPFv2 in the subnet of `beside`. NULL if there is none. */
link_sender_t *senders_find(const senders_t *senders, const router_key_t *key, const link_sender_t *beside);

/* Enters a Hello. Returns whether it shows that the sender's router has several ports on the captured link.
 * `may_be_mixed` says that there is another reason to think that the link is several. */
bool senders_enter_hello(const senders_t *senders, link_sender_t *sender, const message_t *message, frame_ref_t frame,
                         bool may_be_mixed);

static inline bool sender_is_live(const link_sender_t *sender, int64_t now)
{
    return sender->last_hello.packet_index && ABS(now - sender->last_hello.when) <= hello_lifetime(&sender->hello);
}

/* Whether its last Hello lists a router, as far as that is remembered. */
bool sender_lists(const link_sender_t *sender, uint32_t id);

#endif
