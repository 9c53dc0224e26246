/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/mismatches.h"

#include "track/neighbor/differences.h"

enum {
    LONGEST_POLL = 600, /* seconds; RFC 2328 appendix C.5 suggests 120 */
};

static bool go_on(const visit_t *visit, const unicast_hellos_t *hellos)
{
    return hellos && hellos->last.packet_index >= visit->arrival->unbroken_since &&
           ABS(visit->now - hellos->last.when) <= MAX(hellos->interval, hello_interval(hellos->key.from)) * 3 / 2;
}

static bool reaches(const visit_t *visit, const interface_t *from, const interface_t *to)
{
    return address_is_multicast(&from->hello_destination) ||
           go_on(visit, unicast_hellos_find(visit->table, from, &to->address));
}

/* Whether the router of `interface` is also in the instance and area of `other`, and so has no need to meet it here. */
static bool also_runs(const visit_t *visit, const interface_t *interface, const interface_t *other)
{
    router_key_t key = other->key.router;
    key.id = interface->key.router.id;
    const router_t *router = router_find(visit->table, &key);
    return router && router != interface->router && interface_is_live(router->interface, visit->now);
}

static bool could_meet(const visit_t *visit, const interface_t *other)
{
    const interface_t *interface = visit->interface;
    if (is_on_virtual_link(interface) != is_on_virtual_link(other))
        return false;
    /* Where the capture mixes links, only a common subnet shows that two routers share one. */
    if (interface->router->segment->is_mixed &&
        (!interface->hello.mask || !other->hello.mask || are_in_other_subnets(interface, other)))
        return false;
    return other->key.router.id != interface->key.router.id &&
           memcmp(&other->address, &interface->address, sizeof other->address) != 0 &&
           interface_is_live(other, visit->now) && reaches(visit, interface, other) &&
           reaches(visit, other, interface) && !also_runs(visit, interface, other) &&
           !also_runs(visit, other, interface);
}

/* The router that the sender is most likely meant to meet. NULL also if one lists the sender, which is another fault.
 */
static const interface_t *likeliest_partner(const visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const interface_t *best = NULL;
    const interface_t *other = interface->older;
    for (int asked = 0; other && asked < ROUTERS_COMPARED; asked++, other = other->older) {
        if (!could_meet(visit, other))
            continue;
        const neighbor_t *neighbor = neighbor_find(visit->table, other, interface->router);
        if (neighbor && neighbor->listing_interface)
            return NULL;
        unsigned order = best ? differences_between(interface, best) : UINT_MAX;
        /* Among equals the lowest ID, so that the finding stays the same. */
        if (differences_between(interface, other) < order ||
            (differences_between(interface, other) == order && best && other->key.router.id < best->key.router.id))
            best = other;
    }
    return best;
}

static void raise_differences(visit_t *visit, neighbor_t *neighbor, const interface_t *other, unsigned found)
{
    const interface_t *interface = visit->interface;
    const layout_t *layout = visit->message->layout;
    const struct {
        hello_mismatch_t difference;
        finding_t finding;
        octet_range_t range;
    } rows[] = {
        {DIFFERS_IN_INSTANCE, NEIGHBOR_INSTANCE_MISMATCH, layout->instance},
        {DIFFERS_IN_AREA, NEIGHBOR_AREA_MISMATCH, layout->area},
        {DIFFERS_IN_AUTHENTICATION, NEIGHBOR_AUTH_MISMATCH, interface->authentication.range},
        {DIFFERS_IN_MASK, NEIGHBOR_MASK_MISMATCH, layout->mask},
        {DIFFERS_IN_SUBNET, NEIGHBOR_MASK_MISMATCH, layout->mask},
        {DIFFERS_IN_HELLO_INTERVAL, NEIGHBOR_TIMER_MISMATCH, layout->hello_interval},
        {DIFFERS_IN_DEAD_INTERVAL, NEIGHBOR_TIMER_MISMATCH, layout->dead_interval},
        {DIFFERS_IN_AREA_TYPE, NEIGHBOR_AREA_TYPE_MISMATCH, layout->options},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (!(found & rows[i].difference))
            continue;
        const char *own = difference_value(visit->saved_experts.pool, interface, rows[i].difference);
        const char *theirs = difference_value(visit->saved_experts.pool, other, rows[i].difference);
        if (interface->authentication.type == AUTHENTICATION_PASSWORD && strcmp(own, theirs) == 0)
            RAISE(visit, neighbor, rows[i].finding, interface->authentication.digest, &other->settings,
                  "The password of %s differs from that of %s", id_of(visit, interface->router),
                  id_of(visit, other->router));
        else
            RAISE(visit, neighbor, rows[i].finding, rows[i].range, &other->settings,
                  "%s %s of %s differs from the %s of %s", difference_name(rows[i].difference), own,
                  id_of(visit, interface->router), theirs, id_of(visit, other->router));
    }
}

static const char *guess_cause(wmem_allocator_t *pool, const interface_t *a, const interface_t *b)
{
    if (differing_option(a, b))
        return wmem_strdup_printf(pool, "only their %ss differ", differing_option(a, b));
    if (a->hello.mask != b->hello.mask || are_in_other_subnets(a, b))
        return wmem_strdup_printf(pool,
                                  "only their subnets differ, with the masks %s and %s; that is the cause unless the "
                                  "link is point-to-point, and else their keys",
                                  dotted(pool, a->hello.mask), dotted(pool, b->hello.mask));
    const authentication_t *one = &a->authentication;
    const authentication_t *other = &b->authentication;
    if (interfaces_have_one_key(a, b) && interface_has_digest(a))
        return "their Hellos agree, and one key gives both digests; something may drop the Hellos";
    if (one->key_id != other->key_id)
        return "only their key IDs differ, as in a rollover; one may not accept the other's, or something may drop the "
               "Hellos";
    if ((one->fitting_key && (other->fitting_key || other->is_bad)) || (one->is_bad && other->fitting_key))
        return "their Hellos agree; their digests show that their keys differ, or are prepared differently";
    return interface_has_digest(a) ? "their Hellos agree; their keys probably differ"
                                   : "their Hellos agree; something may drop the Hellos";
}

/* `shared` is for how long the two could have heard each other. */
static void raise_mismatch(visit_t *visit, const interface_t *other, int64_t shared)
{
    interface_t *interface = visit->interface;
    unsigned found = differences_between(interface, other);
    const neighbor_t *known = neighbor_find(visit->table, interface, other->router);
    if (known && known->has_mixed_keys && interface->authentication.type == other->authentication.type &&
        interface->authentication.key_id != other->authentication.key_id)
        found &= ~(unsigned)DIFFERS_IN_AUTHENTICATION;
    if (found)
        raise_differences(visit, neighbor_get(visit->table, interface, other->router), other, found);
    else if (shared >= dead_interval(interface))
        RAISE(visit, neighbor_get(visit->table, interface, other->router), NEIGHBOR_STUCK,
              ((octet_range_t){visit->message->layout->first_neighbor.offset, 0}), &other->settings,
              "%s and %s do not list each other, though %s", id_of(visit, interface->router),
              id_of(visit, other->router), guess_cause(visit->saved_experts.pool, interface, other));
}

static const unicast_hellos_t *note_unicast_hello(visit_t *visit, const interface_t *addressee)
{
    const message_t *message = visit->message;
    unicast_hellos_t *hellos = unicast_hellos_get(visit->table, visit->interface, &visit->packet->destination);
    int64_t interval = visit->now - hellos->last.when;
    bool is_fresh = !hellos->last.packet_index || interval < 0 || interval > SECONDS(LONGEST_POLL);
    if (is_fresh || hellos->lists_addressee)
        hellos->unanswered_since = visit->now;
    hellos->interval = is_fresh ? 0 : interval;
    hellos->last = visit->frame;
    hellos->lists_addressee = !message->is_whole || (addressee && message_lists(message, addressee->key.router.id));
    return hellos;
}

/* Two routers that address each other are meant to meet, whoever else they list. Returns whether the addressee sends
 * Hellos to the sender too. */
static bool judge_unicast_hellos(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const interface_t *other = interface_at(visit->table, interface, &visit->packet->destination);
    if (!other || !other->last_hello.packet_index)
        other = interface_in_any_area_at(visit->table, interface, &visit->packet->destination);
    const unicast_hellos_t *own = note_unicast_hello(visit, other);
    const unicast_hellos_t *theirs = other ? unicast_hellos_find(visit->table, other, &interface->address) : NULL;
    if (!go_on(visit, theirs))
        return false;
    int64_t since = MAX(own->unanswered_since, theirs->unanswered_since);
    if (!own->lists_addressee && !theirs->lists_addressee && other->key.router.id != interface->key.router.id &&
        visit->now >= MAX(interface->router->grace_end, other->router->grace_end) &&
        visit->now - since >= 2 * MAX(hello_interval(interface), hello_interval(other)) &&
        theirs->last.when - since >= hello_interval(other) / 2 && !also_runs(visit, interface, other) &&
        !also_runs(visit, other, interface))
        raise_mismatch(visit, other, visit->now - since);
    return true;
}

void mismatches_judge(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    if (!address_is_multicast(&visit->packet->destination) && judge_unicast_hellos(visit))
        return;
    bool is_lonely = interface->listed_count == 0 && visit->message->neighbor_count == 0 && visit->message->is_whole;
    const interface_t *other =
        is_lonely && visit->now >= interface->router->grace_end ? likeliest_partner(visit) : NULL;
    if (!other)
        return;
    /* A router that has lost its neighbors is not compared with routers that it never listed. */
    const neighbor_t *known = neighbor_find(visit->table, interface, other->router);
    if (interface->had_neighbors && !(known && known->was_listed))
        return;

    int64_t since = MAX(interface->alone_since, other->first_hello.when);
    if (known && known->reverse->was_listed)
        since = MAX(since, known->reverse->listing.when);
    /* Each has sent a Hello after it could have heard the other. */
    int64_t shared = visit->now - since;
    int64_t interval = MAX(hello_interval(interface), hello_interval(other));
    if (shared < 2 * interval || other->last_hello.when - since < hello_interval(other) / 2 ||
        hello_is_overdue(other, visit->now))
        return;
    raise_mismatch(visit, other, shared);
}
