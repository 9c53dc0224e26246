/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A link-state database, kept as a router would keep it, that also remembers the instances it did not install. */
#ifndef OSPFEXT_TRACK_LSDB_LSDB_H
#define OSPFEXT_TRACK_LSDB_LSDB_H

#include "track/capture/link_numbers.h"
#include "track/lsdb/claims.h"
#include "track/lsdb/index.h"
#include "track/lsdb/sightings.h"

typedef struct {
    wmem_allocator_t *pool;

    archive_t *archive;
    links_t *links;
    lsa_index_t *lsas;
    wmem_map_t *uninstalled; /* a set of the older and the malformed instances, by LSA and header */
    claims_t *claims;
    wmem_map_t *hostnames;
    wmem_map_t *sizes;
    wmem_map_t *scopes;
    wmem_map_t *withdrawals;
    wmem_map_t *named_flushes;  /* from a stored LSA to the frame_ref_t of a header at MaxAge */
    uint32_t exchange_began;    /* the packet index of the last first Database Description */
    wmem_map_t *range_verdicts; /* by stored LSA */
    uint32_t range_prefixes;    /* that have been staked beyond the first of each range */
    uint32_t last_break;        /* the packet index at which the capture last went on from another time */
    int64_t now;                /* the time of the last update */
} lsdb_t;

/* Lives until the pool is emptied. */
lsdb_t *lsdb_new(wmem_allocator_t *pool);

/* Enters the LSAs of an update or what another packet names, and fills in their sightings. */
void lsdb_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record);
/* Finds the current instance of an LSA that is about to be decoded, for the decode cache. */
bool lsdb_find_body(const lsdb_t *lsdb, const packet_t *packet, lsa_t *lsa, stored_body_t *body);

#endif
