/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/down_links.h"

#include "dissect/base/table.h"
#include "model/coverage/unnumbered.h"
#include "track/neighbor/neighbors.h"
#include "track/neighbor/visit.h"

DEFINE_TABLE(downs, down_link_t)

typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *lsdb;
    wmem_map_t *links;
    wmem_map_t *unnumbered;
} search_t;

/* Where the router gave the neighbor up, or the neighbor's last Hello. NULL if it is not down. */
static const frame_ref_t *down_since(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                                     const neighbor_t *neighbor, bool *is_silent)
{
    const interface_t *own_end = neighbor_near_end(neighbor);
    if (!own_end || own_end->last_hello.packet_index < neighbor_table->last_gap || is_excused(neighbor, timeline->end))
        return NULL;
    held_state_t held = neighbors_final_state(neighbor_table, neighbor);
    bool is_stuck = held.state == STATE_EXSTART && (finding_set_has(&neighbor->findings, NEIGHBOR_MTU_MISMATCH) ||
                                                    finding_set_has(&neighbor->findings, NEIGHBOR_STUCK));
    *is_silent = held.at_least || !neighbor->changes || (held.state > STATE_INIT && !is_stuck);
    if (!*is_silent)
        return &neighbor->changes->frame;
    /* While the router is heard and lists the neighbor, it hears what the capture lacks. A virtual link takes any path
     * of its transit area (RFC 2328 section 15). */
    if ((neighbor->lister && !silent_since(neighbor_table, timeline, neighbor)) || is_on_virtual_link(own_end))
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
            const frame_ref_t *since =
                neighbor_is_real(neighbor) ? down_since(neighbor_table, timeline, neighbor, &is_silent) : NULL;
            if (since) {
                /* RFC 2328 section 16.1: a link counts only if both ends list it. */
                enter_down(&search, neighbor, since, is_silent);
                enter_down(&search, neighbor->reverse, since, is_silent);
            } else if (neighbor->lister && neighbor->reverse->lister &&
                       neighbor->lister->last_hello.packet_index >= neighbor_table->last_gap &&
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
