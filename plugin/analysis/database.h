/* A link-state database, kept as a router would keep it, that also remembers the instances it did not install. */
#ifndef OSPFEXT_ANALYSIS_DATABASE_H
#define OSPFEXT_ANALYSIS_DATABASE_H

#include "analysis/claims.h"

typedef enum {
    INSTANCE_FIRST_SEEN = 1,
    INSTANCE_SAME,
    INSTANCE_REFRESHED,
    INSTANCE_CHANGED,
    INSTANCE_FLUSHED,
    INSTANCE_OLDER,
} instance_state_t;

typedef struct {
    lsa_identity_t identity;
    struct instance *current; /* NULL if only malformed instances were seen */
} stored_lsa_t;

typedef struct instance {
    stored_lsa_t *lsa;
    const struct instance *previous; /* the one that was current when this one came, unless that is newer */
    const uint8_t *body;             /* shared with `previous` if equal */
    claim_t *claims;                 /* likewise */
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
    wmem_map_t *lsas;      /* lsa_identity_t to stored_lsa_t */
    wmem_map_t *instances; /* a set, by LSA and header */
    claims_t *claims;
    uint32_t now; /* the time of the last update, in seconds */
} database_t;

/* Lives until the pool is emptied. */
database_t *database_new(wmem_allocator_t *pool);

/* Enters an LSA of an update. NULL if the capture cut it, or routers drop it unread for its checksum or scope. */
instance_t *database_offer(database_t *database, const packet_t *packet, const lsa_t *lsa, instance_state_t *state);
/* Enters a header of an acknowledgment. Returns the instance that it names, if that was seen. */
instance_t *database_acknowledge(database_t *database, const packet_t *packet, const lsa_t *lsa);

/* Whether it is neither flushed nor has aged out by the last update. */
bool instance_is_live(const database_t *database, const instance_t *instance);
/* Reads the instance's body again. */
fact_t *instance_outline(wmem_allocator_t *pool, const instance_t *instance);

#endif
