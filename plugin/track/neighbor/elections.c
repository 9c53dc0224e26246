/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/elections.h"

#include "track/neighbor/mismatches.h"

/* The neighbor's interface if both list each other now, else NULL. */
static const speaker_t *two_way_with(const visit_t *visit, const pair_t *pair)
{
    const speaker_t *other = pair->reverse->lister;
    return pair->lister == visit->speaker && speaker_is_live(other, visit->now) && !is_excused(pair, visit->now) ? other
                                                                                                                 : NULL;
}

static int64_t two_way_since(const pair_t *pair)
{
    return MAX(pair->listing.when, pair->reverse->listing.when);
}

static bool cannot_be_elected(const speaker_t *speaker)
{
    return speaker->hello.priority == 0 && !speaker->hello.designated;
}

/* Point-to-point links look the same once they are up, so the capture must show that nothing but Hellos followed. */
static bool sent_only_hellos(const speaker_t *speaker, const pair_t *pair)
{
    return speaker->last_other_packet < MIN(pair->listing.packet_index, pair->reverse->listing.packet_index);
}

static void judge_priorities(visit_t *visit)
{
    const speaker_t *speaker = visit->speaker;
    const speaker_t *witness = NULL;
    if (!cannot_be_elected(speaker))
        return;
    for (unsigned i = 0; i < speaker->listed_count; i++) {
        const pair_t *pair = speaker->listed[i];
        const speaker_t *other = two_way_with(visit, pair);
        if (!other || !cannot_be_elected(other) || !sent_only_hellos(speaker, pair) || !sent_only_hellos(other, pair))
            return;
        if (!witness && (pair->was_seen_to_form || pair->reverse->was_seen_to_form) &&
            visit->now - two_way_since(pair) >= dead_interval(speaker))
            witness = other;
    }
    if (!witness)
        return;
    for (unsigned i = 0; i < speaker->listed_count; i++) {
        pair_note_finding(speaker->listed[i], NEIGHBOR_NO_DR);
        speaker->listed[i]->at_least = false;
    }
    BLAME(visit, NULL, NEIGHBOR_NO_DR, visit->message->layout->priority, &witness->settings,
          "%s and %s stay 2-Way: they and all their neighbors have priority 0, so there is no DR",
          id_of(visit, speaker->router), id_of(visit, witness->router));
}

static void judge_network_type(visit_t *visit)
{
    const speaker_t *speaker = visit->speaker;
    for (unsigned i = 0; i < speaker->listed_count; i++) {
        pair_t *pair = speaker->listed[i];
        const speaker_t *other = pair->reverse->lister;
        if (!other || !other->hello.designated == !speaker->hello.designated || !two_way_with(visit, pair))
            continue;
        const speaker_t *with = speaker->hello.designated ? speaker : other;
        const speaker_t *without = with == speaker ? other : speaker;
        int64_t asked = without->last_hello.when;
        if (asked - MAX(without->election_since, two_way_since(pair)) <=
                wait_interval(without) + hello_interval(without) ||
            asked - with->election_since < 2 * hello_interval(with) || speaker_has_ceased(other, visit->now))
            continue;
        BLAME(visit, pair, NEIGHBOR_NETWORK_TYPE_MISMATCH, visit->message->layout->designated, &other->settings,
              "%s names the DR %s, as on a LAN, but %s names none, as on a point-to-point link",
              id_of(visit, with->router), dotted(visit->saved_experts.pool, with->hello.designated),
              id_of(visit, without->router));
        return;
    }
}

/* One that lists nobody, or is at the end of a one-way pair, has a finding that says more. */
static bool has_settled_on_a_dr(const speaker_t *speaker, int64_t now)
{
    int64_t dead = dead_interval(speaker);
    return speaker->hello.designated && speaker->listed_count > 0 && !speaker->is_ambiguous &&
           speaker_is_live(speaker, now) && !speaker_has_ceased(speaker, now) && now >= speaker->router->grace_end &&
           speaker->last_hello.when - speaker->naming_since >= dead &&
           speaker->last_hello.when - speaker->first_hello.when >= wait_interval(speaker) + dead &&
           ABS(now - speaker->router->last_one_way) > dead;
}

static bool are_peers(const speaker_t *a, const speaker_t *b)
{
    return a->router != b->router && a->hello.mask == b->hello.mask && !are_in_other_subnets(a, b) &&
           !speakers_differ(a, b);
}

static void judge_agreement(visit_t *visit)
{
    const speaker_t *speaker = visit->speaker;
    if (speaker->router->segment->link->is_mixed || !has_settled_on_a_dr(speaker, visit->now))
        return;
    const speaker_t *rival = NULL;
    const speaker_t *other = speaker->older;
    for (int asked = 0; other && asked < WITNESSES_ASKED; asked++, other = other->older)
        if (other->hello.designated != speaker->hello.designated && are_peers(speaker, other) &&
            has_settled_on_a_dr(other, visit->now) && (!rival || other->key.router.id < rival->key.router.id))
            rival = other;
    pair_t *pair = rival ? roster_find_pair(visit->neighbors, speaker, rival->router) : NULL;
    if (!rival || (pair && !pair->lister != !pair->reverse->lister))
        return;
    wmem_allocator_t *pool = visit->saved_experts.pool;
    BLAME(visit, pair, NEIGHBOR_DR_CONFLICT, visit->message->layout->designated, &rival->settings,
          "%s keeps naming the DR %s, and %s the DR %s%s", id_of(visit, speaker->router),
          dotted(pool, speaker->hello.designated), id_of(visit, rival->router), dotted(pool, rival->hello.designated),
          pair && pair->lister ? "" : "; the two do not hear each other");
}

static uint32_t designated_id(const visit_t *visit, uint32_t designated)
{
    prefix_t host = ipv4_host(designated);
    const speaker_t *found =
        visit->packet->version == 2 ? roster_find_address(visit->neighbors, visit->speaker, &host) : NULL;
    return found ? found->key.router.id : designated;
}

void elections_note_succession(visit_t *visit)
{
    speaker_t *speaker = visit->speaker;
    uint32_t named = speaker->hello.designated;
    if (!named || named == speaker->last_designated)
        return;
    if (speaker->last_designated && !speaker->is_ambiguous) {
        succession_t *entry = wmem_new(visit->neighbors->pool, succession_t);
        *entry = (succession_t){visit->neighbors->successions, speaker, visit->frame,
                                designated_id(visit, speaker->last_designated), designated_id(visit, named)};
        visit->neighbors->successions = entry;
    }
    speaker->last_designated = named;
}

void elections_judge(visit_t *visit)
{
    judge_priorities(visit);
    judge_network_type(visit);
    judge_agreement(visit);
}
