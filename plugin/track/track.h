/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows the packets of the open file: enters each once, and shows the result on every pass. */
#ifndef OSPFEXT_TRACK_TRACK_H
#define OSPFEXT_TRACK_TRACK_H

#include "track/network.h"

/* Registers this layer as the dissector's observer. */
void track_register(void);
void track_handoff(void);

/* Starts over in a fresh file scope. */
void track_start_file(void);
/* The network of the open file, or NULL. */
const network_t *track_network(void);

/* Changes whenever the state starts over. */
unsigned track_session(void);

/* Whether the packets of the file are being entered in this network. */
bool track_enters(const network_t *other);
/* For a listener that gets every packet, of which this is the first: the file's network if that has just those packets,
 * or else NULL. */
network_t *track_share(const packet_t *first);

#endif
