/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/neighbors.h"

#include "dissect/tlvs/options.h"
#include "track/neighbor/area_types.h"
#include "track/neighbor/duplicates.h"
#include "track/neighbor/elections.h"
#include "track/neighbor/exchange.h"
#include "track/neighbor/grace.h"
#include "track/neighbor/hellos.h"
#include "track/neighbor/losses.h"
#include "track/neighbor/mirrors.h"
#include "track/neighbor/mismatches.h"
#include "track/neighbor/own_lsas.h"
#include "track/neighbor/replays.h"

neighbor_table_t *neighbors_new(wmem_allocator_t *pool, lsdb_t *lsdb)
{
    neighbor_table_t *neighbor_table = roster_new(pool, lsdb);
    neighbor_table->tagged = mirrors_new(pool);
    return neighbor_table;
}

/* On a demand circuit, Hellos stop once the adjacency is up (RFC 1793 section 3.2). */
static bool is_gone(const interface_t *interface, int64_t now, bool is_hello)
{
    return interface->has_hello && !interface_is_live(interface, now) &&
           (is_hello || !(interface->hello.options & OPTION_DC));
}

static void enter_hello(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    duplicates_judge(visit);
    hello_enter(visit);
    losses_judge_early_drop(visit);
    mismatches_judge(visit);
    elections_judge(visit);
    for (unsigned i = 0; i < interface->listed_count; i++) {
        neighbor_t *neighbor = interface->listed[i];
        if (neighbor->lister != interface)
            continue;
        exchange_enter_hello(visit, neighbor);
        hello_judge_one_way(visit, neighbor);
    }
    mirrors_enter(visit);
}

static void enter_other(visit_t *visit)
{
    uint8_t type = visit->packet->type;
    visit->interface->last_other_packet = visit->frame.packet_index;
    neighbor_t *neighbor = exchange_addressee(visit);
    if (type == PACKET_DESCRIPTION && neighbor)
        exchange_enter_description(visit, neighbor);
    else if (type == PACKET_REQUEST && neighbor)
        exchange_enter_request(visit, neighbor);
    else if (type >= PACKET_UPDATE)
        exchange_enter_flooding(visit, neighbor);
    if (type == PACKET_UPDATE && visit->record)
        own_lsas_enter(visit);
    if (type == PACKET_UPDATE || type == PACKET_DESCRIPTION)
        area_types_judge(visit, neighbor);
    if (!neighbor)
        return;
    concerns(visit, neighbor);
    for (unsigned i = 0; type == PACKET_UPDATE && visit->record && i < visit->record->attributes.count; i++)
        for (const saved_expert_t *saved_expert = sighting_in(visit->record, i).saved_experts; saved_expert;
             saved_expert = saved_expert->next)
            if (!saved_expert->field && saved_expert->finding == FLOODING_RETRANSMITTED)
                neighbor_note_finding(neighbor, saved_expert->finding);
}

static held_state_t held_state(const neighbor_t *neighbor)
{
    return (held_state_t){neighbor->key.to->key.id, neighbor->state, neighbor->at_least};
}

/* A Hello shows the state of each pair that it lists. */
static held_state_t *list_states(const visit_t *visit, size_t *count)
{
    const interface_t *interface = visit->interface;
    size_t listed = interface && visit->packet->type == PACKET_HELLO ? interface->listed_count : 0;
    size_t others = visit->concerned ? wmem_array_get_count(visit->concerned) : 0;
    held_state_t *states = wmem_alloc(visit->saved_experts.pool, (listed + others + 1) * sizeof(held_state_t));
    *count = 0;
    for (size_t i = 0; i < listed; i++)
        if (interface->listed[i]->last_listed == visit->frame.packet_index)
            states[(*count)++] = held_state(interface->listed[i]);
    for (unsigned i = 0; i < others; i++)
        states[(*count)++] = held_state(*(neighbor_t **)wmem_array_index(visit->concerned, i));
    return states;
}

static const diagnosis_t *keep(visit_t *visit, const diagnosis_t *last)
{
    wmem_allocator_t *pool = visit->neighbor_table->pool;
    if (visit->neighbor_table->is_full && !visit->neighbor_table->has_said_full) {
        visit->neighbor_table->has_said_full = true;
        saved_expert_add(&visit->saved_experts, NOTE_NEIGHBORS_NOT_FOLLOWED, 0, 0, NULL,
                         "From here on, some routers are not followed: the limits are %d on a link and %d pairs in all",
                         ROUTERS_ON_LINK_LIMIT, NEIGHBOR_LIMIT / 2);
    }
    size_t count = 0;
    const held_state_t *states = list_states(visit, &count);
    size_t size = count * sizeof(held_state_t);
    const saved_expert_t *saved_experts =
        saved_experts_keep(pool, visit->saved_experts.first, last ? last->saved_experts : NULL);
    if (!saved_experts && count == 0)
        return NULL;
    if (last && last->saved_experts == saved_experts && last->count == count &&
        (count == 0 || memcmp(last->states, states, size) == 0))
        return last;
    diagnosis_t *diagnosis = wmem_new(pool, diagnosis_t);
    *diagnosis =
        (diagnosis_t){.saved_experts = saved_experts, .count = count, .states = wmem_memdup(pool, states, size)};
    return diagnosis;
}

/* It shows the states of its original, and raises nothing again. */
static const diagnosis_t *diagnose_copy(neighbor_table_t *neighbor_table, const likeness_t *likeness)
{
    diagnosis_t *diagnosis = wmem_new0(neighbor_table->pool, diagnosis_t);
    if (likeness->diagnosis)
        *diagnosis = *likeness->diagnosis;
    diagnosis->saved_experts = NULL;
    diagnosis->original = likeness->twin;
    return diagnosis;
}

static void enter(visit_t *visit)
{
    interface_t *interface = visit->interface;
    const message_t *message = visit->message;
    bool is_hello = visit->packet->type == PACKET_HELLO;
    if (is_gone(interface, visit->now, is_hello)) {
        if (is_hello)
            losses_judge_return(visit);
        hello_forget(visit, interface);
    }
    if (replays_judge(visit))
        return;
    if (message->grace_period)
        grace_enter(visit);
    if (is_hello)
        enter_hello(visit);
    else
        enter_other(visit);
    interface->router->segment->last_heard = visit->now;
}

static void note_lag(neighbor_table_t *neighbor_table, const packet_t *packet, uint32_t link, int64_t lag)
{
    const interface_t *interface = roster_find_sender(neighbor_table, link, packet);
    neighbor_table->lag = MAX(neighbor_table->lag, lag);
    if (interface)
        interface->router->segment->lag = lag;
}

const diagnosis_t *neighbors_enter(neighbor_table_t *neighbor_table, const packet_t *packet, frame_ref_t frame,
                                   uint32_t link, const packet_record_t *record, const likeness_t *likeness)
{
    const message_t *message = packet->observation->message;
    if (likeness->offset)
        note_lag(neighbor_table, packet, link, likeness->offset);
    if (likeness->grade >= LIKELY_COPY)
        return diagnose_copy(neighbor_table, likeness);
    interface_t *interface = roster_interface(neighbor_table, link, packet);
    visit_t visit = {.neighbor_table = neighbor_table,
                     .message = message,
                     .packet = packet,
                     .record = record,
                     .interface = interface,
                     .frame = frame,
                     .now = frame.when,
                     .twin = likeness->twin.packet_index,
                     .saved_experts.pool = packet->pool};
    if (!interface)
        return keep(&visit, NULL);

    interface->is_stray = false;
    interface->is_heard_here |= !neighbor_table->has_mirrors || memcmp(interface->router->segment->link,
                                                                       &packet->observation->link, sizeof(link_t)) == 0;
    /* If all of a sender's checksums are wrong, the capture made them so. */
    if (message->has_bad_checksum && interface->has_good_checksums)
        return NULL;
    interface->has_good_checksums |=
        packet->type <= PACKET_DESCRIPTION && message->is_whole && !message->has_bad_checksum;

    enter(&visit);
    interface->router->segment->last_packet = frame.when;
    const diagnosis_t **last = &interface->last_diagnosis[packet->type == PACKET_HELLO];
    *last = keep(&visit, *last);
    return *last;
}

bool neighbors_hear_together(const neighbor_table_t *neighbor_table, const packet_t *packet, uint32_t link)
{
    const interface_t *interface =
        address_is_multicast(&packet->destination) ? roster_find_sender(neighbor_table, link, packet) : NULL;
    return interface && interface->hello.designated && interface->listed_count > 1;
}

/* A tunnel has two ends, but a hub sends one Hello with all its spokes into each. */
static bool is_listed_in_passing(const neighbor_t *neighbor)
{
    const segment_t *segment = neighbor->key.from->segment;
    return (segment->link->tunnel == TUNNEL_GRE || segment->link->tunnel == TUNNEL_IP) && segment->router_count > 2 &&
           !neighbor->key.to->interface;
}

bool neighbor_is_real(const neighbor_t *neighbor)
{
    const interface_t *ends[] = {neighbor_near_end(neighbor), neighbor_far_end(neighbor)};
    if (is_listed_in_passing(neighbor) || is_listed_in_passing(neighbor->reverse))
        return false;
    return neighbor->lister || neighbor->reverse->lister ||
           !((ends[0] && ends[0]->is_stray) || (ends[1] && ends[1]->is_stray));
}

const interface_t *neighbor_near_end(const neighbor_t *neighbor)
{
    return neighbor->lister ? neighbor->lister : neighbor_far_end(neighbor->reverse);
}

held_state_t neighbors_final_state(const neighbor_table_t *neighbor_table, const neighbor_t *neighbor)
{
    const interface_t *interface = neighbor_near_end(neighbor);
    int64_t end = neighbor->key.from->segment->last_heard;
    held_state_t held = held_state(neighbor);
    if (interface && is_gone(interface, end, false) && is_gone(interface, end - neighbor_table->lag, false))
        return (held_state_t){held.neighbor, STATE_DOWN, true};
    if (held.state == STATE_DOWN && hello_denial(neighbor->reverse, end))
        held.at_least = false;
    return held;
}
