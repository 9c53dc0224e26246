/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/neighbors.h"

#include "track/neighbor/area_types.h"
#include "track/neighbor/duplicates.h"
#include "track/neighbor/elections.h"
#include "track/neighbor/exchange.h"
#include "track/neighbor/grace.h"
#include "track/neighbor/hellos.h"
#include "track/neighbor/mismatches.h"
#include "track/neighbor/neighbor_down.h"
#include "track/neighbor/one_way.h"
#include "track/neighbor/own_lsas.h"
#include "track/neighbor/replays.h"
#include "track/neighbor/stalls.h"

bool interface_has_expired(const interface_t *interface, int64_t now)
{
    return interface->has_hello && !interface_is_live(interface, now) && !hellos_may_be_suppressed(&interface->hello);
}

static void enter_hello(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    duplicates_judge(visit);
    hello_enter(visit);
    elections_note_succession(visit);
    neighbor_down_judge_early_drop(visit);
    mismatches_judge(visit);
    elections_judge(visit);
    for (unsigned i = 0; i < interface->listed_count; i++)
        if (interface->listed[i]->listing_interface == interface)
            exchange_enter_hello(visit, interface->listed[i]);
    one_way_judge(visit);
}

static void note_retransmissions(const packet_record_t *update, neighbor_t *neighbor)
{
    for (unsigned i = 0; i < update->attributes.count; i++)
        for (const saved_expert_t *each = sighting_in(update, i).saved_experts; each; each = each->next)
            if (!each->field && each->finding == FLOODING_RETRANSMITTED)
                neighbor_note_finding(neighbor, each->finding);
}

static void enter_other(visit_t *visit)
{
    uint8_t type = visit->packet->type;
    visit->interface->last_other_packet = visit->frame.packet_index;
    neighbor_t *neighbor = exchange_addressee(visit);
    if (type == PACKET_DESCRIPTION && neighbor && !(visit->message->flags & DESCRIPTION_RESYNC)) {
        exchange_enter_description(visit, neighbor);
        stalls_judge_description(visit, neighbor);
    } else if (type == PACKET_REQUEST && neighbor && visit->record) {
        exchange_enter_request(visit, neighbor);
        stalls_judge_request(visit, neighbor);
    } else if (type >= PACKET_UPDATE) {
        exchange_enter_flooding(visit, neighbor);
    }
    if (type == PACKET_UPDATE && visit->record)
        own_lsas_enter(visit);
    if (type == PACKET_UPDATE && visit->record && neighbor)
        note_retransmissions(visit->record, neighbor);
    if (type == PACKET_UPDATE || type == PACKET_DESCRIPTION)
        area_types_judge(visit, neighbor);
    if (neighbor)
        show_neighbor(visit, neighbor);
}

/* What a router said before a silence no longer holds. Only if the capture went on is the silence the router's own. */
static void end_silence(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    bool is_hello = visit->packet->type == PACKET_HELLO;
    bool is_unseen = interface->has_hello && interface->last_hello.packet_index < visit->arrival->unbroken_since;
    bool is_over = is_hello ? interface->has_hello && !interface_is_live(interface, visit->now)
                            : interface_has_expired(interface, visit->now);
    if (!is_over)
        return;
    if (is_unseen)
        neighbor_down_forget_flaps(interface);
    else if (is_hello)
        neighbor_down_judge_return(visit);
    hello_forget(visit);
    own_lsas_forget(interface);
}

static void enter(visit_t *visit)
{
    segment_t *segment = visit->interface->router->segment;
    visit->interface->sender = visit->arrival->sender;
    segment->is_mixed = visit->arrival->is_link_mixed;
    if (visit->arrival->is_damaged)
        return;
    end_silence(visit);
    if (!replays_judge(visit)) {
        if (visit->message->grace_period)
            grace_enter(visit);
        if (visit->packet->type == PACKET_HELLO)
            enter_hello(visit);
        else
            enter_other(visit);
        segment->last_heard = visit->now;
    }
    segment->last_packet = visit->now;
}

const diagnosis_t *neighbors_enter(neighbor_table_t *table, const packet_t *packet, const arrival_t *arrival,
                                   const packet_record_t *record)
{
    if (arrival->likeness.grade >= LIKELY_COPY)
        return diagnosis_of_copy(table->pool, &arrival->likeness);
    uint64_t refusals = table->refusals;
    visit_t visit = {.table = table,
                     .arrival = arrival,
                     .message = packet->observation->message,
                     .packet = packet,
                     .record = record,
                     .interface = interface_get(table, arrival->link, packet),
                     .frame = arrival->frame,
                     .now = arrival->frame.when,
                     .uncertainty = arrival->uncertainty,
                     .saved_experts.pool = packet->pool};
    if (visit.interface)
        enter(&visit);
    if (table->refusals > refusals && table->packets_not_followed++ == 0)
        saved_expert_add(&visit.saved_experts, NOTE_NEIGHBORS_NOT_FOLLOWED, 0, 0, NULL,
                         "From here on, some routers are not followed: the limits are %d on a link and %d pairs in all",
                         ROUTERS_ON_LINK_LIMIT, NEIGHBOR_LIMIT / 2);
    if (!visit.interface)
        return diagnosis_keep(&visit, NULL);
    if (arrival->is_damaged)
        return NULL;
    const diagnosis_t **last = &visit.interface->last_diagnosis[packet->type == PACKET_HELLO];
    *last = diagnosis_keep(&visit, *last);
    return *last;
}

bool is_multicast_to_several(const neighbor_table_t *table, const packet_t *packet, uint32_t link)
{
    const interface_t *interface =
        address_is_multicast(&packet->destination) ? interface_find(table, link, packet) : NULL;
    return interface && interface->hello.designated && interface->listed_count > 1;
}

/* A tunnel has two ends, but a hub sends one Hello with all its spokes into each. */
static bool is_spoke_of_other_tunnel(const neighbor_t *neighbor)
{
    const segment_t *segment = neighbor->key.from->segment;
    return (segment->link->tunnel == TUNNEL_GRE || segment->link->tunnel == TUNNEL_IP) && segment->router_count > 2 &&
           !neighbor->key.to->interface;
}

static bool is_really_listed(const neighbor_t *neighbor)
{
    return neighbor->listing_interface && !interface_is_on_other_link(neighbor->listing_interface);
}

bool neighbor_is_real(const neighbor_t *neighbor)
{
    if (is_spoke_of_other_tunnel(neighbor) || is_spoke_of_other_tunnel(neighbor->reverse))
        return false;
    return is_really_listed(neighbor) || is_really_listed(neighbor->reverse) ||
           !(interface_is_on_other_link(neighbor_near_end(neighbor)) ||
             interface_is_on_other_link(neighbor_far_end(neighbor)));
}
