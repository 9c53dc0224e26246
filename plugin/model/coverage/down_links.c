/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/down_links.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

DEFINE_TABLE(downs, down_link_t)

enum {
    INSTANCES_READ = 16,
};

/* An unnumbered link in a router's LSAs. An entry with the neighbor 0 says that those have been read. */
typedef struct {
    uint32_t key[4]; /* protocol instance, area, router and neighbor */
    uint32_t interface_index;
    uint32_t since; /* a packet index */
    bool is_one_of_several;
} unnumbered_t;

DEFINE_TABLE(unnumbered, unnumbered_t)

static void read_router(wmem_allocator_t *pool, wmem_map_t *known, const lsdb_t *lsdb, const router_key_t *own)
{
    lsa_identity_t identity = {own->protocol_instance, SCOPE_AREA, own->area, 0, CODE_ROUTER, own->id, own->id};
    const stored_lsa_t *lsa = index_find(lsdb->lsas, &identity);
    const instance_t *instance = lsa ? lsa->current : NULL;
    for (int steps = 0; instance && steps < INSTANCES_READ; steps++, instance = instance_previous(instance)) {
        for (const fact_t *fact = instance_facts(pool, instance); fact; fact = fact->next) {
            if (fact_link_type(fact) != LINK_POINT_TO_POINT || fact->v2_link.data >= FIRST_ADDRESS)
                continue;
            unnumbered_t *link =
                unnumbered_get(pool, known, (uint32_t[]){own->protocol_instance, own->area, own->id, fact->v2_link.id});
            link->is_one_of_several |= link->since && link->interface_index != fact->v2_link.data;
            link->interface_index = fact->v2_link.data;
            link->since = instance_first(instance)->packet_index;
        }
    }
    unnumbered_get(pool, known, (uint32_t[]){own->protocol_instance, own->area, own->id, 0});
}

/* Packets do not show the ifIndex of an unnumbered OSPFv2 link. It is known if the router's LSAs have had just one such
 * link to the neighbor, and had it by that packet index. */
static bool unnumbered_index(wmem_allocator_t *pool, wmem_map_t *known, const lsdb_t *lsdb, const neighbor_t *neighbor,
                             uint32_t packet_index, uint32_t *interface_index)
{
    const router_key_t *own = &neighbor->key.from->key;
    if (!wmem_map_contains(known, (uint32_t[]){own->protocol_instance, own->area, own->id, 0}))
        read_router(pool, known, lsdb, own);
    const unnumbered_t *link =
        wmem_map_lookup(known, (uint32_t[]){own->protocol_instance, own->area, own->id, neighbor->key.to->key.id});
    *interface_index = link ? link->interface_index : 0;
    return link && link->since && link->since <= packet_index && !link->is_one_of_several;
}

typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    wmem_map_t *links;
    wmem_map_t *unnumbered;
} search_t;

static bool is_listed_by_dr_of(const neighbor_table_t *neighbor_table, const neighbor_t *neighbor)
{
    const interface_t *own_end = neighbor_near_end(neighbor);
    int64_t end = neighbor->key.from->segment->last_heard;
    const neighbor_t *with_dr =
        interface_is_live(own_end, end) ? neighbor_that_is_dr(neighbor_table, own_end, end) : NULL;
    const neighbor_t *of_dr =
        with_dr ? neighbor_find(neighbor_table, with_dr->reverse->listing_interface, neighbor->key.to) : NULL;
    return of_dr && of_dr->listing_interface;
}

/* Two routers of a LAN keep their routes through each other for as long as the DR lists both. */
static bool are_joined_by_dr(const neighbor_table_t *neighbor_table, const neighbor_t *neighbor)
{
    return (!neighbor->listing_interface || !neighbor->reverse->listing_interface) &&
           (is_listed_by_dr_of(neighbor_table, neighbor) || is_listed_by_dr_of(neighbor_table, neighbor->reverse));
}

/* Where the router gave the neighbor up, or the neighbor's last Hello. NULL if it is not down. */
static const frame_ref_t *down_since(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                                     const neighbor_t *neighbor, bool *is_silent)
{
    const interface_t *own_end = neighbor_near_end(neighbor);
    if (!own_end || own_end->last_hello.packet_index < neighbor_table->lsdb->last_gap ||
        neighbor_is_exempt(neighbor, timeline->end))
        return NULL;
    held_state_t held = neighbor_final_state(neighbor_table, neighbor);
    bool is_stuck = held.state == STATE_EXSTART && (finding_set_has(&neighbor->findings, NEIGHBOR_MTU_MISMATCH) ||
                                                    finding_set_has(&neighbor->findings, NEIGHBOR_STUCK));
    const frame_ref_t *since = machine_since(&neighbor->machine);
    *is_silent = held.at_least || !since || (held.state > STATE_INIT && !is_stuck);
    if (!*is_silent)
        return since;
    /* While the router is heard and lists the neighbor, it hears what the capture lacks. A virtual link takes any path
     * of its transit area (RFC 2328 section 15). */
    if ((neighbor->listing_interface && !silent_since(neighbor_table, timeline, neighbor)) ||
        is_on_virtual_link(own_end))
        return NULL;
    /* The captures of several links seldom end at one time. */
    const frame_ref_t *last = silent_since(neighbor_table, timeline, neighbor->reverse);
    return last && timeline->end - last->when > 2 * dead_interval(own_end) ? last : NULL;
}

/* The names that the router's LSA may have for the link. Returns how many there are. */
static size_t keys_of(const search_t *search, const neighbor_t *neighbor, uint32_t packet_index,
                      adjacency_key_t keys[2])
{
    const interface_t *own_end = neighbor_near_end(neighbor);
    const interface_t *far_end = neighbor_far_end(neighbor);
    if (!own_end || !own_end->last_hello.packet_index)
        return 0;
    const router_key_t *own = &own_end->key.router;
    keys[0] = keys[1] = (adjacency_key_t){own->protocol_instance, own->area, own->id, neighbor->key.to->key.id,
                                          own_end->hello.interface_id};
    if (OSPF_VERSION_OF(own->protocol_instance) == 3)
        return 1;
    keys[0].interface = READ_U32(own_end->address.octets);
    if (!own_end->hello.mask)
        return 1 + unnumbered_index(search->pool, search->unnumbered, search->lsdb, neighbor, packet_index,
                                    &keys[1].interface);
    /* A multi-area adjacency has the neighbor's address (RFC 5185 section 2.7). */
    keys[1].interface = far_end ? READ_U32(far_end->address.octets) : 0;
    return far_end ? 2 : 1;
}

static void enter_down(const search_t *search, const neighbor_t *neighbor, const frame_ref_t *since, bool is_silent)
{
    adjacency_key_t keys[2];
    for (size_t i = keys_of(search, neighbor, since->packet_index, keys); i-- > 0;) {
        down_link_t *link = downs_get(search->pool, search->links, &keys[i]);
        if (!link->since || (link->is_silent && !is_silent))
            *link = (down_link_t){keys[i], since, is_silent, false};
    }
}

static void enter_up(const search_t *search, const neighbor_t *neighbor)
{
    adjacency_key_t keys[2];
    for (size_t i = keys_of(search, neighbor, UINT32_MAX, keys); i-- > 0;) {
        down_link_t *link = wmem_map_lookup(search->links, &keys[i]);
        if (link)
            link->is_up = true;
    }
}

wmem_map_t *down_links_find(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, const timeline_t *timeline)
{
    search_t search = {pool, neighbor_table->lsdb, downs_new(pool), unnumbered_new(pool)};
    wmem_array_t *up = wmem_array_new(pool, sizeof(neighbor_t *));
    for (const segment_t *segment = neighbor_table->first_segment; segment; segment = segment->next) {
        for (const neighbor_t *neighbor = segment->neighbors; neighbor; neighbor = neighbor->next) {
            bool is_silent = false;
            const frame_ref_t *since = neighbor_is_real(neighbor) && !are_joined_by_dr(neighbor_table, neighbor)
                                           ? down_since(neighbor_table, timeline, neighbor, &is_silent)
                                           : NULL;
            if (since) {
                /* RFC 2328 section 16.1: a link counts only if both ends list it. */
                enter_down(&search, neighbor, since, is_silent);
                enter_down(&search, neighbor->reverse, since, is_silent);
            } else if (neighbor->listing_interface && neighbor->reverse->listing_interface &&
                       neighbor->listing_interface->last_hello.packet_index >= neighbor_table->lsdb->last_gap &&
                       !down_since(neighbor_table, timeline, neighbor->reverse, &is_silent)) {
                wmem_array_append(up, &neighbor, 1);
            }
        }
    }
    if (wmem_map_size(search.links) == 0)
        return NULL;
    FOR_EACH_POINTER (const neighbor_t, neighbor, up)
        enter_up(&search, neighbor);
    return search.links;
}

const down_link_t *down_link(wmem_map_t *links, const adjacency_key_t *key)
{
    const down_link_t *link = links ? wmem_map_lookup(links, key) : NULL;
    return link && !link->is_up ? link : NULL;
}
