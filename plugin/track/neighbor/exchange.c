/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/exchange.h"

#include "track/neighbor/neighbor_down.h"

#define USUAL_RETRANSMISSION_INTERVAL SECONDS(5)

enum {
    ORDER_FLAGS = DESCRIPTION_INIT | DESCRIPTION_MORE | DESCRIPTION_MASTER,
};

static exchange_t *exchange_of(const visit_t *visit, neighbor_t *neighbor)
{
    if (!neighbor->exchange)
        neighbor->exchange = wmem_new0(visit->table->pool, exchange_t);
    return neighbor->exchange;
}

static bool is_beside(const interface_t *a, const interface_t *b)
{
    return a && a->key.router.protocol_instance == b->key.router.protocol_instance &&
           a->key.router.area == b->key.router.area;
}

neighbor_t *exchange_addressee(visit_t *visit)
{
    interface_t *interface = visit->interface;
    const packet_t *packet = visit->packet;
    bool is_multicast = address_is_multicast(&packet->destination);
    const interface_t *to = is_multicast ? NULL : interface_at(visit->table, interface, &packet->destination);
    if (to)
        return neighbor_get(visit->table, interface, to->router);
    if (interface->listed_count == 1) {
        neighbor_t *only = interface->listed[0];
        return is_multicast || !neighbor_far_end(only) ? only : NULL;
    }
    if (interface->listed_count > 0 || !is_multicast || packet->type > PACKET_REQUEST)
        return NULL;
    /* Only on a point-to-point link are Database Descriptions and requests multicast. */
    const neighbor_t *listing_interface = interface->router->last_listing;
    if (listing_interface && interface_is_live(listing_interface->listing_interface, visit->now))
        return listing_interface->reverse;
    return !interface->has_hello && !interface->router->segment->is_mixed && is_beside(interface->older, interface)
               ? neighbor_get(visit->table, interface, interface->older->router)
               : NULL;
}

static void finish_loading(visit_t *visit, neighbor_t *neighbor)
{
    neighbor_event(visit, neighbor, LOADING_DONE, EXACT);
    exchange_of(visit, neighbor)->last_full = visit->frame.packet_index;
}

static void note_sending(const visit_t *visit, exchange_t *exchange, bool is_repeat)
{
    if (is_repeat && visit->now - exchange->last_sent < SHORTEST_TIMER)
        return;
    exchange->repeats = is_repeat ? exchange->repeats + 1 : 0;
    exchange->interval = is_repeat ? visit->now - exchange->last_sent : 0;
    exchange->last_sent = visit->now;
    if (!is_repeat)
        exchange->first_sent = visit->frame;
}

/* A router need not describe what its neighbor has described already (RFC 5243). So whether it lacks an LSA shows only
 * when it asks, unless it was offered nothing, or just what it has. */
static void finish_describing(visit_t *visit, neighbor_t *neighbor)
{
    const exchange_t *own = neighbor->exchange;
    uint32_t offered = neighbor->reverse->exchange->described;
    if (state_of(neighbor) != STATE_EXCHANGE)
        return;
    if (own->requests.unanswered)
        neighbor_event(visit, neighbor, EXCHANGE_DONE, EXACT);
    else if ((own->requests.count && !own->requests.may_continue) || offered == 0 || offered == own->described)
        finish_loading(visit, neighbor);
    else
        neighbor_event(visit, neighbor, EXCHANGE_DONE, LOWER_BOUND);
}

/* For a Database Description with the I-bit. */
static void begin(visit_t *visit, neighbor_t *neighbor, exchange_t *exchange)
{
    neighbor_state_t before = state_of(neighbor);
    neighbor_down_judge_new_exchange(visit, neighbor);
    bool is_first_attempt = before < STATE_EXSTART || before == STATE_FULL;
    if (is_first_attempt) {
        exchange->start = visit->frame;
        exchange->failed_attempts = 0;
    }
    exchange->failed_attempts += !is_first_attempt && before > STATE_EXSTART;
    exchange->last_attempt = visit->frame;
    note_sending(visit, exchange, before == STATE_EXSTART);
    exchange->described = 0;
    exchange->unbroken = whole_exchange_begin(visit);
    requests_clear(&exchange->requests, is_first_attempt);
    neighbor_event(visit, neighbor, before > STATE_EXSTART ? SEQ_NUMBER_MISMATCH : ADJ_OK, EXACT);
}

static void note_headers(visit_t *visit, neighbor_t *neighbor, exchange_t *exchange)
{
    const message_t *message = visit->message;
    exchange->described += requests_note_described(visit) + !message->is_whole;
    exchange_t *other = neighbor->reverse->exchange;
    if (other && visit->packet->lsas)
        other->requests.may_continue = true;
    bool is_master = message->flags & DESCRIPTION_MASTER;
    bool is_in_turn = other && message->is_whole && is_master == !(other->flags & DESCRIPTION_MASTER) &&
                      message->sequence == other->sequence + is_master;
    exchange->unbroken = is_in_turn ? other->unbroken : (captured_exchange_t){.start = 0};
    exchange->unbroken.options &= message->description_options;
}

/* The slave's packets answer the master's, so they tell of both ends (RFC 2328 section 10.8). */
static void answer_master(visit_t *visit, neighbor_t *slave, bool is_repeat)
{
    const message_t *message = visit->message;
    neighbor_t *master = slave->reverse;
    if (!master->exchange || state_of(master) < STATE_EXSTART)
        return;
    if (!is_repeat && state_of(master) <= STATE_EXCHANGE && message->sequence == master->exchange->sequence + 1) {
        /* The slave answers a Database Description that was not seen, and may have been the master's last. */
        neighbor_event(visit, master, NEGOTIATION_DONE, LOWER_BOUND);
        machine_set_lower_bound(&slave->machine);
    }
    if (!(message->flags & DESCRIPTION_MORE) && state_of(master) >= STATE_EXCHANGE &&
        master->exchange->sequence == message->sequence && master->exchange->flags == DESCRIPTION_MASTER) {
        if (!is_repeat && slave->exchange->unbroken.start)
            whole_exchange_enter(visit, slave, slave->exchange->unbroken);
        finish_describing(visit, slave);
        finish_describing(visit, master);
    }
}

/* For a Database Description without the I-bit. */
static void describe(visit_t *visit, neighbor_t *neighbor, exchange_t *exchange)
{
    const message_t *message = visit->message;
    bool is_slave = !(message->flags & DESCRIPTION_MASTER);
    bool is_repeat = state_of(neighbor) >= STATE_EXCHANGE && exchange->sequence == message->sequence &&
                     exchange->flags == (message->flags & ORDER_FLAGS);
    /* A slave may answer the master before it has sent a first packet of its own. */
    if (state_of(neighbor) < STATE_EXSTART) {
        exchange->start = visit->frame;
        exchange->described = 0;
        requests_clear(&exchange->requests, true);
    }
    note_sending(visit, exchange, is_repeat);
    if (!is_repeat)
        note_headers(visit, neighbor, exchange);
    /* The slave also repeats itself once it is done, if the master missed its last answer. */
    if (!is_repeat || !is_slave) {
        bool sees_both_ends = neighbor->reverse->exchange && state_of(neighbor->reverse) >= STATE_EXSTART;
        neighbor_revert(visit, neighbor, STATE_EXCHANGE);
        neighbor_event(visit, neighbor, NEGOTIATION_DONE, sees_both_ends ? EXACT : LOWER_BOUND);
    }
    if (is_slave)
        answer_master(visit, neighbor, is_repeat);
}

void exchange_enter_description(visit_t *visit, neighbor_t *neighbor)
{
    const message_t *message = visit->message;
    list_neighbor(visit, neighbor);
    exchange_t *exchange = exchange_of(visit, neighbor);
    if (message->flags & DESCRIPTION_INIT)
        begin(visit, neighbor, exchange);
    else
        describe(visit, neighbor, exchange);
    exchange->sequence = message->sequence;
    exchange->flags = message->flags & ORDER_FLAGS;
}

void exchange_enter_request(visit_t *visit, neighbor_t *neighbor)
{
    list_neighbor(visit, neighbor);
    exchange_t *exchange = exchange_of(visit, neighbor);
    const exchange_t *other = neighbor->reverse->exchange;
    bool is_repeat = requests_enter(visit, &exchange->requests, neighbor->key.to->key.id,
                                    other ? other->last_attempt.packet_index : 0);
    visit->table->requesters[visit->table->request_count++ % REQUESTERS_REMEMBERED] = neighbor;
    /* Repeated requests count only after Exchange. In Exchange, repeated Database Descriptions count. */
    if (state_of(neighbor) > STATE_EXCHANGE) {
        note_sending(visit, exchange, is_repeat);
        neighbor_revert(visit, neighbor, STATE_LOADING);
        neighbor_event(visit, neighbor, EXCHANGE_DONE, EXACT);
    } else if (state_of(neighbor) < STATE_EXCHANGE) {
        neighbor_event(visit, neighbor, NEGOTIATION_DONE, LOWER_BOUND);
    }
}

static void answer(visit_t *visit, neighbor_t *requester)
{
    exchange_t *exchange = requester->exchange;
    if (!exchange || exchange->requests.unanswered == 0)
        return;
    requests_answer(visit, &exchange->requests);
    if (state_of(requester) != STATE_LOADING)
        return;
    /* If it had to ask again, this answer may be lost as the earlier ones were. */
    bool is_answered = exchange->requests.unanswered == 0;
    if (is_answered && exchange->repeats == 0 && !exchange->requests.may_continue)
        finish_loading(visit, requester);
    else
        neighbor_event(visit, requester, EXCHANGE_DONE, is_answered || !visit->message->is_whole ? LOWER_BOUND : EXACT);
}

/* An LSA answers a request whoever brings it, and on whichever link (RFC 2328 section 13.3). */
static void answer_all(visit_t *visit, neighbor_t *addressed)
{
    const router_key_t *here = &visit->interface->key.router;
    if (addressed)
        answer(visit, addressed->reverse);
    for (size_t i = 0; i < REQUESTERS_REMEMBERED; i++) {
        neighbor_t *requester = visit->table->requesters[i];
        if (!requester || requester->exchange->requests.unanswered == 0)
            continue;
        router_key_t key = requester->key.from->key;
        key.link = here->link;
        const router_t *receiver = key.protocol_instance == here->protocol_instance && key.area == here->area
                                       ? router_find(visit->table, &key)
                                       : NULL;
        if (receiver && key.id != here->id &&
            (addressed ? addressed->key.to == receiver : address_is_multicast(&visit->packet->destination)))
            answer(visit, requester);
    }
}

void exchange_enter_flooding(visit_t *visit, neighbor_t *neighbor)
{
    if (visit->packet->type == PACKET_UPDATE)
        answer_all(visit, neighbor);
    /* RFC 2328 section 13: only a neighbor in Exchange or beyond takes part in flooding. */
    if (neighbor && neighbor->listing_interface && neighbor->machine.at_least)
        neighbor_event(visit, neighbor, NEGOTIATION_DONE, LOWER_BOUND);
}

/* The master keeps repeating itself in Exchange, and a router in Loading keeps asking. Silence means progress. */
void exchange_enter_hello(visit_t *visit, neighbor_t *neighbor)
{
    const exchange_t *exchange = neighbor->exchange;
    if (!exchange || (state_of(neighbor) != STATE_EXCHANGE && state_of(neighbor) != STATE_LOADING))
        return;
    int64_t silence = visit->now - exchange->last_sent;
    if (state_of(neighbor) == STATE_EXCHANGE) {
        const exchange_t *other = neighbor->reverse->exchange;
        int64_t patience = exchange->repeats || (other && other->repeats) ? USUAL_EXCHANGE_TIMEOUT : SHORTEST_TIMER;
        if (silence > patience && (!other || visit->now - other->last_sent > patience))
            machine_set_lower_bound(&neighbor->machine);
    } else if (silence > MAX(2 * exchange->interval, exchange->requests.unanswered ? USUAL_EXCHANGE_TIMEOUT : 0)) {
        finish_loading(visit, neighbor);
    } else if (silence > 2 * MAX(exchange->interval, USUAL_RETRANSMISSION_INTERVAL)) {
        machine_set_lower_bound(&neighbor->machine);
    }
}

static bool has_described_all(const neighbor_t *neighbor)
{
    return state_of(neighbor) >= STATE_EXCHANGE && neighbor->exchange && neighbor->exchange->repeats == 0 &&
           !(neighbor->exchange->flags & DESCRIPTION_MORE);
}

static bool is_newer_than_exchange(const visit_t *visit, const exchange_t *exchange, const instance_t *instance)
{
    const frame_ref_t *attempt = &exchange->last_attempt;
    return instance_first(instance)->packet_index == visit->frame.packet_index &&
           (SECONDS(instance_header(instance).age) < visit->now - attempt->when ||
            (instance_previous(instance) &&
             instance_first(instance_previous(instance))->packet_index > attempt->packet_index));
}

/* While an exchange is seen to go on, the LSA may be from before a restart. */
static bool may_have_finished(const visit_t *visit, const neighbor_t *neighbor, const instance_t *instance)
{
    const exchange_t *exchange = neighbor->exchange;
    if (neighbor->machine.at_least)
        return true;
    if (!exchange || exchange->repeats)
        return false;
    if (state_of(neighbor) != STATE_EXCHANGE)
        return state_of(neighbor) == STATE_LOADING;
    return (has_described_all(neighbor) && has_described_all(neighbor->reverse)) ||
           (!neighbor_is_exempt(neighbor, visit->now) && is_newer_than_exchange(visit, exchange, instance));
}

void exchange_confirm(visit_t *visit, neighbor_t *neighbor, const instance_t *instance)
{
    if (neighbor && neighbor->listing_interface && may_have_finished(visit, neighbor, instance))
        finish_loading(visit, neighbor);
}
