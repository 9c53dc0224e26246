/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/losses.h"

#include "dissect/tlvs/options.h"
#include "track/neighbor/flapping.h"

static octet_range_t list_span(const message_t *message)
{
    return (octet_range_t){message->layout->first_neighbor.offset, (uint16_t)(4 * message->neighbor_count)};
}

static void blame_loss(visit_t *visit, neighbor_t *neighbor, const interface_t *other)
{
    BLAME(visit, neighbor, NEIGHBOR_LOST, list_span(visit->message), &other->last_hello,
          "%s no longer lists %s, whose last Hello came %.1f s ago; the dead interval is %u s",
          id_of(visit, neighbor->key.from), id_of(visit, neighbor->key.to),
          in_seconds(visit->now - other->last_hello.when), visit->interface->hello.dead_interval);
}

static void blame_restart(visit_t *visit, neighbor_t *neighbor, const interface_t *other)
{
    BLAME(visit, neighbor, NEIGHBOR_RESTARTED, list_span(visit->message), &other->last_hello,
          "%s no longer lists %s, although that sent a Hello %.1f s ago", id_of(visit, neighbor->key.from),
          id_of(visit, neighbor->key.to), in_seconds(MAX(visit->now - other->last_hello.when, 0)));
}

/* One finding serves for all that a restart or an outage drops. */
static bool is_told(const visit_t *visit, finding_t finding)
{
    return finding_set_has(&visit->blamed, finding);
}

void losses_judge_drop(visit_t *visit, neighbor_t *neighbor)
{
    interface_t *interface = visit->interface;
    const interface_t *other = neighbor_far_end(neighbor);
    neighbor->was_dropped_in_grace = visit->now < neighbor->key.to->grace_end;
    if (neighbor->was_dropped_in_grace)
        interface->dropped_early = neighbor;
    if (!neighbor->is_implied && !is_excused(neighbor, visit->now))
        flapping_note_fall(visit, neighbor, list_span(visit->message));
    /* Nothing can be said of a neighbor whose Hellos the capture does not have. */
    if (!other || !other->has_hello || other->last_hello.when > visit->now + SHORTEST_TIMER ||
        other->last_hello.when < neighbor->listing.when - dead_interval(interface) || neighbor->is_implied ||
        is_excused(neighbor, visit->now))
        return;
    int64_t silence = visit->now - other->last_hello.when;
    if (silence >= MIN(2 * hello_pace(other), dead_interval(interface) - SHORTEST_TIMER) &&
        interface_has_ceased(other, visit->now)) {
        blame_loss(visit, neighbor, other);
        return;
    }
    interface->dropped_early = neighbor;
    if (interface_has_ceased(other, visit->now) || neighbor->state < STATE_TWO_WAY)
        return;
    if (is_told(visit, NEIGHBOR_RESTARTED))
        neighbor_note_finding(neighbor, NEIGHBOR_RESTARTED);
    else
        blame_restart(visit, neighbor, other);
}

void losses_judge_early_drop(visit_t *visit)
{
    neighbor_t *neighbor = visit->interface->dropped_early;
    if (!neighbor)
        return;
    const interface_t *other = neighbor_far_end(neighbor);
    bool is_back = neighbor->lister || other->last_hello.packet_index > neighbor->listing.packet_index;
    if (!is_back && (interface_is_live(other, visit->now) || visit->now < neighbor->key.to->grace_end))
        return;
    visit->interface->dropped_early = NULL;
    if (is_back)
        return;
    if (neighbor->was_dropped_in_grace)
        BLAME(visit, neighbor, NEIGHBOR_LOST, list_span(visit->message), &neighbor->key.to->grace_start,
              "The graceful restart of %s fails: its period is over, and %s has not heard it again",
              id_of(visit, neighbor->key.to), id_of(visit, neighbor->key.from));
    else
        blame_loss(visit, neighbor, other);
    flapping_note_fall(visit, neighbor, list_span(visit->message));
}

static bool is_left_out(const visit_t *visit, const neighbor_t *neighbor, const interface_t *other)
{
    const prefix_t *destination = &visit->packet->destination;
    return (address_is_multicast(destination) || memcmp(destination, &other->address, sizeof *destination) == 0) &&
           message_find_neighbor(visit->message, neighbor->key.to->key.id) == visit->message->neighbor_count;
}

/* After a pause in the capture, the routers still list each other. */
void losses_judge_return(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    int64_t silence = visit->now - interface->last_hello.when;
    if (silence < 0 || interface->last_hello.packet_index < visit->neighbor_table->last_gap ||
        !visit->message->is_whole || (interface->hello.options & OPTION_DC))
        return;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        const interface_t *other = neighbor_far_end(neighbor);
        /* A neighbor that went on has dropped it already, and has its own finding for that. */
        if (neighbor->lister != interface || neighbor->state < STATE_TWO_WAY || !neighbor->reverse->lister || !other ||
            !is_left_out(visit, neighbor, other) || is_excused(neighbor, visit->now))
            continue;
        bool is_outage = interface_has_ceased(other, visit->now);
        finding_t finding = is_outage ? NEIGHBOR_LOST : NEIGHBOR_RESTARTED;
        if (is_told(visit, finding))
            neighbor_note_finding(neighbor, finding);
        else if (is_outage)
            BLAME(visit, neighbor, finding, list_span(visit->message), &interface->last_hello,
                  "%s is back after %.1f s of silence and no longer lists %s; the dead interval is %u s",
                  id_of(visit, neighbor->key.from), in_seconds(silence), id_of(visit, neighbor->key.to),
                  interface->hello.dead_interval);
        else
            blame_restart(visit, neighbor, other);
        flapping_note_fall(visit, neighbor, list_span(visit->message));
        set_state(visit, neighbor, STATE_DOWN, false);
        set_state(visit, neighbor->reverse, is_outage ? STATE_DOWN : STATE_INIT, false);
    }
}

void losses_judge_new_exchange(visit_t *visit, neighbor_t *neighbor)
{
    if (neighbor->state != STATE_FULL || is_excused(neighbor, visit->now) ||
        (!neighbor->whole_exchange && may_precede(visit, neighbor->changes->frame.when)))
        return;
    flapping_note_fall(visit, neighbor, visit->message->layout->flags);
    if (neighbor->reverse->state >= STATE_LOADING)
        BLAME(visit, neighbor, NEIGHBOR_RESTARTED, visit->message->layout->flags, &neighbor->changes->frame,
              "%s starts the exchange with %s over, although it was Full", id_of(visit, neighbor->key.from),
              id_of(visit, neighbor->key.to));
}
