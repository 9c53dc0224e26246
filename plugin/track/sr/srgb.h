/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers' Segment Routing Global Blocks (RFC 8665 section 3.2). */
#ifndef OSPFEXT_TRACK_SR_SRGB_H
#define OSPFEXT_TRACK_SR_SRGB_H

#include "track/lsdb/lsdb.h"

typedef struct srgb srgb_t;

/* `first` is the first of the LSA's ranges. */
void srgb_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *first);
/* The SRGB that a router gives in an area, or else elsewhere. NULL if it has none that can be used. */
const srgb_t *srgb_of(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t area, uint32_t router);
uint32_t srgb_size(const srgb_t *srgb);
/* False if the index lies past the SRGB, or there is none. */
bool srgb_label(const srgb_t *srgb, uint32_t sid_index, uint32_t *label);

#endif
