/* A stored LSA and its instances. */
#ifndef OSPFEXT_ANALYSIS_INSTANCE_H
#define OSPFEXT_ANALYSIS_INSTANCE_H

#include "analysis/identity.h"
#include "core/journal.h"

typedef struct stored_lsa {
    lsa_identity_t identity;
    uint32_t last_sign;               /* the moment at which routers last showed that they hold it */
    struct instance *current;         /* NULL if it was only named, or came malformed */
    const struct instance *malformed; /* the latest that is newer than `current`, or NULL */
    struct claim *claims;             /* of the current instance */
    struct dispute *dispute;          /* NULL until there is a sign of one */
    struct stored_lsa *next;          /* in the index, with the same fingerprint */
    uint32_t named_sequence; /* the highest that a header without its body had; 0 if none, or if that was a flush */
    uint32_t last_named;     /* the moment of that header */
    uint32_t first_named;    /* the moment of the first such header, or 0 */
    uint32_t claim_count;
} stored_lsa_t;

typedef struct instance {
    stored_lsa_t *lsa;
    struct instance *previous; /* the one that was current when this one came, unless that is newer */
    const uint8_t *body;       /* shared with `previous` if equal */
    struct sighting *last_update;
    struct sighting *last_sighting;
    frame_ref_t first; /* where it first came */
    lsa_header_t header;
    uint16_t body_length;
    uint16_t senders; /* a bit for each, by a hash: most updates need no look at the earlier ones */
    uint8_t family;
    uint8_t dialect; /* in which it was read */
    bool malformed;
    bool acknowledged;
    bool is_plain; /* see recall.h */
} instance_t;

/* It has aged since it came. */
int instance_age(const instance_t *instance, int64_t now);

/* When its originator made it. */
static inline int64_t instance_origination(const instance_t *instance)
{
    return instance->first.when - SECONDS(instance->header.age & ~LSA_DO_NOT_AGE);
}

/* Whether it is neither flushed nor has aged out. */
static inline bool instance_is_live(const instance_t *instance, int64_t now)
{
    return instance_age(instance, now) < LSA_MAX_AGE;
}

static inline bool instances_have_one_body(const instance_t *a, const instance_t *b)
{
    return a->body_length == b->body_length && memcmp(a->body, b->body, a->body_length) == 0;
}

/* These read the instance's body again. The facts of an outline have their gists. */
fact_t *instance_facts(wmem_allocator_t *pool, const instance_t *instance);
fact_t *instance_outline(wmem_allocator_t *pool, const instance_t *instance);

#endif
