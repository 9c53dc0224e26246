/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/neighbor_table.h"

#include "dissect/base/table.h"

/* The interface that has an address in one area of a link. */
typedef struct {
    struct {
        router_key_t router; /* its ID is 0 in the table of addresses */
        uint8_t address[16];
    } key;
    interface_t *interface;
} holder_t;

DEFINE_TABLE(segments, segment_t)
DEFINE_TABLE(routers, router_t)
DEFINE_TABLE(interfaces, interface_t)
DEFINE_TABLE(addresses, holder_t)
DEFINE_TABLE(uses, address_use_t)
DEFINE_TABLE(unicasts, unicast_hellos_t)
DEFINE_TABLE(neighbors, neighbor_t)

neighbor_table_t *neighbor_table_new(wmem_allocator_t *pool, const account_t *account)
{
    neighbor_table_t *table = wmem_new(pool, neighbor_table_t);
    *table = (neighbor_table_t){.pool = pool,
                                .lsdb = account->lsdb,
                                .account = account,
                                .segments = segments_new(pool),
                                .routers = routers_new(pool),
                                .interfaces = interfaces_new(pool),
                                .addresses = addresses_new(pool),
                                .uses = uses_new(pool),
                                .unicast_hellos = unicasts_new(pool),
                                .neighbors = neighbors_new(pool)};
    return table;
}

static segment_t *get_segment(neighbor_table_t *table, const router_key_t *key)
{
    segment_t *segment = segments_get(table->pool, table->segments,
                                      (uint32_t[]){key->link, (uint32_t)OSPF_VERSION_OF(key->protocol_instance)});
    if (!segment->link) {
        segment->link = links_get(table->lsdb->links, key->link);
        segment->next = table->first_segment;
        table->first_segment = segment;
    }
    return segment;
}

static bool take_room(neighbor_table_t *table, segment_t *segment)
{
    if (segment->router_count >= ROUTERS_ON_LINK_LIMIT) {
        table->refusals++;
        return false;
    }
    segment->router_count++;
    return true;
}

router_t *router_find(const neighbor_table_t *table, const router_key_t *key)
{
    return wmem_map_lookup(table->routers, key);
}

static router_t *get_router(neighbor_table_t *table, const router_key_t *key)
{
    router_t *router = router_find(table, key);
    if (router)
        return router;
    segment_t *segment = get_segment(table, key);
    if (!take_room(table, segment))
        return NULL;
    router = routers_get(table->pool, table->routers, key);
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

static interface_t *add_interface(neighbor_table_t *table, holder_t holder, const prefix_t *host)
{
    router_t *router = get_router(table, &holder.key.router);
    /* A further address for one ID counts as another router. */
    if (!router || (router->interface && !take_room(table, router->segment)))
        return NULL;
    interface_t *interface = interfaces_get(table->pool, table->interfaces, &holder.key);
    interface->router = router;
    interface->address = *host;
    address_use_t use = use_of(&router->key, host);
    interface->use = uses_get(table->pool, table->uses, &use.key);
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

interface_t *interface_find(const neighbor_table_t *table, uint32_t link, const packet_t *packet)
{
    holder_t holder = sender_of(link, packet);
    return wmem_map_lookup(table->interfaces, &holder.key);
}

interface_t *interface_get(neighbor_table_t *table, uint32_t link, const packet_t *packet)
{
    holder_t holder = sender_of(link, packet);
    interface_t *interface = wmem_map_lookup(table->interfaces, &holder.key);
    if (!interface && !(interface = add_interface(table, holder, &packet->source)))
        return NULL;
    if (!interface->has_hello) {
        holder.key.router.id = 0;
        addresses_get(table->pool, table->addresses, &holder.key)->interface = interface;
    }
    move_to_front(interface);
    return interface;
}

static unicast_hellos_t unicast_key(const interface_t *from, const prefix_t *host)
{
    unicast_hellos_t probe = {.key.from = from};
    memcpy(probe.key.address, host->octets, sizeof probe.key.address);
    return probe;
}

unicast_hellos_t *unicast_hellos_get(neighbor_table_t *table, const interface_t *from, const prefix_t *host)
{
    unicast_hellos_t probe = unicast_key(from, host);
    return unicasts_get(table->pool, table->unicast_hellos, &probe.key);
}

const unicast_hellos_t *unicast_hellos_find(const neighbor_table_t *table, const interface_t *from,
                                            const prefix_t *host)
{
    unicast_hellos_t probe = unicast_key(from, host);
    return wmem_map_lookup(table->unicast_hellos, &probe.key);
}

const interface_t *interface_in_any_area_at(const neighbor_table_t *table, const interface_t *beside,
                                            const prefix_t *host)
{
    address_use_t probe = use_of(&beside->key.router, host);
    const address_use_t *use = wmem_map_lookup(table->uses, &probe.key);
    return use ? use->last_user : NULL;
}

interface_t *interface_at(const neighbor_table_t *table, const interface_t *beside, const prefix_t *host)
{
    holder_t probe = holder_of(beside->key.router, host);
    probe.key.router.id = 0;
    const holder_t *holder = wmem_map_lookup(table->addresses, &probe.key);
    return holder ? holder->interface : NULL;
}

/* The OSPFv2 interface of a router that was last heard in the subnet of `beside`, or NULL. */
static interface_t *interface_beside(const router_t *router, const interface_t *beside)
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

static bool goes_on_beside(const router_t *router, const interface_t *beside)
{
    const interface_t *interface = interface_beside(router, beside);
    return interface && !hello_is_overdue(interface, router->segment->last_heard);
}

/* Two routers get a second pair only while they meet in two subnets at once. The ends of a point-to-point link may lie
 * in different subnets, and routers may move to another. */
static neighbor_t neighbor_key(const neighbor_table_t *table, const interface_t *from, router_t *to)
{
    neighbor_t first = {.key = {from->router, to, 0}};
    if (!from->hello.mask || !from->router->addresses->sibling)
        return first;
    uint64_t subnet = (uint64_t)from->hello.mask << 32 | (READ_U32(from->address.octets) & from->hello.mask);
    neighbor_t own = {.key = {from->router, to, subnet}};
    if (wmem_map_contains(table->neighbors, &own.key))
        return own;
    const neighbor_t *found = wmem_map_lookup(table->neighbors, &first.key);
    return found && are_in_other_subnets(from, found->first_interface) && interface_beside(to, from) &&
                   goes_on_beside(from->router, found->first_interface) && goes_on_beside(to, found->first_interface)
               ? own
               : first;
}

neighbor_t *neighbor_find(const neighbor_table_t *table, const interface_t *from, router_t *to)
{
    neighbor_t probe = neighbor_key(table, from, to);
    return wmem_map_lookup(table->neighbors, &probe.key);
}

static neighbor_t *add_neighbor(neighbor_table_t *table, router_t *from, router_t *to, uint64_t subnet)
{
    neighbor_t *neighbor = neighbors_get(table->pool, table->neighbors, &(neighbor_t){.key = {from, to, subnet}}.key);
    neighbor->machine = machine_new();
    neighbor->next = from->segment->neighbors;
    from->segment->neighbors = neighbor;
    table->neighbor_count++;
    return neighbor;
}

neighbor_t *neighbor_get(neighbor_table_t *table, interface_t *from, router_t *to)
{
    if (from->router == to)
        return NULL;
    neighbor_t probe = neighbor_key(table, from, to);
    neighbor_t *neighbor = wmem_map_lookup(table->neighbors, &probe.key);
    if (!neighbor && table->neighbor_count >= NEIGHBOR_LIMIT) {
        table->refusals++;
        return NULL;
    }
    if (!neighbor) {
        neighbor = add_neighbor(table, from->router, to, probe.key.subnet);
        neighbor->reverse = add_neighbor(table, to, from->router, probe.key.subnet);
        neighbor->reverse->reverse = neighbor;
        neighbor->first_interface = neighbor->reverse->first_interface = from;
    }
    if (!neighbor->listing_interface)
        neighbor->interface = from;
    return neighbor;
}

neighbor_t *neighbor_get_by_id(neighbor_table_t *table, interface_t *from, uint32_t id)
{
    router_key_t key = from->key.router;
    key.id = id;
    router_t *to = get_router(table, &key);
    return to ? neighbor_get(table, from, to) : NULL;
}

neighbor_t *neighbor_find_by_id(const neighbor_table_t *table, const interface_t *from, uint32_t id)
{
    router_key_t key = from->key.router;
    key.id = id;
    router_t *to = router_find(table, &key);
    return to ? neighbor_find(table, from, to) : NULL;
}

const interface_t *neighbor_near_end(const neighbor_t *neighbor)
{
    return neighbor->listing_interface ? neighbor->listing_interface : neighbor_far_end(neighbor->reverse);
}

const frame_ref_t *neighbor_omission(const neighbor_t *neighbor, int64_t now)
{
    const interface_t *far_end = neighbor_far_end(neighbor);
    const neighbor_t *reverse = neighbor->reverse;
    if (reverse->listing_interface || !interface_is_live(far_end, now))
        return NULL;
    /* On a LAN, a router lists only those of its own subnet. This is another interface than the one that it hears. */
    if (neighbor->listing_interface && neighbor->listing_interface->hello.designated &&
        are_in_other_subnets(neighbor->listing_interface, far_end))
        return NULL;
    const frame_ref_t *last = far_end->last_full_list.packet_index > reverse->unicast_omission.packet_index
                                  ? &far_end->last_full_list
                                  : &reverse->unicast_omission;
    return last->packet_index >= far_end->first_hello.packet_index ? last : NULL;
}

const neighbor_t *neighbor_that_is_dr(const neighbor_table_t *table, const interface_t *interface, int64_t now)
{
    uint32_t id = interface->hello.designated;
    if (id && OSPF_VERSION_OF(interface->key.router.protocol_instance) == 2) {
        prefix_t host = ipv4_host(id);
        const interface_t *found = interface_at(table, interface, &host);
        id = found ? found->key.router.id : 0;
    }
    const neighbor_t *neighbor = id ? neighbor_find_by_id(table, interface, id) : NULL;
    return neighbor && neighbor->listing_interface == interface &&
                   interface_is_live(neighbor->reverse->listing_interface, now)
               ? neighbor
               : NULL;
}

static bool is_end_ambiguous(const neighbor_t *neighbor)
{
    const interface_t *interface = neighbor->key.from->interface;
    return neighbor->is_ambiguous || (interface && interface_is_ambiguous(interface));
}

bool neighbor_is_ambiguous(const neighbor_t *neighbor)
{
    return is_end_ambiguous(neighbor) || is_end_ambiguous(neighbor->reverse);
}

bool neighbor_is_exempt(const neighbor_t *neighbor, int64_t now)
{
    return now < MAX(neighbor->key.from->grace_end, neighbor->key.to->grace_end) || neighbor_is_ambiguous(neighbor);
}
