/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Whether only a sender's large updates go unanswered, as on a link that carries less than its MTU. */
#ifndef OSPFEXT_TRACK_FLOODING_SIZES_H
#define OSPFEXT_TRACK_FLOODING_SIZES_H

#include "track/lsdb/lsdb.h"

enum {
    LARGEST_SAFE_PACKET = 556, /* of OSPF, in the 576 octets that every IPv4 host takes */
};

wmem_map_t *sizes_new(wmem_allocator_t *pool);

void sizes_note_acknowledgment(lsdb_t *lsdb, const packet_record_t *acknowledgment);

/* For each retransmission. If smaller updates get through, returns the size of the largest, and else 0. */
unsigned sizes_note_failure(lsdb_t *lsdb, const packet_record_t *update);

#endif
