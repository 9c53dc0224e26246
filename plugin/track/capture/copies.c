/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/copies.h"

#include "dissect/base/table.h"
#include "track/capture/recent.h"

/* Two points of capture see a packet sooner or later by the delay between them. */
#define OFFSET_TOLERANCE (SECONDS(1) / 10)
#define TIMER_TOLERANCE (SECONDS(1) / 40)
#define CLOSE_FIT (SECONDS(1) / 5000)
/* Fast Hellos announce an interval of 0, and come up to twenty times a second. */
#define SHORTEST_FAST_HELLO (SECONDS(1) / 50)

enum {
    TWINS_SEARCHED = 256,
    RUN_THAT_PROVES = 4,
    MISSES_TOLERATED = 3,
};

/* What is known of a second capture of one link. */
typedef struct {
    int64_t offset;
    int64_t jitter;
    int64_t found_at;
    int64_t busy_since;     /* the link's first packet, or the first after a silence */
    int64_t suspect_period; /* of a timer that would explain it; or 0 */
    uint32_t suspect;       /* this and the next are serial numbers: the last repeat that no timer explains */
    uint32_t last_original;
    unsigned misses; /* originals that had no copy, less those that had */
    bool has_offset;
    bool is_proved;
    bool is_exact; /* Hellos alone leave it open by a multiple of their interval */
} echo_t;

struct copies {
    recent_t *recent;
    wmem_array_t *echoes; /* by link number */
    recent_packet_t *last;
    uint64_t count;
};

copies_t *copies_new(wmem_allocator_t *pool)
{
    copies_t *copies = wmem_new(pool, copies_t);
    *copies = (copies_t){recent_new(pool), wmem_array_new(pool, sizeof(echo_t)), NULL, 0};
    return copies;
}

static echo_t *echo_of(copies_t *copies, uint32_t link)
{
    while (wmem_array_get_count(copies->echoes) <= link)
        wmem_array_append(copies->echoes, &(echo_t){.has_offset = false}, 1);
    return wmem_array_index(copies->echoes, link);
}

/* The offset lapses when the second capture ends, or never was one. */
static void expire(copies_t *copies, int64_t now)
{
    for (const recent_packet_t *gone; (gone = recent_expire(copies->recent, now));) {
        echo_t *echo = echo_of(copies, gone->link);
        if (!echo->has_offset || gone->is_copy || gone->frame.when < echo->found_at)
            continue;
        echo->misses = gone->run ? echo->misses - (echo->misses > 0) : echo->misses + 1;
        if (echo->misses > MISSES_TOLERATED)
            echo->has_offset = echo->is_proved = false;
    }
}

static int64_t delay(const recent_packet_t *from, const recent_packet_t *to)
{
    return to->frame.when - from->frame.when;
}

/* The next earlier packet with the same octets that may have a copy. `budget` counts down. */
static recent_packet_t *earlier_twin(const copies_t *copies, const recent_packet_t *packet, int *budget)
{
    recent_packet_t *twin = recent_before(copies->recent, packet, BY_OCTETS);
    while (twin && --*budget > 0 && !twin->may_have_copy)
        twin = recent_before(copies->recent, twin, BY_OCTETS);
    return *budget > 0 ? twin : NULL;
}

/* A Hello or a retransmission may come near the offset by chance, so the sender's latest packet must fit it closely. */
static recent_packet_t *twin_at_offset(const copies_t *copies, const echo_t *echo, const recent_packet_t *packet)
{
    bool is_latest = packet->stream_octets == packet->keys[BY_OCTETS];
    int64_t best_misfit = is_latest ? MIN(CLOSE_FIT + 4 * echo->jitter, OFFSET_TOLERANCE) : OFFSET_TOLERANCE;
    recent_packet_t *best = NULL;
    int budget = TWINS_SEARCHED;
    for (recent_packet_t *twin = earlier_twin(copies, packet, &budget);
         twin && delay(twin, packet) <= echo->offset + OFFSET_TOLERANCE; twin = earlier_twin(copies, twin, &budget)) {
        int64_t misfit = ABS(delay(twin, packet) - echo->offset);
        if (!twin->run && misfit <= best_misfit) {
            best = twin;
            best_misfit = misfit;
        }
    }
    return best;
}

static bool is_multiple(int64_t when, int64_t period)
{
    return period && (when + TIMER_TOLERANCE) % period <= 2 * TIMER_TOLERANCE;
}

/* The suspect and this packet repeat two originals that followed each other, after the same delay. Of Hellos that fit
 * equally well the oldest is taken, since two captures tend to start together. */
static recent_packet_t *find_offset(const copies_t *copies, echo_t *echo, const recent_packet_t *packet)
{
    recent_packet_t *suspect = recent_get(copies->recent, echo->suspect);
    if (!suspect || suspect->keys[BY_OCTETS] == packet->keys[BY_OCTETS])
        return NULL;
    recent_packet_t *best = NULL;
    int64_t best_misfit = OFFSET_TOLERANCE;
    int budget = TWINS_SEARCHED;
    for (recent_packet_t *twin = earlier_twin(copies, packet, &budget); twin;
         twin = earlier_twin(copies, twin, &budget)) {
        const recent_packet_t *before = recent_get(copies->recent, twin->original_before);
        if (!before || before->serial >= suspect->serial || before->keys[BY_OCTETS] != suspect->keys[BY_OCTETS] ||
            is_multiple(delay(twin, packet), echo->suspect_period))
            continue;
        int64_t misfit = ABS(delay(twin, packet) - delay(before, suspect));
        if (misfit <= best_misfit) {
            best = twin;
            best_misfit = misfit;
        }
    }
    if (!best)
        return NULL;
    suspect->is_copy = true;
    suspect->may_have_copy = false;
    recent_get(copies->recent, best->original_before)->run = 1;
    *echo = (echo_t){.offset = delay(best, packet),
                     .jitter = best_misfit,
                     .found_at = packet->frame.when,
                     .busy_since = echo->busy_since,
                     .last_original = echo->last_original,
                     .has_offset = true,
                     .is_proved = echo->is_proved};
    return best;
}

static likeness_t likeness_to(const recent_packet_t *twin, likeness_grade_t grade)
{
    return (likeness_t){grade, twin->frame, twin->diagnosis, 0};
}

static likeness_t neighbor_up(copies_t *copies, echo_t *echo, const recent_packet_t *packet, recent_packet_t *twin)
{
    const recent_packet_t *before = recent_get(copies->recent, twin->original_before);
    twin->run = (uint8_t)MIN((before ? before->run : 0) + 1, RUN_THAT_PROVES);
    /* Clocks drift. */
    int64_t misfit = delay(twin, packet) - echo->offset;
    echo->offset += misfit / 8;
    echo->jitter += (ABS(misfit) - echo->jitter) / 8;
    copies->count += echo->is_proved ? 1 : twin->run == RUN_THAT_PROVES ? RUN_THAT_PROVES : 0;
    echo->is_proved |= twin->run == RUN_THAT_PROVES;
    likeness_t likeness =
        likeness_to(twin, echo->is_proved || echo->offset >= SHORTEST_TIMER ? OFFSET_COPY : LIKELY_COPY);
    likeness.offset = echo->offset;
    return likeness;
}

static int64_t hello_period(const packet_t *packet)
{
    return packet->type == PACKET_HELLO ? SECONDS(packet->observation->message->hello.hello_interval) : 0;
}

/* Routers shorten the interval by up to a quarter, so that they do not all send at once. */
static bool is_early(const packet_t *packet, const recent_packet_t *entry)
{
    return hello_period(packet) && ABS(entry->frame.when - entry->on_schedule) < hello_period(packet) * 3 / 4;
}

/* RFC 2328 section 9.5.1 */
static bool may_be_a_reply(const packet_t *packet)
{
    return packet->observation->message->hello.priority == 0 && !address_is_multicast(&packet->destination);
}

/* A retransmission has aged since the flood. */
static bool should_have_aged(const packet_t *packet, int64_t since)
{
    return packet->type == PACKET_UPDATE && packet->lsas && packet->lsas->header.age < LSA_MAX_AGE &&
           since > SECONDS(1);
}

/* Whether the sender has gone on to other octets. If such Hellos stay away, it has really gone back. */
static bool has_gone_on(const copies_t *copies, const packet_t *packet, const recent_packet_t *entry)
{
    const recent_packet_t *last = recent_before(copies->recent, entry, BY_STREAM);
    if (!last || entry->stream_octets == entry->keys[BY_OCTETS])
        return false;
    return packet->type != PACKET_HELLO || last->keys[BY_OCTETS] != entry->keys[BY_OCTETS] ||
           entry->frame.when - entry->stream_time < MAX(hello_period(packet) * 3 / 2, SHORTEST_TIMER);
}

/* Once a link has been captured for a while, a second capture would have shown in its Hellos. */
static bool may_hide_an_offset(const echo_t *echo, const recent_packet_t *entry)
{
    return echo->has_offset ? !echo->is_exact : entry->frame.when - echo->busy_since <= 2 * RECENT_WINDOW;
}

/* A repeat that fits no offset. One that is in doubt counts as a copy, which does no more harm than a lost packet. */
static likeness_t judge_repeat(const copies_t *copies, echo_t *echo, const packet_t *packet,
                               const recent_packet_t *entry, const recent_packet_t *twin)
{
    bool is_fast = packet->type == PACKET_HELLO && !hello_period(packet);
    bool is_instant = ABS(delay(twin, entry)) < (is_fast ? SHORTEST_FAST_HELLO : SHORTEST_TIMER);
    bool is_outdated = has_gone_on(copies, packet, entry);
    /* Hellos go back in a restart, but no exchange does. */
    bool cannot_go_back =
        packet->type == PACKET_HELLO ? may_hide_an_offset(echo, entry) : packet->type <= PACKET_REQUEST;
    bool is_in_doubt = is_instant || (is_outdated && cannot_go_back);
    /* Hellos that stay the same would only trade a known offset for another multiple of their interval. */
    if (packet->type == PACKET_HELLO && (echo->has_offset || may_be_a_reply(packet)) && !is_outdated)
        return likeness_to(twin, is_in_doubt ? LIKELY_COPY : REPEATED);
    if (is_in_doubt || is_early(packet, entry) ||
        (packet->type == PACKET_HELLO && packet->observation->message->authentication.sequence) ||
        (is_outdated && should_have_aged(packet, delay(twin, entry)))) {
        echo->suspect = entry->serial;
        echo->suspect_period =
            is_in_doubt && entry->frame.when - entry->stream_time < SHORTEST_TIMER ? 0 : hello_period(packet);
    } else if (packet->type >= (echo->has_offset ? PACKET_DESCRIPTION : PACKET_UPDATE) &&
               may_hide_an_offset(echo, entry)) {
        /* The timers of retransmissions count whole seconds, though not closely enough to go by an exchange alone. */
        echo->suspect = entry->serial;
        echo->suspect_period = echo->is_proved && (is_outdated || packet->type >= PACKET_UPDATE) ? 0 : SECONDS(1);
    }
    return likeness_to(twin, is_in_doubt ? LIKELY_COPY : REPEATED);
}

static likeness_t judge(copies_t *copies, echo_t *echo, const packet_t *packet, recent_packet_t *entry)
{
    int budget = TWINS_SEARCHED;
    const recent_packet_t *latest = earlier_twin(copies, entry, &budget);
    while (latest && latest->is_copy)
        latest = earlier_twin(copies, latest, &budget);
    recent_packet_t *twin = echo->has_offset ? twin_at_offset(copies, echo, entry) : NULL;
    if (!twin && latest)
        twin = find_offset(copies, echo, entry);
    /* Its timer explains it just as well. */
    if (twin && !echo->is_exact && is_multiple(echo->offset, hello_period(packet)) && !is_early(packet, entry) &&
        entry->stream_octets == entry->keys[BY_OCTETS])
        twin = NULL;
    if (twin) {
        echo->is_exact |=
            packet->type == PACKET_UPDATE || (packet->type != PACKET_HELLO && !is_multiple(echo->offset, SECONDS(1)));
        return neighbor_up(copies, echo, entry, twin);
    }
    entry->may_have_copy = true;
    return latest ? judge_repeat(copies, echo, packet, entry, latest) : (likeness_t){.grade = UNLIKE};
}

static recent_packet_t *add(copies_t *copies, const packet_t *packet, frame_ref_t frame, uint32_t link)
{
    uint32_t words[12] = {link, packet->sender, packet->area,
                          (uint32_t)packet->version << 16 | (uint32_t)packet->instance_id << 8 | packet->type};
    memcpy(words + 4, packet->source.octets, sizeof packet->source.octets);
    memcpy(words + 8, packet->destination.octets, sizeof packet->destination.octets);
    uint32_t stream = hash_words(words, sizeof words);
    uint32_t octets = hash_words((uint32_t[]){stream, packet->observation->message->fingerprint,
                                              (uint32_t)packet->observation->message->authentication.sequence},
                                 3 * sizeof(uint32_t));
    recent_packet_t *entry = recent_add(
        copies->recent,
        &(recent_packet_t){.frame = frame, .keys = {[BY_OCTETS] = octets, [BY_STREAM] = stream}, .link = link});
    const recent_packet_t *last = recent_before(copies->recent, entry, BY_STREAM);
    entry->stream_octets = last ? last->stream_octets : octets;
    entry->stream_time = last ? last->stream_time : frame.when;
    entry->on_schedule = last ? last->on_schedule : frame.when - hello_period(packet);
    return entry;
}

likeness_t copies_judge(copies_t *copies, const packet_t *packet, frame_ref_t frame, uint32_t link)
{
    expire(copies, frame.when);
    echo_t *echo = echo_of(copies, link);
    if (!recent_get(copies->recent, echo->last_original))
        echo->busy_since = frame.when;
    recent_packet_t *entry = copies->last = add(copies, packet, frame, link);
    likeness_t likeness = judge(copies, echo, packet, entry);
    entry->is_copy = likeness.grade >= LIKELY_COPY;
    if (!entry->is_copy) {
        entry->original_before = echo->last_original;
        echo->last_original = entry->serial;
        entry->stream_octets = entry->keys[BY_OCTETS];
        entry->stream_time = frame.when;
        if (!is_early(packet, entry))
            entry->on_schedule = frame.when;
    }
    return likeness;
}

void copies_remember(copies_t *copies, const diagnosis_t *diagnosis)
{
    copies->last->diagnosis = diagnosis;
}

uint64_t copies_count(const copies_t *copies)
{
    return copies->count;
}
