/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/senders.h"

#include "dissect/base/table.h"

typedef struct {
    router_key_t key;
    link_sender_t *addresses;
} router_addresses_t;

DEFINE_TABLE(by_address, link_sender_t)
DEFINE_TABLE(by_router, router_addresses_t)

senders_t link_senders_new(wmem_allocator_t *pool)
{
    return (senders_t){pool, by_address_new(pool), by_router_new(pool)};
}

link_sender_t *link_senders_get(senders_t *senders, uint32_t link, const packet_t *packet)
{
    link_sender_t probe;
    probe.key.router =
        (router_key_t){link, PROTOCOL_INSTANCE(packet->version, packet->instance_id), packet->area, packet->sender};
    memcpy(probe.key.address, packet->source.octets, sizeof probe.key.address);
    link_sender_t *sender = by_address_get(senders->pool, senders->by_address, &probe.key);
    if (!sender->addresses) {
        router_addresses_t *router = by_router_get(senders->pool, senders->by_router, &probe.key.router);
        sender->address = packet->source;
        sender->link = link;
        sender->addresses = &router->addresses;
        sender->next_address = router->addresses;
        router->addresses = sender;
    }
    return sender;
}

static bool share_a_subnet(const link_sender_t *a, const link_sender_t *b)
{
    return !subnets_differ(&a->address, a->hello.mask, &b->address, b->hello.mask);
}

link_sender_t *senders_find(const senders_t *senders, const router_key_t *key, const link_sender_t *beside)
{
    const router_addresses_t *router = wmem_map_lookup(senders->by_router, key);
    link_sender_t *best = NULL;
    link_sender_t *sender = router ? router->addresses : NULL;
    for (int steps = 0; sender && steps < ADDRESSES_SEARCHED; steps++, sender = sender->next_address)
        if (sender->last_hello.packet_index > (best ? best->last_hello.packet_index : 0) &&
            share_a_subnet(sender, beside))
            best = sender;
    return best;
}

bool sender_lists(const link_sender_t *sender, uint32_t id)
{
    for (unsigned i = 0; i < sender->listed_count; i++)
        if (sender->listed[i] == id)
            return true;
    return false;
}

/* A neighbor at the far end of parallel links is heard from several addresses itself. */
static bool has_several_ports(const senders_t *senders, const link_sender_t *beside, uint32_t id, int64_t now)
{
    router_key_t key = beside->key.router;
    key.id = id;
    const router_addresses_t *router = wmem_map_lookup(senders->by_router, &key);
    unsigned live = 0;
    const link_sender_t *sender = router ? router->addresses : NULL;
    for (int steps = 0; sender && steps < ADDRESSES_SEARCHED; steps++, sender = sender->next_address)
        live += sender_is_live(sender, now) && share_a_subnet(sender, beside);
    return live > 1;
}

/* Two interfaces on one link hear the same routers. */
static bool hear_different_routers(const senders_t *senders, const link_sender_t *earlier, const message_t *message,
                                   int64_t now)
{
    if (!earlier->listed_count || !earlier->is_multicast || !message->neighbor_count ||
        !address_is_multicast(&message->packet->destination))
        return false;
    for (unsigned i = 0; i < earlier->listed_count; i++)
        if (message_lists(message, earlier->listed[i]) &&
            (!senders || !has_several_ports(senders, earlier, earlier->listed[i], now)))
            return false;
    return true;
}

/* Ports that are unnumbered, or share a link-local address, have one source address. Their Hellos take turns. */
static bool is_from_another_port(const link_sender_t *sender, const message_t *message, int64_t now)
{
    const hello_t *hello = &message->hello;
    bool has_other_id = hello->interface_id != sender->hello.interface_id;
    bool is_early = now - sender->last_hello.when < SECONDS(hello->hello_interval) * 3 / 4;
    if (has_other_id && hello->interface_id == sender->other_interface_id &&
        ABS(now - sender->other_interface_time) <= hello_lifetime(hello))
        return true;
    return (has_other_id || (is_early && message->packet->version == 2 && !hello->mask)) &&
           hear_different_routers(NULL, sender, message, now);
}

/* A router that only moved to another address does not go back to the old one. Several OSPFv2 subnets may well share
 * one link, and are judged apart anyway. */
static bool has_another_port(const senders_t *senders, const link_sender_t *sender, const message_t *message,
                             int64_t now)
{
    const link_sender_t *other = *sender->addresses;
    for (int steps = 0; other && steps < ADDRESSES_SEARCHED; steps++, other = other->next_address)
        if (other->last_hello.packet_index > sender->last_hello.packet_index && sender_is_live(other, now) &&
            share_a_subnet(sender, other) && hear_different_routers(senders, other, message, now))
            return true;
    return false;
}

bool senders_enter_hello(const senders_t *senders, link_sender_t *sender, const message_t *message, frame_ref_t frame,
                         bool may_be_mixed)
{
    const hello_t *hello = &message->hello;
    bool was_live = sender_is_live(sender, frame.when);
    bool has_other_id = was_live && hello->interface_id != sender->hello.interface_id;
    bool shares_address = was_live && is_from_another_port(sender, message, frame.when);
    bool has_ports = shares_address || (was_live && has_another_port(senders, sender, message, frame.when));
    bool may_share_address = message->packet->version == 2 ? !hello->mask && message->packet->observation->link.is_mixed
                                                           : has_other_id && may_be_mixed;
    sender->is_ambiguous = (sender->is_ambiguous && was_live) || shares_address || may_share_address;
    if (has_other_id) {
        sender->other_interface_id = sender->hello.interface_id;
        sender->other_interface_time = sender->last_hello.when;
    }
    sender->last_hello = frame;
    sender->hello = *hello;
    sender->is_multicast = address_is_multicast(&message->packet->destination);
    sender->listed_count = MIN(message->neighbor_count, LISTED_REMEMBERED);
    for (unsigned i = 0; i < sender->listed_count; i++)
        sender->listed[i] = message_neighbor(message, i);
    return has_ports;
}
