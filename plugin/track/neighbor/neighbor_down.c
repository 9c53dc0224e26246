/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/neighbor_down.h"

#define FLAPPING_WINDOW SECONDS(600)

enum {
    LOSSES_NAMED = 8,
};

typedef struct flaps {
    frame_ref_t last;
    frame_ref_t before_last;
} flaps_t;

/* A Hello that drops a thousand neighbors names a few. All of them get the finding. */
static bool has_named_enough(const visit_t *visit, neighbor_t *neighbor, finding_t finding, unsigned limit)
{
    unsigned named = 0;
    for (const saved_expert_t *each = visit->saved_experts.first; each && named < limit; each = each->next)
        named += each->finding == finding;
    neighbor_note_finding(neighbor, finding);
    return named == limit;
}

void neighbor_down_count_flap(visit_t *visit, neighbor_t *neighbor, octet_range_t range)
{
    if (!neighbor->is_up)
        return;
    neighbor->is_up = neighbor->reverse->is_up = false;
    if (!neighbor->flaps)
        neighbor->flaps = neighbor->reverse->flaps = wmem_new0(visit->table->pool, flaps_t);
    flaps_t *flaps = neighbor->flaps;
    int64_t since = visit->now - flaps->before_last.when;
    if (flaps->before_last.packet_index && since <= FLAPPING_WINDOW &&
        !has_named_enough(visit, neighbor, NEIGHBOR_FLAPPING, LOSSES_NAMED))
        RAISE(visit, neighbor, NEIGHBOR_FLAPPING, range, &flaps->last,
              "The adjacency of %s and %s falls from Full for the third time in %.0f s",
              id_of(visit, neighbor->key.from), id_of(visit, neighbor->key.to), in_seconds(MAX(since, 0)));
    *flaps = (flaps_t){visit->frame, flaps->last};
}

void neighbor_down_forget_flaps(const interface_t *interface)
{
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        neighbor->is_up = neighbor->reverse->is_up = false;
        if (neighbor->flaps)
            *neighbor->flaps = (flaps_t){.last.packet_index = 0};
    }
}

static void raise_loss(visit_t *visit, neighbor_t *neighbor, const interface_t *other)
{
    if (!has_named_enough(visit, neighbor, NEIGHBOR_LOST, LOSSES_NAMED))
        RAISE(visit, neighbor, NEIGHBOR_LOST, list_range(visit->message), &other->last_hello,
              "%s no longer lists %s, whose last Hello came %.1f s ago; the dead interval is %u s",
              id_of(visit, neighbor->key.from), id_of(visit, neighbor->key.to),
              in_seconds(visit->now - other->last_hello.when), visit->interface->hello.dead_interval);
}

static void raise_restart(visit_t *visit, neighbor_t *neighbor, const interface_t *other)
{
    if (!has_named_enough(visit, neighbor, NEIGHBOR_RESTARTED, 1))
        RAISE(visit, neighbor, NEIGHBOR_RESTARTED, list_range(visit->message), &other->last_hello,
              "%s no longer lists %s, although that sent a Hello %.1f s ago", id_of(visit, neighbor->key.from),
              id_of(visit, neighbor->key.to), in_seconds(MAX(visit->now - other->last_hello.when, 0)));
}

void neighbor_down_judge_drop(visit_t *visit, neighbor_t *neighbor)
{
    interface_t *interface = visit->interface;
    const interface_t *other = neighbor_far_end(neighbor);
    neighbor->was_dropped_in_grace = visit->now < neighbor->key.to->grace_end;
    if (neighbor->was_dropped_in_grace)
        interface->dropped_early = neighbor;
    if (neighbor->is_implied || neighbor_is_exempt(neighbor, visit->now))
        return;
    neighbor_down_count_flap(visit, neighbor, list_range(visit->message));
    /* Nothing can be said of a neighbor whose Hellos the capture does not have. */
    if (!other || !other->has_hello || other->last_hello.when > visit->now + SHORTEST_TIMER ||
        other->last_hello.when < neighbor->listing.when - dead_interval(interface))
        return;
    int64_t silence = visit->now - other->last_hello.when;
    bool is_overdue = hello_is_overdue(other, visit->now);
    if (is_overdue && silence >= MIN(2 * effective_hello_interval(other), dead_interval(interface) - SHORTEST_TIMER)) {
        raise_loss(visit, neighbor, other);
        return;
    }
    interface->dropped_early = neighbor;
    if (!is_overdue && state_of(neighbor) >= STATE_TWO_WAY)
        raise_restart(visit, neighbor, other);
}

void neighbor_down_judge_early_drop(visit_t *visit)
{
    neighbor_t *neighbor = visit->interface->dropped_early;
    if (!neighbor)
        return;
    const interface_t *other = neighbor_far_end(neighbor);
    bool is_back = neighbor->listing_interface || other->last_hello.packet_index > neighbor->listing.packet_index;
    if (!is_back && (interface_is_live(other, visit->now) || visit->now < neighbor->key.to->grace_end))
        return;
    visit->interface->dropped_early = NULL;
    if (is_back)
        return;
    if (neighbor->was_dropped_in_grace)
        RAISE(visit, neighbor, NEIGHBOR_LOST, list_range(visit->message), &neighbor->key.to->grace_start,
              "The graceful restart of %s fails: its period is over, and %s has not heard it again",
              id_of(visit, neighbor->key.to), id_of(visit, neighbor->key.from));
    else
        raise_loss(visit, neighbor, other);
    neighbor_down_count_flap(visit, neighbor, list_range(visit->message));
}

static bool is_left_out(const visit_t *visit, const neighbor_t *neighbor, const interface_t *other)
{
    const prefix_t *destination = &visit->packet->destination;
    return (address_is_multicast(destination) || memcmp(destination, &other->address, sizeof *destination) == 0) &&
           !message_lists(visit->message, neighbor->key.to->key.id);
}

void neighbor_down_judge_return(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    int64_t silence = visit->now - interface->last_hello.when;
    if (silence < 0 || !visit->message->is_whole || hellos_may_be_suppressed(&interface->hello))
        return;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        const interface_t *other = neighbor_far_end(neighbor);
        /* A neighbor that went on has dropped the sender already, and has its own finding for that. */
        if (neighbor->listing_interface != interface || state_of(neighbor) < STATE_TWO_WAY ||
            !neighbor->reverse->listing_interface || !other || !is_left_out(visit, neighbor, other) ||
            neighbor_is_exempt(neighbor, visit->now))
            continue;
        bool is_outage = hello_is_overdue(other, visit->now);
        if (!is_outage)
            raise_restart(visit, neighbor, other);
        else if (!has_named_enough(visit, neighbor, NEIGHBOR_LOST, 1))
            RAISE(visit, neighbor, NEIGHBOR_LOST, list_range(visit->message), &interface->last_hello,
                  "%s is back after %.1f s of silence and no longer lists %s; the dead interval is %u s",
                  id_of(visit, neighbor->key.from), in_seconds(silence), id_of(visit, neighbor->key.to),
                  interface->hello.dead_interval);
        neighbor_down_count_flap(visit, neighbor, list_range(visit->message));
        neighbor_event(visit, neighbor, INACTIVITY_TIMER, EXACT);
        neighbor_event(visit, neighbor->reverse, is_outage ? INACTIVITY_TIMER : ONE_WAY_RECEIVED, EXACT);
    }
}

void neighbor_down_judge_new_exchange(visit_t *visit, neighbor_t *neighbor)
{
    const frame_ref_t *since = machine_since(&neighbor->machine);
    if (state_of(neighbor) != STATE_FULL || neighbor_is_exempt(neighbor, visit->now) ||
        (!neighbor->whole_exchange && may_precede(visit, since->when)))
        return;
    neighbor_down_count_flap(visit, neighbor, visit->message->layout->flags);
    if (state_of(neighbor->reverse) >= STATE_LOADING)
        RAISE(visit, neighbor, NEIGHBOR_RESTARTED, visit->message->layout->flags, since,
              "%s starts the exchange with %s over, although it was Full", id_of(visit, neighbor->key.from),
              id_of(visit, neighbor->key.to));
}
