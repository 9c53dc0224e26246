/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An item is a link, a prefix or a Prefix-SID of a router, whichever LSA and encoding carries it. */
#ifndef OSPFEXT_TRACK_EVENTS_ITEM_H
#define OSPFEXT_TRACK_EVENTS_ITEM_H

#include "track/lsdb/instance.h"

typedef enum {
    ITEM_LINK,
    ITEM_ATTACHED_ROUTER, /* in a Network-LSA */
    ITEM_PREFIX,
    ITEM_SID,
    ITEM_NONE, /* for an event that is about a router alone */
} item_kind_t;

/* It has no padding. */
typedef struct {
    uint32_t router;
    uint32_t area; /* 0 in AS scope */
    uint16_t protocol_instance;
    uint8_t kind; /* an item_kind_t */
    uint8_t type; /* of a link; a prefix's route_origin_t; a SID's algorithm */
    union {
        struct {
            prefix_t prefix;
            uint8_t topology;  /* of a SID */
            uint8_t is_of_lan; /* the DR announces the prefix for a transit network */
        };
        struct {
            uint32_t neighbor;  /* 0 for a link to a LAN, which stays the same link under a new DR */
            uint32_t interface; /* see fact_link_interface; for an attached router, the Link State ID */
        };
    };
} item_key_t;

typedef struct {
    item_key_t key;
    uint32_t value;      /* a metric, an index or a label */
    bool is_unreachable; /* a prefix with LSInfinity */
    bool has_u_flag;     /* RFC 9929 */
} item_t;

/* The key of no item, with the router and area of an LSA. */
item_key_t item_key_of_router(const lsa_identity_t *identity);

/* False if the fact is NULL, no item, or ignored by routers. It does not set `is_of_lan`. */
bool item_read(const lsa_identity_t *identity, const fact_t *fact, item_t *item);

static inline uint32_t item_neighbor(const item_key_t *key)
{
    return key->kind == ITEM_LINK || key->kind == ITEM_ATTACHED_ROUTER ? key->neighbor : 0;
}

static inline bool item_has_prefix(const item_key_t *key)
{
    return key->kind == ITEM_PREFIX || key->kind == ITEM_SID;
}

/* "prefix", "summary", "external route" or "NSSA route", or the plural of that. */
const char *route_noun(unsigned origin, bool is_plural);

/* "its link to 192.0.2.2", "the external route 198.51.100.0/24". `neighbor` is its name, or NULL for its ID. */
const char *item_text(wmem_allocator_t *pool, const item_key_t *key, const char *neighbor);

#endif
