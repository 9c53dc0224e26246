/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the capture covers, and so which answers it can support. */
#ifndef OSPFEXT_MODEL_COVERAGE_COVERAGE_H
#define OSPFEXT_MODEL_COVERAGE_COVERAGE_H

#include "model/coverage/down_links.h"
#include "model/coverage/interfaces.h"
#include "track/lsdb/staleness.h"

#define LOST_SIGHT_TEXT "is no longer seen: its captured adjacencies are down or silent, and it floods on other links"

/* Bouncing a link is not enough to capture every LSA: routers request just the LSAs that they lack. */
#define CAPTURE_ADVICE                                                                                                 \
    "To see every LSA, capture while a router on the link restarts, capture for an hour, or import a router's "        \
    "database."

/* An area, or the AS scope, of one protocol instance. */
typedef struct {
    uint32_t key[3];           /* protocol instance, scope and area */
    bool has_exchange;         /* the capture has a database exchange in full, and no gap or hole after it */
    bool is_whole;             /* every LSA has been named: in such an exchange, in an unbroken hour, or in a dump */
    const char *why_not_whole; /* half a sentence that follows "the area"; NULL if it is whole */
    bool was_interrupted; /* it is not whole because of a hole, cut updates or ESP, so what is held may be outdated */
    bool is_settled;      /* nothing has changed for ten seconds at the end */
    unsigned unsettled_kinds; /* of the LSAs that have changed in that time */
    bool is_heard;            /* the Hellos of some interface go on to the end */
    bool has_silent_virtual_link;
    bool has_adjacency;        /* on a captured link at the end, so that its flooding still shows */
    bool has_uncaptured_links; /* at a router that is still heard; looked for only if it has no adjacency */
    bool is_dump;              /* an imported database: whole and settled, and nobody floods in it */
    unsigned absent;           /* LSAs that were listed, but whose bodies never came */
    unsigned absent_kinds;

    /* Two links that hold different LSAs of these routers, and never exchange them. */
    const link_t *separate_links[2];
    wmem_array_t *separate_routers; /* IDs; NULL if it is one network */
    wmem_array_t *duplicate_ids;    /* IDs that two routers seem to have; NULL if there is none */
} area_coverage_t;

typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    const neighbor_table_t *neighbor_table;
    const timeline_t *timeline;
    wmem_array_t *stored;     /* the result of index_list */
    wmem_array_t *interfaces; /* of captured_interface_t */
    uint32_t last_gap; /* the packet index at which the capture last went on hours later, or at an earlier time */
    int64_t end;       /* the time of the last frame */
    wmem_map_t *areas;
    wmem_map_t *down_links;
} coverage_t;

/* `timeline` may be NULL if only the OSPF packets are known. */
const coverage_t *coverage_take(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                                const timeline_t *timeline);

const area_coverage_t *coverage_of_area(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area);
const area_coverage_t *coverage_of_as(const coverage_t *coverage, uint32_t protocol_instance);

/* Whether the captured routers may have received LSAs that the capture lacks, after their captured adjacencies ended.
 * A virtual link that falls silent may go on by another path. */
static inline bool coverage_has_lost_sight(const area_coverage_t *area)
{
    return (area->has_silent_virtual_link && !area->is_heard) || area->has_uncaptured_links;
}

/* Whether an LSA that the capture lacks is also missing from the routers' databases. If not, `why` gets the reason, as
 * half a sentence. */
bool coverage_proves_absence(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area, const char **why);

/* The same for a rule that reads only these kinds of LSA. */
bool coverage_proves_absence_of(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area, unsigned kinds,
                                const char **why);

/* A sentence on an area that is not one network, or NULL. */
const char *coverage_separation_text(const coverage_t *coverage, const area_coverage_t *area);

/* The instance if routers still hold it, else NULL. It may be NULL. */
const instance_t *coverage_held(const coverage_t *coverage, const instance_t *instance);

/* Appends a router ID to a list that may still be NULL, unless it is the last there. */
void coverage_list_router(const coverage_t *coverage, wmem_array_t **list, uint32_t id);

#endif
