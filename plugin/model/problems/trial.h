/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A Flexible Algorithm in one area: the links that it keeps, and the parts that they make. */
#ifndef OSPFEXT_MODEL_PROBLEMS_TRIAL_H
#define OSPFEXT_MODEL_PROBLEMS_TRIAL_H

#include "model/flexalgo/definition.h"
#include "model/problems/rules.h"
#include "model/problems/stakes.h"

/* One direction of a link that both ends list. */
typedef struct {
    const site_t *ends[2];
    link_attributes_t *attributes; /* NULL from a LAN */
    bool is_virtual;
} strand_t;

typedef struct {
    inquiry_t *inquiry;
    district_t district;
    const statement_t **listings; /* for each site: the SR-Algorithm TLV of a router that is reached, or NULL */
    stakes_t stakes;
    wmem_tree_t *summarized; /* the AS boundary routers of other areas */
    wmem_array_t *strands;
    const unsigned *plain_parts;
    unsigned *reach;           /* those, with the host routers that the mainland reaches in algorithm 0 */
    wmem_allocator_t *scratch; /* for one algorithm */
    unsigned algorithm;
    const definition_t *definition;
    wmem_tree_t *needed; /* the routers without which the mainland lacks a route; or NULL */
} trial_t;

static inline const stake_t *stake_of(const trial_t *trial, const site_t *site)
{
    return &trial->stakes.by_site[site->number];
}

static inline bool takes_part(const trial_t *trial, const site_t *site)
{
    const statement_t *listing = trial->listings[site->number];
    return listing && algorithm_is_listed(listing->fact->algorithms, trial->algorithm);
}

static inline bool has_a_stake(const trial_t *trial, const site_t *site)
{
    return takes_part(trial, site) && algorithm_is_listed(stake_of(trial, site)->algorithms, trial->algorithm);
}

void trial_list_strands(const trial_t *trial);
/* The end that does not take part, or NULL. */
const site_t *strand_outsider(const trial_t *trial, const strand_t *strand);
const char *strand_fault(const trial_t *trial, const strand_t *strand);
bool strand_is_usable(const trial_t *trial, const strand_t *strand);
/* Without a definition, by every link. Each host router is a part by itself. */
unsigned *trial_find_parts(const trial_t *trial, wmem_allocator_t *pool);
/* A host router belongs to the mainland if it has a link from there, and one back. */
void trial_attach_hosts(const trial_t *trial, unsigned *parts, const site_t *mainland, bool by_every_link);
/* A router of the part that has most of them; among equals, of one that is captured. */
const site_t *trial_find_mainland(const trial_t *trial, const unsigned *parts);

#endif
