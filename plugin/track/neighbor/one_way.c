/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/one_way.h"

#include "track/neighbor/differences.h"

enum {
    UNHEARD_NAMED = 8, /* in one Hello */
};

static void judge_one_way(visit_t *visit, neighbor_t *neighbor)
{
    const frame_ref_t *omission = neighbor_omission(neighbor, visit->now);
    if (!omission || neighbor->last_listed != visit->frame.packet_index || neighbor_is_exempt(neighbor, visit->now))
        return;
    /* The clock starts again when the neighbor comes back. */
    const interface_t *other = neighbor_far_end(neighbor);
    const frame_ref_t *first_omission = neighbor->reverse->listing.packet_index > other->first_hello.packet_index
                                            ? &neighbor->reverse->listing
                                            : &other->first_hello;
    int64_t since = MAX(neighbor->listing.when, first_omission->when);
    int64_t dead = dead_interval(visit->interface);
    if (visit->now - since < dead || omission->when - since < dead / 2 || hello_is_overdue(other, visit->now))
        return;
    wmem_allocator_t *pool = visit->saved_experts.pool;
    const char *settings = differences_text(pool, visit->interface, other);
    octet_range_t entry = visit->message->layout->first_neighbor;
    entry.offset += (uint16_t)(4 * message_find_neighbor(visit->message, neighbor->key.to->key.id));
    RAISE(visit, neighbor, NEIGHBOR_ONE_WAY, entry, first_omission,
          "%s lists %s, but is not listed by it, so its Hellos %s", id_of(visit, neighbor->key.from),
          id_of(visit, neighbor->key.to),
          settings ? wmem_strconcat(pool, "may be dropped there for their other settings: ", settings, NULL)
                   : "do not seem to arrive there");
}

/* Whether the sender has omitted a router for a dead interval in which the DR kept listing it. */
static bool is_unheard(const visit_t *visit, const neighbor_t *with_dr, const neighbor_t *of_dr)
{
    const neighbor_t *own = neighbor_find(visit->table, visit->interface, of_dr->key.to);
    /* If that router hears the sender, the pair is one-way, which has a finding of its own. */
    if ((own && (own->listing_interface || interface_is_live(own->reverse->listing_interface, visit->now))) ||
        neighbor_is_exempt(of_dr, visit->now))
        return false;
    int64_t since = MAX(MAX(with_dr->listing.when, with_dr->reverse->listing.when), of_dr->listing.when);
    since = MAX(since, own && own->was_listed ? own->listing.when : since);
    return of_dr->listing_interface->last_hello.when - since >= dead_interval(visit->interface) &&
           of_dr->last_listed == of_dr->listing_interface->last_hello.packet_index;
}

/* The Network-LSA joins all routers that are adjacent to the DR, so they send traffic straight to each other (RFC 2328
 * section 16.1.1). A hub that is DR of a multipoint tunnel relays for its spokes instead. */
static void judge_unheard(visit_t *visit)
{
    interface_t *interface = visit->interface;
    tunnel_t tunnel = interface->router->segment->link->tunnel;
    if (!interface->hello.designated || interface->last_full_list.packet_index != visit->frame.packet_index ||
        tunnel == TUNNEL_GRE || tunnel == TUNNEL_IP)
        return;
    const neighbor_t *with_dr = neighbor_that_is_dr(visit->table, interface, visit->now);
    const interface_t *dr = with_dr ? with_dr->reverse->listing_interface : NULL;
    if (!dr || (dr->id_sum == interface->id_sum && dr->listed_count == interface->listed_count) ||
        dr->hello.designated != interface->hello.designated || neighbor_is_exempt(with_dr, visit->now))
        return;
    unsigned named = 0;
    for (unsigned i = 0; i < dr->listed_count && named < UNHEARD_NAMED; i++) {
        const neighbor_t *of_dr = dr->listed[i];
        if (of_dr->listing_interface != dr || of_dr->key.to == interface->router || !is_unheard(visit, with_dr, of_dr))
            continue;
        named++;
        RAISE(visit, neighbor_get(visit->table, interface, of_dr->key.to), NEIGHBOR_UNHEARD, list_range(visit->message),
              &of_dr->listing,
              "%s does not hear %s, though their DR %s hears both; the routes stay, so traffic between the two is lost",
              id_of(visit, interface->router), id_of(visit, of_dr->key.to), id_of(visit, dr->router));
    }
}

void one_way_judge(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    for (unsigned i = 0; i < interface->listed_count; i++)
        if (interface->listed[i]->listing_interface == interface)
            judge_one_way(visit, interface->listed[i]);
    judge_unheard(visit);
}
