#include "neighbors/replays.h"

#include <inttypes.h>

enum {
    USUAL_DEAD_INTERVAL = 40,
};

/* The last packet that a receiver would have accepted. */
typedef struct accepted {
    uint64_t sequence;
    uint32_t type;
    uint32_t key_id;
    frame_ref_t frame;
    prefix_t destination;
} accepted_t;

/* A receiver forgets the number when the neighbor goes down, and dropped packets do not keep it up. */
static bool still_binds(const visit_t *visit, const accepted_t *last, const accepted_t *last_hello)
{
    const speaker_t *speaker = visit->speaker;
    const authentication_t *now = &visit->message->authentication;
    const prefix_t *destination = &visit->packet->destination;
    int64_t patience = speaker->has_hello ? dead_interval(speaker) : SECONDS(USUAL_DEAD_INTERVAL);
    int64_t last_heard = last_hello->frame.moment ? MAX(last->frame.time, last_hello->frame.time) : last->frame.time;
    bool share_a_receiver = address_is_multicast(destination) || address_is_multicast(&last->destination) ||
                            memcmp(destination, &last->destination, sizeof *destination) == 0;
    /* RFC 7166 section 4.1.1 lets the numbers start over with a new key. */
    return last->type == now->type && (now->type == AUTHENTICATION_DIGEST || last->key_id == now->key_id) &&
           visit->now >= last->frame.time && visit->now - last_heard < patience && share_a_receiver;
}

/* RFC 2328 D.5.3 has one number for all packets; RFC 7166 section 4.6 and RFC 7474 section 2 one for each type. */
static void judge_sequence(visit_t *visit, pair_t *pair)
{
    speaker_t *speaker = visit->speaker;
    const authentication_t *now = &visit->message->authentication;
    uint8_t type = visit->packet->type;
    if (!speaker->accepted)
        speaker->accepted = wmem_alloc0_array(visit->neighbors->pool, accepted_t, PACKET_ACKNOWLEDGMENT + 1);
    accepted_t *last_hello = &speaker->accepted[PACKET_HELLO];
    accepted_t *last = &speaker->accepted[now->type == AUTHENTICATION_DIGEST ? 0 : type];
    if (now->sequence < last->sequence && still_binds(visit, last, last_hello)) {
        BLAME(visit, pair, AUTH_REPLAY, now->sequence_place, &last->frame,
              "The cryptographic sequence number of %s falls below %" PRIu64 ", so its neighbors drop the packet",
              id_of(visit, speaker->router), last->sequence);
        return;
    }
    if (type == PACKET_HELLO && last_hello->frame.moment && !still_binds(visit, last_hello, last_hello))
        memset(speaker->accepted, 0, (PACKET_ACKNOWLEDGMENT + 1) * sizeof(accepted_t));
    *last = (accepted_t){now->sequence, now->type, now->key_id, visit->frame, visit->packet->destination};
}

void replays_judge(visit_t *visit, pair_t *pair)
{
    const speaker_t *speaker = visit->speaker;
    const authentication_t *now = &visit->message->authentication;
    uint32_t usual = speaker->has_hello ? speaker->authentication.type : AUTHENTICATION_NONE;
    if (speaker->is_ambiguous || !now->is_known)
        return;
    if (now->sequence_place.length)
        judge_sequence(visit, pair);
    /* Without Options to announce it, a trailer of an unknown type cannot be told from stray octets. */
    else if (now->type == AUTHENTICATION_NONE && usual != AUTHENTICATION_NONE &&
             (usual < AUTHENTICATION_TRAILER || usual == AUTHENTICATION_TRAILER_HMAC))
        BLAME(visit, pair, AUTH_MISSING, now->place, &speaker->settings,
              "This packet of %s lacks the authentication that its Hellos have, so its neighbors drop it",
              id_of(visit, speaker->router));
}
