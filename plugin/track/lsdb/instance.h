/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A stored LSA and its instances. */
#ifndef OSPFEXT_TRACK_LSDB_INSTANCE_H
#define OSPFEXT_TRACK_LSDB_INSTANCE_H

#include "dissect/base/decode_cache.h"
#include "track/lsdb/archive.h"
#include "track/lsdb/identity.h"

enum {
    MAX_AGE_DIFF = 900, /* seconds; RFC 2328 appendix B */
};

/* One LSA, with all its instances. The members up to `next_in_packet` share a cache line: a flood or a refresh reads no
 * other. */
typedef struct stored_lsa {
    lsa_identity_t identity;
    uint32_t last_confirmed;  /* the packet index at which routers last showed that they hold it */
    struct instance *current; /* NULL if only its header was seen, or only malformed instances */
    struct content *content;  /* of the current instance */
    uint32_t current_number;  /* in the archive */
    uint32_t senders; /* a Bloom filter of those that sent the current instance; it rules most retransmissions out */
    struct stored_lsa
        *next_in_packet; /* the LSA that came after this one in its last packet, or NULL; see index_find_next */
    const struct instance *malformed; /* the latest malformed instance, if it is newer than `current` */
    struct claim *claims;             /* of the current instance */
    struct dispute *dispute;          /* NULL until routers seem to fight over the LSA */
    uint32_t
        header_only_sequence;   /* the highest that was seen in a header whose body never came; 0 if none, or a flush */
    uint32_t header_only_last;  /* the packet index of that header */
    uint32_t header_only_first; /* the packet index of the first such header, or 0 */
    uint32_t claim_count;
    uint32_t event_baseline;    /* the instance with which events compare the next one, by its number; 0 if none */
    uint32_t event_baseline_at; /* the packet index at which it became that */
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
    bool acknowledged : 1; /* kept only for a flush, whose content no other instance shares */
} lsa_content_t;

/* One instance of an LSA (RFC 2328 section 13.1). The numbers are positions in the archive, and 0 stands for none. */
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

/* Whether a header of the same LSA stands for this instance. */
static inline bool instance_has_header(const instance_t *instance, const lsa_header_t *header)
{
    return instance->checksum == header->checksum && instance_sequence(instance) == header->sequence &&
           instance_is_flush(instance) == lsa_is_flushed(header);
}

/* The instance that this one replaced. NULL for the first, and for one that was older than the current one. */
static inline instance_t *instance_previous(const instance_t *instance)
{
    uint32_t number = instance->previous_number;
    return number ? SLAB_AT(&instance->content->archive->instances, instance_t, number) : NULL;
}

/* The packet that first carried the instance. */
static inline const frame_ref_t *instance_first(const instance_t *instance)
{
    return &SLAB_AT(&instance->content->archive->records, stored_record_t, instance->first_record)->frame;
}

static inline uint32_t instance_frame(const instance_t *instance)
{
    return instance_first(instance)->frame;
}

/* The instance's LS age at that time, in seconds. */
int instance_age(const instance_t *instance, int64_t now);

/* When the instance was originated, going by its age. */
static inline int64_t instance_origination(const instance_t *instance)
{
    return instance_first(instance)->when - SECONDS(instance_header(instance).age & ~LSA_DO_NOT_AGE);
}

/* Whether the instance is neither flushed nor aged out. */
static inline bool instance_is_live(const instance_t *instance, int64_t now)
{
    return instance_age(instance, now) < LSA_MAX_AGE;
}

static inline bool instances_have_one_body(const instance_t *a, const instance_t *b)
{
    return a->content->body_length == b->content->body_length &&
           memcmp(a->content->body, b->content->body, a->content->body_length) == 0;
}

/* These decode the instance's body again. The second is slower, as it gives each fact its summary text. */
fact_t *instance_facts(wmem_allocator_t *pool, const instance_t *instance);
fact_t *instance_facts_with_text(wmem_allocator_t *pool, const instance_t *instance);

#endif
