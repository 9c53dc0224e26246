/* What the first pass found out about each LSA of a packet, and the chains that lead from an update to its answers. */
#ifndef OSPFEXT_ANALYSIS_SIGHTINGS_H
#define OSPFEXT_ANALYSIS_SIGHTINGS_H

#include "analysis/instance.h"
#include "core/remark.h"

enum {
    UPDATES_SEARCHED = 64, /* of one instance */
};

typedef enum {
    INSTANCE_NAMED, /* only its header came */
    INSTANCE_FIRST_SEEN,
    INSTANCE_SAME,
    INSTANCE_REFRESHED,
    INSTANCE_CHANGED,
    INSTANCE_FLUSHED,
    INSTANCE_OLDER,
} instance_state_t;

/* How a packet relates to those of the ten seconds before it; see packet/copies.h. */
typedef enum {
    UNLIKE,
    REPEATED,    /* the same octets, which its sender may well have sent again */
    LIKELY_COPY, /* from here on, it tells nothing new of the routers */
    OFFSET_COPY, /* at the steady offset of a second capture */
} likeness_grade_t;

typedef struct sighting {
    instance_t *instance;            /* NULL if the LSA is not followed */
    struct sighting *earlier_update; /* this and `later` are of the same instance */
    struct sighting *later;
    const remark_t *remarks;
    uint16_t position; /* in its delivery */
    uint8_t state;     /* an instance_state_t */
    struct {
        uint8_t count;      /* 0 if this is no retransmission */
        uint8_t unanswered; /* of those, since the last acknowledgment */
        uint8_t after_an_answer;
        bool is_too_soon; /* for one, so that the next is counted from the sending before */
    } retransmission;
} sighting_t;

/* A packet with LSAs or their headers. */
typedef struct {
    frame_ref_t frame;
    const struct diagnosis *diagnosis; /* of its sender's neighbors */
    uint32_t link;                     /* its number */
    uint32_t area;
    uint32_t sender;
    uint32_t source;      /* a hash of the address */
    uint32_t destination; /* likewise; 0 if it is multicast */
    uint8_t type;
    uint8_t likeness; /* a likeness_grade_t */
    bool is_to_many;  /* multicast to several neighbors on a LAN */
    uint16_t size;    /* of the OSPF packet with its trailers */
    uint16_t count;
    sighting_t sightings[]; /* one for each of the packet's LSAs */
} delivery_t;

delivery_t *delivery_new(wmem_allocator_t *pool, const packet_t *packet, frame_ref_t frame, uint32_t link);

static inline const delivery_t *delivery_of(const sighting_t *sighting)
{
    return (const delivery_t *)((const char *)(sighting - sighting->position) - offsetof(delivery_t, sightings));
}

/* Whether it brings the LSA that routers hold. Another body may have the same sequence number and checksum. */
static inline bool sighting_is_current(const sighting_t *sighting, const lsa_t *lsa)
{
    const instance_t *instance = sighting->instance;
    return instance && instance == instance->lsa->current && instance->header.length == lsa->header.length &&
           !lsa_is_flushed(&lsa->header);
}

/* Adds a sighting to those of its instance. */
void sighting_attach(sighting_t *sighting, instance_t *instance, instance_state_t state);
/* The first acknowledgment of an update, by another router on that link. NULL if there is none. */
const delivery_t *sighting_acknowledgment(const sighting_t *update);
/* The first update in which another router on that link sends the instance too, which acknowledges it by implication
 * (RFC 2328 section 13.5). */
const delivery_t *sighting_echo(const sighting_t *update);
/* The update that an acknowledgment answers: the latest by another router on that link. NULL if there is none. */
const delivery_t *sighting_update(const sighting_t *acknowledgment);

#endif
