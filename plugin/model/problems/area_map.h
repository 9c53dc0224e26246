/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers and LANs of one area in either encoding, and which of them the captured routers reach. */
#ifndef OSPFEXT_MODEL_PROBLEMS_AREA_MAP_H
#define OSPFEXT_MODEL_PROBLEMS_AREA_MAP_H

#include "model/coverage/coverage.h"

typedef struct site {
    vertex_key_t key;
    unsigned number;       /* its place among the sites */
    const instance_t *lsa; /* a Router-LSA or Network-LSA that routers hold; or NULL */
    struct tie *ties;
    int64_t last_origination; /* of any of its LSAs */
    bool has_encoding[2];     /* legacy, extended */
    bool is_malformed;        /* the newest instance of such an LSA is */
    bool is_captured;         /* it is heard on a captured link at the end */
    bool has_stopped;         /* it was, but is no longer */
    bool is_reached;
    bool is_explained; /* a problem that was told is why it is not reached */
} site_t;

/* What one site says of its links to another. */
typedef struct tie {
    struct {
        site_t *from;
        site_t *to;
    } key;
    struct tie *next;
    const instance_t *lsa;
    bool is_up;    /* not every such link is shown to be down */
    bool is_heard; /* to a LAN: not every such interface has stopped on a captured link */
    const down_link_t *down;
} tie_t;

typedef struct {
    const instance_t *instance;
    const fact_t *facts;
    site_t *originator;
} mapped_lsa_t;

typedef struct {
    const coverage_t *coverage;
    wmem_allocator_t *pool;
    uint32_t protocol_instance;
    uint32_t area;
    wmem_array_t *stored;     /* pointers to the LSAs of area scope */
    wmem_array_t *interfaces; /* pointers to the interfaces that were heard in the area */
    wmem_array_t *lsas;       /* of mapped_lsa_t: those that routers hold, but for summaries */
    wmem_array_t *sites;      /* of pointers */
    wmem_map_t *sites_by_key;
    wmem_map_t *ties;
    wmem_map_t *live_interfaces; /* on the captured links */
} area_map_t;

/* Completes a map of which the members up to `interfaces` are set. */
void area_map_draw(area_map_t *map);

/* The same with every link that any instance has listed. */
void area_map_draw_history(area_map_t *map);

/* These return NULL if there is none. */
site_t *area_map_find(const area_map_t *map, vertex_key_t key);
const tie_t *area_map_tie(const area_map_t *map, const site_t *from, const site_t *to);

/* "192.0.2.1", "the LAN of DR 192.0.2.1" */
const char *site_text(const area_map_t *map, const site_t *site);

#endif
