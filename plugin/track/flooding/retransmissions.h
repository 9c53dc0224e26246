/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells a retransmission from the other reasons to send an instance again. */
#ifndef OSPFEXT_TRACK_FLOODING_RETRANSMISSIONS_H
#define OSPFEXT_TRACK_FLOODING_RETRANSMISSIONS_H

#include "track/lsdb/lsdb.h"

void retransmission_judge(lsdb_t *lsdb, const packet_record_t *record, sighting_t *update, const packet_t *packet,
                          const lsa_t *lsa, saved_expert_list_t *saved_experts);

#endif
