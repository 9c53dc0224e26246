/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The state of calculating one table, which the files of this folder share. */
#ifndef OSPFEXT_MODEL_SPF_STATE_H
#define OSPFEXT_MODEL_SPF_STATE_H

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "model/coverage/coverage.h"
#include "model/flexalgo/definition.h"
#include "model/spf/hop_sets.h"
#include "model/spf/loss_query.h"
#include "model/spf/path_hop.h"
#include "track/mentions.h"
#include "track/sr/prefix_sids.h"

enum {
    BACKBONE = 0,
};

/* An LSA that counts, or a malformed one that would. */
typedef struct {
    const instance_t *instance;
    const lsa_identity_t *identity;
    const fact_t *facts;
    uint32_t code; /* that of its legacy twin, if it is extended */
    bool is_extended;
} held_lsa_t;

typedef struct edge {
    struct vertex *from;
    struct vertex *to;
    const fact_t *link; /* NULL from a network */
    size_t number;      /* in the order of the LSAs */
    uint32_t metric;
    const char *fault; /* why the algorithm prunes it, or NULL */
} edge_t;

typedef struct vertex {
    vertex_key_t key;
    size_t number;
    const held_lsa_t *lsa; /* the one with the lowest ID; NULL if it has none that counts */
    const held_lsa_t *malformed;
    const held_lsa_t *other_encoding;
    uint32_t options;
    uint8_t flags;
    bool knows_hosts;
    bool is_pruned;      /* it does not take part in the algorithm */
    const edge_t *edges; /* by the vertex that they lead to, and their interface */
    size_t edge_count;

    bool is_reached;
    uint64_t distance;
    const edge_t *via; /* the last edge of one shortest path */
    const hops_t *hops;
    GSequenceIter *candidate;
    const cause_t *cause; /* why it is not reached */
    struct area *area;
    struct vertex *elsewhere; /* the same router in another area */
} vertex_t;

/* One that the router is in. */
typedef struct area {
    uint32_t key; /* its ID */
    bool is_extended;
    bool is_transit;
    bool honors_hosts; /* all its routers know the H-bit */
    wmem_map_t *vertices;
    wmem_array_t *vertex_list; /* of pointers */
    wmem_array_t *edges;       /* of edge_t */
    wmem_array_t *reached;     /* of pointers to vertices, nearest first */
    vertex_t *root;
    const definition_t *definition; /* of the algorithm, or NULL */
} area_t;

/* A router, across the areas. */
typedef struct {
    uint32_t key; /* its ID */
    vertex_t *vertices;
    struct boundary_path *paths;
    area_t *first_area; /* the lowest in which it is reached, or NULL */

    const held_lsa_t *preference_lsa; /* as a mapping server; NULL if it gives none */
    uint8_t preference;

    /* What its AS external routes have in common, once the first has been tried. */
    bool is_tried;
    bool is_decided_by_rfc1583;
    route_t path;
    area_t *blamed_area;
} presence_t;

/* To an AS boundary router, through one area. */
typedef struct boundary_path {
    uint32_t key[2]; /* the router and the area */
    route_t path;
    struct boundary_path *next; /* of that router */
} boundary_path_t;

/* What all calculations of one report share, its limits among them. */
typedef struct {
    const coverage_t *coverage;
    hop_sets_t *sets;
    uint32_t range_prefixes;  /* that have been looked up */
    const catalog_t *catalog; /* NULL without Flexible Algorithm */
    size_t algorithm_work;    /* in facts, of all tables of algorithms */
    const prefix_t *target;   /* if set, only the prefixes that hold this address are calculated */

    /* The protocol instance that is worked on. */
    uint32_t protocol_instance;
    wmem_array_t *stored; /* pointers to its LSAs */
    wmem_array_t *lsas;   /* of held_lsa_t: those that count */
    size_t fact_count;
    unsigned next; /* the first of the coverage's LSAs that is of a later one */
} inventory_t;

typedef struct calculation {
    wmem_allocator_t *pool;
    wmem_allocator_t *scratch; /* for the graph, and all else that the table does not refer to */
    inventory_t *inventory;
    const struct calculation *plain; /* that of algorithm 0, which may be this one */
    bool prefers_extended;
    const definition_t *definition; /* the one that holds for AS external routes */
    const loss_query_t *loss_query; /* if set, it prunes further routers */
    const coverage_t *coverage;
    const lsdb_t *lsdb;
    const neighbor_table_t *neighbor_table;
    wmem_array_t *lsas; /* the inventory's */
    int version;
    table_t table;
    wmem_map_t *areas;
    wmem_array_t *area_list; /* of pointers, by ID */
    bool has_extended_externals;
    mentions_t areas_left;

    wmem_map_t *link_addresses;
    wmem_map_t *senders; /* OSPFv2: its neighbors, as their Hellos show them */
    hop_sets_t *sets;
    const hops_t *connected;
    const hops_t
        *beyond; /* into an area that the capture lacks, by way of the router itself; NULL for a table that is shown */
    wmem_array_t *adverts; /* of advert_t */
    wmem_map_t *routes;
    wmem_map_t *own_summaries;
    wmem_map_t *sid_holders; /* the prefixes with a SID in the algorithm */
    wmem_map_t *forwarders;  /* every prefix of every forwarding address, if only some prefixes are wanted */
    wmem_map_t *presences;
    wmem_map_t *paths_within;
    bool takes_externals;
    wmem_map_t *boundary_paths;
    wmem_map_t *boundary_faults;
    bool has_length[129]; /* some route has a prefix that long */

    bool are_ranges_cut;
    const advert_t *decided_by_rfc1583; /* the last */
    mentions_t prefixes_decided_by_rfc1583;
} calculation_t;

static inline area_t *area_find(const calculation_t *calculation, uint32_t id)
{
    return wmem_map_lookup(calculation->areas, &id);
}

/* RFC 9350 section 13.1 */
static inline uint64_t metric_sum(const calculation_t *calculation, uint64_t a, uint64_t b)
{
    return calculation->table.algorithm ? MIN(a + b, UINT32_MAX) : a + b;
}

static inline area_t *first_area(const calculation_t *calculation)
{
    return *(area_t **)wmem_array_index(calculation->area_list, 0);
}

/* Whether it is a border router, and the capture has no backbone for it, or nothing else. */
static inline bool lacks_areas(const calculation_t *calculation)
{
    const area_t *first = first_area(calculation);
    return (first->root->flags & ROUTER_FLAG_B) &&
           (first->key != BACKBONE || wmem_array_get_count(calculation->area_list) == 1);
}

static inline bool is_virtual(const fact_t *link)
{
    return link && fact_link_type(link) == LINK_VIRTUAL;
}

static inline int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

#endif
