/* A link-state database, kept as a router would keep it, that also remembers the instances it did not install. */
#ifndef OSPFEXT_ANALYSIS_DATABASE_H
#define OSPFEXT_ANALYSIS_DATABASE_H

#include "analysis/claims.h"
#include "analysis/index.h"
#include "analysis/links.h"

typedef enum {
    INSTANCE_ACKNOWLEDGED, /* only its header came, in an acknowledgment */
    INSTANCE_FIRST_SEEN,
    INSTANCE_SAME,
    INSTANCE_REFRESHED,
    INSTANCE_CHANGED,
    INSTANCE_FLUSHED,
    INSTANCE_OLDER,
} instance_state_t;

typedef struct instance {
    stored_lsa_t *lsa;
    struct instance *previous; /* the one that was current when this one came, unless that is newer */
    const uint8_t *body;       /* shared with `previous` if equal */
    claim_t *claims;           /* likewise */
    lsa_header_t header;
    uint32_t frame;
    uint32_t arrival;     /* seconds */
    uint32_t last_update; /* for the sightings */
    uint16_t body_length;
    uint8_t family;
    bool malformed;
    bool acknowledged;
} instance_t;

typedef struct {
    wmem_allocator_t *pool;

    links_t *links;
    lsa_index_t *lsas;
    wmem_map_t *uninstalled; /* a set of the older and the malformed instances, by LSA and header */
    claims_t *claims;
    uint32_t now; /* the time of the last update, in seconds */
} database_t;

/* Lives until the pool is emptied. */
database_t *database_new(wmem_allocator_t *pool);

/* Enters the LSAs of an update or the headers of an acknowledgment. `entered`, if given, is told of each that is
 * followed. */
typedef void (*entry_callback_t)(const packet_t *packet, const lsa_t *lsa, instance_t *instance,
                                 instance_state_t state);
void database_enter(database_t *database, const packet_t *packet, entry_callback_t entered);

/* Whether it is neither flushed nor has aged out by the last update. */
bool instance_is_live(const database_t *database, const instance_t *instance);
/* Reads the instance's body again. */
fact_t *instance_outline(wmem_allocator_t *pool, const instance_t *instance);

#endif
