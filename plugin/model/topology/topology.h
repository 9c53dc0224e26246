/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One protocol instance at the end of the capture: the LSAs that its routers hold, and the graph of each area. */
#ifndef OSPFEXT_MODEL_TOPOLOGY_TOPOLOGY_H
#define OSPFEXT_MODEL_TOPOLOGY_TOPOLOGY_H

#include "model/topology/graph.h"

/* For tables, whose keys are whole words. */
typedef struct {
    prefix_t prefix;
    uint16_t zero;
} prefix_key_t;

static inline prefix_key_t prefix_key(const prefix_t *prefix)
{
    return (prefix_key_t){prefix_masked(*prefix), 0};
}

/* A router, across its areas. */
typedef struct {
    uint32_t key;                     /* its ID */
    vertex_t *vertices;               /* in its highest area; see vertex_t.in_next_area */
    originator_t in_as;               /* from its LSAs of AS scope, but `capabilities` from those of any */
    const held_lsa_t *preference_lsa; /* as a mapping server; NULL if it gives none */
    uint8_t preference;
    const frame_ref_t *summary_withdrawn; /* where a border router last took back its summary of this router */
} router_entry_t;

/* A prefix or locator that an LSA had earlier in the capture, and lost. Another LSA may have it now. */
typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t algorithm;
        const stored_lsa_t *lsa;
    } key;
    const frame_ref_t *withdrawn_at; /* if it has aged out: where its last instance came */
    bool has_aged_out;
} former_prefix_t;

/* The same for a link, or a router on a LAN. */
typedef struct {
    struct {
        uint32_t area;
        vertex_key_t from;
        vertex_key_t to;
    } key;
    const frame_ref_t *withdrawn_at;
    bool has_aged_out;
    bool is_flushed; /* its originator flushed the LSA before its time */
} former_edge_t;

typedef struct {
    const coverage_t *coverage;
    uint32_t protocol_instance;
    wmem_array_t *stored; /* of pointers to all its stored LSAs */

    /* Set by topology_read_history. */
    wmem_array_t *former_prefixes; /* of pointers */
    wmem_array_t *former_edges;    /* of pointers */
    wmem_map_t *former_by_key[2];
    wmem_map_t *routers;

    /* Set by topology_build. */
    const held_lsa_t *lsas; /* by area, kind, originator and ID; AS scope sorts with the backbone */
    unsigned lsa_count;
    size_t size;         /* in facts, as a measure of the work for one table */
    wmem_array_t *areas; /* of pointers, by ID */
    wmem_map_t *areas_by_id;
    wmem_map_t *announced_unreachable;
} topology_t;

/* An array of topology_t, one for each protocol instance. Reading the LSAs takes time, so none is built yet. */
wmem_array_t *topologies_of(const coverage_t *coverage);

/* These two do their work once, and the second includes the first. With `wants_text`, the facts have summaries. */
void topology_read_history(topology_t *topology);
void topology_build(topology_t *topology, bool wants_text);

/* Whether routers hold a Router-LSA of this router. It needs no built topology. */
bool topology_has_router(const topology_t *topology, uint32_t id);

/* These return NULL if there is none. */
const area_t *topology_area(const topology_t *topology, uint32_t id);
const former_edge_t *topology_former_edge(const topology_t *topology, const vertex_t *from, const vertex_t *to);

/* An empty entry if the router is unknown. */
const router_entry_t *topology_router(const topology_t *topology, uint32_t id);

/* Where the SR-Algorithm TLV that counts for the router in that area is noted (RFC 8665 section 3.1). */
const originator_t *topology_algorithms(const topology_t *topology, const vertex_t *router);
bool topology_takes_part(const topology_t *topology, const vertex_t *router, unsigned algorithm);

/* Whether the router gives the prefix the U-flag (RFC 9929). OSPFv2 has that flag in another LSA than the prefix. */
bool topology_announces_unreachable(const topology_t *topology, uint32_t router, const prefix_t *prefix);

/* Whether the capture has every LSA of these kinds (LSAS_LINKS, ...) that routers hold in the area. */
bool topology_has_all_lsas(const topology_t *topology, const area_t *area, unsigned kinds);
/* Whether the area has also settled, and is one network, so that what it lacks is a fault. */
bool topology_is_judged(const topology_t *topology, const area_t *area, unsigned kinds);

#endif
