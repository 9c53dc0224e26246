/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/separation.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/lsdb/staleness.h"
#include "track/neighbor/exchange.h"

enum {
    INSTANCES_SEARCHED = 16,
};

/* The newest instance of an LSA that was flooded or acknowledged on a link. */
typedef struct holding {
    struct {
        const stored_lsa_t *lsa;
        uint64_t link;
    } key;
    const instance_t *instance;
    frame_ref_t frame;    /* the last packet that had it */
    struct holding *next; /* of that LSA */
} holding_t;

/* A link on which two routers of an area hear each other at the end. */
typedef struct {
    uint32_t key[3]; /* link, protocol instance and area */
    const segment_t *segment;
    uint32_t since; /* the packet index at which they last began to exchange, or to list each other */
} live_link_t;

DEFINE_TABLE(holdings, holding_t)
DEFINE_TABLE(live_links, live_link_t)

typedef struct {
    wmem_allocator_t *pool;
    const neighbor_table_t *neighbor_table;
    wmem_map_t *live_links;
    wmem_map_t *holdings;
    wmem_map_t *by_lsa;
} search_t;

static uint32_t last_start(const neighbor_t *neighbor)
{
    uint32_t attempt = neighbor->exchange ? neighbor->exchange->last_attempt.packet_index : 0;
    return MAX(attempt, neighbor->listing.packet_index);
}

static void find_live_links(const search_t *search)
{
    for (const segment_t *segment = search->neighbor_table->first_segment; segment; segment = segment->next) {
        for (const neighbor_t *neighbor = segment->neighbors; neighbor && !segment->is_mixed;
             neighbor = neighbor->next) {
            if (!interface_is_live(neighbor->listing_interface, segment->last_heard) ||
                !interface_is_live(neighbor->reverse->listing_interface, segment->last_heard) ||
                (state_of(neighbor) != STATE_FULL && !neighbor->machine.at_least))
                continue;
            live_link_t *link = live_links_get(search->pool, search->live_links, &neighbor->key.from->key);
            link->since = link->segment ? MIN(link->since, last_start(neighbor)) : last_start(neighbor);
            link->since = MAX(link->since, account_unbroken_since(search->neighbor_table->account, segment->key[0]));
            link->segment = segment;
        }
    }
}

static const live_link_t *live_link_of(const search_t *search, const stored_lsa_t *lsa, uint32_t link)
{
    return wmem_map_lookup(search->live_links, (uint32_t[]){link, lsa->identity.protocol_instance, lsa->identity.area});
}

static void note_instance(const search_t *search, const instance_t *instance)
{
    const stored_lsa_t *lsa = instance_lsa(instance);
    if (legacy_code(lsa->identity.code) != CODE_ROUTER || instance->content->malformed)
        return;
    sighting_t first = instance_last_update(instance);
    while (first.has_earlier_update)
        first = sighting_earlier(&first);
    /* An acknowledgment counts too. The update that it answers may be missing from the capture of that link. */
    for (sighting_t sighting = first; sighting.number; sighting = sighting_later(&sighting)) {
        packet_record_t record = packet_record_of(&sighting);
        const live_link_t *link = live_link_of(search, lsa, record.attributes.link);
        if (!link || record.frame.packet_index < link->since || record.attributes.likeness == OFFSET_COPY ||
            record.attributes.type == PACKET_REQUEST)
            continue;
        holding_t *holding =
            holdings_get(search->pool, search->holdings, &(holding_t){.key = {lsa, record.attributes.link}}.key);
        if (!holding->instance)
            holding->next = wmem_map_insert(search->by_lsa, lsa, holding);
        /* A stray older copy does not undo a newer one. */
        int order = holding->instance
                        ? (int32_t)instance_sequence(instance) > (int32_t)instance_sequence(holding->instance)
                        : 1;
        if (order || (instance_sequence(instance) == instance_sequence(holding->instance) &&
                      record.frame.packet_index > holding->frame.packet_index)) {
            holding->instance = instance;
            holding->frame = record.frame;
        }
    }
}

static void note_uninstalled(void *instance, void *same _U_, void *search)
{
    note_instance(search, instance);
}

static uint32_t link_of(const holding_t *holding)
{
    return (uint32_t)holding->key.link;
}

static bool disagree(const search_t *search, const holding_t *a, const holding_t *b)
{
    const stored_lsa_t *lsa = a->key.lsa;
    int64_t due = MAX(a->frame.when, b->frame.when) + TIME_TO_FLOOD;
    return !instance_is_flush(a->instance) && !instance_is_flush(b->instance) &&
           !instances_have_one_body(a->instance, b->instance) &&
           live_link_of(search, lsa, link_of(a))->segment->last_heard >= due &&
           live_link_of(search, lsa, link_of(b))->segment->last_heard >= due;
}

static void compare_links(const search_t *search, const stored_lsa_t *lsa, wmem_array_t *found)
{
    const holding_t *first = wmem_map_lookup(search->by_lsa, lsa);
    const holding_t *other = first ? first->next : NULL;
    while (other && !disagree(search, first, other))
        other = other->next;
    if (!other)
        return;
    const links_t *links = search->neighbor_table->lsdb->links;
    separation_t separation = {
        &lsa->identity,
        {links_get(links, MIN(link_of(first), link_of(other))), links_get(links, MAX(link_of(first), link_of(other)))}};
    wmem_array_append_one(found, separation);
}

wmem_array_t *separations_find(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, wmem_array_t *stored)
{
    wmem_array_t *found = wmem_array_new(pool, sizeof(separation_t));
    search_t search = {pool, neighbor_table, live_links_new(pool), holdings_new(pool),
                       wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    find_live_links(&search);
    if (wmem_map_size(search.live_links) < 2)
        return found;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored) {
        const instance_t *instance = lsa->current;
        for (int steps = 0; instance && steps < INSTANCES_SEARCHED; steps++, instance = instance_previous(instance))
            note_instance(&search, instance);
    }
    wmem_map_foreach(neighbor_table->lsdb->uninstalled, note_uninstalled, &search);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored)
        compare_links(&search, lsa, found);
    return found;
}
