/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/gaps.h"

#include "dissect/tlvs/options.h"
#include "track/lsdb/staleness.h"

static int64_t length_of(const pause_t *pause)
{
    return pause->before.packet_index ? pause->after.when - pause->before.when : 0;
}

static void note_packet(frame_ref_t *last_packet, pause_t *longest, frame_ref_t frame)
{
    pause_t pause = {*last_packet, frame};
    if (length_of(&pause) > length_of(longest))
        *longest = pause;
    *last_packet = frame;
}

/* A router lists only those that it has heard within its dead interval, except on a demand circuit (RFC 1793). */
static bool shows_hole(const message_t *hello, const pause_t *pause)
{
    return hello->neighbor_count > 0 && !(hello->hello.options & OPTION_DC) &&
           length_of(pause) > hello_lifetime(&hello->hello) && !is_gap(pause->before.when, pause->after.when);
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

void gaps_enter(link_gaps_t *link, lsdb_t *lsdb, const message_t *message, frame_ref_t frame)
{
    const packet_t *packet = message->packet;
    const pause_t *hole = &link->last_hole;
    note_packet(&link->last_packet, &link->longest_pause, frame);
    if (packet->type == PACKET_HELLO) {
        if (shows_hole(message, &link->longest_pause)) {
            link->last_hole = link->longest_pause;
            link->hole_count++;
        }
        link->longest_pause = (pause_t){.before.packet_index = 0};
    } else if (message->is_whole) {
        return;
    }
    lsa_identity_t where = {PROTOCOL_INSTANCE(packet->version, packet->instance_id), SCOPE_AREA, .area = packet->area};
    follow_scope(&staleness_scope(lsdb, &where)->continuity, lsdb, message, frame, hole);
    if (packet->type == PACKET_HELLO && !(message->hello.options & OPTION_E))
        return;
    where = (lsa_identity_t){where.protocol_instance, .scope = SCOPE_AS};
    follow_scope(&staleness_scope(lsdb, &where)->continuity, lsdb, message, frame, hole);
}
