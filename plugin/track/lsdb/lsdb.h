/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The link-state database (LSDB) of the capture. Unlike a router's, it also remembers every earlier instance, and the
 * instances that it did not install. receive.h fills it. */
#ifndef OSPFEXT_TRACK_LSDB_LSDB_H
#define OSPFEXT_TRACK_LSDB_LSDB_H

#include "track/capture/link.h"
#include "track/lsdb/claims.h"
#include "track/lsdb/index.h"
#include "track/lsdb/sightings.h"

typedef struct lsdb lsdb_t;

/* The code that reads the bodies of LSAs as they are installed. */
typedef struct {
    uint32_t facts; /* the FACT_BIT()s that it needs; a body with one of them is decoded each time it comes */
    /* Called when the current instance of an LSA gets another body, is flushed, or is back after its flush. */
    void (*body_installed)(lsdb_t *lsdb, stored_lsa_t *stored, const lsa_t *lsa);
} lsdb_reader_t;

struct lsdb {
    wmem_allocator_t *pool;
    lsdb_reader_t reader;

    archive_t *archive;
    links_t *links;
    lsa_index_t *lsas;
    wmem_map_t *uninstalled; /* a set of the older and the malformed instances, by LSA and header */
    claims_t *claims;
    wmem_map_t *named_flushes; /* from a stored LSA to the frame_ref_t of a header at MaxAge */
    uint32_t last_change;      /* the packet index at which an LSA was last new, changed or flushed */
    uint32_t exchange_began;   /* the packet index at which the latest database exchange began */
    uint32_t exchange_ended;   /* the packet index at which the latest whole one ended */
    uint32_t last_break;       /* the packet index after the last LONGEST_SILENCE; see capture/account.c */
    uint32_t last_gap;         /* the packet index at which it last jumped by hours, or back; see capture/gaps.h */
    int64_t now;               /* the time of the last update */

    /* State that lives as long as the LSDB, but belongs to the module named. The LSDB neither makes nor reads it. */
    struct history *history;         /* events/history */
    wmem_map_t *scopes;              /* lsdb/staleness */
    wmem_map_t *hostnames;           /* lsdb/hostnames */
    wmem_map_t *sizes;               /* flooding/sizes */
    struct withdrawals *withdrawals; /* flooding/withdrawals */
    wmem_map_t *range_verdicts;      /* sr/cross_checks */
    uint32_t range_prefixes; /* sr/sid_conflicts: how many prefixes ranges have added, beyond the first of each */
};

/* The LSDB lives until the pool is emptied. */
lsdb_t *lsdb_init(wmem_allocator_t *pool, lsdb_reader_t reader);

/* The instance that a header stands for, installed or not. NULL if its body has not been seen. */
instance_t *lsdb_find_instance(const lsdb_t *lsdb, stored_lsa_t *stored, const lsa_header_t *header);
/* Stores an instance without installing it. */
instance_t *lsdb_add_instance(lsdb_t *lsdb, stored_lsa_t *stored, const packet_t *packet, const lsa_t *lsa);
/* Makes the instance that was added last the current one of its LSA. */
void lsdb_install(lsdb_t *lsdb, instance_t *instance, const lsa_t *lsa);

/* Finds the current instance of an LSA that is about to be decoded, for the decode cache. */
bool lsdb_find_body(const lsdb_t *lsdb, const packet_t *packet, lsa_t *lsa, stored_body_t *body);

#endif
