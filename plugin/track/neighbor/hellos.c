/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/hellos.h"

#include "track/neighbor/neighbor_down.h"

void hello_forget(visit_t *visit)
{
    interface_t *interface = visit->interface;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        if (interface->listed[i]->listing_interface != interface)
            continue;
        unlist_neighbor(visit, interface->listed[i]);
        neighbor_forget(visit, interface->listed[i]);
    }
    interface->listed_count = 0;
    interface->has_hello = interface->had_neighbors = false;
    interface->last_designated = 0;
    interface->last_full_list = (frame_ref_t){0};
    interface->dropped_early = NULL;
    interface->mtu = 0;
}

static bool differ_in_settings(const interface_t *interface, const message_t *message)
{
    const authentication_t *before = &interface->authentication;
    const authentication_t *now = &message->authentication;
    return memcmp(&interface->hello, &message->hello, sizeof(hello_t)) != 0 || before->type != now->type ||
           before->key_id != now->key_id || before->password != now->password || before->ipsec.spi != now->ipsec.spi;
}

static void take_settings(visit_t *visit)
{
    interface_t *interface = visit->interface;
    const message_t *message = visit->message;
    const hello_t *hello = &message->hello;
    if (!interface->has_hello) {
        interface->first_hello = visit->frame;
        interface->alone_since = visit->now;
    }
    if (!interface->has_hello || differ_in_settings(interface, message))
        interface->settings = visit->frame;
    if (!interface->has_hello || !hello->designated != !interface->hello.designated)
        interface->election_since = visit->now;
    if (!interface->has_hello || hello->designated != interface->hello.designated)
        interface->names_dr_since = visit->frame;
    if (interface->has_hello && interface->authentication.key_id != message->authentication.key_id) {
        interface->other_key_id = interface->authentication.key_id;
        interface->other_key_time = interface->last_hello.when;
    }
    interface->has_hello = true;
    interface->hello = *hello;
    interface->authentication = message->authentication;
    interface->hello_destination = visit->packet->destination;
    interface->last_hello = visit->frame;
    interface->router->interface = interface;
}

static void take_list(visit_t *visit)
{
    interface_t *interface = visit->interface;
    interface->id_sum = interface->key.router.id;
    for (unsigned i = 0; i < visit->message->neighbor_count; i++) {
        uint32_t id = message_neighbor(visit->message, i);
        interface->id_sum += id;
        /* Most Hellos have the list of the one before. */
        neighbor_t *neighbor = i < interface->listed_count && interface->listed[i]->key.to->key.id == id &&
                                       !interface->router->addresses->sibling
                                   ? interface->listed[i]
                                   : neighbor_get_by_id(visit->table, interface, id);
        if (!neighbor)
            continue;
        list_neighbor(visit, neighbor);
        neighbor->last_listed = visit->frame.packet_index;
        neighbor->is_implied = false;
        neighbor->key.to->last_listed = visit->now;
    }
}

/* The Hello no longer lists this neighbor. The neighbor gets 1-WayReceived, unless it helps the sender through a
 * graceful restart (RFC 3623 section 3). */
static void drop(visit_t *visit, neighbor_t *neighbor)
{
    neighbor_down_judge_drop(visit, neighbor);
    unlist_neighbor(visit, neighbor);
    neighbor_event(visit, neighbor, INACTIVITY_TIMER, EXACT);
    show_neighbor(visit, neighbor);
    if (state_of(neighbor->reverse) > STATE_INIT && !neighbor_is_exempt(neighbor, visit->now))
        neighbor_event(visit, neighbor->reverse, ONE_WAY_RECEIVED, EXACT);
    visit->interface->alone_since = visit->interface->election_since = visit->now;
}

/* A unicast Hello speaks only of the router that it goes to. */
static void drop_unlisted(visit_t *visit)
{
    interface_t *interface = visit->interface;
    bool is_multicast = address_is_multicast(&visit->packet->destination);
    const interface_t *to = is_multicast ? NULL : interface_at(visit->table, interface, &visit->packet->destination);
    neighbor_t *addressed = to ? neighbor_find(visit->table, interface, to->router) : NULL;
    if (is_multicast)
        interface->last_full_list = visit->frame;
    else if (addressed && addressed->last_listed != visit->frame.packet_index)
        addressed->unicast_omission = visit->frame;

    unsigned kept = 0;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        if (neighbor->listing_interface != interface)
            continue;
        bool is_concerned = is_multicast || (neighbor == addressed && !may_precede(visit, neighbor->listing.when));
        if (!is_concerned || neighbor->last_listed == visit->frame.packet_index) {
            interface->listed[kept++] = neighbor;
        } else if (interface->router->addresses->sibling && message_lists(visit->message, neighbor->key.to->key.id)) {
            /* The two have just got a pair of their own in this subnet. */
            unlist_neighbor(visit, neighbor);
            neighbor_forget(visit, neighbor);
        } else {
            drop(visit, neighbor);
        }
    }
    interface->listed_count = kept;
}

/* An OSPFv2 router whose address is not known may be the DR or the BDR. */
static bool may_be_dr_or_bdr(const hello_t *hello, const router_t *router, const interface_t *interface)
{
    if (!interface && OSPF_VERSION_OF(router->key.protocol_instance) == 2)
        return true;
    uint32_t name = interface ? name_as_dr(interface) : router->key.id;
    return name == hello->designated || name == hello->backup;
}

/* RFC 2328 section 10.4: on a LAN, two routers that are neither DR nor BDR stay 2-Way. */
static bool stays_two_way(const neighbor_t *neighbor)
{
    const hello_t *hello = &neighbor->listing_interface->hello;
    return hello->designated && !may_be_dr_or_bdr(hello, neighbor->key.from, neighbor->listing_interface) &&
           !may_be_dr_or_bdr(hello, neighbor->key.to, neighbor_far_end(neighbor));
}

/* Two routers accept each other's keys if they go on listing each other once the Hellos with the old keys expire. */
static void note_mixed_keys(neighbor_t *neighbor)
{
    const interface_t *a = neighbor->listing_interface;
    const interface_t *b = neighbor->reverse->listing_interface;
    int64_t since = MAX(a->other_key_time, b->other_key_time);
    neighbor->has_mixed_keys = neighbor->reverse->has_mixed_keys =
        a->authentication.key_id != b->authentication.key_id &&
        MIN(a->last_hello.when, b->last_hello.when) - since > dead_interval(a) + hello_interval(a);
}

/* A router that lists a neighbor has received its Hellos. What those said decides the event. */
static void receive_hellos(visit_t *visit, neighbor_t *neighbor)
{
    const interface_t *far_end = neighbor->reverse->listing_interface;
    bool is_exempt = neighbor_is_exempt(neighbor, visit->now);
    if (far_end && (state_of(neighbor) >= STATE_TWO_WAY || interface_is_live(far_end, visit->now))) {
        note_mixed_keys(neighbor);
        bool stays = stays_two_way(neighbor);
        neighbor_event(visit, neighbor, TWO_WAY_RECEIVED, stays ? EXACT : LOWER_BOUND);
        if (stays && !is_exempt)
            neighbor_event(visit, neighbor, ADJ_NOT_OK, EXACT);
        return;
    }
    const frame_ref_t *omission = neighbor_omission(neighbor, visit->now);
    neighbor_event(visit, neighbor, HELLO_RECEIVED, omission ? EXACT : LOWER_BOUND);
    if (omission && omission->packet_index > machine_since(&neighbor->machine)->packet_index && !is_exempt)
        neighbor_event(visit, neighbor, ONE_WAY_RECEIVED, EXACT);
}

void hello_enter(visit_t *visit)
{
    interface_t *interface = visit->interface;
    take_settings(visit);
    take_list(visit);
    if (visit->message->is_whole && !interface_is_ambiguous(interface))
        drop_unlisted(visit);
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        if (neighbor->listing_interface != interface)
            continue;
        receive_hellos(visit, neighbor);
        if (state_of(neighbor->reverse) <= STATE_INIT &&
            interface_is_live(neighbor->reverse->listing_interface, visit->now))
            receive_hellos(visit, neighbor->reverse);
    }
}
