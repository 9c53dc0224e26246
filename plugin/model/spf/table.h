/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A routing table, and what it is made of. */
#ifndef OSPFEXT_MODEL_SPF_TABLE_H
#define OSPFEXT_MODEL_SPF_TABLE_H

#include "model/topology/topology.h"

#define NO_LABEL UINT32_MAX
#define NO_EXCHANGE_TEXT                                                                                               \
    "The capture lacks a database exchange, so LSAs that were not flooded meanwhile may be missing."

/* Why a prefix has no route, or a path ends. */
typedef enum {
    REASON_MALFORMED_LSA,
    REASON_MISSING_LSA,
    REASON_OTHER_ENCODING,
    REASON_ONE_WAY_LINK,
    REASON_NEIGHBOR_DOWN,
    REASON_DISCONNECTED,
    REASON_VIRTUAL_LINK,
    REASON_NO_TRANSIT,
    REASON_NOT_BORDER_ROUTER,
    REASON_NO_UNICAST,
    REASON_INFINITE_METRIC,
    REASON_FORWARDING_ADDRESS,
    REASON_OTHER_AREA,
    REASON_STUB_AREA,
    REASON_NSSA_DEFAULT,
    REASON_OWN_RANGE,
    REASON_NO_SRV6,

    /* In a Flexible Algorithm */
    REASON_NOT_TAKING_PART,
    REASON_PRUNED_LINK,
    REASON_NO_DEFINITION,
    REASON_NOT_CALCULATED,
    REASON_NO_PREFIX_METRIC,
    REASON_IGNORED_SID,

    /* At the end of a path */
    REASON_WITHDRAWN,
    REASON_NOT_ADVERTISED,
    REASON_DISCARDED,
    REASON_OTHER_FAMILY,
} reason_t;

/* Why a prefix has no route, and the LSA or link at fault. */
typedef struct {
    reason_t reason;
    const char *message;
    uint32_t frame;             /* of the LSA or the packet at fault; 0 if there is none */
    const instance_t *instance; /* that LSA, or NULL */
    const edge_t *edge;         /* at which the table's tree ends, or NULL */
    const vertex_t *behind;     /* the router or LAN that the table does not reach, if that is the trouble */
} no_route_t;

typedef enum {
    ENCODING_LEGACY,
    ENCODING_MIXED, /* by area */
    ENCODING_EXTENDED,
} encoding_t;

/* A next hop. One that has neither a neighbor nor an address stands for a connected prefix. */
typedef struct {
    bool has_neighbor;
    uint32_t neighbor;
    uint32_t interface; /* its ID, or OSPFv2's Link Data */
    prefix_t address;   /* of FAMILY_NONE if the capture does not have it */
    uint32_t area;
} hop_t;

/* A sorted set of next hops. It never changes, so that vertices and routes can share it. */
typedef struct hops {
    size_t count;
    const hop_t *hops;
    struct hops_state *state; /* for hop_sets.c */
} hops_t;

/* A prefix, or an AS boundary router, as one LSA advertises it. */
typedef struct advert {
    struct advert *next; /* that gives the same route */
    const held_lsa_t *lsa;
    const fact_t *fact;
    const fact_t *reference; /* OSPFv3: the FACT_REFERENCE of its LSA, or NULL */
    const no_route_t *cause; /* why it gave no route */
    uint32_t metric;         /* this and the next: in the algorithm of its table */
    uint8_t external_type;
    uint8_t origin; /* a route_origin_t */
} advert_t;

typedef struct {
    prefix_key_t key;
    route_origin_t origin;
    uint8_t external_type;   /* 0, 1 or 2 */
    bool has_preferred_path; /* within an area other than the backbone (RFC 2328 section 16.4.1) */
    uint32_t area;           /* for an external route, that of the path to its router or forwarding address */
    uint32_t type2_metric;
    uint64_t metric;
    const hops_t *hops;
    uint32_t *labels; /* one for each hop, or NULL */
    advert_t *adverts;
} route_t;

/* A prefix without a route: one that is advertised, or was earlier in the capture. */
typedef struct {
    prefix_t prefix;
    prefix_t covered_by; /* the longest shorter prefix with a route; of FAMILY_NONE if there is none */
    const lsa_identity_t *lsa;
    const frame_ref_t *frame; /* that brought the LSA, or in which the prefix went */
    const no_route_t *cause;  /* this and the next two: NULL if it is no longer advertised */
    const instance_t *instance;
    const fact_t *fact;
    bool has_aged_out; /* then `frame` brought its last instance */
} unrouted_prefix_t;

typedef struct {
    uint32_t protocol_instance;
    uint32_t router;
    family_t family;
    encoding_t encoding;
    bool saw_exchange;  /* in each of its areas */
    bool is_whole;      /* every LSA of its areas has been named, so that none can be missing unnoticed */
    bool is_only_lsas;  /* an area is not whole, and has no Hellos either. That gets NO_EXCHANGE_TEXT, but no caveat. */
    bool may_lack_lsas; /* the router may hold LSAs that the capture lacks */
    bool uses_legacy_externals; /* although some of its areas are extended */
    const char *doubt;          /* half a sentence on why it may not be the router's table, or NULL */
    wmem_array_t *routes;       /* of route_t pointers, by prefix */
    wmem_array_t *unreachable;  /* of unrouted_prefix_t, by prefix and originator */
    wmem_array_t *withdrawn;    /* likewise */
    wmem_array_t *caveats;      /* of strings */
    wmem_array_t *algorithms;   /* of routing_table_t: one for each Flexible Algorithm that the router takes part in */

    /* Only the table of a Flexible Algorithm has these. */
    unsigned algorithm;
    const instance_t *definition; /* the LSA of the winning one, or NULL */
    unsigned metric_type;
    const no_route_t *obstacle; /* why it has no routes at all, or NULL */
} routing_table_t;

routing_table_t table_empty(wmem_allocator_t *pool, uint32_t protocol_instance, uint32_t router);

/* These copy an answer out of its calculation, whose memory can then be freed. The first two take NULL. */
const no_route_t *cause_keep(wmem_allocator_t *pool, const no_route_t *cause);
route_t *route_keep(wmem_allocator_t *pool, const route_t *route);
routing_table_t table_keep(wmem_allocator_t *pool, const routing_table_t *table);

/* As JSON has it: "malformed_lsa" */
const char *reason_name(reason_t reason);
/* Whether the network is built or configured to give no route for this reason. */
bool reason_is_by_design(reason_t reason);

static inline bool advert_is_of_asbr(const advert_t *advert)
{
    return fact_is_of_boundary_router(advert->fact);
}

static inline uint32_t advert_originator(const advert_t *advert)
{
    return advert->lsa->identity->originator;
}

/* The router or network that an intra-area prefix belongs to. */
static inline vertex_key_t advert_owner(const advert_t *advert)
{
    return vertex_key_of_prefix(advert->lsa->identity, advert->reference);
}

#endif
