/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/separation.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/lsdb/staleness.h"

enum {
    INSTANCES_SEARCHED = 16,
};

/* What came last on one link, of one LSA. */
typedef struct holding {
    struct {
        const stored_lsa_t *lsa;
        uint64_t link;
    } key;
    const instance_t *instance;
    frame_ref_t frame;    /* of its last update */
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
    const coverage_t *coverage;
    wmem_map_t *live_links;
    wmem_map_t *holdings;
    wmem_map_t *by_lsa;
} search_t;

static uint32_t last_start(const neighbor_t *neighbor)
{
    const change_t *change = neighbor->changes;
    while (change && change->state > STATE_EXSTART && change->earlier)
        change = change->earlier;
    return change && change->state == STATE_EXSTART ? change->frame.packet_index : neighbor->listing.packet_index;
}

static void find_live_links(const search_t *search)
{
    const coverage_t *coverage = search->coverage;
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next) {
        for (const neighbor_t *neighbor = segment->neighbors; neighbor && !segment->link->is_mixed;
             neighbor = neighbor->next) {
            if (!interface_is_live(neighbor->lister, segment->last_heard) ||
                !interface_is_live(neighbor->reverse->lister, segment->last_heard) ||
                (neighbor->state != STATE_FULL && !neighbor->at_least))
                continue;
            live_link_t *link = live_links_get(coverage->pool, search->live_links, &neighbor->key.from->key);
            link->since = link->segment ? MIN(link->since, last_start(neighbor)) : last_start(neighbor);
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
    for (sighting_t update = instance_last_update(instance); update.number; update = sighting_earlier(&update)) {
        packet_record_t record = record_of(&update);
        const live_link_t *link = live_link_of(search, lsa, record.attributes.link);
        if (!link || record.frame.packet_index < link->since || record.attributes.likeness == OFFSET_COPY)
            continue;
        holding_t *holding = holdings_get(search->coverage->pool, search->holdings,
                                          &(holding_t){.key = {lsa, record.attributes.link}}.key);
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

static void compare_links(const search_t *search, const stored_lsa_t *lsa)
{
    const coverage_t *coverage = search->coverage;
    const holding_t *first = wmem_map_lookup(search->by_lsa, lsa);
    const holding_t *other = first ? first->next : NULL;
    while (other && !disagree(search, first, other))
        other = other->next;
    if (!other)
        return;
    area_coverage_t *area = coverage_entry(coverage, lsa->identity.protocol_instance, SCOPE_AREA, lsa->identity.area);
    area->separate_links[0] = links_get(coverage->lsdb->links, MIN(link_of(first), link_of(other)));
    area->separate_links[1] = links_get(coverage->lsdb->links, MAX(link_of(first), link_of(other)));
    coverage_list_router(coverage, &area->separate_routers, lsa->identity.originator);
}

void separation_find(const coverage_t *coverage)
{
    wmem_allocator_t *pool = coverage->pool;
    search_t search = {coverage, live_links_new(pool), holdings_new(pool),
                       wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    find_live_links(&search);
    if (wmem_map_size(search.live_links) < 2)
        return;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const instance_t *instance = lsa->current;
        for (int steps = 0; instance && steps < INSTANCES_SEARCHED; steps++, instance = instance_previous(instance))
            note_instance(&search, instance);
    }
    wmem_map_foreach(coverage->lsdb->uninstalled, note_uninstalled, &search);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored)
        compare_links(&search, lsa);
}
