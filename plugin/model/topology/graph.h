/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The graph of one area (RFC 2328 section 2.1), and which of its vertices the captured routers reach. Tables, paths,
 * problems and the drawing all read this graph, and none changes it. */
#ifndef OSPFEXT_MODEL_TOPOLOGY_GRAPH_H
#define OSPFEXT_MODEL_TOPOLOGY_GRAPH_H

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "dissect/tlvs/options.h"
#include "model/coverage/coverage.h"

enum {
    BACKBONE = 0,
    MAX_LINK_METRIC = 0xFFFF,
};

/* What a router announces in its Router Information, among the things that change routes. */
enum {
    SUPPORTS_H_BIT = 1 << 0,             /* RFC 8770 */
    SUPPORTS_TWO_PART_METRICS = 1 << 1,  /* RFC 8042 */
    SUPPORTS_UNREACHABLE_LINKS = 1 << 2, /* draft-ietf-lsr-ospf-ls-link-infinity */
    SUPPORTS_SRV6 = 1 << 3,              /* RFC 9513 */
};

/* An LSA that routers hold, or a malformed one that they were sent in its place. */
typedef struct {
    const instance_t *instance;
    const lsa_identity_t *identity;
    const fact_t *facts;
    uint32_t code; /* for an extended LSA, the function code of the legacy LSA that it replaces */
    bool is_extended;
    bool is_malformed;
} held_lsa_t;

/* What a router says of itself within one flooding scope. */
typedef struct {
    unsigned capabilities;
    const fact_t *algorithms; /* its SR-Algorithm TLV, or NULL */
    const instance_t *algorithms_lsa;
    int64_t last_origination; /* of any of its LSAs */
} originator_t;

/* One direction of a link, as the LSA of `from` lists it. */
typedef struct edge {
    struct vertex *from;
    struct vertex *to;
    const held_lsa_t *lsa;
    const fact_t *link;      /* NULL from a network */
    const struct edge *back; /* the other direction; NULL if the far end lists no link back */
    const down_link_t *down; /* set if the packets show the adjacency to be down, whatever the LSAs say */
    uint32_t metric;
    uint32_t position; /* in the order of the LSAs */
    bool is_up;        /* both ends list the link, and it is not down */
    bool is_infinite;  /* its metric says that it is not to be used */
} edge_t;

/* What the Router-LSAs or the Network-LSA of one encoding say of a vertex. */
typedef struct {
    const held_lsa_t *lsa; /* the one with the lowest ID; NULL if there is none */
    const held_lsa_t *malformed;
    edge_t *edges; /* by the vertex that they lead to, and then by interface */
    unsigned edge_count;
    uint32_t options;
    uint8_t flags;
    bool is_host;     /* it is reached, but nothing through it */
    bool is_excluded; /* from the routes of its address family */
} vertex_lsas_t;

typedef struct vertex {
    vertex_key_t key;
    unsigned number; /* its index among the vertices of the area */
    struct area *area;
    struct vertex *in_next_area;  /* the same router in the next lower area */
    vertex_lsas_t by_encoding[2]; /* legacy, extended */
    const vertex_lsas_t *lsas;    /* those of the encoding that the captured routers use, or else of the other */
    originator_t originator;
    unsigned component; /* the same for all vertices that links which are up connect */
    bool is_captured;   /* it is heard on a captured link at the end */
    bool has_stopped;   /* it was heard, and no longer is */
    bool is_reached;    /* its component has a captured router with a Router-LSA */
} vertex_t;

typedef struct area {
    uint32_t key; /* its ID */
    uint32_t protocol_instance;
    const held_lsa_t *lsas; /* in the backbone, those of AS scope stand among them */
    unsigned lsa_count;
    wmem_array_t *interfaces; /* of pointers to captured_interface_t */
    wmem_map_t *by_key;
    wmem_array_t *vertices; /* of pointers */
    wmem_array_t *edges;    /* of edge_t, in both encodings */
    bool has_captured_router;
} area_t;

/* Completes an area that has its LSAs, its interfaces and the vertices of its originators. */
void graph_build(const coverage_t *coverage, area_t *area);

/* Adds the vertex if the area lacks it. Only for the building of a topology. */
vertex_t *graph_add_vertex(wmem_allocator_t *pool, area_t *area, vertex_key_t key);

/* These return NULL if there is none. */
const vertex_t *graph_vertex(const area_t *area, vertex_key_t key);
const vertex_t *graph_router(const area_t *area, uint32_t id);
const edge_t *graph_first_edge(const vertex_lsas_t *from, const vertex_t *to);
/* Of the edges to that vertex, the one whose interface ID or address is closest to `interface`. */
const edge_t *graph_nearest_edge(const vertex_lsas_t *from, const vertex_t *to, uint32_t interface);

/* The vertex that a Router-LSA or Network-LSA describes. False for any other LSA. */
bool vertex_key_of_lsa(const lsa_identity_t *identity, vertex_key_t *key);
/* The vertex that an intra-area prefix belongs to. `reference` is its LSA's FACT_REFERENCE, or NULL. */
vertex_key_t vertex_key_of_prefix(const lsa_identity_t *identity, const fact_t *reference);

/* "192.0.2.1", "the LAN of DR 192.0.2.1" */
const char *vertex_text(wmem_allocator_t *pool, const vertex_t *vertex);

/* Disjoint sets of the vertices of an area. At first each is alone. */
unsigned *vertex_sets_new(wmem_allocator_t *pool, const area_t *area);
unsigned vertex_set_of(unsigned *sets, const vertex_t *vertex);
void vertex_sets_join(unsigned *sets, const vertex_t *one, const vertex_t *other);

/* NOLINTBEGIN(bugprone-macro-parentheses): a name */
#define FOR_EACH_EDGE(name, lsas)                                                                                      \
    for (const edge_t *name = (lsas)->edges; name && name < (lsas)->edges + (lsas)->edge_count; name++)
#define FOR_EACH_EDGE_TO(name, lsas, end)                                                                              \
    for (const edge_t *name = graph_first_edge((lsas), (end));                                                         \
         name && name < (lsas)->edges + (lsas)->edge_count && name->to == (end); name++)
#define FOR_EACH_LSA(name, holder)                                                                                     \
    for (const held_lsa_t *name = (holder)->lsas; name && name < (holder)->lsas + (holder)->lsa_count; name++)
/* The facts of an LSA if `condition` holds, and else none. */
#define FOR_EACH_FACT_IF(name, lsa, condition)                                                                         \
    for (const fact_t *name = (condition) ? (lsa)->facts : NULL; name; name = name->next)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline bool edge_is_virtual(const edge_t *edge)
{
    return edge->link && fact_link_type(edge->link) == LINK_VIRTUAL;
}

/* Whether the edge before it in its vertex's list leads to the same vertex. */
static inline bool edge_is_parallel(const edge_t *edge)
{
    return edge != edge->from->by_encoding[edge->lsa->is_extended].edges && edge[-1].to == edge->to;
}

/* What takes a link out that both ends list, or NULL. */
static inline const down_link_t *edge_down(const edge_t *edge)
{
    return edge->is_up || !edge->back ? NULL : edge->down ? edge->down : edge->back->down;
}

/* Whether LSAs of AS scope enter the area, by the options of this router. */
static inline bool takes_externals(const area_t *area, const vertex_lsas_t *router)
{
    return area->key == BACKBONE || (router->options & OPTION_E);
}

/* Instances 32 to 63 and 96 to 127 are for multicast (RFC 5838 section 2.1). */
static inline bool is_multicast_instance(uint32_t protocol_instance)
{
    return INSTANCE_ID_OF(protocol_instance) < 128 && (INSTANCE_ID_OF(protocol_instance) & 32);
}

static inline int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

#endif
