/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/replays.h"

#include <inttypes.h>

#include "track/neighbor/exchange.h"

enum {
    USUAL_DEAD_INTERVAL = 40,
};

/* The last packet that a receiver would have accepted. */
typedef struct {
    uint64_t sequence;
    uint32_t type;
    uint32_t key_id;
    frame_ref_t frame;
    prefix_t destination;
} accepted_t;

typedef struct sequences {
    accepted_t last[PACKET_ACKNOWLEDGMENT + 1]; /* by packet type, or all under 0 */
    frame_ref_t last_heard;
    uint32_t last_fall; /* a packet index */
} sequences_t;

/* A receiver forgets the numbers when the neighbor goes down (RFC 2328 D.3). Dropped packets do not keep it up. */
static bool are_forgotten(const visit_t *visit, const sequences_t *sequences)
{
    const interface_t *interface = visit->interface;
    const router_t *router = interface->router;
    int64_t patience = interface->last_hello.packet_index ? dead_interval(interface) : SECONDS(USUAL_DEAD_INTERVAL);
    int64_t silence = visit->now - sequences->last_heard.when;
    if (silence >= 0 && visit->now < router->grace_end && router->listed_by)
        return false;
    if (silence < 0 || silence >= patience || (router->last_listing && !router->listed_by))
        return true;
    /* Routers drop their neighbors at once when a link loses carrier. The sender then lists nobody. */
    if (interface->has_hello && visit->now - router->segment->last_packet > hello_interval(interface) * 5 / 2)
        return visit->packet->type == PACKET_HELLO && visit->message->neighbor_count == 0;
    /* A neighbor has begun a new exchange with the sender since, so it did accept the low numbers. */
    const neighbor_t *held = router->last_listing;
    return held && sequences->last_fall > sequences->last_heard.packet_index && state_of(held) >= STATE_EXSTART &&
           held->exchange && held->exchange->last_attempt.packet_index > sequences->last_fall;
}

static bool binds(const accepted_t *last, const authentication_t *now, const prefix_t *destination)
{
    bool share_a_receiver = address_is_multicast(destination) || address_is_multicast(&last->destination) ||
                            memcmp(destination, &last->destination, sizeof *destination) == 0;
    /* RFC 7166 section 4.1.1 lets the numbers start over with a new key. */
    return last->type == now->type && (now->type == AUTHENTICATION_DIGEST || last->key_id == now->key_id) &&
           share_a_receiver;
}

static neighbor_t *only_neighbor(const interface_t *interface)
{
    return interface->listed_count == 1 ? interface->listed[0] : NULL;
}

/* RFC 2328 D.5.3 has one number for all packets; RFC 7166 section 4.6 and RFC 7474 section 2 one for each type. */
static bool judge_sequence(visit_t *visit)
{
    interface_t *interface = visit->interface;
    const authentication_t *now = &visit->message->authentication;
    if (!interface->sequences)
        interface->sequences = wmem_new0(visit->table->pool, sequences_t);
    sequences_t *sequences = interface->sequences;
    if (are_forgotten(visit, sequences))
        *sequences = (sequences_t){.last_fall = 0};
    accepted_t *last = &sequences->last[now->type == AUTHENTICATION_DIGEST ? 0 : visit->packet->type];
    bool is_repeat = visit->arrival->likeness.grade == REPEATED;
    bool must_rise = now->type != AUTHENTICATION_DIGEST && last->frame.packet_index && !is_repeat;
    if ((now->sequence < last->sequence || (must_rise && now->sequence == last->sequence)) &&
        binds(last, now, &visit->packet->destination)) {
        /* The same octets within seconds are likelier to be captured twice than to be replayed. */
        if (is_repeat)
            return true;
        if (may_precede(visit, last->frame.when))
            return false;
        if (now->sequence == last->sequence)
            RAISE(visit, only_neighbor(interface), AUTH_REPLAY, now->sequence_range, &last->frame,
                  "The cryptographic sequence number %" PRIu64 " of %s comes again, so its neighbors drop the packet",
                  last->sequence, id_of(visit, interface->router));
        else
            RAISE(visit, only_neighbor(interface), AUTH_REPLAY, now->sequence_range, &last->frame,
                  "The cryptographic sequence number of %s falls below %" PRIu64 ", so its neighbors drop the packet",
                  id_of(visit, interface->router), last->sequence);
        sequences->last_fall = visit->frame.packet_index;
        return true;
    }
    *last = (accepted_t){now->sequence, now->type, now->key_id, visit->frame, visit->packet->destination};
    if (visit->packet->type == PACKET_HELLO || !interface->has_hello || !sequences->last_heard.packet_index)
        sequences->last_heard = visit->frame;
    return false;
}

bool replays_judge(visit_t *visit)
{
    interface_t *interface = visit->interface;
    const authentication_t *now = &visit->message->authentication;
    if (now->fitting_key)
        interface->last_good_digest = visit->now;
    /* Among good digests, a bad one is dropped. If they stay bad, the mistake may be in the key table. */
    if (now->is_bad)
        return interface->has_hello && interface->authentication.key_id == now->key_id &&
               ABS(visit->now - interface->last_good_digest) < hello_interval(interface) * 5 / 4;
    if (interface_is_ambiguous(interface) || !now->is_known)
        return false;
    if (now->sequence_range.length)
        return judge_sequence(visit);
    /* Without Options to announce it, a trailer of an unknown type cannot be told from stray octets. */
    uint32_t usual = interface->has_hello ? interface->authentication.type : AUTHENTICATION_NONE;
    bool lacks_own = now->type == AUTHENTICATION_NONE && usual != AUTHENTICATION_NONE &&
                     (usual < AUTHENTICATION_TRAILER || usual == AUTHENTICATION_TRAILER_HMAC);
    bool lacks_ipsec = interface->has_hello && interface->authentication.ipsec.protocol && !now->ipsec.protocol;
    if (visit->packet->type != PACKET_HELLO && (lacks_own || lacks_ipsec))
        RAISE(visit, only_neighbor(interface), AUTH_MISSING, now->range, &interface->settings,
              "This packet of %s lacks the authentication that its Hellos have, so its neighbors drop it",
              id_of(visit, interface->router));
    return false;
}
