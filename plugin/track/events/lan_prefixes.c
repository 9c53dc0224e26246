/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/lan_prefixes.h"

#include "track/events/fingerprints.h"

enum {
    /* Seconds from a DR's flush to its successor's Network-LSA: up to a dead interval, and an exchange. */
    SUCCESSION_TIME = 60,
};

typedef struct {
    uint32_t networks;   /* that announce the prefix; that of a dead DR stays until it ages out */
    uint32_t is_present; /* a network announces it, or is about to */
    vertex_key_t owner;  /* the last network to begin announcing it */
    uint32_t withdrawn;  /* the second in which a network last ceased to */
} lan_t;

struct lan_prefixes {
    event_log_t *log;
    fingerprints_t *lans;
    fingerprints_t *stubs; /* for each prefix, how many routers announce it as their own */
};

lan_prefixes_t *lan_prefixes_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    lan_prefixes_t *prefixes = wmem_new(pool, lan_prefixes_t);
    *prefixes = (lan_prefixes_t){log, fingerprints_new(pool, sizeof(item_key_t), sizeof(lan_t), &log->since),
                                 fingerprints_new(pool, sizeof(item_key_t), sizeof(uint32_t), &log->since)};
    return prefixes;
}

bool may_be_lan_prefix(const item_key_t *key)
{
    return key->kind == ITEM_PREFIX && key->type == ORIGIN_INTRA_AREA &&
           key->prefix.length < family_bits(key->prefix.family);
}

/* The same for all routers of the area. */
static item_key_t key_in_area(const item_key_t *key)
{
    item_key_t in_area = *key;
    in_area.router = 0;
    in_area.is_of_lan = false;
    return in_area;
}

lan_owner_t lan_prefix_count(lan_prefixes_t *prefixes, const handover_t *change)
{
    item_key_t key = key_in_area(change->key);
    uint32_t *count = NULL;
    lan_owner_t owner = {.is_current = false};
    if (change->key->is_of_lan) {
        uint32_t now = (uint32_t)(prefixes->log->frame.when / SECONDS(1));
        lan_t *lan = fingerprints_get(prefixes->lans, &key);
        owner = (lan_owner_t){lan->owner, lan->networks || ABS((int64_t)now - lan->withdrawn) <= SUCCESSION_TIME,
                              lan->networks > 0};
        owner.is_current &= lan->owner.is_network;
        if (change->is_announced || !lan->owner.is_network)
            lan->owner = change->network;
        if (!change->is_announced)
            lan->withdrawn = now;
        count = &lan->networks;
    } else {
        count = fingerprints_get(prefixes->stubs, &key);
    }
    if (change->is_announced)
        ++*count;
    else if (!change->is_flush_seen_first)
        --*count;
    return owner;
}

static bool network_is_news(const lan_prefixes_t *prefixes, const item_key_t *key, bool is_announced)
{
    lan_t *lan = fingerprints_get(prefixes->lans, key);
    const uint32_t *stubs = fingerprints_find(prefixes->stubs, key);
    bool was_present = lan->is_present;
    lan->is_present = lan->networks > 0;
    return !(stubs && *stubs) && (is_announced ? !was_present : !lan->is_present);
}

bool lan_prefix_is_news(lan_prefixes_t *prefixes, const handover_t *change)
{
    item_key_t key = key_in_area(change->key);
    if (change->key->is_of_lan)
        return network_is_news(prefixes, &key, change->is_announced);

    lan_t *lan = fingerprints_find(prefixes->lans, &key);
    if (change->is_announced)
        return lan ? !lan->is_present : !change->has_opposite_link;
    /* In OSPFv2 the transit link is in the same LSA as the prefix. In OSPFv3 it may follow in a later packet. */
    bool gives_way = change->has_opposite_link || (OSPF_VERSION_OF(key.protocol_instance) == 3 && lan && lan->networks);
    if (gives_way)
        ((lan_t *)fingerprints_get(prefixes->lans, &key))->is_present = true;
    else if (lan)
        lan->is_present = lan->networks > 0;
    return !gives_way;
}
