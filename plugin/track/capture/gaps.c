/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/gaps.h"

#include "dissect/tlvs/options.h"
#include "track/lsdb/staleness.h"

static int64_t length_of(const pause_t *pause)
{
    return pause->after.when - pause->before.when;
}

/* No dead interval is under a second. */
static void note_packet(link_gaps_t *link, frame_ref_t frame)
{
    pause_t pause = {link->last_packet, frame};
    link->last_packet = frame;
    if (!pause.before.packet_index || length_of(&pause) <= SECONDS(1))
        return;
    while (link->pause_count == PAUSES_KEPT ||
           (link->pause_count && length_of(&link->pauses[link->pause_count - 1]) <= length_of(&pause)))
        link->pause_count--;
    link->pauses[link->pause_count++] = pause;
}

/* The longest that has just ended, and that this sender's Hellos have not been past. NULL if there is none. */
static const pause_t *pause_before(const link_gaps_t *link, const link_sender_t *sender, const hello_t *hello,
                                   int64_t now)
{
    for (const pause_t *pause = link->pauses; pause < link->pauses + link->pause_count; pause++)
        if (pause->after.packet_index > sender->last_hello.packet_index &&
            now - pause->after.when <= hello_lifetime(hello))
            return pause;
    return NULL;
}

/* A router lists only those that it has heard within its dead interval, except on a demand circuit (RFC 1793). After
 * an outage it may well list one that has been captured since. */
static bool lists_one_from_before(const senders_t *senders, const link_sender_t *sender, const message_t *hello,
                                  const pause_t *pause)
{
    router_key_t key = sender->key.router;
    key.link = sender->link;
    for (unsigned i = 0; i < hello->neighbor_count && !hellos_may_be_suppressed(&hello->hello); i++) {
        key.id = message_neighbor(hello, i);
        const link_sender_t *neighbor = senders_find(senders, &key, sender);
        if (!neighbor || neighbor->last_hello.packet_index < pause->after.packet_index)
            return true;
    }
    return false;
}

void gaps_find_hole(link_gaps_t *link, const senders_t *senders, const link_sender_t *sender, const message_t *message,
                    frame_ref_t frame)
{
    note_packet(link, frame);
    const pause_t *pause =
        message->packet->type == PACKET_HELLO ? pause_before(link, sender, &message->hello, frame.when) : NULL;
    if (!pause || length_of(pause) <= hello_lifetime(&message->hello) ||
        is_gap(pause->before.when, pause->after.when) ||
        pause->after.packet_index <= link->last_hole.after.packet_index ||
        !lists_one_from_before(senders, sender, message, pause))
        return;
    link->last_hole = *pause;
    link->hole_count++;
}

/* Flooding shows on every link of the scope that has an adjacency, so one such link makes up for a hole on another. */
static void follow_scope(continuity_t *scope, const lsdb_t *lsdb, const message_t *message, frame_ref_t frame,
                         const pause_t *hole)
{
    if (message->packet->type == PACKET_UPDATE && !message->is_whole) {
        scope->last_cut_update = frame.packet_index;
        scope->since = frame;
    }
    if (message->neighbor_count == 0)
        return;
    bool was_out_of_sight = scope->last_hello.packet_index < lsdb->last_gap ||
                            frame.when - scope->last_hello.when > hello_lifetime(&message->hello);
    if (was_out_of_sight)
        scope->since = frame;
    if (was_out_of_sight && hole->after.packet_index > scope->last_hello.packet_index)
        scope->last_hole = hole->after.packet_index;
    scope->last_hello = frame;
}

void gaps_follow_scopes(const link_gaps_t *link, lsdb_t *lsdb, const message_t *message, frame_ref_t frame)
{
    const packet_t *packet = message->packet;
    const pause_t *hole = &link->last_hole;
    if (packet->type != PACKET_HELLO && message->is_whole)
        return;
    lsa_identity_t where = {PROTOCOL_INSTANCE(packet->version, packet->instance_id), SCOPE_AREA, .area = packet->area};
    follow_scope(&staleness_scope(lsdb, &where)->continuity, lsdb, message, frame, hole);
    if (packet->type == PACKET_HELLO && !(message->hello.options & OPTION_E))
        return;
    where = (lsa_identity_t){where.protocol_instance, .scope = SCOPE_AS};
    follow_scope(&staleness_scope(lsdb, &where)->continuity, lsdb, message, frame, hole);
}
