/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/copies.h"

#include "dissect/base/table.h"
#include "track/capture/recent.h"

/* Fast Hellos come up to twenty times a second, and nothing else is sent again that soon. */
#define AT_ONCE (SECONDS(1) / 50)
/* The packets of one sender keep their offset closely. Those of another differ by the delay between the two taps. */
#define SENDER_TOLERANCE (SECONDS(1) / 50)
#define LINK_TOLERANCE (SECONDS(1) / 10)
/* An offset that is proved outlasts a short outage of the link. After a longer one it is found again. */
#define LONGEST_OUTAGE_BRIDGED (3 * LONGEST_OFFSET)

enum {
    REPEATS_SEARCHED = 32,
    PACKETS_COMPARED = 8, /* before an original; the second capture may lack one of them */
    /* Routers send a Hello out of turn now and then. These are the counts of such Hellos in a row that suggest, and
     * that prove, a second capture. */
    SURPLUS_THAT_SUGGESTS = 3,
    SURPLUS_THAT_PROVES = 6,
};

/* What is known of a second capture of one link. */
typedef struct {
    int64_t offset;   /* 0 if it is not known */
    bool is_exact;    /* Hellos that stay the same leave the offset open by a multiple of their interval */
    unsigned surplus; /* how many repeats in a row no timer explains */
    int64_t expiry;   /* without a further such repeat by then, the second capture has ended */
    uint64_t uncounted;
} second_capture_t;

typedef struct {
    second_capture_t second;
    uint32_t last_packet; /* this and the next are serial numbers */
    uint32_t last_description;
} link_copies_t;

struct copies {
    recent_t *recent;
    wmem_array_t *links; /* of link_copies_t, by link number */
    recent_packet_t *last;
    uint64_t count;
};

/* A packet whose octets have come before. */
typedef struct {
    const recent_t *recent;
    recent_packet_t *packet;
    recent_packet_t *previous; /* with these octets */
    int64_t hello_interval;    /* 0 unless it is a Hello that keeps an interval */
    bool is_outdated;          /* its sender has gone on to other octets since */
    bool is_early;             /* for its Hello interval */
} repeat_t;

copies_t *copies_new(wmem_allocator_t *pool)
{
    copies_t *copies = wmem_new(pool, copies_t);
    *copies = (copies_t){recent_new(pool), wmem_array_new(pool, sizeof(link_copies_t)), NULL, 0};
    return copies;
}

static int64_t delay(const recent_packet_t *from, const recent_packet_t *to)
{
    return to->frame.when - from->frame.when;
}

static bool is_near_multiple(int64_t offset, int64_t interval)
{
    return (offset + LINK_TOLERANCE) % interval <= 2 * LINK_TOLERANCE;
}

/* The packet that has the same octets and came `offset` later or earlier, or NULL. */
static const recent_packet_t *counterpart(const repeat_t *repeat, const recent_packet_t *packet, int64_t offset)
{
    int64_t tolerance = packet->sender == repeat->packet->sender ? SENDER_TOLERANCE : LINK_TOLERANCE;
    for (int is_earlier = 0; is_earlier < 2; is_earlier++) {
        const recent_packet_t *other = packet;
        for (int steps = 0; steps < REPEATS_SEARCHED; steps++) {
            other = is_earlier ? recent_before(repeat->recent, other, BY_OCTETS)
                               : recent_get(repeat->recent, other->next_repeat);
            if (!other || ABS(delay(packet, other)) > offset + tolerance)
                break;
            if (ABS(delay(packet, other)) >= offset - tolerance)
                return other;
        }
    }
    return NULL;
}

typedef enum {
    RUN_BROKEN,
    RUN_UNBROKEN,
    RUN_FROM_START, /* it goes back to the first packet of the link, and is more than Hellos that were due */
} run_t;

/* Whether the packets before `original` came twice, with the delay that this repeat has. */
static run_t run_before(const repeat_t *repeat, const recent_packet_t *original)
{
    int64_t offset = delay(original, repeat->packet);
    const recent_packet_t *packet = original;
    int compared = 0;
    int missing = 0;
    bool has_timer = false;
    for (; compared < PACKETS_COMPARED && missing <= 1 && !packet->is_first; compared++) {
        packet = recent_get(repeat->recent, packet->before_on_link);
        if (!packet)
            break;
        const recent_packet_t *other = counterpart(repeat, packet, offset);
        missing += !other;
        has_timer |= other && other->due_after && repeat->hello_interval &&
                     is_near_multiple(ABS(delay(packet, other)), SECONDS(other->due_after));
    }
    if (compared == 0 || missing > (compared == PACKETS_COMPARED))
        return RUN_BROKEN;
    return packet && packet->is_first && !has_timer ? RUN_FROM_START : RUN_UNBROKEN;
}

/* Of several originals that fit the nearest is taken, unless an older one makes the two captures start together. */
static recent_packet_t *find_offset(const repeat_t *repeat, second_capture_t *second)
{
    bool is_suspected = second->offset || second->surplus >= SURPLUS_THAT_SUGGESTS;
    if (!is_suspected && !repeat->is_outdated && !repeat->is_early)
        return NULL;
    recent_packet_t *found = NULL;
    recent_packet_t *original = repeat->previous;
    for (int steps = 0; original && steps < REPEATS_SEARCHED && delay(original, repeat->packet) <= LONGEST_OFFSET;
         steps++, original = recent_before(repeat->recent, original, BY_OCTETS)) {
        bool is_taken = repeat->hello_interval && (original->is_copy || original->has_copy);
        run_t run = is_taken ? RUN_BROKEN : run_before(repeat, original);
        if (run == RUN_FROM_START || (run == RUN_UNBROKEN && is_suspected && !found))
            found = original;
    }
    if (found) {
        second->offset = MAX(delay(found, repeat->packet), 1);
        second->is_exact = found == repeat->previous && !recent_before(repeat->recent, found, BY_OCTETS);
    }
    return found;
}

/* A Hello that its sender has since changed shows by how many intervals an inexact offset is short. */
static int64_t misfit_of(const repeat_t *repeat, const second_capture_t *second, const recent_packet_t *original)
{
    int64_t misfit = ABS(delay(original, repeat->packet) - second->offset);
    int64_t interval = repeat->hello_interval;
    if (original->is_copy)
        return INT64_MAX;
    if (second->is_exact || !interval || !repeat->is_outdated || is_near_multiple(second->offset, interval))
        return original->has_copy ? INT64_MAX : misfit;
    return MIN(misfit % interval, interval - misfit % interval);
}

static recent_packet_t *original_at_offset(const repeat_t *repeat, const second_capture_t *second)
{
    recent_packet_t *best = NULL;
    int64_t best_misfit = LINK_TOLERANCE;
    recent_packet_t *original = repeat->previous;
    for (int steps = 0; original && steps < REPEATS_SEARCHED && delay(original, repeat->packet) <= LONGEST_OFFSET;
         steps++, original = recent_before(repeat->recent, original, BY_OCTETS)) {
        int64_t misfit = misfit_of(repeat, second, original);
        if (misfit < best_misfit) {
            best = original;
            best_misfit = misfit;
        }
    }
    return best;
}

/* A Hello that is due and has not changed may be a copy, but its timer explains it as well. */
static bool is_due(const repeat_t *repeat)
{
    return repeat->hello_interval && !repeat->is_early && !repeat->is_outdated;
}

static recent_packet_t *original_in_other_capture(const repeat_t *repeat, second_capture_t *second)
{
    if (is_due(repeat) && (!second->is_exact || is_near_multiple(second->offset, repeat->hello_interval)))
        return NULL;
    recent_packet_t *original = second->offset ? original_at_offset(repeat, second) : NULL;
    if (original && !repeat->hello_interval)
        second->is_exact = true;
    /* Clocks drift. */
    int64_t drift = original ? delay(original, repeat->packet) - second->offset : 0;
    if (drift && ABS(drift) < LINK_TOLERANCE)
        second->offset = MAX(second->offset + drift / 8, 1);
    return original || second->is_exact ? original : find_offset(repeat, second);
}

static void note_surplus(second_capture_t *second, const repeat_t *repeat)
{
    int64_t patience = repeat->hello_interval * 3 / 2 + (second->offset ? LONGEST_OFFSET : 0);
    if (second->offset && second->surplus == SURPLUS_THAT_PROVES)
        patience += LONGEST_OUTAGE_BRIDGED;
    second->surplus = MIN(second->surplus + 1, SURPLUS_THAT_PROVES);
    second->expiry = MAX(second->expiry, repeat->packet->frame.when + patience);
}

static likeness_t judge(const repeat_t *repeat, second_capture_t *second)
{
    recent_packet_t *previous = repeat->previous;
    int64_t since = delay(previous, repeat->packet);
    bool has_same_number = repeat->packet->is_numbered || previous->is_numbered;
    bool had_offset = second->offset != 0;
    if (has_same_number && !second->is_exact && second->surplus + 1 >= SURPLUS_THAT_SUGGESTS)
        *second = (second_capture_t){MAX(since, 1), true, second->surplus, second->expiry, second->uncounted};
    recent_packet_t *original = original_in_other_capture(repeat, second);
    if (has_same_number || repeat->is_early || (original && (repeat->hello_interval || !had_offset)))
        note_surplus(second, repeat);

    likeness_grade_t grade = OFFSET_COPY;
    if (!original || (second->offset < SHORTEST_TIMER && second->surplus < SURPLUS_THAT_PROVES))
        grade = original || has_same_number || ABS(since) < AT_ONCE ? LIKELY_COPY : REPEATED;
    /* The first copy from a second capture has no packets before it to compare. Ignoring it does no more harm than a
     * lost packet, whereas following it would take its sender back to where the capture began. */
    const recent_packet_t *first = previous;
    for (int steps = 0; grade == REPEATED && first && !first->is_first && steps < REPEATS_SEARCHED; steps++)
        first = recent_before(repeat->recent, first, BY_OCTETS);
    if (grade == REPEATED && first && first->is_first && !first->has_copy && !second->offset &&
        delay(first, repeat->packet) <= LONGEST_OFFSET && (repeat->is_outdated || repeat->is_early)) {
        grade = LIKELY_COPY;
        original = recent_get(repeat->recent, first->serial);
    }
    if (original)
        original->has_copy = true;
    original = original ? original : previous;
    return (likeness_t){grade, original->frame, original->result, 0};
}

/* A router that cannot become DR also answers each Hello on an NBMA network (RFC 2328 section 9.5.1). */
static int64_t kept_interval(const packet_t *packet)
{
    const hello_t *hello = &packet->observation->message->hello;
    bool may_be_an_answer = hello->priority == 0 && !address_is_multicast(&packet->destination);
    return packet->type == PACKET_HELLO && !may_be_an_answer ? SECONDS(hello->hello_interval) : 0;
}

static recent_packet_t *add(copies_t *copies, link_copies_t *on_link, const packet_t *packet, frame_ref_t frame,
                            uint32_t link)
{
    const observation_t *observation = packet->observation;
    uint32_t words[12] = {link, packet->sender, packet->area,
                          (uint32_t)packet->version << 16 | (uint32_t)packet->instance_id << 8 | packet->type};
    memcpy(words + 4, packet->source.octets, sizeof packet->source.octets);
    memcpy(words + 8, packet->destination.octets, sizeof packet->destination.octets);
    uint32_t stream = hash_words(words, sizeof words);
    uint32_t number = observation->payload.identification + (uint32_t)observation->message->authentication.sequence;
    uint32_t octets = hash_words((uint32_t[]){stream, observation->message->fingerprint, number}, 3 * sizeof number);
    recent_packet_t *entry =
        recent_add(copies->recent, &(recent_packet_t){.frame = frame,
                                                      .keys = {[BY_OCTETS] = octets, [BY_STREAM] = stream},
                                                      .before_on_link = on_link->last_packet,
                                                      .number = number,
                                                      .link = link,
                                                      .sender = packet->sender});
    const recent_packet_t *before = recent_get(copies->recent, on_link->last_packet);
    entry->is_first = !before || ABS(delay(before, entry)) > LONGEST_OFFSET;
    on_link->last_packet = entry->serial;
    const recent_packet_t *last = recent_before(copies->recent, entry, BY_STREAM);
    entry->stream_octets = last ? last->stream_octets : octets;
    entry->scheduled = last ? last->scheduled : frame.when - kept_interval(packet);
    entry->is_numbered = last && last->number != number;
    return entry;
}

likeness_t copies_judge(copies_t *copies, const packet_t *packet, frame_ref_t frame, uint32_t link)
{
    while (wmem_array_get_count(copies->links) <= link)
        wmem_array_append(copies->links, &(link_copies_t){.last_packet = 0}, 1);
    link_copies_t *on_link = wmem_array_index(copies->links, link);
    recent_packet_t *entry = copies->last = add(copies, on_link, packet, frame, link);
    second_capture_t *second = &on_link->second;
    if (frame.when > second->expiry || second->expiry - frame.when > 2 * SECONDS(UINT16_MAX))
        *second = (second_capture_t){.offset = 0};

    /* Routers shorten the interval by up to a quarter, so that they do not all send at once. */
    int64_t interval = kept_interval(packet);
    repeat_t repeat = {.recent = copies->recent,
                       .packet = entry,
                       .previous = recent_before(copies->recent, entry, BY_OCTETS),
                       .hello_interval = interval,
                       .is_outdated = entry->stream_octets != entry->keys[BY_OCTETS],
                       .is_early = ABS(frame.when - entry->scheduled) < interval * 3 / 4};
    likeness_t likeness = {.grade = UNLIKE};
    if (packet->type == PACKET_DESCRIPTION)
        on_link->last_description = entry->serial;
    if (repeat.previous) {
        repeat.previous->next_repeat = entry->serial;
        /* A router may begin an exchange before its next Hello lists the neighbor. */
        repeat.is_outdated |= packet->type == PACKET_HELLO && packet->observation->message->neighbor_count == 0 &&
                              on_link->last_description > repeat.previous->serial;
    }
    if (repeat.previous && ABS(delay(repeat.previous, entry)) <= LONGEST_OFFSET)
        likeness = judge(&repeat, second);
    likeness.offset = second->offset;

    entry->due_after = is_due(&repeat) ? (uint16_t)(interval / SECONDS(1)) : 0;
    entry->is_copy = likeness.grade >= LIKELY_COPY;
    second->uncounted += entry->is_copy;
    if (second->offset && second->surplus == SURPLUS_THAT_PROVES) {
        copies->count += second->uncounted;
        second->uncounted = 0;
    }
    if (!entry->is_copy)
        entry->stream_octets = entry->keys[BY_OCTETS];
    if (!entry->is_copy && !repeat.is_early)
        entry->scheduled = frame.when;
    return likeness;
}

void copies_remember(copies_t *copies, const void *result)
{
    copies->last->result = result;
}

uint64_t copies_count(const copies_t *copies)
{
    return copies->count;
}
