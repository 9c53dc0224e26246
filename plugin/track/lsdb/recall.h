/* Spares the decoding of a body that the database holds. Most LSAs in a capture are floods and refreshes. */
#ifndef OSPFEXT_TRACK_LSDB_RECALL_H
#define OSPFEXT_TRACK_LSDB_RECALL_H

#include "dissect/lsa/lsa.h"
#include "track/lsdb/lsdb.h"

/* Whether decoding this body again would yield nothing but fields: no finding, and nothing for the analysis. */
bool is_plain(const packet_t *packet, const lsa_t *lsa);
known_t recall_lsa(const database_t *database, const packet_t *packet, lsa_t *lsa);

#endif
