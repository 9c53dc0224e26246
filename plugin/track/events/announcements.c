/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/announcements.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/events/fingerprints.h"
#include "track/events/lan_prefixes.h"
#include "track/events/transit_links.h"

typedef enum {
    ADVERTISED_UNKNOWN,
    ADVERTISED_YES,
    ADVERTISED_NO,
    ADVERTISED_UNREACHABLE, /* absent, and announced with LSInfinity */
} advertised_t;

/* How many current LSAs advertise a link, prefix or SID, and with what value. */
typedef struct {
    uint32_t holders : 29;       /* parts of current LSAs */
    uint32_t is_logged_down : 1; /* its last event took it away, so its return is an event in any case */
    uint32_t advertised : 2;     /* an advertised_t */
    uint32_t sum;                /* of the holders' values, and so the value of a sole holder */
    uint32_t value;              /* as the events last gave it */
    uint32_t touched;            /* its index among the touched_t, if the one there points back */
} advertisers_t;

/* What the LSAs of one packet held of an item, before or after it. */
typedef struct {
    uint32_t count;
    uint32_t lowest;
    vertex_key_t network; /* that a transit link leads to, or that an attached router or a prefix is part of */
} side_t;

/* An item, in the packet that is being entered. */
typedef struct {
    item_key_t key;
    advertisers_t *advertisers;
    uint32_t serial;
    side_t before, after;
    uint16_t position;
    bool is_first_sight; /* it may have been there all along */
    bool is_flooded;     /* that first sight is outside an exchange */
    bool is_flushed;     /* by a flush without an earlier instance */
    bool is_in_live_lsa; /* by an LSA that exists both before and after */
    bool is_unreachable; /* it is newly announced with LSInfinity */
    bool has_u_flag;
    bool is_gone;
    bool has_aged_out;
} touched_t;

struct announcements {
    event_log_t *log;
    dr_changes_t *designated;
    lan_prefixes_t *lan_prefixes;
    transit_links_t *transit_links;
    fingerprints_t *by_item;
    wmem_allocator_t *packet_pool;
    wmem_array_t *touched;
};

announcements_t *announcements_new(event_log_t *log, dr_changes_t *designated)
{
    wmem_allocator_t *pool = log->events.pool;
    announcements_t *announcements = wmem_new(pool, announcements_t);
    transit_links_t *transit_links = transit_links_new(log);
    *announcements =
        (announcements_t){.log = log,
                          .designated = designated,
                          .lan_prefixes = lan_prefixes_new(log, transit_links),
                          .transit_links = transit_links,
                          .by_item = fingerprints_new(pool, sizeof(item_key_t), sizeof(advertisers_t), &log->since)};
    return announcements;
}

void announcements_begin_packet(announcements_t *announcements, wmem_allocator_t *pool)
{
    announcements->packet_pool = pool;
    transit_links_begin_packet(announcements->transit_links, pool);
    announcements->touched = wmem_array_sized_new(pool, sizeof(touched_t), 16);
}

static touched_t *touch(const announcements_t *announcements, const item_key_t *key, const lsa_change_t *change)
{
    advertisers_t *advertisers = fingerprints_get(announcements->by_item, key);
    touched_t *all = wmem_array_get_raw(announcements->touched);
    uint32_t count = wmem_array_get_count(announcements->touched);
    if (advertisers->touched < count && all[advertisers->touched].advertisers == advertisers)
        return &all[advertisers->touched];
    touched_t touched = {.key = *key, .advertisers = advertisers, .serial = count, .position = change->position};
    wmem_array_append_one(announcements->touched, touched);
    advertisers->touched = count;
    return wmem_array_index(announcements->touched, count);
}

/* The transit network that an instance describes, if any. `is_later` chooses the instance. */
static vertex_key_t network_described(const lsa_change_t *change, bool is_later)
{
    const lsa_identity_t *identity = change->identity;
    uint32_t designated = OSPF_VERSION_OF(identity->protocol_instance) == 3 ? identity->originator : 0;
    if (legacy_code(identity->code) == CODE_NETWORK)
        return (vertex_key_t){true, identity->id, designated};
    const compared_part_t *first = change->comparison.parts;
    const fact_t *fact = first == change->comparison.end ? NULL : is_later ? first->after : first->before;
    if (fact && fact->kind == FACT_REFERENCE && legacy_code(fact->reference.ls_type & LS_TYPE_CODE) == CODE_NETWORK)
        return (vertex_key_t){true, fact->reference.id, designated};
    return (vertex_key_t){.is_network = false};
}

static bool read_item(const lsa_change_t *change, const fact_t *fact, vertex_key_t *network, item_t *item)
{
    if (!item_read(change->identity, fact, item))
        return false;
    if (item->key.kind == ITEM_LINK)
        fact_far_end(fact, network);
    if (network->is_network && may_be_lan_prefix(&item->key))
        item->key.is_of_lan = true;
    return true;
}

static void add_to_side(side_t *side, const item_t *item, vertex_key_t network)
{
    side->lowest = side->count++ ? MIN(side->lowest, item->value) : item->value;
    side->network = network;
}

static void take_earlier(const announcements_t *announcements, const lsa_change_t *change, const item_t *item,
                         vertex_key_t network)
{
    /* Some routers set LSInfinity in a flush. */
    if (item->is_unreachable && change->kind != CHANGE_FIRST_FLUSH)
        return;
    touched_t *touched = touch(announcements, &item->key, change);
    touched->is_gone |= change->kind == CHANGE_GONE;
    touched->has_aged_out |= change->has_aged_out;
    touched->is_in_live_lsa |= change->instances.after != NULL;
    if (change->kind == CHANGE_FIRST_FLUSH) {
        touched->is_flushed = true;
        touched->before.network = network;
        if (touched->advertisers->advertised == ADVERTISED_UNKNOWN)
            touched->advertisers->value = item->is_unreachable ? UINT32_MAX : item->value;
        return;
    }
    touched->advertisers->holders--;
    touched->advertisers->sum -= item->value;
    add_to_side(&touched->before, item, network);
}

static void take_later(const announcements_t *announcements, const lsa_change_t *change, const item_t *item,
                       vertex_key_t network)
{
    touched_t *touched = touch(announcements, &item->key, change);
    touched->position = change->position;
    touched->is_first_sight |= !lsa_change_is_proved(change);
    touched->is_flooded |= change->kind == CHANGE_FIRST_FLOODED;
    touched->is_in_live_lsa |= change->instances.before != NULL;
    touched->is_unreachable |= item->is_unreachable;
    touched->has_u_flag |= item->has_u_flag;
    if (item->is_unreachable)
        return;
    touched->advertisers->holders++;
    touched->advertisers->sum += item->value;
    add_to_side(&touched->after, item, network);
}

/* A Network-LSA has the DR's address for its ID, and a transit link has the router's own for its Link Data. */
static void note_address(const announcements_t *announcements, const item_key_t *key)
{
    if (OSPF_VERSION_OF(key->protocol_instance) == 2 &&
        (key->kind == ITEM_ATTACHED_ROUTER || (key->kind == ITEM_LINK && key->type == LINK_TRANSIT)))
        designated_note_address(announcements->designated, key, key->interface);
}

bool announcements_add_change(announcements_t *announcements, const lsa_change_t *change)
{
    const vertex_key_t described[] = {network_described(change, false), network_described(change, true)};
    bool has_items = false;
    for (const compared_part_t *part = change->comparison.parts; part < change->comparison.end; part++) {
        for (size_t is_later = 0; is_later < 2; is_later++) {
            item_t item;
            vertex_key_t network = described[is_later];
            if (!read_item(change, is_later ? part->after : part->before, &network, &item))
                continue;
            has_items = true;
            note_address(announcements, &item.key);
            (is_later ? take_later : take_earlier)(announcements, change, &item, network);
        }
    }
    return has_items;
}

static bool is_present(const touched_t *touched)
{
    return touched->advertisers->holders > 0;
}

static bool was_present(const touched_t *touched)
{
    if (touched->advertisers->advertised != ADVERTISED_UNKNOWN)
        return touched->advertisers->advertised == ADVERTISED_YES;
    return touched->is_flushed || (touched->is_first_sight && is_present(touched));
}

/* Holders may disagree. Within one LSA the lowest value stands, and among LSAs the one that changed last. */
static uint32_t value_after(const touched_t *touched)
{
    const advertisers_t *advertisers = touched->advertisers;
    if (advertisers->holders == 1)
        return advertisers->sum;
    bool has_changed = touched->before.count && touched->after.count && touched->before.lowest != touched->after.lowest;
    return has_changed || touched->after.count == advertisers->holders ? touched->after.lowest : advertisers->value;
}

static event_kind_t kind_of(const item_key_t *key, bool comes, bool goes)
{
    switch (key->kind) {
    case ITEM_LINK:
        return comes ? EVENT_LINK_UP : goes ? EVENT_LINK_DOWN : EVENT_LINK_METRIC;
    case ITEM_PREFIX:
        return comes ? EVENT_PREFIX_UP : goes ? EVENT_PREFIX_DOWN : EVENT_PREFIX_METRIC;
    case ITEM_SID:
        return EVENT_SID_CHANGED;
    default:
        return EVENT_ATTRIBUTE_CHANGED;
    }
}

/* Whether the item has come or gone as far as the counts of holders go, which start with the first sight. */
static bool count_has_changed(const touched_t *touched)
{
    advertised_t advertised = touched->advertisers->advertised;
    return is_present(touched) ? advertised != ADVERTISED_YES : was_present(touched);
}

static handover_t handover_of(const touched_t *touched)
{
    return (handover_t){.key = &touched->key,
                        .is_announced = is_present(touched),
                        .is_flush_seen_first = touched->advertisers->advertised == ADVERTISED_UNKNOWN,
                        .network = is_present(touched) ? touched->after.network : touched->before.network};
}

static bool is_attached(const announcements_t *announcements, const item_key_t *router, vertex_key_t network)
{
    item_key_t key = {.router = designated_router_of(announcements->designated, router, network),
                      .area = router->area,
                      .protocol_instance = router->protocol_instance,
                      .kind = ITEM_ATTACHED_ROUTER};
    key.neighbor = router->router;
    key.interface = network.id;
    const advertisers_t *advertisers = fingerprints_find(announcements->by_item, &key);
    return advertisers && advertisers->advertised == ADVERTISED_YES;
}

static bool is_other_network(vertex_key_t a, vertex_key_t b)
{
    return a.is_network && b.is_network && (a.id != b.id || a.designated != b.designated);
}

/* `link` is the transit link that the item is, or that a Network-LSA implies by listing a router. */
static void note_transit_link(const announcements_t *announcements, const touched_t *touched, const item_key_t *link)
{
    if (was_present(touched) != is_present(touched))
        transit_link_note(announcements->transit_links, link, touched->after.network,
                          is_present(touched) ? TRANSIT_GAINED : TRANSIT_LOST);
    else if (touched->is_flooded && count_has_changed(touched))
        transit_link_note(announcements->transit_links, link, touched->after.network, TRANSIT_MAY_BE_GAINED);
}

/* Notes what the item shows of LANs: a transit link that comes or goes, a prefix that changes hands, a new DR. */
static void follow_lans(const announcements_t *announcements, const touched_t *touched)
{
    const item_key_t *key = &touched->key;
    bool is_ospfv3 = OSPF_VERSION_OF(key->protocol_instance) == 3;
    if (key->kind == ITEM_LINK && key->type == LINK_TRANSIT) {
        note_transit_link(announcements, touched, key);
        if (is_other_network(touched->before.network, touched->after.network))
            designated_note_lsa(announcements->designated, key, touched->position, touched->before.network,
                                touched->after.network);
    } else if (is_ospfv3 && key->kind == ITEM_LINK) {
        lan_prefixes_note_link(announcements->lan_prefixes, key);
    } else if (is_ospfv3 && key->kind == ITEM_ATTACHED_ROUTER && is_present(touched)) {
        item_key_t link = *key;
        link.router = key->neighbor;
        note_transit_link(announcements, touched, &link);
    } else if (may_be_lan_prefix(key) && count_has_changed(touched)) {
        handover_t handover = handover_of(touched);
        lan_owner_t owner =
            key->is_of_lan ? lan_prefix_owner(announcements->lan_prefixes, key) : (lan_owner_t){.is_current = false};
        lan_prefix_count(announcements->lan_prefixes, &handover);
        if (is_ospfv3 && key->is_of_lan)
            transit_links_note_prefix(announcements->transit_links, key, handover.network);
        /* Two LANs may have one prefix by mistake, so a DR that still announces it must have listed its successor. */
        if (handover.is_announced && !was_present(touched) && owner.is_current &&
            is_other_network(owner.network, handover.network) &&
            (!owner.is_announced || is_attached(announcements, key, owner.network)))
            designated_note_lsa(announcements->designated, key, touched->position, owner.network, handover.network);
    }
}

/* A new Network-LSA says no more than its routers' own links do. Nor does the flush of one that has a successor. */
static bool attachment_is_event(const announcements_t *announcements, const touched_t *touched)
{
    if (touched->key.neighbor == touched->key.router)
        return false;
    return touched->is_in_live_lsa ||
           (touched->before.count && !touched->is_gone &&
            !designated_is_replaced(announcements->designated, &touched->key, touched->before.network));
}

static void log_event(const announcements_t *announcements, const touched_t *touched)
{
    advertisers_t *advertisers = touched->advertisers;
    const item_key_t *key = &touched->key;
    bool comes = !was_present(touched) && is_present(touched);
    bool goes = was_present(touched) && !is_present(touched);
    bool is_unreachable = touched->is_unreachable && !is_present(touched);
    event_t event = {.about = *key,
                     .before = advertisers->value,
                     .after = is_present(touched) ? value_after(touched) : 0,
                     .position = touched->position,
                     .kind = kind_of(key, comes, goes || is_unreachable),
                     .has_before = was_present(touched) && !(touched->is_flushed && advertisers->value == UINT32_MAX),
                     .has_after = is_present(touched),
                     .is_unreachable = is_unreachable,
                     .has_u_flag = touched->has_u_flag,
                     .is_gone = goes && touched->is_gone,
                     .has_aged_out = goes && touched->has_aged_out};
    if (key->kind == ITEM_LINK && key->type == LINK_TRANSIT) {
        vertex_key_t network = touched->after.count ? touched->after.network : touched->before.network;
        event.designated = designated_router_of(announcements->designated, key, network);
        event.is_dr_unknown = !designated_is_known(announcements->designated, key, network);
    }

    bool had_value = advertisers->advertised == ADVERTISED_YES || (touched->is_flushed && event.has_before);
    bool is_event = comes || goes || (is_present(touched) && had_value && event.before != event.after);
    if (may_be_lan_prefix(key) && count_has_changed(touched)) {
        handover_t handover = handover_of(touched);
        if (goes && !key->is_of_lan) {
            lan_owner_t owner = lan_prefix_owner(announcements->lan_prefixes, key);
            handover.is_listed = owner.is_announced && is_attached(announcements, key, owner.network);
        }
        is_event &= lan_prefix_is_event(announcements->lan_prefixes, &handover, &event);
    }
    if (key->kind == ITEM_ATTACHED_ROUTER)
        is_event &= attachment_is_event(announcements, touched);
    is_event |= is_unreachable && !touched->is_first_sight && advertisers->advertised != ADVERTISED_UNREACHABLE;
    is_event |= comes && advertisers->is_logged_down && key->kind == ITEM_PREFIX && !key->is_of_lan;
    if (is_event) {
        event_log_add(announcements->log, &event);
        advertisers->is_logged_down = !is_present(touched);
    }
    advertisers->advertised = is_present(touched) ? ADVERTISED_YES
                              : is_unreachable    ? ADVERTISED_UNREACHABLE
                                                  : ADVERTISED_NO;
    advertisers->value = event.after;
}

/* Links before prefixes, and for each router what it had before what is new. */
static int compare_touched(const void *left, const void *right)
{
    const touched_t *a = *(const touched_t *const *)left;
    const touched_t *b = *(const touched_t *const *)right;
    bool a_is_of_lan = a->key.kind == ITEM_PREFIX && a->key.is_of_lan;
    bool b_is_of_lan = b->key.kind == ITEM_PREFIX && b->key.is_of_lan;
    return compare_words((uint32_t[]){a->key.kind, a_is_of_lan, a->key.router, !was_present(a), a->serial},
                         (uint32_t[]){b->key.kind, b_is_of_lan, b->key.router, !was_present(b), b->serial}, 5);
}

void announcements_log_events(announcements_t *announcements)
{
    wmem_array_t *sorted = wmem_array_sized_new(announcements->packet_pool, sizeof(touched_t *),
                                                wmem_array_get_count(announcements->touched));
    FOR_EACH (const touched_t, touched, announcements->touched)
        wmem_array_append(sorted, &touched, 1);
    wmem_array_sort(sorted, compare_touched);
    FOR_EACH_POINTER (const touched_t, touched, sorted)
        follow_lans(announcements, touched);
    transit_links_sort(announcements->transit_links);
    FOR_EACH_POINTER (const touched_t, touched, sorted)
        log_event(announcements, touched);
}

void announcements_end_packet(announcements_t *announcements)
{
    lan_prefixes_end_packet(announcements->lan_prefixes);
}
