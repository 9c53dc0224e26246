/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/roster.h"

#include "dissect/base/table.h"

enum {
    ADDRESSES_SEARCHED = 16, /* of one router on a link */
};

typedef struct {
    struct {
        router_key_t router; /* without the ID */
        uint8_t address[16];
    } key;
    interface_t *interface;
} holder_t;

DEFINE_TABLE(segments, segment_t)
DEFINE_TABLE(routers, router_t)
DEFINE_TABLE(interfaces, interface_t)
DEFINE_TABLE(addresses, holder_t)
DEFINE_TABLE(uses, address_use_t)
DEFINE_TABLE(calls, calls_t)
DEFINE_TABLE(neighbors, neighbor_t)

neighbor_table_t *roster_new(wmem_allocator_t *pool, lsdb_t *lsdb)
{
    neighbor_table_t *neighbor_table = wmem_new(pool, neighbor_table_t);
    *neighbor_table = (neighbor_table_t){.pool = pool,
                                         .lsdb = lsdb,
                                         .segments = segments_new(pool),
                                         .routers = routers_new(pool),
                                         .interfaces = interfaces_new(pool),
                                         .addresses = addresses_new(pool),
                                         .uses = uses_new(pool),
                                         .calls = calls_new(pool),
                                         .neighbors = neighbors_new(pool)};
    return neighbor_table;
}

static segment_t *get_segment(neighbor_table_t *neighbor_table, const router_key_t *key)
{
    segment_t *segment = segments_get(neighbor_table->pool, neighbor_table->segments,
                                      (uint32_t[]){key->link, (uint32_t)OSPF_VERSION_OF(key->protocol_instance)});
    if (!segment->link) {
        segment->link = links_get(neighbor_table->lsdb->links, key->link);
        segment->next = neighbor_table->first_segment;
        neighbor_table->first_segment = segment;
    }
    return segment;
}

static bool take_room(neighbor_table_t *neighbor_table, segment_t *segment)
{
    if (segment->router_count >= ROUTERS_ON_LINK_LIMIT) {
        neighbor_table->is_full = true;
        return false;
    }
    segment->router_count++;
    return true;
}

router_t *roster_find_router(const neighbor_table_t *neighbor_table, const router_key_t *key)
{
    return wmem_map_lookup(neighbor_table->routers, key);
}

static router_t *get_router(neighbor_table_t *neighbor_table, const router_key_t *key)
{
    router_t *router = roster_find_router(neighbor_table, key);
    if (router)
        return router;
    segment_t *segment = get_segment(neighbor_table, key);
    if (!take_room(neighbor_table, segment))
        return NULL;
    router = routers_get(neighbor_table->pool, neighbor_table->routers, key);
    router->segment = segment;
    return router;
}

static holder_t holder_of(router_key_t router, const prefix_t *host)
{
    holder_t holder = {.key.router = router};
    memcpy(holder.key.address, host->octets, sizeof holder.key.address);
    return holder;
}

static address_use_t use_of(const router_key_t *router, const prefix_t *host)
{
    address_use_t use = {.key = {.link = router->link, .protocol_instance = router->protocol_instance}};
    memcpy(use.key.address, host->octets, sizeof use.key.address);
    return use;
}

static interface_t *add_interface(neighbor_table_t *neighbor_table, holder_t holder, const prefix_t *host)
{
    router_t *router = get_router(neighbor_table, &holder.key.router);
    /* A further address for one ID counts as another router. */
    if (!router || (router->interface && !take_room(neighbor_table, router->segment)))
        return NULL;
    interface_t *interface = interfaces_get(neighbor_table->pool, neighbor_table->interfaces, &holder.key);
    interface->router = router;
    interface->address = *host;
    address_use_t use = use_of(&router->key, host);
    interface->use = uses_get(neighbor_table->pool, neighbor_table->uses, &use.key);
    interface->sibling = router->addresses;
    router->addresses = interface;
    if (!router->interface)
        router->interface = interface;
    return interface;
}

static void move_to_front(interface_t *interface)
{
    segment_t *segment = interface->router->segment;
    if (segment->interfaces == interface)
        return;
    if (interface->newer)
        interface->newer->older = interface->older;
    if (interface->older)
        interface->older->newer = interface->newer;
    interface->newer = NULL;
    interface->older = segment->interfaces;
    if (segment->interfaces)
        segment->interfaces->newer = interface;
    segment->interfaces = interface;
}

static holder_t sender_of(uint32_t link, const packet_t *packet)
{
    return holder_of(
        (router_key_t){link, PROTOCOL_INSTANCE(packet->version, packet->instance_id), packet->area, packet->sender},
        &packet->source);
}

interface_t *roster_find_sender(const neighbor_table_t *neighbor_table, uint32_t link, const packet_t *packet)
{
    holder_t holder = sender_of(link, packet);
    return wmem_map_lookup(neighbor_table->interfaces, &holder.key);
}

interface_t *roster_interface(neighbor_table_t *neighbor_table, uint32_t link, const packet_t *packet)
{
    holder_t holder = sender_of(link, packet);
    interface_t *interface = wmem_map_lookup(neighbor_table->interfaces, &holder.key);
    if (!interface && !(interface = add_interface(neighbor_table, holder, &packet->source)))
        return NULL;
    if (!interface->has_hello) {
        holder.key.router.id = 0;
        addresses_get(neighbor_table->pool, neighbor_table->addresses, &holder.key)->interface = interface;
    }
    move_to_front(interface);
    return interface;
}

static calls_t calls_of(const interface_t *from, const prefix_t *host)
{
    calls_t calls = {.key.from = from};
    memcpy(calls.key.address, host->octets, sizeof calls.key.address);
    return calls;
}

calls_t *roster_calls(neighbor_table_t *neighbor_table, const interface_t *from, const prefix_t *host)
{
    calls_t probe = calls_of(from, host);
    return calls_get(neighbor_table->pool, neighbor_table->calls, &probe.key);
}

const calls_t *roster_find_calls(const neighbor_table_t *neighbor_table, const interface_t *from, const prefix_t *host)
{
    calls_t probe = calls_of(from, host);
    return wmem_map_lookup(neighbor_table->calls, &probe.key);
}

const interface_t *roster_find_user(const neighbor_table_t *neighbor_table, const interface_t *beside,
                                    const prefix_t *host)
{
    address_use_t probe = use_of(&beside->key.router, host);
    const address_use_t *use = wmem_map_lookup(neighbor_table->uses, &probe.key);
    return use ? use->last_hello : NULL;
}

interface_t *roster_find_address(const neighbor_table_t *neighbor_table, const interface_t *beside,
                                 const prefix_t *host)
{
    holder_t probe = holder_of(beside->key.router, host);
    probe.key.router.id = 0;
    const holder_t *holder = wmem_map_lookup(neighbor_table->addresses, &probe.key);
    return holder ? holder->interface : NULL;
}

interface_t *interface_beside(const router_t *router, const interface_t *beside)
{
    interface_t *best = NULL;
    interface_t *interface = router->addresses;
    for (int steps = 0; interface && steps < ADDRESSES_SEARCHED; steps++, interface = interface->sibling)
        if (interface->hello.mask && !are_in_other_subnets(interface, beside) &&
            (!best || interface->last_hello.packet_index > best->last_hello.packet_index))
            best = interface;
    return best;
}

interface_t *neighbor_far_end(const neighbor_t *neighbor)
{
    const router_t *router = neighbor->key.to;
    interface_t *facing = neighbor->interface && router->addresses && router->addresses->sibling
                              ? interface_beside(router, neighbor->interface)
                              : NULL;
    return facing ? facing : router->interface;
}

static neighbor_t neighbor_key(const neighbor_table_t *neighbor_table, const interface_t *from, router_t *to)
{
    neighbor_t probe = {.key = {from->router, to, 0}};
    const neighbor_t *first = from->hello.mask && from->router->addresses->sibling
                                  ? wmem_map_lookup(neighbor_table->neighbors, &probe.key)
                                  : NULL;
    const interface_t *owner = !first ? NULL : first->reverse->interface ? first->reverse->interface : first->interface;
    /* The ends of a point-to-point link may lie in different subnets, and a router may move to another. */
    if (owner && are_in_other_subnets(from, owner) && interface_beside(from->router, owner) &&
        interface_beside(to, from))
        probe.key.subnet = (uint64_t)from->hello.mask << 32 | (READ_U32(from->address.octets) & from->hello.mask);
    return probe;
}

neighbor_t *roster_find_neighbor(const neighbor_table_t *neighbor_table, const interface_t *from, router_t *to)
{
    neighbor_t probe = neighbor_key(neighbor_table, from, to);
    return wmem_map_lookup(neighbor_table->neighbors, &probe.key);
}

static neighbor_t *add_neighbor(neighbor_table_t *neighbor_table, router_t *from, router_t *to, uint64_t subnet)
{
    neighbor_t *neighbor =
        neighbors_get(neighbor_table->pool, neighbor_table->neighbors, &(neighbor_t){.key = {from, to, subnet}}.key);
    neighbor->state = STATE_DOWN;
    neighbor->at_least = true;
    neighbor->next = from->segment->neighbors;
    from->segment->neighbors = neighbor;
    neighbor_table->neighbor_count++;
    return neighbor;
}

neighbor_t *roster_neighbor(neighbor_table_t *neighbor_table, interface_t *from, router_t *to)
{
    if (from->router == to)
        return NULL;
    neighbor_t probe = neighbor_key(neighbor_table, from, to);
    neighbor_t *neighbor = wmem_map_lookup(neighbor_table->neighbors, &probe.key);
    if (!neighbor && neighbor_table->neighbor_count >= NEIGHBOR_LIMIT) {
        neighbor_table->is_full = true;
        return NULL;
    }
    if (!neighbor) {
        neighbor = add_neighbor(neighbor_table, from->router, to, probe.key.subnet);
        neighbor->reverse = add_neighbor(neighbor_table, to, from->router, probe.key.subnet);
        neighbor->reverse->reverse = neighbor;
    }
    if (!neighbor->lister)
        neighbor->interface = from;
    return neighbor;
}

neighbor_t *roster_neighbor_by_id(neighbor_table_t *neighbor_table, interface_t *from, uint32_t id)
{
    router_key_t key = from->key.router;
    key.id = id;
    router_t *to = get_router(neighbor_table, &key);
    return to ? roster_neighbor(neighbor_table, from, to) : NULL;
}
