/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A mirror port may strip the outermost VLAN tag in one direction. The untagged packets belong to the tagged link. */
#ifndef OSPFEXT_TRACK_CAPTURE_MIRRORS_H
#define OSPFEXT_TRACK_CAPTURE_MIRRORS_H

#include "track/capture/senders.h"

typedef struct {
    const senders_t *senders;
    links_t *links;
    wmem_map_t *tagged;
    bool has_stripped_tags;
} mirrors_t;

mirrors_t mirrors_new(const senders_t *senders, links_t *links);

/* For a Hello that its sender has entered. It may move this sender, or one that it lists, to the tagged link. */
void mirrors_enter_hello(mirrors_t *mirrors, link_sender_t *sender);

/* The number of the link that a sender's packets belong to. */
uint32_t mirrors_true_link(const mirrors_t *mirrors, link_sender_t *sender);

static inline bool mirrors_have_seen_tags(const mirrors_t *mirrors)
{
    return wmem_map_size(mirrors->tagged) > 0;
}

#endif
