/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the rules for problems share while one protocol instance is checked: which parts of an area are cut off and
 * since when, and what the problems so far explain. */
#ifndef OSPFEXT_MODEL_PROBLEMS_CHECK_H
#define OSPFEXT_MODEL_PROBLEMS_CHECK_H

#include "model/problems/problem.h"
#include "model/spf/calculation.h"

/* A link that some LSA lists or listed between two components. */
typedef struct {
    const vertex_t *from;
    const vertex_t *to;
    const edge_t *edge;          /* NULL if it is no longer listed */
    const former_edge_t *former; /* NULL if it is */
} crossing_t;

/* Vertices that are not reached, and that have or had links among each other. */
typedef struct {
    int64_t cut_off_at;    /* when the last reached router stopped listing it, at the latest; 0 if none is known to */
    wmem_array_t *borders; /* of pointers to the crossings by which it was reached; NULL if it never was */
    wmem_array_t *lost;    /* of pointers to the unrouted_prefix_t of its prefixes; or NULL */
} partition_t;

typedef struct {
    const area_t *area;
    wmem_array_t *crossings;
    unsigned *partition_sets;
    partition_t *partitions; /* by the set of their vertices */
    unsigned *related;       /* vertex sets that any link has joined, even a one-way link */
    unsigned *explained;     /* sets that are connected, or would be but for a problem that was told */
    bool has_mixed_encodings;
    bool lacks_backbone;     /* it is one of the two areas of a no_backbone problem */
    const area_t *joined_to; /* the other, if this one has no other way out */
    wmem_array_t *unusable;  /* see lost_routes.c; or NULL */
} area_check_t;

typedef struct {
    wmem_allocator_t *pool; /* ends with the check */
    const topology_t *topology;
    query_t query;
    problem_list_t *list;
    const char *kind;    /* of the rule that is running */
    unsigned *count;     /* of problems of that kind */
    wmem_array_t *areas; /* of area_check_t */
    wmem_map_t *by_area;
    int64_t start;       /* when the first of its LSAs came */
    bool is_dump;        /* an imported database, in which nobody floods */
    bool has_all_tables; /* of the captured routers */
    wmem_map_t *reported_edges;
    wmem_map_t *owners;            /* of addresses; NULL until a rule needs them */
    wmem_tree_t *loopback_ids;     /* likewise */
    wmem_map_t *exporters;         /* of prefixes; likewise */
    wmem_map_t *withdrawn_subnets; /* likewise */
} check_t;

check_t check_start(const topology_t *topology, budget_t *budget, problem_list_t *list);
void check_end(const check_t *check);

area_check_t *check_area(const check_t *check, const area_t *area);
/* For a vertex that is not reached. */
partition_t *partition_of(const check_t *check, const vertex_t *vertex);
/* Whether an LSA that was originated then shows that its router outlived a cut. `cut_off_at` may be 0. */
bool outlives_cut(const check_t *check, int64_t origination, int64_t cut_off_at);
/* Whether a router that is not reached has flooded since it was cut off. */
bool still_floods(const check_t *check, const vertex_t *router);

/* Notes half a sentence on something that cannot be judged. */
void check_leave_unjudged(const check_t *check, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a problem of the rule that is running. It needs a message, a router and a frame. Past the limit, it is only
 * counted, and the functions below do nothing with it. */
problem_t *problem_new(const check_t *check, const area_t *area);
void problem_set_message(const check_t *check, problem_t *problem, const char *format, ...) G_GNUC_PRINTF(3, 4);
void problem_add_router(problem_t *problem, uint32_t router);
void problem_add_frame(problem_t *problem, uint32_t frame);
/* `edge` may be NULL. */
void problem_add_edge(problem_t *problem, const edge_t *edge);

/* The frame that first brought what the instance says, before any refreshes. */
uint32_t frame_of_content(const instance_t *instance);

/* Appends a pointer to an array that may still be NULL. */
void check_append(const check_t *check, wmem_array_t **array, const void *pointer);

#endif
