/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/hellos.h"

#include "track/neighbor/elections.h"
#include "track/neighbor/losses.h"
#include "track/neighbor/mismatches.h"

static void unlist(visit_t *visit, neighbor_t *neighbor, bool is_known)
{
    neighbor->lister = NULL;
    neighbor->listing = visit->frame;
    set_state(visit, neighbor, STATE_DOWN, !is_known);
}

/* That it was Full in another capture makes no later drop a fall. */
static void lose_sight(visit_t *visit, neighbor_t *neighbor)
{
    if (neighbor->lister->last_hello.packet_index < visit->neighbor_table->last_gap)
        neighbor->is_up = neighbor->reverse->is_up = false;
    unlist(visit, neighbor, false);
}

void hello_forget(visit_t *visit, interface_t *interface)
{
    for (unsigned i = 0; i < interface->listed_count; i++)
        if (interface->listed[i]->lister == interface)
            lose_sight(visit, interface->listed[i]);
    interface->listed_count = 0;
    interface->has_hello = interface->had_neighbors = interface->is_ambiguous = false;
    interface->last_designated = 0;
    interface->last_roll_call = (frame_ref_t){0};
    interface->dropped_early = NULL;
    if (interface->described)
        interface->described->lsa = NULL;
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
    /* Interfaces that are unnumbered, or share a link-local address, have one source address. So the capture may mix
     * them up where it does not name the link, or may have stripped their tags. */
    bool is_another = interface->has_hello && hello->interface_id != interface->hello.interface_id;
    if (interface->router->segment->link->is_mixed)
        interface->is_ambiguous |= visit->packet->version == 2 ? hello->mask == 0 : is_another;
    else if (is_another && !visit->packet->observation->link.tags[0])
        interface->is_ambiguous |= wmem_map_size(visit->neighbor_table->tagged) > 0;
    if (!interface->has_hello) {
        interface->first_hello = visit->frame;
        interface->lonely_since = visit->now;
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
    const message_t *message = visit->message;
    for (unsigned i = 0; i < message->neighbor_count; i++) {
        uint32_t id = READ_U32(message->neighbors + (size_t)4 * i);
        neighbor_t *neighbor = i < interface->listed_count && interface->listed[i]->key.to->key.id == id &&
                                       !interface->listed[i]->is_ambiguous
                                   ? interface->listed[i]
                                   : roster_neighbor_by_id(visit->neighbor_table, interface, id);
        if (!neighbor)
            continue;
        list_neighbor(visit, neighbor);
        neighbor->last_listed = visit->frame.packet_index;
        neighbor->is_implied = false;
    }
}

/* A unicast Hello speaks only of the router that it goes to. */
static neighbor_t *unicast_neighbor(visit_t *visit)
{
    const interface_t *to = roster_find_address(visit->neighbor_table, visit->interface, &visit->packet->destination);
    return to ? roster_find_neighbor(visit->neighbor_table, visit->interface, to->router) : NULL;
}

static void drop_unlisted(visit_t *visit)
{
    interface_t *interface = visit->interface;
    bool is_roll_call = address_is_multicast(&visit->packet->destination);
    neighbor_t *addressed = is_roll_call ? NULL : unicast_neighbor(visit);
    if (is_roll_call)
        interface->last_roll_call = visit->frame;
    else if (addressed && addressed->last_listed != visit->frame.packet_index)
        addressed->denial = visit->frame;

    unsigned kept = 0;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        if (neighbor->lister != interface)
            continue;
        /* A Hello from before the exchange began may be the first copy of a second capture. */
        bool may_be_stale = (visit->twin && neighbor->is_implied && visit->twin < neighbor->listing.packet_index) ||
                            (!is_roll_call && may_precede(visit, neighbor->listing.when));
        if (neighbor->last_listed == visit->frame.packet_index || may_be_stale ||
            !(is_roll_call || neighbor == addressed)) {
            interface->listed[kept++] = neighbor;
            continue;
        }
        losses_judge_drop(visit, neighbor);
        unlist(visit, neighbor, true);
        concerns(visit, neighbor);
        /* The helper of a graceful restart keeps the adjacency (RFC 3623 section 3). */
        if (neighbor->reverse->state > STATE_INIT && !is_excused(neighbor, visit->now))
            set_state(visit, neighbor->reverse, STATE_INIT, false);
        interface->lonely_since = interface->election_since = visit->now;
    }
    interface->listed_count = kept;
}

const frame_ref_t *hello_denial(const neighbor_t *neighbor, int64_t now)
{
    const interface_t *far_end = neighbor_far_end(neighbor);
    const neighbor_t *reverse = neighbor->reverse;
    if (reverse->lister || !interface_is_live(far_end, now))
        return NULL;
    const frame_ref_t *last = far_end->last_roll_call.packet_index > reverse->denial.packet_index
                                  ? &far_end->last_roll_call
                                  : &reverse->denial;
    return last->packet_index >= far_end->first_hello.packet_index ? last : NULL;
}

/* `end` is its interface, which names it in OSPFv2. */
static bool is_elected(const hello_t *hello, const router_t *router, const interface_t *end)
{
    uint32_t name = router->key.id;
    if (OSPF_VERSION_OF(router->key.protocol_instance) == 2 && !end)
        return true;
    if (OSPF_VERSION_OF(router->key.protocol_instance) == 2)
        name = READ_U32(end->address.octets);
    return name == hello->designated || name == hello->backup;
}

/* Each must have been listed for a dead interval since, or that only shows that the old Hellos have not expired. */
static void note_mixed_keys(neighbor_t *neighbor)
{
    const interface_t *a = neighbor->lister;
    const interface_t *b = neighbor->reverse->lister;
    int64_t since = MAX(a->other_key_time, b->other_key_time);
    neighbor->has_mixed_keys = neighbor->reverse->has_mixed_keys =
        a->authentication.key_id != b->authentication.key_id &&
        MIN(a->last_hello.when, b->last_hello.when) - since > dead_interval(a) + hello_interval(a);
}

/* For a pair whose router lists the neighbor. */
static void settle(visit_t *visit, neighbor_t *neighbor)
{
    const hello_t *hello = &neighbor->lister->hello;
    const frame_ref_t *denial = hello_denial(neighbor, visit->now);
    if (neighbor->reverse->lister &&
        (neighbor->state >= STATE_TWO_WAY || interface_is_live(neighbor->reverse->lister, visit->now))) {
        note_mixed_keys(neighbor);
        /* RFC 2328 section 10.4: two routers that are neither DR nor BDR go no further. */
        bool stays = hello->designated && !is_elected(hello, neighbor->key.from, neighbor->lister) &&
                     !is_elected(hello, neighbor->key.to, neighbor_far_end(neighbor));
        if (neighbor->state <= STATE_TWO_WAY ||
            (stays && neighbor->lister == visit->interface && !is_excused(neighbor, visit->now)))
            set_state(visit, neighbor, STATE_TWO_WAY, !stays);
    } else if (neighbor->state <= STATE_INIT) {
        set_state(visit, neighbor, STATE_INIT, !denial);
    } else if (denial && denial->packet_index > neighbor->changes->frame.packet_index &&
               !is_excused(neighbor, visit->now)) {
        set_state(visit, neighbor, STATE_INIT, false);
    }
}

void hello_enter(visit_t *visit)
{
    interface_t *interface = visit->interface;
    take_settings(visit);
    elections_note_succession(visit);
    take_list(visit);
    if (visit->message->is_whole && !interface->is_ambiguous)
        drop_unlisted(visit);
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        if (neighbor->lister != interface)
            continue;
        settle(visit, neighbor);
        if (neighbor->reverse->state <= STATE_INIT && interface_is_live(neighbor->reverse->lister, visit->now))
            settle(visit, neighbor->reverse);
    }
}

static octet_range_t entry_of(const message_t *message, const router_t *neighbor)
{
    octet_range_t span = message->layout->first_neighbor;
    span.offset += (uint16_t)(4 * message_find_neighbor(message, neighbor->key.id));
    return span;
}

void hello_judge_one_way(visit_t *visit, neighbor_t *neighbor)
{
    const frame_ref_t *denial = hello_denial(neighbor, visit->now);
    if (!denial || neighbor->last_listed != visit->frame.packet_index || is_excused(neighbor, visit->now))
        return;
    /* The clock starts again when the neighbor comes back. */
    const interface_t *other = neighbor_far_end(neighbor);
    const frame_ref_t *first_denial = neighbor->reverse->listing.packet_index > other->first_hello.packet_index
                                          ? &neighbor->reverse->listing
                                          : &other->first_hello;
    int64_t since = MAX(neighbor->listing.when, first_denial->when);
    int64_t dead = dead_interval(visit->interface);
    if (visit->now - since < dead || denial->when - since < dead / 2 || interface_has_ceased(other, visit->now))
        return;
    BLAME(visit, neighbor, NEIGHBOR_ONE_WAY, entry_of(visit->message, neighbor->key.to), first_denial,
          "%s lists %s, but is not listed by it, so its Hellos %s", id_of(visit, neighbor->key.from),
          id_of(visit, neighbor->key.to),
          interfaces_differ(visit->interface, other) || visit->interface->hello.mask != other->hello.mask
              ? "may be dropped there for their other settings"
              : "do not seem to arrive there");
}
