#include "neighbors/losses.h"

static span_t list_span(const message_t *message)
{
    return (span_t){message->layout->first_neighbor.offset, (uint16_t)(4 * message->neighbor_count)};
}

static void blame_loss(visit_t *visit, pair_t *pair, const speaker_t *other)
{
    BLAME(visit, pair, NEIGHBOR_LOST, list_span(visit->message), &other->last_hello,
          "%s no longer lists %s, whose last Hello came %.1f s ago; the dead interval is %u s",
          id_of(visit, pair->key.from), id_of(visit, pair->key.to), in_seconds(visit->now - other->last_hello.time),
          visit->speaker->hello.dead_interval);
}

void losses_judge_drop(visit_t *visit, pair_t *pair)
{
    speaker_t *speaker = visit->speaker;
    const speaker_t *other = pair->key.to->speaker;
    /* Nothing can be said of a neighbor whose Hellos the capture does not have. */
    if (!other || !other->has_hello || other->last_hello.time > visit->now + SHORTEST_TIMER ||
        other->last_hello.time < pair->listing.time - dead_interval(speaker) || pair->is_implied ||
        is_excused(pair, visit->now))
        return;
    int64_t silence = visit->now - other->last_hello.time;
    if (silence >= MIN(2 * hello_pace(other), dead_interval(speaker) - SHORTEST_TIMER) &&
        speaker_has_ceased(other, visit->now)) {
        blame_loss(visit, pair, other);
        return;
    }
    speaker->dropped_early = pair;
    if (speaker_has_ceased(other, visit->now) || pair->state < STATE_TWO_WAY)
        return;
    /* One note serves for all that a restart drops. */
    if (visit->remarks.last && visit->remarks.last->finding == NEIGHBOR_RESTARTED)
        pair_note_finding(pair, NEIGHBOR_RESTARTED);
    else
        BLAME(visit, pair, NEIGHBOR_RESTARTED, list_span(visit->message), &other->last_hello,
              "%s no longer lists %s, although that sent a Hello %.1f s ago", id_of(visit, pair->key.from),
              id_of(visit, pair->key.to), in_seconds(MAX(silence, 0)));
}

void losses_judge_early_drop(visit_t *visit)
{
    pair_t *pair = visit->speaker->dropped_early;
    if (!pair)
        return;
    const speaker_t *other = pair->key.to->speaker;
    bool is_back = pair->lister || other->last_hello.moment > pair->listing.moment;
    if (!is_back && speaker_is_live(other, visit->now))
        return;
    if (!is_back)
        blame_loss(visit, pair, other);
    visit->speaker->dropped_early = NULL;
}

void losses_judge_new_exchange(visit_t *visit, pair_t *pair)
{
    if (pair->state == STATE_FULL && pair->reverse->state >= STATE_LOADING && !is_excused(pair, visit->now))
        BLAME(visit, pair, NEIGHBOR_RESTARTED, visit->message->layout->flags, &pair->changes->frame,
              "%s starts the exchange with %s over, although it was Full", id_of(visit, pair->key.from),
              id_of(visit, pair->key.to));
}
