/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The links, prefixes and Prefix-SIDs of a router, whichever LSA and encoding carries them. */
#ifndef OSPFEXT_TRACK_LSDB_ITEMS_H
#define OSPFEXT_TRACK_LSDB_ITEMS_H

#include "track/lsdb/instance.h"

typedef enum {
    ITEM_LINK,
    ITEM_PREFIX,
    ITEM_SID,
} item_kind_t;

typedef struct {
    uint32_t protocol_instance;
    uint32_t router;
    uint32_t kind;      /* an item_kind_t */
    uint32_t area;      /* 0 in AS scope */
    uint32_t type;      /* of a link; a prefix's route_origin_t; a SID's algorithm */
    uint32_t neighbor;  /* 0 on a LAN, where a new DR makes no new link */
    uint32_t interface; /* see fact_link_interface */
    prefix_t prefix;
    uint16_t topology; /* of a SID */
} item_key_t;

typedef struct {
    item_key_t key;
    uint32_t value; /* a metric, an index or a label */
} item_t;

bool lsa_may_have_items(const lsa_identity_t *identity);

/* An array of item_t, links first. Of two with one key, the lower value stands. Empty for NULL and for a flush. */
wmem_array_t *items_of(wmem_allocator_t *pool, const instance_t *instance);

/* "its link to 192.0.2.2", "the external route 198.51.100.0/24". `neighbor` is its name, or NULL for its ID. */
const char *item_text(wmem_allocator_t *pool, const item_key_t *key, const char *neighbor);

#endif
