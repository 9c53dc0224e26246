/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers, LANs and links of one protocol instance, as they are to be drawn: the graphs of its areas in one
 * picture. */
#ifndef OSPFEXT_REPORT_GRAPH_DRAWING_H
#define OSPFEXT_REPORT_GRAPH_DRAWING_H

#include "model/problems/problem.h"

typedef struct shape {
    struct {
        vertex_key_t vertex;
        uint32_t area; /* of a network */
    } key;
    bool is_stub;
    bool is_originator;
    bool has_problem;
    bool has_area;
    bool originates_in_area;
    uint32_t area;        /* the lowest in which it originates an LSA, or else is listed */
    wmem_array_t *sids;   /* of strings: its own; or NULL */
    wmem_array_t *faults; /* of strings: the kinds of its LSAs that are malformed; or NULL */
    struct line *lines;   /* from it or to it, see line_t.next */
    unsigned degree;
    unsigned depth; /* links away from the middle of its part, from 1 */
} shape_t;

/* What one side says of a link. */
typedef struct line {
    struct {
        shape_t *from;
        shape_t *to;
        uint32_t area;
        uint32_t type;
        uint32_t interface; /* OSPFv2: the Link Data */
        uint32_t padding;
    } key;
    const edge_t *edge; /* NULL if only a TLV for SIDs lists it */
    const fact_t *link; /* that gives its metric, or NULL */
    wmem_array_t *sids; /* of strings; or NULL */
    bool has_problem;
    const struct line *opposite;
    struct line *next[2]; /* in the lists of `from` and of `to` */
} line_t;

typedef struct {
    wmem_array_t *shapes; /* of pointers, by area */
    wmem_array_t *lines;  /* of pointers */
} picture_t;

/* The topology must have been built with text. */
picture_t picture_of(wmem_allocator_t *pool, const topology_t *topology, const problem_list_t *problems);

#endif
