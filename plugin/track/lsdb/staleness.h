/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What makes a stored LSA stale although no update replaced it: a later exchange, or an acknowledged flush. */
#ifndef OSPFEXT_TRACK_LSDB_STALENESS_H
#define OSPFEXT_TRACK_LSDB_STALENESS_H

#include "track/lsdb/lsdb.h"

#define TIME_TO_FLOOD SECONDS(10)

/* Kinds of LSA, so that a rule can ask for just those that it reads. */
enum {
    LSAS_LINKS = 1 << 0,     /* Router-LSAs and Network-LSAs */
    LSAS_PREFIXES = 1 << 1,  /* Intra-Area-Prefix-LSAs */
    LSAS_SUMMARIES = 1 << 2, /* of prefixes and of AS boundary routers */
    LSAS_EXTERNALS = 1 << 3, /* AS-External-LSAs and NSSA-LSAs */
    LSAS_OTHER = 1 << 4,     /* opaque LSAs, Router Information, locators */
    LSA_KIND_COUNT = 5,
    LSAS_ALL = (1 << LSA_KIND_COUNT) - 1,
};

/* One of those bits. */
unsigned lsa_kind(const lsa_identity_t *identity);

/* Groups of LSAs that an exchange may leave out although routers hold them. */
typedef enum {
    LISTING_OTHER,
    LISTING_OPAQUE,
    LISTING_V2_ASBR_SUMMARY,
    LISTING_KINDS,
} listing_kind_t;

/* A database exchange that the capture has from its start to its end. */
typedef struct {
    uint32_t start; /* a packet index; 0 if there was none */
    frame_ref_t end;
    bool is_on_lan;
} whole_exchange_t;

/* How steadily the capture has shown the flooding in a scope. capture/gaps.c keeps it. */
typedef struct {
    frame_ref_t since;        /* no packet is missing from here to `last_hello` */
    frame_ref_t last_hello;   /* the last Hello that lists a neighbor */
    uint32_t last_hole;       /* the packet index after the last hole (capture/gaps.h), or 0 */
    uint32_t last_cut_update; /* a packet index, or 0 */
} continuity_t;

/* An area, a link or the AS, in one protocol instance. */
typedef struct {
    uint32_t key[4]; /* as an lsa_identity_t starts */
    whole_exchange_t latest;
    whole_exchange_t replacing[LISTING_KINDS]; /* for each group, the latest exchange that would list all its LSAs */
    uint32_t first_end; /* the packet index at which the first whole exchange since the last gap or hole ended */
    uint32_t links[2];  /* the last two links on which an LSA changed */
    int64_t last_change;
    int64_t last_change_by_kind[LSA_KIND_COUNT]; /* in the order of their bits */
    continuity_t continuity;
    bool is_dump; /* a router's whole database was imported */
} flooding_scope_t;

wmem_map_t *staleness_new(wmem_allocator_t *pool);

/* These go by the protocol instance, scope, area and link of `where`. The second returns NULL if nothing is known. */
flooding_scope_t *staleness_scope(lsdb_t *lsdb, const lsa_identity_t *where);
const flooding_scope_t *staleness_find_scope(const lsdb_t *lsdb, const lsa_identity_t *where);

/* The packet index from which on the capture has no gap, and no hole in this scope. */
static inline uint32_t staleness_unbroken_since(const lsdb_t *lsdb, const flooding_scope_t *scope)
{
    return MAX(lsdb->last_gap, scope->continuity.last_hole);
}

void staleness_note_change(lsdb_t *lsdb, const lsa_identity_t *where, const packet_record_t *record);

/* For an update that holds part of a router's whole database. */
void staleness_note_dump(lsdb_t *lsdb, const packet_t *packet);

/* For a header in a Database Description or an acknowledgment. `instance` is NULL if its body has not come. */
void staleness_note_header(lsdb_t *lsdb, stored_lsa_t *lsa, const instance_t *instance, const lsa_header_t *header,
                           const packet_record_t *record);

/* The packet that showed the LSA to be gone, or NULL. */
const frame_ref_t *staleness_gone_at(const lsdb_t *lsdb, const stored_lsa_t *lsa);

/* Whether the first instance of an LSA came after a whole exchange that would have listed it. */
bool staleness_is_new(const lsdb_t *lsdb, const instance_t *first);

/* Whether the stored instance is outdated, so that this update replaces it even with a lower sequence number. */
bool staleness_yields_to(const lsdb_t *lsdb, const stored_lsa_t *lsa, const packet_record_t *update);

/* Whether routers hold an instance of which only the header was seen. */
bool staleness_lacks_body(const lsdb_t *lsdb, const stored_lsa_t *lsa);

#endif
