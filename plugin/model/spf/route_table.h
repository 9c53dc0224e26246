/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A routing table, and what it is made of. */
#ifndef OSPFEXT_MODEL_SPF_ROUTE_TABLE_H
#define OSPFEXT_MODEL_SPF_ROUTE_TABLE_H

#include "model/spf/reason.h"
#include "track/lsdb/instance.h"
#include "track/lsdb/transit.h"

#define NO_LABEL UINT32_MAX
#define NO_EXCHANGE_TEXT                                                                                               \
    "The capture lacks a database exchange, so LSAs that were not flooded meanwhile may be missing."

typedef enum {
    ENCODING_LEGACY,
    ENCODING_MIXED, /* by area */
    ENCODING_EXTENDED,
} encoding_t;

/* One that has neither a neighbor nor an address stands for a connected prefix. */
typedef struct {
    bool has_neighbor;
    uint32_t neighbor;
    uint32_t interface; /* its ID, or OSPFv2's Link Data */
    prefix_t address;   /* of FAMILY_NONE if the capture does not have it */
} hop_t;

/* Those of a route are in order. They never change, so that vertices and routes can share them. */
typedef struct hops {
    size_t count;
    const hop_t *hops;
    struct hops_state *state; /* for hop_sets.c */
} hops_t;

/* A prefix as one LSA advertises it. */
typedef struct advert {
    struct advert *next; /* that gives the same route */
    const instance_t *instance;
    const fact_t *fact;
    const fact_t *reference; /* OSPFv3: the router or network that it hangs on; NULL for its originator */
    route_origin_t origin;
    uint32_t metric; /* this and the next: in the algorithm of its table */
    uint8_t external_type;
    const struct cause *cause;  /* why it gave no route */
    const prefix_t *covered_by; /* if it is unreachable: that of the longest shorter route, or NULL */
} advert_t;

/* For tables, whose keys are whole words. */
typedef struct {
    prefix_t prefix;
    uint16_t zero;
} prefix_key_t;

static inline prefix_key_t prefix_key(const prefix_t *prefix)
{
    return (prefix_key_t){prefix_masked(*prefix), 0};
}

typedef struct {
    prefix_key_t key;
    route_origin_t origin;
    uint8_t external_type;   /* 0, 1 or 2 */
    bool has_preferred_path; /* within an area other than the backbone (RFC 2328 section 16.4.1) */
    uint32_t area;           /* for an external route, that of the path to its router or forwarding address */
    uint64_t metric;
    uint32_t type2_metric;
    const hops_t *hops;
    uint32_t *labels; /* one for each hop, or NULL */
    advert_t *adverts;
} route_t;

/* A prefix that was advertised earlier in the capture, and no longer is. */
typedef struct {
    prefix_t prefix;
    uint32_t originator;
    uint32_t frame; /* where it went */
    const prefix_t *covered_by;
} withdrawal_t;

typedef struct cause {
    reason_t reason;
    const char *message;
    uint32_t frame; /* of the LSA at fault */
} cause_t;

typedef struct {
    uint32_t protocol_instance;
    uint32_t router;
    family_t family;
    encoding_t encoding;
    bool saw_exchange;          /* in each of its areas, so that no LSA can be missing unnoticed */
    bool uses_legacy_externals; /* although some of its areas are extended */
    const char *doubt;          /* half a sentence on why it may not be the router's table, or NULL */
    wmem_array_t *routes;       /* of route_t pointers, by prefix */
    wmem_array_t *unreachable;  /* of advert_t pointers, by prefix and originator */
    wmem_array_t *withdrawn;    /* of withdrawal_t, by prefix and originator */
    wmem_array_t *caveats;      /* of strings */
    wmem_array_t *algorithms;   /* of table_t: one for each Flexible Algorithm that the router takes part in */

    /* Those have these. */
    unsigned algorithm;
    const instance_t *definition; /* the LSA of the winning one, or NULL */
    unsigned metric_type;
    const cause_t *obstacle; /* why it has no routes at all, or NULL */
} table_t;

/* Whether it is of an AS boundary router, not of a prefix. */
static inline bool advert_is_of_router(const advert_t *advert)
{
    return fact_is_of_boundary_router(advert->fact);
}

/* That of its LSA, unless that has AS scope. */
static inline uint32_t advert_area(const advert_t *advert)
{
    return instance_lsa(advert->instance)->identity.area;
}

static inline uint32_t advert_originator(const advert_t *advert)
{
    return instance_originator(advert->instance);
}

#endif
