/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/losses.h"

#include "dissect/tlvs/options.h"
#include "track/neighbor/flapping.h"

static octet_range_t list_span(const message_t *message)
{
    return (octet_range_t){message->layout->first_neighbor.offset, (uint16_t)(4 * message->neighbor_count)};
}

static void blame_loss(visit_t *visit, pair_t *pair, const interface_t *other)
{
    BLAME(visit, pair, NEIGHBOR_LOST, list_span(visit->message), &other->last_hello,
          "%s no longer lists %s, whose last Hello came %.1f s ago; the dead interval is %u s",
          id_of(visit, pair->key.from), id_of(visit, pair->key.to), in_seconds(visit->now - other->last_hello.when),
          visit->interface->hello.dead_interval);
}

static void blame_restart(visit_t *visit, pair_t *pair, const interface_t *other)
{
    BLAME(visit, pair, NEIGHBOR_RESTARTED, list_span(visit->message), &other->last_hello,
          "%s no longer lists %s, although that sent a Hello %.1f s ago", id_of(visit, pair->key.from),
          id_of(visit, pair->key.to), in_seconds(MAX(visit->now - other->last_hello.when, 0)));
}

/* One finding serves for all that a restart or an outage drops. */
static bool is_told(const visit_t *visit, finding_t finding)
{
    return finding_set_has(&visit->blamed, finding);
}

void losses_judge_drop(visit_t *visit, pair_t *pair)
{
    interface_t *interface = visit->interface;
    const interface_t *other = pair_far_end(pair);
    pair->was_dropped_in_grace = visit->now < pair->key.to->grace_end;
    if (pair->was_dropped_in_grace)
        interface->dropped_early = pair;
    if (!pair->is_implied && !is_excused(pair, visit->now))
        flapping_note_fall(visit, pair, list_span(visit->message));
    /* Nothing can be said of a neighbor whose Hellos the capture does not have. */
    if (!other || !other->has_hello || other->last_hello.when > visit->now + SHORTEST_TIMER ||
        other->last_hello.when < pair->listing.when - dead_interval(interface) || pair->is_implied ||
        is_excused(pair, visit->now))
        return;
    int64_t silence = visit->now - other->last_hello.when;
    if (silence >= MIN(2 * hello_pace(other), dead_interval(interface) - SHORTEST_TIMER) &&
        interface_has_ceased(other, visit->now)) {
        blame_loss(visit, pair, other);
        return;
    }
    interface->dropped_early = pair;
    if (interface_has_ceased(other, visit->now) || pair->state < STATE_TWO_WAY)
        return;
    if (is_told(visit, NEIGHBOR_RESTARTED))
        pair_note_finding(pair, NEIGHBOR_RESTARTED);
    else
        blame_restart(visit, pair, other);
}

void losses_judge_early_drop(visit_t *visit)
{
    pair_t *pair = visit->interface->dropped_early;
    if (!pair)
        return;
    const interface_t *other = pair_far_end(pair);
    bool is_back = pair->lister || other->last_hello.packet_index > pair->listing.packet_index;
    if (!is_back && (interface_is_live(other, visit->now) || visit->now < pair->key.to->grace_end))
        return;
    visit->interface->dropped_early = NULL;
    if (is_back)
        return;
    if (pair->was_dropped_in_grace)
        BLAME(visit, pair, NEIGHBOR_LOST, list_span(visit->message), &pair->key.to->grace_start,
              "The graceful restart of %s fails: its period is over, and %s has not heard it again",
              id_of(visit, pair->key.to), id_of(visit, pair->key.from));
    else
        blame_loss(visit, pair, other);
    flapping_note_fall(visit, pair, list_span(visit->message));
}

static bool is_left_out(const visit_t *visit, const pair_t *pair, const interface_t *other)
{
    const prefix_t *destination = &visit->packet->destination;
    return (address_is_multicast(destination) || memcmp(destination, &other->address, sizeof *destination) == 0) &&
           message_find_neighbor(visit->message, pair->key.to->key.id) == visit->message->neighbor_count;
}

/* After a pause in the capture, the routers still list each other. */
void losses_judge_return(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    int64_t silence = visit->now - interface->last_hello.when;
    if (silence < 0 || interface->last_hello.packet_index < visit->neighbors->last_gap || !visit->message->is_whole ||
        (interface->hello.options & OPTION_DC))
        return;
    for (unsigned i = 0; i < interface->listed_count; i++) {
        pair_t *pair = interface->listed[i];
        const interface_t *other = pair_far_end(pair);
        /* A neighbor that went on has dropped it already, and has its own finding for that. */
        if (pair->lister != interface || pair->state < STATE_TWO_WAY || !pair->reverse->lister || !other ||
            !is_left_out(visit, pair, other) || is_excused(pair, visit->now))
            continue;
        bool is_outage = interface_has_ceased(other, visit->now);
        finding_t finding = is_outage ? NEIGHBOR_LOST : NEIGHBOR_RESTARTED;
        if (is_told(visit, finding))
            pair_note_finding(pair, finding);
        else if (is_outage)
            BLAME(visit, pair, finding, list_span(visit->message), &interface->last_hello,
                  "%s is back after %.1f s of silence and no longer lists %s; the dead interval is %u s",
                  id_of(visit, pair->key.from), in_seconds(silence), id_of(visit, pair->key.to),
                  interface->hello.dead_interval);
        else
            blame_restart(visit, pair, other);
        flapping_note_fall(visit, pair, list_span(visit->message));
        set_state(visit, pair, STATE_DOWN, false);
        set_state(visit, pair->reverse, is_outage ? STATE_DOWN : STATE_INIT, false);
    }
}

void losses_judge_new_exchange(visit_t *visit, pair_t *pair)
{
    if (pair->state != STATE_FULL || is_excused(pair, visit->now) ||
        (!pair->whole_exchange && may_precede(visit, pair->changes->frame.when)))
        return;
    flapping_note_fall(visit, pair, visit->message->layout->flags);
    if (pair->reverse->state >= STATE_LOADING)
        BLAME(visit, pair, NEIGHBOR_RESTARTED, visit->message->layout->flags, &pair->changes->frame,
              "%s starts the exchange with %s over, although it was Full", id_of(visit, pair->key.from),
              id_of(visit, pair->key.to));
}
