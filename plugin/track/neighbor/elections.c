/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/elections.h"

#include "track/events/history.h"
#include "track/neighbor/differences.h"

/* The neighbor's interface if both list each other now, else NULL. */
static const interface_t *two_way_with(const visit_t *visit, const neighbor_t *neighbor)
{
    const interface_t *other = neighbor->reverse->listing_interface;
    return neighbor->listing_interface == visit->interface && interface_is_live(other, visit->now) &&
                   !neighbor_is_exempt(neighbor, visit->now)
               ? other
               : NULL;
}

static int64_t two_way_since(const neighbor_t *neighbor)
{
    return MAX(neighbor->listing.when, neighbor->reverse->listing.when);
}

static bool cannot_be_elected(const interface_t *interface)
{
    return interface->hello.priority == 0 && !interface->hello.designated;
}

/* Whether the interface sent only Hellos since the two listed each other. A point-to-point link has no DR either, but
 * has a database exchange. */
static bool sent_only_hellos(const interface_t *interface, const neighbor_t *neighbor)
{
    return interface->last_other_packet < MIN(neighbor->listing.packet_index, neighbor->reverse->listing.packet_index);
}

static void judge_priorities(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const interface_t *partner = NULL;
    if (!cannot_be_elected(interface))
        return;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        const neighbor_t *neighbor = interface->listed[i];
        const interface_t *other = two_way_with(visit, neighbor);
        if (!other || !cannot_be_elected(other) || !sent_only_hellos(interface, neighbor) ||
            !sent_only_hellos(other, neighbor))
            return;
        if (!partner && (neighbor->was_seen_to_form || neighbor->reverse->was_seen_to_form) &&
            visit->now - two_way_since(neighbor) >= dead_interval(interface))
            partner = other;
    }
    if (!partner)
        return;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_note_finding(interface->listed[i], NEIGHBOR_NO_DR);
        neighbor_event(visit, interface->listed[i], TWO_WAY_RECEIVED, EXACT);
    }
    RAISE(visit, NULL, NEIGHBOR_NO_DR, visit->message->layout->priority, &partner->settings,
          "%s and %s stay 2-Way: they and all their neighbors have priority 0, so there is no DR",
          id_of(visit, interface->router), id_of(visit, partner->router));
}

static void judge_network_type(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        const interface_t *other = neighbor->reverse->listing_interface;
        if (!other || !other->hello.designated == !interface->hello.designated || !two_way_with(visit, neighbor))
            continue;
        const interface_t *with = interface->hello.designated ? interface : other;
        const interface_t *without = with == interface ? other : interface;
        int64_t asked = without->last_hello.when;
        if (asked - MAX(without->election_since, two_way_since(neighbor)) <=
                wait_interval(without) + hello_interval(without) ||
            asked - with->election_since < 2 * hello_interval(with) || hello_is_overdue(other, visit->now))
            continue;
        RAISE(visit, neighbor, NEIGHBOR_NETWORK_TYPE_MISMATCH, visit->message->layout->designated, &other->settings,
              "%s names the DR %s, as on a LAN, but %s names none, as on a point-to-point link",
              id_of(visit, with->router), dotted(visit->saved_experts.pool, with->hello.designated),
              id_of(visit, without->router));
        return;
    }
}

/* A router that lists nobody, or is at one end of a one-way pair, has a finding that says more. */
static bool has_settled_on_a_dr(const interface_t *interface, int64_t now)
{
    int64_t dead = dead_interval(interface);
    return interface->hello.designated && interface->listed_count > 0 && !interface_is_ambiguous(interface) &&
           interface_is_live(interface, now) && !hello_is_overdue(interface, now) &&
           now >= interface->router->grace_end && interface->last_hello.when - interface->names_dr_since.when >= dead &&
           interface->last_hello.when - interface->first_hello.when >= wait_interval(interface) + dead &&
           ABS(now - interface->router->last_one_way) > dead;
}

static bool are_peers(const interface_t *a, const interface_t *b)
{
    return a->router != b->router && a->hello.mask == b->hello.mask && !are_in_other_subnets(a, b) &&
           !interfaces_differ(a, b);
}

static void judge_agreement(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    if (interface->router->segment->is_mixed || !has_settled_on_a_dr(interface, visit->now))
        return;
    const interface_t *rival = NULL;
    const interface_t *other = interface->older;
    for (int asked = 0; other && asked < ROUTERS_COMPARED; asked++, other = other->older)
        if (other->hello.designated != interface->hello.designated && are_peers(interface, other) &&
            has_settled_on_a_dr(other, visit->now) && (!rival || other->key.router.id < rival->key.router.id))
            rival = other;
    neighbor_t *neighbor = rival ? neighbor_find(visit->table, interface, rival->router) : NULL;
    if (!rival || (neighbor && !neighbor->listing_interface != !neighbor->reverse->listing_interface))
        return;
    wmem_allocator_t *pool = visit->saved_experts.pool;
    RAISE(visit, neighbor, NEIGHBOR_DR_CONFLICT, visit->message->layout->designated, &rival->settings,
          "%s keeps naming the DR %s, and %s the DR %s%s", id_of(visit, interface->router),
          dotted(pool, interface->hello.designated), id_of(visit, rival->router), dotted(pool, rival->hello.designated),
          neighbor && neighbor->listing_interface ? "" : "; the two do not hear each other");
}

static uint32_t designated_id(const visit_t *visit, uint32_t designated)
{
    prefix_t host = ipv4_host(designated);
    const interface_t *found = visit->packet->version == 2 ? interface_at(visit->table, visit->interface, &host) : NULL;
    return found ? found->key.router.id : designated;
}

void elections_note_succession(visit_t *visit)
{
    interface_t *interface = visit->interface;
    uint32_t named = interface->hello.designated;
    if (!named || named == interface->last_designated)
        return;
    const router_key_t *key = &interface->key.router;
    if (interface->last_designated && !interface_is_ambiguous(interface))
        history_note_dr(visit->table->lsdb->history, key->protocol_instance, key->area, key->link, key->id,
                        designated_id(visit, interface->last_designated), designated_id(visit, named));
    interface->last_designated = named;
}

void elections_judge(visit_t *visit)
{
    judge_priorities(visit);
    judge_network_type(visit);
    judge_agreement(visit);
}
