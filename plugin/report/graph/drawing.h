/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers, LANs and links of one protocol instance, as they are to be drawn. */
#ifndef OSPFEXT_REPORT_GRAPH_DRAWING_H
#define OSPFEXT_REPORT_GRAPH_DRAWING_H

#include "report/lsdb/database_listing.h"

typedef enum {
    NODE_ROUTER,
    NODE_NETWORK,
} node_kind_t;

typedef struct node {
    struct {
        uint32_t kind;
        uint32_t id;        /* a router ID; in OSPFv2 a network's address or that of its DR */
        uint32_t area;      /* of a network */
        uint32_t interface; /* of an OSPFv3 DR */
    } key;
    bool is_stub;
    bool is_originator;
    bool has_area;
    bool is_area_its_own;
    uint32_t area;        /* the lowest in which it originates an LSA, or else is listed */
    wmem_array_t *sids;   /* of strings: its own; or NULL */
    wmem_array_t *faults; /* of strings: the kinds of its LSAs that are malformed; or NULL */
    struct end *ends;     /* from it or to it, see end_t.next */
    unsigned degree;
    unsigned depth; /* links away from the middle of its part, from 1 */
} node_t;

/* What one side says of a link. */
typedef struct end {
    struct {
        node_t *from;
        node_t *to;
        uint32_t area;
        uint32_t type;
        uint32_t interface; /* OSPFv2: the Link Data */
        uint32_t padding;
    } key;
    uint32_t far_interface; /* OSPFv3 */
    bool has_metric;
    uint32_t metric;
    wmem_array_t *sids; /* of strings; or NULL */
    struct end *opposite;
    bool is_one_way;      /* the other side's LSA is there, and does not list it */
    struct end *next[2];  /* in the lists of `from` and of `to` */
    struct end *parallel; /* the next one between the same nodes */
} end_t;

typedef struct {
    wmem_array_t *nodes; /* of pointers, by area */
    wmem_array_t *ends;  /* of pointers */
} picture_t;

picture_t picture_of(const snapshot_t *snapshot, const listed_protocol_instance_t *protocol_instance);

#endif
