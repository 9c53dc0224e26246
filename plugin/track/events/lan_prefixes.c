/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/lan_prefixes.h"

#include "track/events/fingerprints.h"

/* From a DR's flush to its successor's Network-LSA: up to a dead interval, and an exchange. */
#define SUCCESSION_TIME SECONDS(60)
/* How long a withdrawal is held back. The router and then its DR may each have to wait before they flood an LSA. */
#define HOLD_TIME (2 * BETWEEN_LSAS)

typedef struct {
    uint32_t networks;       /* that announce the prefix; that of a dead DR stays until it ages out */
    uint16_t is_present;     /* a network announces it, or is about to */
    uint16_t is_logged_down; /* the last event on the prefix was that a network withdrew it */
    vertex_key_t owner;      /* the last network to begin announcing it */
    uint32_t withdrawn;      /* the second in which a network last ceased to */
    uint32_t announced;      /* and in which one last began to */
} lan_t;

/* A router's withdrawal of its own prefix that was in doubt. */
typedef struct {
    event_t event;
    uint32_t second;
    bool is_open;
    bool is_logged;
} held_t;

struct lan_prefixes {
    event_log_t *log;
    fingerprints_t *lans;
    /* For each prefix, the sum of the IDs of the routers that announce it as their own, and so the ID of a sole one. */
    fingerprints_t *stubs;
    fingerprints_t *linked; /* the set of pairs of OSPFv3 routers that have had a point-to-point link */
    const transit_links_t *transit_links;
    slab_t held;
    fingerprints_t *held_numbers; /* from a router's prefix to its held_t, until the router announces it again */
    uint32_t next_held;           /* the first that may be open */
};

typedef struct {
    uint32_t protocol_instance;
    uint32_t routers[2];
} router_pair_t;

lan_prefixes_t *lan_prefixes_new(event_log_t *log, const transit_links_t *transit_links)
{
    wmem_allocator_t *pool = log->events.pool;
    lan_prefixes_t *prefixes = wmem_new(pool, lan_prefixes_t);
    *prefixes =
        (lan_prefixes_t){.log = log,
                         .lans = fingerprints_new(pool, sizeof(item_key_t), sizeof(lan_t), &log->since),
                         .stubs = fingerprints_new(pool, sizeof(item_key_t), sizeof(uint32_t), &log->since),
                         .linked = fingerprints_new(pool, sizeof(router_pair_t), 0, &log->since),
                         .transit_links = transit_links,
                         .held = slab_new(pool),
                         .held_numbers = fingerprints_new(pool, sizeof(item_key_t), sizeof(uint32_t), &log->since),
                         .next_held = 1};
    return prefixes;
}

bool may_be_lan_prefix(const item_key_t *key)
{
    return key->kind == ITEM_PREFIX && key->type == ORIGIN_INTRA_AREA &&
           key->prefix.length < family_bits(key->prefix.family);
}

/* The prefix's key without its router, so that all routers of the area share it. */
static item_key_t key_in_area(const item_key_t *key)
{
    item_key_t in_area = *key;
    in_area.router = 0;
    in_area.is_of_lan = false;
    return in_area;
}

static router_pair_t pair_of(const item_key_t *key, uint32_t other)
{
    return (router_pair_t){key->protocol_instance, {MIN(key->router, other), MAX(key->router, other)}};
}

void lan_prefixes_note_link(lan_prefixes_t *prefixes, const item_key_t *link)
{
    router_pair_t pair = pair_of(link, link->neighbor);
    fingerprints_get(prefixes->linked, &pair);
}

lan_owner_t lan_prefix_owner(const lan_prefixes_t *prefixes, const item_key_t *prefix)
{
    item_key_t key = key_in_area(prefix);
    const lan_t *lan = fingerprints_find(prefixes->lans, &key);
    if (!lan || !lan->owner.is_network)
        return (lan_owner_t){.is_current = false};
    return (lan_owner_t){lan->owner,
                         lan->networks ||
                             seconds_are_within(lan->withdrawn, event_log_second(prefixes->log), SUCCESSION_TIME),
                         lan->networks > 0};
}

void lan_prefix_count(lan_prefixes_t *prefixes, const handover_t *change)
{
    item_key_t key = key_in_area(change->key);
    uint32_t added = change->is_announced ? 1 : change->is_flush_seen_first ? 0 : UINT32_MAX;
    if (!change->key->is_of_lan) {
        *(uint32_t *)fingerprints_get(prefixes->stubs, &key) += added * change->key->router;
        return;
    }
    lan_t *lan = fingerprints_get(prefixes->lans, &key);
    if (change->is_announced || !lan->owner.is_network)
        lan->owner = change->network;
    *(change->is_announced ? &lan->announced : &lan->withdrawn) = event_log_second(prefixes->log);
    lan->networks += added;
}

static bool network_change_is_event(const lan_prefixes_t *prefixes, const item_key_t *key, bool is_announced)
{
    lan_t *lan = fingerprints_get(prefixes->lans, key);
    const uint32_t *stubs = fingerprints_find(prefixes->stubs, key);
    bool was_present = lan->is_present;
    lan->is_present = lan->networks > 0;
    bool is_event = !(stubs && *stubs) && (is_announced ? !was_present : !lan->is_present);
    is_event |= is_announced && lan->is_logged_down;
    if (is_event)
        lan->is_logged_down = !is_announced;
    return is_event;
}

/* Whether a network announces the prefix, and the OSPFv3 router joined it at about that second. A network that the
 * router has left proves nothing, as the LSAs of a dead DR stay. */
static bool has_joined(const lan_t *lan, transit_times_t times, bool is_listed, uint32_t second)
{
    uint32_t joined = MAX(times.gained, is_listed ? lan->announced : 0);
    return lan->networks && (seconds_are_within(times.gained, second, BETWEEN_LSAS) ||
                             (joined >= times.lost && seconds_are_within(joined, second, SUCCESSION_TIME)));
}

static void settle(const lan_prefixes_t *prefixes, held_t *held)
{
    item_key_t key = key_in_area(&held->event.about);
    lan_t *lan = fingerprints_get(prefixes->lans, &key);
    transit_times_t times = transit_link_times(prefixes->transit_links, &held->event.about);
    held->is_open = false;
    /* A router may join a LAN whose DR announced the prefix before the capture began. */
    if (has_joined(lan, times, false, held->second) || lan->announced >= held->second ||
        seconds_are_within(times.gained_unseen, held->second, BETWEEN_LSAS))
        return;
    lan->is_present = lan->networks > 0;
    held->is_logged = true;
    event_log_add(prefixes->log, &held->event);
}

void lan_prefixes_end_packet(lan_prefixes_t *prefixes)
{
    for (; prefixes->next_held < prefixes->held.end; prefixes->next_held++) {
        held_t *held = SLAB_AT(&prefixes->held, held_t, prefixes->next_held);
        /* A gap empties the table, and so drops what was held before it. */
        const uint32_t *number = fingerprints_find(prefixes->held_numbers, &held->event.about);
        if (!number || *number != prefixes->next_held)
            continue;
        if (seconds_are_within(held->second, event_log_second(prefixes->log), HOLD_TIME))
            return;
        settle(prefixes, held);
    }
}

static bool own_announcement_is_event(const lan_prefixes_t *prefixes, const item_key_t *prefix)
{
    uint32_t *number = fingerprints_find(prefixes->held_numbers, prefix);
    if (number && *number) {
        held_t *held = SLAB_AT(&prefixes->held, held_t, *number);
        *number = 0;
        if (held->is_open)
            settle(prefixes, held);
        if (held->is_logged)
            return true;
    }
    item_key_t key = key_in_area(prefix);
    const lan_t *lan = fingerprints_find(prefixes->lans, &key);
    if (lan)
        return !lan->is_present;
    if (OSPF_VERSION_OF(prefix->protocol_instance) == 2)
        return !transit_link_has_changed(prefixes->transit_links, prefix, false);
    return !seconds_are_within(transit_link_times(prefixes->transit_links, prefix).lost,
                               event_log_second(prefixes->log), BETWEEN_LSAS);
}

/* Whether another router announces the prefix as its own, and no point-to-point link explains that. */
static bool is_shared(const lan_prefixes_t *prefixes, const item_key_t *prefix)
{
    item_key_t key = key_in_area(prefix);
    const uint32_t *others = fingerprints_find(prefixes->stubs, &key);
    router_pair_t pair = pair_of(prefix, others ? *others : 0);
    return others && *others && !fingerprints_find(prefixes->linked, &pair);
}

typedef enum {
    WITHDRAWAL_IS_REAL,
    WITHDRAWAL_GIVES_WAY, /* to the LSA of a DR */
    WITHDRAWAL_IN_DOUBT,
} withdrawal_t;

static withdrawal_t judge_withdrawal(const lan_prefixes_t *prefixes, const handover_t *change, const lan_t *lan)
{
    if (OSPF_VERSION_OF(change->key->protocol_instance) == 2)
        return transit_link_has_changed(prefixes->transit_links, change->key, true) ? WITHDRAWAL_GIVES_WAY
                                                                                    : WITHDRAWAL_IS_REAL;
    uint32_t now = event_log_second(prefixes->log);
    transit_times_t times = transit_link_times(prefixes->transit_links, change->key);
    if (lan && has_joined(lan, times, change->is_listed, now))
        return WITHDRAWAL_GIVES_WAY;
    if (seconds_are_within(times.gained, now, BETWEEN_LSAS) || is_shared(prefixes, change->key))
        return WITHDRAWAL_IN_DOUBT;
    /* A DR that has listed the router all along, while that had the prefix as its own, is dead. */
    return lan && lan->is_present && !change->is_listed ? WITHDRAWAL_IN_DOUBT : WITHDRAWAL_IS_REAL;
}

static void hold(lan_prefixes_t *prefixes, const event_t *event)
{
    *(uint32_t *)fingerprints_get(prefixes->held_numbers, &event->about) = prefixes->held.end;
    held_t *held = SLAB_ADD(&prefixes->held, held_t);
    *held = (held_t){.event = *event, .second = event_log_second(prefixes->log), .is_open = true};
    held->event.position = NO_POSITION;
}

bool lan_prefix_is_event(lan_prefixes_t *prefixes, const handover_t *change, const event_t *event)
{
    item_key_t key = key_in_area(change->key);
    if (change->key->is_of_lan)
        return network_change_is_event(prefixes, &key, change->is_announced);
    lan_t *lan = fingerprints_find(prefixes->lans, &key);
    if (change->is_announced) {
        bool is_event = own_announcement_is_event(prefixes, change->key);
        if (lan && is_event && !event->has_before)
            lan->is_logged_down = false;
        return is_event;
    }

    /* Only a router's own act hands a prefix over. */
    bool is_passive = event->is_gone || event->has_aged_out || prefixes->log->is_muted;
    withdrawal_t verdict = judge_withdrawal(prefixes, change, lan);
    if (verdict == WITHDRAWAL_IS_REAL || (verdict == WITHDRAWAL_IN_DOUBT && is_passive)) {
        if (lan)
            lan->is_present = lan->networks && !change->is_listed;
        return true;
    }
    ((lan_t *)fingerprints_get(prefixes->lans, &key))->is_present = true;
    if (verdict == WITHDRAWAL_IN_DOUBT)
        hold(prefixes, event);
    return false;
}
