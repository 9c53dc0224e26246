/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The database at the end of the capture, sorted for the reports. It holds no decoded LSA, since those
 * take many times the room of their octets: a report reads one at a time, with instance_facts_with_text. */
#ifndef OSPFEXT_REPORT_LSDB_DATABASE_LISTING_H
#define OSPFEXT_REPORT_LSDB_DATABASE_LISTING_H

#include "model/collection.h"

typedef struct {
    const instance_t *instance;
    const lsa_identity_t *identity;
    const link_t *link;          /* NULL except in link scope */
    const struct lsa_type *type; /* NULL if unknown */
    const char *name;
} listed_lsa_t;

typedef struct {
    uint32_t id;
    const char *hostname; /* valid UTF-8, not escaped; or NULL */
    bool has_legacy;
    bool has_extended;
} listed_router_t;

/* One protocol instance. */
typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    uint32_t id;              /* see PROTOCOL_INSTANCE */
    const listed_lsa_t *lsas; /* by area, scope, type, originator and ID; AS scope last */
    size_t lsa_count;
    const listed_router_t *routers; /* the originators, by ID */
    size_t router_count;
    wmem_array_t *caveats; /* sentences on areas that are not one network */
} listed_protocol_instance_t;

/* LSAs that have no current instance, by the reason. */
typedef struct {
    size_t flushed;
    size_t aged_out;
    size_t gone; /* see staleness_gone_at */
    size_t malformed;
    size_t only_named; /* by a header or a request */
    size_t not_read;   /* OSPFv2 opaque LSAs whose bodies only the built-in reads */
} left_out_t;

typedef struct {
    wmem_allocator_t *pool;
    const coverage_t *coverage;
    const listed_protocol_instance_t *protocol_instances;
    size_t protocol_instance_count;
    const malformed_entry_t *malformed;
    size_t malformed_count;
    left_out_t left_out;
    wmem_array_t *newest_malformed; /* of pointers to the identities of LSAs whose newest instance is malformed */
} database_listing_t;

const database_listing_t *database_listing_new(wmem_allocator_t *pool, const collection_t *collection);

/* A sentence that says why no LSA is listed. */
const char *why_empty(const database_listing_t *listing, const collection_t *collection);

const char *listed_hostname(const listed_protocol_instance_t *protocol_instance, uint32_t router);
/* The label for a Prefix-SID fact of the LSA, through its originator's SRGB. */
bool listed_label(const listed_protocol_instance_t *protocol_instance, const listed_lsa_t *lsa, const fact_t *fact,
                  uint32_t *label);
/* "legacy only", "both" or "extended only" (RFC 8362 section 6). NULL in OSPFv2, or if it originates neither kind. */
const char *migration_state(const listed_protocol_instance_t *protocol_instance, const listed_router_t *router);

#endif
