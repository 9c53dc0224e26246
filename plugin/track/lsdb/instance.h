/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A stored LSA and its instances. */
#ifndef OSPFEXT_TRACK_LSDB_INSTANCE_H
#define OSPFEXT_TRACK_LSDB_INSTANCE_H

#include "dissect/base/decode_cache.h"
#include "track/lsdb/archive.h"
#include "track/lsdb/identity.h"

/* A flood or a refresh reads nothing past `follower`, within 64 octets. */
typedef struct stored_lsa {
    lsa_identity_t identity;
    uint32_t last_sign;       /* the packet index at which routers last showed that they hold it */
    struct instance *current; /* NULL if it was only named, or came malformed */
    struct content *content;  /* this and the next two: of the current instance */
    uint32_t current_number;
    uint32_t senders;                 /* a bit for each, by a hash: most updates need no look at the earlier ones */
    struct stored_lsa *follower;      /* the one that was looked up next, the last time; or NULL */
    const struct instance *malformed; /* the latest that is newer than `current`, or NULL */
    struct claim *claims;             /* of the current instance */
    struct dispute *dispute;          /* NULL until there is a sign of one */
    uint32_t named_sequence; /* the highest that a header without its body had; 0 if none, or if that was a flush */
    uint32_t last_named;     /* the packet index of that header */
    uint32_t first_named;    /* the packet index of the first such header, or 0 */
    uint32_t claim_count;
} stored_lsa_t;

/* What an instance has in common with its refreshes. */
typedef struct content {
    stored_lsa_t *lsa;
    archive_t *archive;
    const uint8_t *body; /* shared with the content before if equal */
    lsa_header_t header; /* of its first instance; see instance_header */
    uint16_t body_length;
    decoding_t decoding;
    bool malformed : 1;
    bool acknowledged : 1; /* noted only for a flush, which has no refreshes */
} lsa_content_t;

typedef struct instance {
    lsa_content_t *content;
    uint32_t previous_number;
    uint32_t first_record;
    uint32_t last_update_number;
    uint16_t checksum;
    uint8_t low_age;   /* the high octet is the content's */
    uint8_t refreshes; /* how far its sequence number is past the content's */
} instance_t;

static inline stored_lsa_t *instance_lsa(const instance_t *instance)
{
    return instance->content->lsa;
}

static inline lsa_header_t instance_header(const instance_t *instance)
{
    lsa_header_t header = instance->content->header;
    header.sequence += instance->refreshes;
    header.checksum = instance->checksum;
    header.age = (uint16_t)((header.age & ~UINT8_MAX) | instance->low_age);
    return header;
}

static inline uint32_t instance_sequence(const instance_t *instance)
{
    return instance_header(instance).sequence;
}

static inline uint32_t instance_originator(const instance_t *instance)
{
    return instance->content->header.originator;
}

static inline bool instance_is_flush(const instance_t *instance)
{
    return lsa_is_flushed(&instance->content->header);
}

/* Whether a header of its LSA stands for it. */
static inline bool instance_has_header(const instance_t *instance, const lsa_header_t *header)
{
    return instance->checksum == header->checksum && instance_sequence(instance) == header->sequence &&
           instance_is_flush(instance) == lsa_is_flushed(header);
}

/* The one that was current when this one came, unless that is newer; or NULL. */
static inline instance_t *instance_previous(const instance_t *instance)
{
    uint32_t number = instance->previous_number;
    return number ? SLAB_AT(&instance->content->archive->instances, instance_t, number) : NULL;
}

/* Where it first came. */
static inline const frame_ref_t *instance_first(const instance_t *instance)
{
    return &SLAB_AT(&instance->content->archive->records, stored_record_t, instance->first_record)->frame;
}

static inline uint32_t instance_frame(const instance_t *instance)
{
    return instance_first(instance)->frame;
}

/* It has aged since it came. */
int instance_age(const instance_t *instance, int64_t now);

/* When its originator made it. */
static inline int64_t instance_origination(const instance_t *instance)
{
    return instance_first(instance)->when - SECONDS(instance_header(instance).age & ~LSA_DO_NOT_AGE);
}

/* Whether it is neither flushed nor has aged out. */
static inline bool instance_is_live(const instance_t *instance, int64_t now)
{
    return instance_age(instance, now) < LSA_MAX_AGE;
}

static inline bool instances_have_one_body(const instance_t *a, const instance_t *b)
{
    return a->content->body_length == b->content->body_length &&
           memcmp(a->content->body, b->content->body, a->content->body_length) == 0;
}

/* These read the instance's body again. The facts of an outline have their summaries. */
fact_t *instance_facts(wmem_allocator_t *pool, const instance_t *instance);
fact_t *instance_outline(wmem_allocator_t *pool, const instance_t *instance);

#endif
