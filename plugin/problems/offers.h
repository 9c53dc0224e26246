/* What border and boundary routers bring into an area in a Flexible Algorithm (RFC 9350 section 13.1). */
#ifndef OSPFEXT_PROBLEMS_OFFERS_H
#define OSPFEXT_PROBLEMS_OFFERS_H

#include "algorithms/definition.h"
#include "problems/area_map.h"

typedef struct offers offers_t;

typedef struct {
    wmem_allocator_t *pool;
    const area_map_t *map;
    const district_t *district;
    unsigned algorithm;
    const definition_t *definition; /* may be NULL */
    const bool *is_inland;          /* for each site: the algorithm reaches it */
} offer_query_t;

offers_t *offers_read(const coverage_t *coverage);

/* A set of the AS boundary routers that reached routers summarize into the area. */
wmem_tree_t *offers_summarized(const offers_t *offers, const area_map_t *map);

/* For each site, whether it offers a prefix that no inland one does. NULL once the limit on work is used up. */
bool *offers_find_needed(offers_t *offers, const offer_query_t *query);

#endif
