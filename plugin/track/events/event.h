/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An event is one change in the network. The log holds them in the order of their packets, without their words. */
#ifndef OSPFEXT_TRACK_EVENTS_EVENT_H
#define OSPFEXT_TRACK_EVENTS_EVENT_H

#include "track/events/item.h"

/* How far apart a router may flood two LSAs for one change: MinLSInterval may hold one back (RFC 2328 appendix B). */
#define BETWEEN_LSAS SECONDS(6)

typedef enum {
    EVENT_LINK_UP,
    EVENT_LINK_DOWN,
    EVENT_LINK_METRIC,
    EVENT_PREFIX_UP,
    EVENT_PREFIX_DOWN,
    EVENT_PREFIX_METRIC,
    EVENT_SID_CHANGED,
    EVENT_ADJACENCY_UP,
    EVENT_ADJACENCY_DOWN,
    EVENT_DR_CHANGED,
    EVENT_ROUTER_DRAINED,
    EVENT_ROUTER_RESTORED,
    EVENT_ATTRIBUTE_CHANGED,
    EVENT_KINDS,
} event_kind_t;

/* One instance of an LSA takes the place of another. Either is NULL if the LSA does not exist then. */
typedef struct {
    const instance_t *before;
    const instance_t *after;
} replacement_t;

static inline const instance_t *replacement_either(const replacement_t *replacement)
{
    return replacement->after ? replacement->after : replacement->before;
}

enum {
    NO_POSITION = UINT16_MAX,
};

typedef struct {
    item_key_t about; /* for an adjacency, a link to the neighbor */
    union {
        struct {
            uint32_t before, after; /* metrics, SIDs or the IDs of DRs */
        };
        const replacement_t *replacement; /* if `is_of_part` */
    };
    union {
        uint32_t designated; /* for a link to a LAN: its DR */
        uint32_t part;       /* if `is_of_part`; see attributes.h */
    };
    uint16_t position; /* of its LSA in the packet, or NO_POSITION */
    event_kind_t kind : 7;
    bool has_aged_out : 1; /* its LSA reached MaxAge, so the flush is no act of its router */
    bool has_before : 1;
    bool has_after : 1;
    bool is_of_part : 1;     /* its values are read from the instances when they are asked for */
    bool is_unreachable : 1; /* the prefix is announced with LSInfinity */
    bool has_u_flag : 1;     /* and with the U-flag of RFC 9929 */
    bool is_gone : 1;        /* no update withdrew it, but an exchange or an acknowledgment shows it to be gone */
    bool is_dr_unknown : 1;  /* `designated` is an OSPFv2 address, as no LSA has shown whose it is */
    bool is_by_r_bit : 1;    /* a router is drained by its R-bit, not by its metrics */
} event_t;

/* A young LSA without an earlier instance. It is no event, since a refresh looks the same as a change. */
typedef struct {
    frame_ref_t frame;
    const instance_t *instance;
    uint16_t position; /* in the packet */
} reissue_t;

typedef struct {
    frame_ref_t frame; /* of the packet that is being entered */
    uint32_t since;    /* the packet index of the last gap; nothing from before it is compared with what follows */
    bool is_muted;     /* events are not kept, as the packet is an imported one */
    slab_t events;
    slab_t packets; /* those with events */
    slab_t reissues;
    unsigned uncompared; /* how many LSAs were flooded without an earlier instance, and are too old for reissues */
} event_log_t;

/* The events of one packet have the numbers from `first` to just before `end`. */
typedef struct {
    frame_ref_t frame;
    uint32_t first;
    uint32_t end;
} packet_events_t;

event_log_t event_log_new(wmem_allocator_t *pool);
/* Adds an event to the packet that is being entered. */
void event_log_add(event_log_t *log, const event_t *event);

/* The time of the packet that is being entered, in whole seconds. It is never 0, so that may stand for "never". */
static inline uint32_t event_log_second(const event_log_t *log)
{
    return (uint32_t)(log->frame.when / SECONDS(1)) + 1;
}

/* Whether two results of event_log_second are at most `limit` apart, and the first is not "never". */
static inline bool seconds_are_within(uint32_t first, uint32_t second, int64_t limit)
{
    return first && SECONDS(ABS((int64_t)first - second)) <= limit;
}

/* Events, their packets and reissues are each numbered from 1 to their count. */
static inline uint32_t event_count(const event_log_t *log)
{
    return log->events.end - 1;
}

static inline const event_t *event_at(const event_log_t *log, uint32_t number)
{
    return SLAB_AT(&log->events, event_t, number);
}

static inline uint32_t reissue_count(const event_log_t *log)
{
    return log->reissues.end - 1;
}

static inline const reissue_t *reissue_at(const event_log_t *log, uint32_t number)
{
    return SLAB_AT(&log->reissues, reissue_t, number);
}

/* `first` equals `end` if that packet has no event. */
packet_events_t events_of_packet(const event_log_t *log, uint32_t packet_index);
/* The packet that has this event. */
packet_events_t event_packet(const event_log_t *log, uint32_t number);

/* The number of the first reissue in that packet or a later one; past the last if there is none. */
uint32_t reissue_search(const event_log_t *log, uint32_t packet_index);

/* As in filters and JSON: "link_down". */
const char *event_name(event_kind_t kind);

#endif
