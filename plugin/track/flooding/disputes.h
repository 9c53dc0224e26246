/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers that disagree about what an LSA should be. */
#ifndef OSPFEXT_TRACK_FLOODING_DISPUTES_H
#define OSPFEXT_TRACK_FLOODING_DISPUTES_H

#include "track/lsdb/lsdb.h"

/* A router asks for its own LSA only after a restart, and then rightly outbids it. */
void disputes_note_own_request(lsdb_t *lsdb, stored_lsa_t *lsa, int64_t when);
/* Whether its originator has had to outbid another router within the last minute. */
bool disputes_go_on(const stored_lsa_t *lsa, int64_t now);

/* For the first sighting of an instance. */
void disputes_judge(lsdb_t *lsdb, const packet_record_t *record, const sighting_t *update,
                    saved_expert_list_t *saved_experts);

/* Whether its originator has lately outbid a foreign copy, so that its changes are not those of one router. */
bool disputes_explain(const stored_lsa_t *lsa, int64_t now);

#endif
