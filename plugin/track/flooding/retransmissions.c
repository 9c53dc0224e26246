/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/flooding/retransmissions.h"

#include "dissect/lsa/types.h"
#include "track/flooding/sizes.h"
#include "track/message.h"

enum {
    LONGEST_INTERVAL = 60, /* seconds */
    TOLERATED = 2,
    ANSWERS_SEARCHED = 1024,
};

typedef enum {
    ANSWER_NONE,
    ANSWER_ACKNOWLEDGMENT,
    ANSWER_ENDS_IT,
} answer_t;

/* A flood is multicast, and its retransmissions go to each neighbor in turn (RFC 2328 section 13.6). */
static sighting_t sending_before(const sighting_t *update, const packet_attributes_t *now)
{
    sighting_t earlier = sighting_earlier(update);
    for (int steps = 0; earlier.number && steps < UPDATES_SEARCHED; steps++, earlier = sighting_earlier(&earlier)) {
        packet_attributes_t then = packet_record_of(&earlier).attributes;
        if (then.sender == now->sender && then.source == now->source && then.link == now->link &&
            then.area == now->area && (!then.destination || then.destination == now->destination) &&
            then.likeness < LIKELY_COPY && !earlier.retransmission.is_too_soon)
            return earlier;
    }
    return (sighting_t){.number = 0};
}

/* What is sent after a request is its answer. An acknowledgment may not have arrived, however often it is sent. */
static answer_t answer_between(const sighting_t *earlier, const sighting_t *update, const packet_attributes_t *now)
{
    answer_t answer = ANSWER_NONE;
    sighting_t next = sighting_later(earlier);
    for (int steps = 0; next.number != update->number && steps < ANSWERS_SEARCHED;
         steps++, next = sighting_later(&next)) {
        packet_attributes_t other = packet_record_of(&next).attributes;
        if (other.link != now->link || other.likeness >= LIKELY_COPY || other.sender == now->sender ||
            (now->destination && other.source != now->destination))
            continue;
        if (other.type != PACKET_ACKNOWLEDGMENT)
            return ANSWER_ENDS_IT;
        answer = ANSWER_ACKNOWLEDGMENT;
    }
    return answer;
}

static uint8_t one_more(uint8_t count)
{
    return count < UINT8_MAX ? count + 1 : count;
}

/* A quick test that spares the search for earlier updates. Senders are noted only for the current instance. */
static bool may_have_sent(const instance_t *instance, uint32_t sender)
{
    stored_lsa_t *lsa = instance_lsa(instance);
    if (instance != lsa->current)
        return true;
    uint32_t bit = 1U << (sender * 0x9E3779B1U >> 27);
    bool is_noted = (lsa->senders & bit) != 0;
    lsa->senders |= bit;
    return is_noted;
}

void retransmission_judge(lsdb_t *lsdb, const packet_record_t *record, sighting_t *update, const packet_t *packet,
                          const lsa_t *lsa, saved_expert_list_t *saved_experts)
{
    /* A restarting router cannot know who has heard it, and so repeats itself (RFC 3623 section 5). */
    if (!may_have_sent(update->instance, packet->sender) || record->attributes.is_to_many ||
        packet->observation->link.is_imported || (is_grace_lsa(packet, lsa) && !lsa_is_flushed(&lsa->header)))
        return;
    sighting_t earlier = sending_before(update, &record->attributes);
    if (!earlier.number)
        return;
    frame_ref_t before = packet_record_of(&earlier).frame;
    int64_t interval = record->frame.when - before.when;
    update->retransmission.is_too_soon = ABS(interval) < SHORTEST_TIMER;
    if (interval < SHORTEST_TIMER || interval > SECONDS(LONGEST_INTERVAL))
        return;
    answer_t answer = answer_between(&earlier, update, &record->attributes);
    /* FRR floods an LSA at MaxAge again for as long as it holds it, however often that is acknowledged. */
    if (answer == ANSWER_ENDS_IT || (answer == ANSWER_ACKNOWLEDGMENT && lsa_is_flushed(&lsa->header)))
        return;

    update->retransmission = earlier.retransmission;
    unsigned count = update->retransmission.count = one_more(earlier.retransmission.count);
    unsigned unanswered = update->retransmission.unanswered = answer ? 0 : one_more(earlier.retransmission.unanswered);
    if (answer)
        update->retransmission.after_an_answer = one_more(earlier.retransmission.after_an_answer);
    unsigned passed = sizes_note_failure(lsdb, record);
    if (unanswered > TOLERATED && passed)
        saved_expert_add(saved_experts, FLOODING_RETRANSMITTED, 0, LSA_HEADER_SIZE, &before,
                         "Retransmission %u from %s to %s has %u octets of OSPF, and only updates of up to %u are "
                         "acknowledged, so the link may drop large packets",
                         count, dotted(saved_experts->pool, packet->sender),
                         address_text(saved_experts->pool, &packet->destination), record->attributes.size, passed);
    else if (unanswered > TOLERATED || (count > TOLERATED && update->retransmission.after_an_answer > 1))
        saved_expert_add(
            saved_experts, FLOODING_RETRANSMITTED, 0, LSA_HEADER_SIZE, &before, "Retransmission %u from %s to %s, %s",
            count, dotted(saved_experts->pool, packet->sender), address_text(saved_experts->pool, &packet->destination),
            !update->retransmission.after_an_answer ? "with no acknowledgment in the capture"
            : unanswered > TOLERATED                ? "with no further acknowledgment in the capture"
                                     : "although the capture has its acknowledgments, so the sender may not get them");
}
