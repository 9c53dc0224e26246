/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The state of calculating one table, which the files of this folder share. */
#ifndef OSPFEXT_MODEL_SPF_CALCULATION_H
#define OSPFEXT_MODEL_SPF_CALCULATION_H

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

/* calculation.c */
table_t table_empty(wmem_allocator_t *pool, uint32_t protocol_instance, uint32_t router);
/* NULL if the router has no Router-LSA, or no second table to prefer. */
calculation_t *calculation_start(inventory_t *inventory, uint32_t router, bool prefers_extended);
/* Fills in the routes, and the prefixes that have none. */
void calculation_run(calculation_t *calculation);
/* Only the table lasts. */
table_t calculation_end(calculation_t *calculation);

/* held_lsas.c */
inventory_t inventory_start(const coverage_t *coverage);
/* Moves on to the next protocol instance in which the router has a Router-LSA. False if there is none. */
bool inventory_advance(inventory_t *inventory, uint32_t router);
/* Whether the facts of an extended LSA have a link or prefix that sparse mode would not send. */
bool has_bare_tlv(const fact_t *facts);

/* Sets the areas and their encodings. False if the router has no Router-LSA, or no second table to prefer. */
bool inventory_choose_areas(calculation_t *calculation, bool prefers_extended);

/* flex_tables.c */
district_t district_of(const calculation_t *calculation, const area_t *area);
bool flex_takes_part(const calculation_t *plain, unsigned algorithm);
/* Starts the calculation of an algorithm that the router takes part in. If its table has an obstacle, the routes are
 * not to be shown. */
calculation_t *flex_start(const calculation_t *plain, unsigned algorithm);
void flex_tables_add(calculation_t *plain);

/* pruning.c */
void pruning_apply(const calculation_t *calculation, area_t *area);
/* Gives each vertex that is not reached what cuts it off. */
void pruning_explain(const calculation_t *calculation, area_t *area);

/* flex_adverts.c */
void flex_adverts_prepare(calculation_t *calculation);
/* Whether it is a locator of the algorithm, or has a SID in it. */
bool flex_advert_belongs(const calculation_t *calculation, const advert_t *advert);
bool flex_prefix_has_sid(const calculation_t *calculation, const prefix_t *prefix);
bool flex_uses_prefix_metrics(const calculation_t *calculation, const lsa_identity_t *identity);
/* Gives it the metric of the algorithm. Returns what keeps it out, or NULL. */
const cause_t *flex_advert_adapt(const calculation_t *calculation, advert_t *advert);

/* graph.c */
void graph_build(calculation_t *calculation);
vertex_t *graph_vertex(const calculation_t *calculation, area_t *area, vertex_key_t key);
presence_t *graph_presence(const calculation_t *calculation, uint32_t router);
vertex_t *graph_find_router(const area_t *area, uint32_t id);
/* Where an edge to that vertex by that interface stands, or would stand, among the edges of `from`. */
const edge_t *graph_edge_from(const vertex_t *from, const vertex_t *to, uint32_t interface);
/* The first edge from one vertex to another, or NULL. */
const edge_t *graph_find_edge(const vertex_t *from, const vertex_t *to);

/* hops.c */

void hops_prepare(calculation_t *calculation);
/* The hops to the end of an edge, by that edge. NULL for a virtual link whose transit area has no path. */
const hops_t *hops_along(const calculation_t *calculation, const area_t *area, const edge_t *edge);
/* The same hops, but to a forwarding address where they stand for a connected prefix. */
const hops_t *hops_towards(const calculation_t *calculation, const hops_t *hops, const prefix_t *host);

/* spf.c */
void spf_run(const calculation_t *calculation, area_t *area);
/* What takes the edge out although both LSAs list it, or NULL. */
const down_link_t *spf_cut(const calculation_t *calculation, const area_t *area, const edge_t *edge);
/* Whether the router holds the LAN's DR down. */
bool spf_has_lost_lan(const calculation_t *calculation, const area_t *area, const vertex_t *lan);
bool spf_is_excluded(const calculation_t *calculation, const vertex_t *vertex);
bool spf_carries_transit(const calculation_t *calculation, const area_t *area, const vertex_t *vertex);

/* causes.c */
const cause_t *cause_new(const calculation_t *calculation, reason_t reason, const instance_t *instance,
                         const char *format, ...) G_GNUC_PRINTF(4, 5);
/* "E-Router-LSA in frame 6" */
const char *lsa_in_frame(const calculation_t *calculation, const instance_t *instance);
/* "192.0.2.1", "the LAN of DR 192.0.2.1" */
const char *vertex_text(const calculation_t *calculation, const vertex_t *vertex);
/* Gives each vertex that is not reached the fault that cuts it off. */
void causes_explain(const calculation_t *calculation, area_t *area);
const cause_t *cause_of(const calculation_t *calculation, const area_t *area, vertex_t *vertex);

/* adverts.c */
/* The router or network that an intra-area prefix hangs on. */
vertex_key_t advert_owner(const advert_t *advert);
void adverts_collect(calculation_t *calculation);
void adverts_list_unreachable(calculation_t *calculation);
/* NULL if there is none. */
route_t *route_find(const calculation_t *calculation, const prefix_t *prefix);
/* The route of the longest prefix that holds this one, among those up to that origin. NULL if there is none. */
const route_t *route_longest_match(const calculation_t *calculation, prefix_t prefix, route_origin_t last_origin);
/* The prefix of the route that carries the traffic of one that has none; or NULL. */
const prefix_t *route_cover(const calculation_t *calculation, const prefix_t *prefix);
/* Whether the LSA is of a kind, scope and encoding that gives this table prefixes. */
bool advertises_here(const calculation_t *calculation, const lsa_identity_t *identity);
/* Whether the fact is a prefix that can be a route of this table. */
bool is_routable(const calculation_t *calculation, const lsa_identity_t *identity, const fact_t *fact);
/* Below zero if the offer is better than the route that there is, and zero if it is as good. */
typedef int (*route_order_t)(calculation_t *calculation, const advert_t *advert, const route_t *offer,
                             const route_t *route);
void route_offer(calculation_t *calculation, advert_t *advert, const route_t *offer, route_order_t compare);
void route_join(const calculation_t *calculation, route_t *route, advert_t *advert, const hops_t *hops);

/* selection.c */
bool selection_wants(const calculation_t *calculation, const advert_t *advert);
/* Notes the forwarding addresses of the wanted advertisements. False if no further prefix is needed for them. */
bool selection_find_forwarders(calculation_t *calculation);
bool selection_holds_forwarder(const calculation_t *calculation, const advert_t *advert);
bool selection_leads_to_forwarder(const calculation_t *calculation, const advert_t *advert);
/* Takes the routes that served only for that off the list. They can still be found. */
void selection_finish(calculation_t *calculation);

/* internal.c */
void internal_routes_add(calculation_t *calculation);
/* Of one that has no cause against it. A locator of AS scope may stand for any area. */
area_t *area_of(const calculation_t *calculation, const advert_t *advert);
/* Enters a route to the prefix or the AS boundary router, if it is no worse than the one there is. */
void internal_offer(calculation_t *calculation, advert_t *advert, route_t route);
/* The part of an intra-area route that lies in one area. Its `hops` are NULL if there is none. */
route_t path_within(const calculation_t *calculation, const route_t *route, const area_t *area);
/* The path to an AS boundary router through one area. Its `hops` are NULL if there is none. */
route_t boundary_path(const calculation_t *calculation, const area_t *area, uint32_t router);
/* Whether there is a path to the router, within an area or by a summary. */
bool internal_reaches(const calculation_t *calculation, uint32_t router);
/* Why a summary of that router gave no path, or NULL. */
const cause_t *boundary_summary_fault(const calculation_t *calculation, uint32_t router);
/* NULL if the router is reached in the area, forwards, and has the flag. */
const cause_t *check_border_router(const calculation_t *calculation, area_t *area, uint32_t id, uint8_t flag);

/* external.c */
/* Whether LSAs of AS scope enter the area. */
bool takes_externals(const area_t *area);
void external_routes_add(calculation_t *calculation);

/* own_summaries.c */
typedef enum {
    SUMMARY_OF_CAPTURED, /* the table already has what it stands for, or the reason why not */
    SUMMARY_OF_RANGE,    /* over prefixes of a captured area */
    SUMMARY_OF_UNCAPTURED,
} summary_kind_t;

void own_summaries_add(calculation_t *calculation);
bool is_own_summary(const calculation_t *calculation, const advert_t *advert);
summary_kind_t own_summary_kind(const calculation_t *calculation, const advert_t *summary);
/* Whether the route, which may be NULL, goes into an area that the capture lacks.  */
bool leads_beyond(const calculation_t *calculation, const route_t *route);

/* forwarding.c */
/* What the router does with a packet to the inventory's target. */
void forwarding_decide(calculation_t *calculation, path_hop_t *hop);

/* locators.c */
/* Replaces a hop of the algorithm by the plain one where SRv6 takes that. Returns the caveat for it, or NULL. */
const char *locators_try_plain_route(calculation_t *plain, unsigned algorithm, path_hop_t *hop);
/* A caveat if routers forward the address by a locator of another algorithm; or NULL. */
const char *locators_mention(const inventory_t *inventory, unsigned algorithm, const path_hop_t *hops, unsigned count);
/* Ends a plain hop whose longest match is a locator of an algorithm that has no table. */
void locators_stop_at_uncalculated(const calculation_t *plain, path_hop_t *hop);

/* withdrawn.c */
void withdrawn_list(calculation_t *calculation);

/* labels.c */
void labels_add(calculation_t *calculation);
void labels_note_preferences(const calculation_t *calculation);
/* Whether the SID is that of a mapping server with preference 0. The preferences must have been noted. */
bool is_withheld(const calculation_t *calculation, const held_lsa_t *lsa, const fact_t *sid);
/* Moves to the first prefix of a range that may be wanted, and returns how many may. */
uint32_t sid_start(const calculation_t *calculation, prefix_sid_t *sid, uint32_t size);
/* Moves on to the next prefix of a range, of which `left` counts down. False at its end, or at the limit. */
bool sid_advance(calculation_t *calculation, prefix_sid_t *sid, uint32_t *left);
/* Whether the fact is a Prefix-SID of the table's algorithm. */
bool is_sid_of_table(const calculation_t *calculation, const fact_t *fact);
/* Whether routers take SIDs from the LSA: those of a router that is gone linger for up to an hour. */
bool gives_sids(const calculation_t *calculation, const held_lsa_t *lsa);

/* caveats.c */
void caveats_add(calculation_t *calculation);
/* For the table of an algorithm, to which those of the plain one apply too. */
void caveats_add_of_algorithm(calculation_t *calculation);

static inline int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

#endif
