/* SPDX-License-Identifier: GPL-2.0-or-later */
/* All that is known of the network from the packets that were entered. */
#ifndef OSPFEXT_TRACK_NETWORK_H
#define OSPFEXT_TRACK_NETWORK_H

#include "track/neighbor/neighbor_table.h"

typedef struct {
    wmem_allocator_t *pool;
    lsdb_t *lsdb;
    account_t *account;
    neighbor_table_t *neighbor_table;
    unsigned holders;
} network_t;

network_t *network_new(void);
/* It lives until every holder has released it. */
network_t *network_hold(network_t *network);
void network_release(network_t *network);

/* Returns what it found out about the packet, for network_show. */
const void *network_enter(network_t *network, const packet_t *packet);
/* Adds the result of network_enter to the packet's tree. */
void network_show(const network_t *network, packet_t *packet, const void *entered);

#endif
