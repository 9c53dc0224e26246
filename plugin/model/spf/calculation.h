/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The state of calculating one table, and the lookups that its steps share. routes.c has the order of the steps. */
#ifndef OSPFEXT_MODEL_SPF_CALCULATION_H
#define OSPFEXT_MODEL_SPF_CALCULATION_H

#include "model/flexalgo/definitions.h"
#include "model/spf/hop_sets.h"
#include "track/mentions.h"

/* How much work is left for all calculations of one report. */
typedef struct {
    hop_credit_t hops;
    int64_t range_prefixes;
    int64_t sid_steps;
    int64_t facts; /* for tables beyond those that were asked for by name */
} budget_t;

/* What is asked of the calculations in one protocol instance. */
typedef struct {
    const topology_t *topology;
    budget_t *budget;
    definitions_t *definitions; /* NULL without Flexible Algorithm */
    const prefix_t *target;     /* if set, only the prefixes that hold this address are calculated */
    bool guesses_uncaptured;    /* a border router's own summaries stand in for its areas that the capture lacks */
    bool needs_way_back;        /* an algorithm reaches only the routers that also reach the root in it */
} query_t;

/* A vertex in a shortest-path tree. */
typedef struct {
    const vertex_t *vertex;
    const vertex_lsas_t *lsas; /* in the encoding of the tree */
    uint64_t distance;
    const edge_t *via; /* the last edge of one shortest path */
    const hops_t *hops;
    GSequenceIter *candidate;
    const no_route_t *cause; /* why it is not reached */
    bool is_reached;
    bool is_pruned; /* by the algorithm */
} tree_vertex_t;

/* The shortest-path tree of an area that the router is in. */
typedef struct {
    uint32_t key; /* the area's ID */
    const area_t *area;
    bool is_extended;
    bool is_transit;
    bool takes_externals;
    bool imports_summaries;  /* the router sends summaries other than a default into the area */
    tree_vertex_t *vertices; /* by the number of their vertex */
    tree_vertex_t *root;
    wmem_array_t *reached;          /* of pointers to nodes, nearest first */
    const definition_t *definition; /* of the algorithm, or NULL */
} tree_t;

/* The path to an AS boundary router through one area. */
typedef struct asbr_path {
    uint32_t key[2]; /* the router and the area */
    route_t path;
    struct asbr_path *next; /* of that router */
} asbr_path_t;

/* The routing table entry of another router (RFC 2328 section 11). */
typedef struct {
    uint32_t key;       /* its ID */
    tree_t *first_tree; /* of the lowest area in which it is reached, or NULL */
    asbr_path_t *paths;
    const no_route_t *summary_fault; /* why a summary of it gave no path */

    /* What its AS external routes have in common, once the first has been tried. */
    bool is_tried;
    bool is_decided_by_rfc1583;
    const route_t *best_path;
    const no_route_t *cause;
} router_route_t;

typedef struct calculation {
    wmem_allocator_t *pool; /* its own, which ends with it */
    const query_t *query;
    const topology_t *topology;
    const struct calculation *plain; /* "plain" is algorithm 0: its calculation, which may be this one */
    int version;
    routing_table_t table;
    const definition_t *definition; /* the one that holds for AS external routes */

    bool prefers_extended;
    bool has_extended_externals;
    bool takes_externals;
    bool lacks_srv6;              /* its Router Information would have been seen, and does not announce SRv6 */
    bool lacks_backbone_neighbor; /* it is a border router, and its captured backbone shows it no neighbor */
    wmem_map_t *trees_by_area;
    wmem_array_t *trees; /* of pointers, by area */

    hop_sets_t *sets;
    const hops_t *connected;
    const hops_t *uncaptured; /* into an area that the capture lacks; NULL unless the query guesses at those */
    wmem_map_t *link_addresses;
    wmem_map_t *senders; /* OSPFv2: the addresses of its neighbors, as their Hellos show them */

    wmem_array_t *adverts; /* of advert_t */
    wmem_map_t *routes;
    bool has_length[129]; /* some route has a prefix that long */
    wmem_map_t *router_routes;
    wmem_map_t *asbr_paths;
    wmem_map_t *paths_within;
    wmem_map_t *failures; /* internal prefixes without a route; NULL until a forwarding address needs them */
    wmem_map_t *own_summaries;
    wmem_map_t *sid_holders; /* the prefixes with a SID in the algorithm */
    wmem_map_t *needed; /* if only some prefixes are wanted: the routers and prefixes that their external routes need */

    /* For the caveats. */
    mentions_t areas_left;
    bool are_sids_cut;
    const advert_t *decided_by_rfc1583; /* the last */
    mentions_t prefixes_decided_by_rfc1583;
} calculation_t;

/* One without trees or routes. */
calculation_t *calculation_new(const query_t *query, uint32_t router);
void calculation_free(calculation_t *calculation);

/* These return NULL if there is none. */
tree_t *tree_find(const calculation_t *calculation, uint32_t area);
tree_t *tree_of_lsa(const calculation_t *calculation, const lsa_identity_t *identity);
tree_vertex_t *tree_lookup(const tree_t *tree, vertex_key_t key);
tree_vertex_t *tree_router(const tree_t *tree, uint32_t id);
route_t *route_find(const calculation_t *calculation, const prefix_t *prefix);
/* The route of the longest prefix that holds this one, among those up to that origin. */
const route_t *route_longest_match(const calculation_t *calculation, prefix_t prefix, route_origin_t last_origin);

/* The tree that an internal advertisement without a flaw counts in. A locator of AS scope may stand for any area. */
tree_t *tree_of_advert(const calculation_t *calculation, const advert_t *advert);

/* Adds the entry if there is none. */
router_route_t *router_route(const calculation_t *calculation, uint32_t router);
/* Whether there is a path to the router, within an area or by a summary. */
bool reaches_router(const calculation_t *calculation, uint32_t router);

/* Below zero if the offer is better than the route that there is, and zero if it is as good. */
typedef int (*route_order_t)(calculation_t *calculation, const advert_t *advert, const route_t *offer,
                             const route_t *route);
void route_offer(calculation_t *calculation, advert_t *advert, const route_t *offer, route_order_t compare);
void route_join(const calculation_t *calculation, route_t *route, advert_t *advert, const hops_t *hops);

/* The metric of an edge in the table's algorithm, or why that prunes it. */
link_verdict_t edge_verdict(const calculation_t *calculation, const tree_t *tree, const edge_t *edge);

no_route_t *cause_new(const calculation_t *calculation, reason_t reason, const instance_t *instance, const char *format,
                      ...) G_GNUC_PRINTF(4, 5);
/* "the E-Router-LSA in frame 6 " and then `fault` */
no_route_t *cause_in_lsa(const calculation_t *calculation, reason_t reason, const held_lsa_t *lsa, const char *fault);
/* "E-Router-LSA in frame 6" */
const char *lsa_in_frame(const calculation_t *calculation, const held_lsa_t *lsa);

static inline tree_vertex_t *tree_vertex(const tree_t *tree, const vertex_t *vertex)
{
    return &tree->vertices[vertex->number];
}

static inline tree_t *first_tree(const calculation_t *calculation)
{
    return *(tree_t **)wmem_array_index(calculation->trees, 0);
}

static inline bool is_abr(const tree_t *tree)
{
    return tree->root->lsas->flags & ROUTER_FLAG_B;
}

/* Whether it is a border router, and the capture has no backbone for it, or nothing else. */
static inline bool lacks_areas(const calculation_t *calculation)
{
    const tree_t *first = first_tree(calculation);
    return is_abr(first) && (first->key != BACKBONE || wmem_array_get_count(calculation->trees) == 1);
}

/* Pays for one further table. False if the budget is used up. */
static inline bool budget_take_table(const query_t *query)
{
    bool is_paid = query->budget->facts > 0;
    query->budget->facts -= (int64_t)query->topology->size;
    return is_paid;
}

/* RFC 9350 section 13.1 */
static inline uint64_t metric_sum(const calculation_t *calculation, uint64_t a, uint64_t b)
{
    return calculation->table.algorithm ? MIN(a + b, UINT32_MAX) : a + b;
}

#endif
