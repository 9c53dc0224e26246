/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers' dynamic hostnames (RFC 5642). */
#ifndef OSPFEXT_TRACK_LSDB_HOSTNAMES_H
#define OSPFEXT_TRACK_LSDB_HOSTNAMES_H

#include "track/lsdb/lsdb.h"

wmem_map_t *hostnames_new(wmem_allocator_t *pool);
/* Notes the name in an LSA that is being installed. */
void hostnames_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *name);
/* Notes the name that the LSA's originator has from this packet index on. */
void hostnames_update(lsdb_t *lsdb, const stored_lsa_t *lsa, uint32_t packet_index);

/* The router's name after that packet, or NULL if it had none. It is valid UTF-8, and not escaped. */
const char *hostname_at(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router, uint32_t packet_index);
/* The same, escaped, and cut to the 255 characters that RFC 5642 section 3.1 allows. */
const char *hostname_shown_at(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router, uint32_t packet_index);

#endif
