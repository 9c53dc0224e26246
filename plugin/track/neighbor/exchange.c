/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/exchange.h"

#include <stdlib.h>

#include "dissect/base/table.h"
#include "track/flooding/sizes.h"
#include "track/neighbor/losses.h"
#include "track/neighbor/whole_exchanges.h"

enum {
    REPEATS_TOLERATED = 2,
    /* Seconds, with the timers of RFC 2328 appendix C.3. */
    USUAL_PATIENCE = 50,
    USUAL_RETRANSMISSION_INTERVAL = 5,
    ORDER_FLAGS = DESCRIPTION_INIT | DESCRIPTION_MORE | DESCRIPTION_MASTER,
};

typedef struct {
    uint32_t name; /* a hash of the LSA's identity */
    bool is_answered;
} request_t;

/* One router's side of an exchange. */
typedef struct exchange {
    frame_ref_t start;
    frame_ref_t last_attempt;
    frame_ref_t last_step; /* the first sending of the packet that it last sent */
    int64_t last_sent;
    int64_t interval;   /* between the last two sendings of one packet */
    unsigned repeats;   /* of that packet */
    unsigned attempts;  /* that ended before Full */
    uint32_t last_full; /* a packet index */
    uint32_t sequence;
    uint8_t flags;
    uint32_t described; /* a sum over the headers, whatever their order */
    unbroken_t unbroken;
    bool has_requested;
    uint32_t first_request;
    request_t *requests; /* of its last packet of them, by name */
    unsigned request_count;
    unsigned unanswered;
    int smallest_answer; /* the size of the updates that brought what it keeps asking for, or 0 */
} exchange_t;

static exchange_t *exchange_of(visit_t *visit, neighbor_t *neighbor)
{
    if (!neighbor->exchange)
        neighbor->exchange = wmem_new0(visit->neighbor_table->pool, exchange_t);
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
    const interface_t *to =
        is_multicast ? NULL : roster_find_address(visit->neighbor_table, interface, &packet->destination);
    if (to)
        return roster_neighbor(visit->neighbor_table, interface, to->router);
    if (interface->listed_count == 1) {
        neighbor_t *only = interface->listed[0];
        return is_multicast || !neighbor_far_end(only) ? only : NULL;
    }
    if (interface->listed_count > 0 || !is_multicast || packet->type > PACKET_REQUEST)
        return NULL;
    /* Only on a point-to-point link are these two types multicast. */
    const neighbor_t *lister = interface->router->last_lister;
    if (lister && interface_is_live(lister->lister, visit->now))
        return lister->reverse;
    return !interface->has_hello && !interface->router->segment->link->is_mixed &&
                   is_beside(interface->older, interface)
               ? roster_neighbor(visit->neighbor_table, interface, interface->older->router)
               : NULL;
}

static uint32_t name_of(const lsa_t *lsa)
{
    return hash_words((uint32_t[]){lsa->header.ls_type, lsa->header.id, lsa->header.originator}, 3 * sizeof(uint32_t));
}

static void become_full(visit_t *visit, neighbor_t *neighbor)
{
    set_state(visit, neighbor, STATE_FULL, false);
    exchange_of(visit, neighbor)->last_full = visit->frame.packet_index;
}

static void step(visit_t *visit, exchange_t *exchange, bool is_repeat)
{
    if (is_repeat && visit->now - exchange->last_sent < SHORTEST_TIMER)
        return;
    exchange->repeats = is_repeat ? exchange->repeats + 1 : 0;
    exchange->interval = is_repeat ? visit->now - exchange->last_sent : 0;
    exchange->last_sent = visit->now;
    if (!is_repeat)
        exchange->last_step = visit->frame;
}

/* Whether it will ask for something shows only by and by, unless both described the same. */
static void finish_describing(visit_t *visit, neighbor_t *neighbor)
{
    const exchange_t *own = neighbor->exchange;
    uint32_t offered = neighbor->reverse->exchange->described;
    if (neighbor->state != STATE_EXCHANGE)
        return;
    if (own->unanswered == 0 && (own->has_requested || offered == 0 || offered == own->described))
        become_full(visit, neighbor);
    else
        set_state(visit, neighbor, STATE_LOADING, own->unanswered == 0);
}

static void begin(visit_t *visit, neighbor_t *neighbor, exchange_t *exchange)
{
    losses_judge_new_exchange(visit, neighbor);
    bool is_fresh = neighbor->state < STATE_EXSTART || neighbor->state == STATE_FULL;
    if (is_fresh) {
        exchange->start = visit->frame;
        exchange->attempts = 0;
    }
    exchange->last_attempt = visit->frame;
    exchange->attempts += !is_fresh && neighbor->state > STATE_EXSTART;
    step(visit, exchange, neighbor->state == STATE_EXSTART);
    exchange->described = exchange->unanswered = exchange->request_count = 0;
    exchange->unbroken = (unbroken_t){visit->frame.packet_index, visit->message->description_options,
                                      whole_exchange_may_be_outdated(visit)};
    if (!exchange->unbroken.may_be_outdated)
        visit->neighbor_table->lsdb->exchange_began = visit->frame.packet_index;
    exchange->has_requested = false;
    set_state(visit, neighbor, STATE_EXSTART, false);
}

static void describe(visit_t *visit, neighbor_t *neighbor, exchange_t *exchange)
{
    const message_t *message = visit->message;
    bool is_repeat = neighbor->state >= STATE_EXCHANGE && exchange->sequence == message->sequence &&
                     exchange->flags == (message->flags & ORDER_FLAGS);
    if (neighbor->state < STATE_EXSTART)
        exchange->start = visit->frame;
    step(visit, exchange, is_repeat);
    for (const lsa_t *lsa = visit->packet->lsas; lsa && !is_repeat; lsa = lsa->next)
        exchange->described += name_of(lsa) ^ lsa->header.sequence;
    exchange->described += !is_repeat && !message->is_whole;

    /* The slave also repeats itself once it is done, if the master missed its last answer. */
    const exchange_t *other = neighbor->reverse->exchange;
    bool is_slave = !(message->flags & DESCRIPTION_MASTER);
    if (!is_repeat) {
        bool is_in_turn = other && message->is_whole && !is_slave == !(other->flags & DESCRIPTION_MASTER) &&
                          message->sequence == other->sequence + !is_slave;
        exchange->unbroken = is_in_turn ? other->unbroken : (unbroken_t){.start = 0};
        exchange->unbroken.options &= message->description_options;
    }
    if (!is_repeat || !is_slave)
        set_state(visit, neighbor, STATE_EXCHANGE, !other || neighbor->reverse->state < STATE_EXSTART);
    /* The slave answers a packet that the capture lacks, which may have been the last. */
    if (is_slave && !is_repeat && other && neighbor->reverse->state >= STATE_EXSTART &&
        neighbor->reverse->state <= STATE_EXCHANGE && message->sequence == other->sequence + 1) {
        set_state(visit, neighbor->reverse, STATE_EXCHANGE, true);
        neighbor->at_least = true;
    }
    if (is_slave && !(message->flags & DESCRIPTION_MORE) && other && neighbor->reverse->state >= STATE_EXCHANGE &&
        other->sequence == message->sequence && other->flags == DESCRIPTION_MASTER) {
        if (!is_repeat && exchange->unbroken.start)
            whole_exchange_enter(visit, neighbor, exchange->unbroken);
        finish_describing(visit, neighbor);
        finish_describing(visit, neighbor->reverse);
    }
}

static const char *hint(const visit_t *visit, const neighbor_t *neighbor)
{
    const interface_t *other = neighbor_far_end(neighbor);
    if (neighbor->state == STATE_EXSTART && other && other->last_description.packet_index &&
        !other->mtu != !visit->interface->mtu)
        return "; one gives an MTU of 0, so their true MTUs may differ";
    bool is_request = visit->packet->type == PACKET_REQUEST;
    int size = is_request ? neighbor->exchange->smallest_answer : visit->packet->payload_length;
    if (size <= LARGEST_SAFE_PACKET)
        return "";
    return wmem_strdup_printf(visit->saved_experts.pool,
                              "; %s has %d octets of OSPF, so the link may drop large packets",
                              is_request ? "the answer" : "it", size);
}

/* A neighbor on a LAN rightly ignores Database Descriptions for as long as it waits to elect a DR. */
static void judge_progress(visit_t *visit, neighbor_t *neighbor, octet_range_t span)
{
    const exchange_t *exchange = neighbor->exchange;
    const interface_t *interface = visit->interface;
    int64_t patience =
        interface->has_hello ? wait_interval(interface) + hello_interval(interface) : SECONDS(USUAL_PATIENCE);
    const exchange_t *other = neighbor->reverse->exchange;
    bool do_both_start = neighbor->state == STATE_EXSTART && neighbor->reverse->state == STATE_EXSTART &&
                         other->repeats > REPEATS_TOLERATED;
    if (do_both_start)
        patience /= 2;
    bool is_stalled = exchange->repeats > REPEATS_TOLERATED && visit->now - exchange->last_step.when > patience;
    bool is_looping = exchange->attempts > REPEATS_TOLERATED && visit->now - exchange->start.when > patience;
    if ((!is_stalled && !is_looping) || finding_set_has(&neighbor->findings, NEIGHBOR_NETWORK_TYPE_MISMATCH) ||
        is_excused(neighbor, visit->now))
        return;
    const char *what = is_looping                              ? "starting the exchange over"
                       : visit->packet->type == PACKET_REQUEST ? "repeating a request"
                                                               : "repeating a Database Description";
    BLAME(visit, neighbor, NEIGHBOR_STUCK, span, is_looping ? &exchange->start : &exchange->last_step,
          "%s keeps %s, and does not become Full with %s%s", id_of(visit, neighbor->key.from), what,
          id_of(visit, neighbor->key.to), is_looping ? "" : hint(visit, neighbor));
}

/* RFC 2328 section 10.6. A virtual link has no MTU, and in OSPFv3 no link-local source. */
static bool judge_mtu(visit_t *visit, neighbor_t *neighbor)
{
    interface_t *interface = visit->interface;
    const interface_t *other = neighbor_far_end(neighbor);
    bool is_virtual = interface->address.family == FAMILY_IPV6 && !prefix_is_link_local(&interface->address);
    uint16_t mtu = is_virtual ? 0 : visit->message->mtu;
    if (interface->mtu != mtu)
        interface->first_with_mtu = visit->frame;
    interface->mtu = mtu;
    interface->last_description = visit->frame;
    /* Both MTUs may have been changed since the last exchange. */
    if (!other || !other->mtu || !mtu || other->mtu == mtu ||
        other->last_description.packet_index <= neighbor->exchange->last_full ||
        ABS(visit->now - other->last_description.when) > SECONDS(USUAL_PATIENCE) || neighbor->is_ambiguous ||
        neighbor->reverse->is_ambiguous)
        return false;
    BLAME(visit, neighbor, NEIGHBOR_MTU_MISMATCH, visit->message->layout->mtu, &other->first_with_mtu,
          "MTU %u of %s differs from the %u of %s", mtu, id_of(visit, interface->router), other->mtu,
          id_of(visit, other->router));
    return true;
}

void exchange_enter_description(visit_t *visit, neighbor_t *neighbor)
{
    const message_t *message = visit->message;
    if (message->flags & DESCRIPTION_RESYNC)
        return;
    list_neighbor(visit, neighbor);
    exchange_t *exchange = exchange_of(visit, neighbor);
    if (message->flags & DESCRIPTION_INIT)
        begin(visit, neighbor, exchange);
    else
        describe(visit, neighbor, exchange);
    exchange->sequence = message->sequence;
    exchange->flags = message->flags & ORDER_FLAGS;
    if (!judge_mtu(visit, neighbor))
        judge_progress(visit, neighbor, message->layout->flags);
}

static int compare_requests(const void *left, const void *right)
{
    return compare_words(&((const request_t *)left)->name, &((const request_t *)right)->name, 1);
}

void exchange_enter_request(visit_t *visit, neighbor_t *neighbor)
{
    if (!visit->record)
        return;
    list_neighbor(visit, neighbor);
    exchange_t *exchange = exchange_of(visit, neighbor);
    uint32_t first = name_of(visit->packet->lsas);
    /* During the exchange, its Database Descriptions are what is repeated or not. */
    if (neighbor->state > STATE_EXCHANGE)
        step(visit, exchange, exchange->has_requested && first == exchange->first_request);
    if (first != exchange->first_request)
        exchange->smallest_answer = 0;
    exchange->has_requested = true;
    exchange->first_request = first;
    exchange->unanswered = exchange->request_count = visit->record->attributes.count;
    exchange->requests =
        wmem_realloc(visit->neighbor_table->pool, exchange->requests, exchange->request_count * sizeof(request_t));
    request_t *request = exchange->requests;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next)
        *request++ = (request_t){name_of(lsa), false};
    qsort(exchange->requests, exchange->request_count, sizeof(request_t), compare_requests);
    visit->neighbor_table->askers[visit->neighbor_table->request_count++ % ASKERS_REMEMBERED] = neighbor;

    /* It had only paused between two requests. */
    if (neighbor->state == STATE_FULL && neighbor->changes->earlier &&
        neighbor->changes->earlier->state >= STATE_EXCHANGE) {
        neighbor->changes = neighbor->changes->earlier;
        neighbor->state = neighbor->changes->state;
        set_state(visit, neighbor, STATE_LOADING, false);
    }
    if (neighbor->state != STATE_EXCHANGE)
        set_state(visit, neighbor, neighbor->state < STATE_EXCHANGE ? STATE_EXCHANGE : STATE_LOADING,
                  neighbor->state < STATE_EXCHANGE);
    judge_progress(visit, neighbor,
                   (octet_range_t){(uint16_t)visit->packet->lsas->offset, (uint16_t)visit->packet->lsas->length});
}

static void answer(visit_t *visit, neighbor_t *asker)
{
    exchange_t *exchange = asker ? asker->exchange : NULL;
    if (!exchange || exchange->unanswered == 0)
        return;
    for (const lsa_t *lsa = visit->packet->lsas; lsa; lsa = lsa->next) {
        request_t *request = bsearch(&(request_t){.name = name_of(lsa)}, exchange->requests, exchange->request_count,
                                     sizeof(request_t), compare_requests);
        if (request && !request->is_answered && lsa->verdict != VERDICT_MALFORMED) {
            request->is_answered = true;
            exchange->unanswered--;
            if (!exchange->smallest_answer || visit->packet->payload_length < exchange->smallest_answer)
                exchange->smallest_answer = visit->packet->payload_length;
        }
    }
    if (asker->state != STATE_LOADING)
        return;
    /* If it had to ask again, this answer may be lost as the earlier ones were. */
    if (exchange->unanswered == 0 && exchange->repeats == 0)
        become_full(visit, asker);
    else
        asker->at_least = exchange->unanswered == 0 || !visit->message->is_whole;
}

/* An LSA answers a request whoever brings it, and on whichever link (RFC 2328 section 13.3). */
static void answer_all(visit_t *visit, neighbor_t *addressed)
{
    const router_key_t *here = &visit->interface->key.router;
    if (addressed)
        answer(visit, addressed->reverse);
    for (size_t i = 0; i < ASKERS_REMEMBERED; i++) {
        neighbor_t *asker = visit->neighbor_table->askers[i];
        if (!asker || asker->exchange->unanswered == 0)
            continue;
        router_key_t key = asker->key.from->key;
        key.link = here->link;
        const router_t *receiver = key.protocol_instance == here->protocol_instance && key.area == here->area
                                       ? roster_find_router(visit->neighbor_table, &key)
                                       : NULL;
        if (receiver && key.id != here->id &&
            (addressed ? addressed->key.to == receiver : address_is_multicast(&visit->packet->destination)))
            answer(visit, asker);
    }
}

void exchange_enter_flooding(visit_t *visit, neighbor_t *neighbor)
{
    if (visit->packet->type == PACKET_UPDATE)
        answer_all(visit, neighbor);
    /* RFC 2328 section 13: only a neighbor in Exchange or beyond takes part in flooding. */
    if (neighbor && neighbor->lister && neighbor->at_least && neighbor->state < STATE_EXCHANGE)
        set_state(visit, neighbor, STATE_EXCHANGE, true);
}

/* The master keeps repeating in Exchange, and a router in Loading keeps asking. */
void exchange_enter_hello(visit_t *visit, neighbor_t *neighbor)
{
    const exchange_t *exchange = neighbor->exchange;
    if (!exchange || (neighbor->state != STATE_EXCHANGE && neighbor->state != STATE_LOADING))
        return;
    int64_t silence = visit->now - exchange->last_sent;
    if (neighbor->state == STATE_EXCHANGE) {
        const exchange_t *other = neighbor->reverse->exchange;
        int64_t patience = exchange->repeats || (other && other->repeats) ? SECONDS(USUAL_PATIENCE) : SHORTEST_TIMER;
        neighbor->at_least |= silence > patience && (!other || visit->now - other->last_sent > patience);
        return;
    }
    if (silence > MAX(2 * exchange->interval, exchange->unanswered ? SECONDS(USUAL_PATIENCE) : 0))
        become_full(visit, neighbor);
    else if (silence > MAX(2 * exchange->interval, 2 * SECONDS(USUAL_RETRANSMISSION_INTERVAL)))
        neighbor->at_least = true;
}

static bool has_described_all(const neighbor_t *neighbor)
{
    return neighbor->state >= STATE_EXCHANGE && neighbor->exchange && neighbor->exchange->repeats == 0 &&
           !(neighbor->exchange->flags & DESCRIPTION_MORE);
}

static bool is_newer_than_exchange(const visit_t *visit, const neighbor_t *neighbor, const instance_t *instance)
{
    const frame_ref_t *attempt = &neighbor->exchange->last_attempt;
    return instance_first(instance)->packet_index == visit->frame.packet_index &&
           (SECONDS(instance_header(instance).age) < visit->now - attempt->when ||
            (instance_previous(instance) &&
             instance_first(instance_previous(instance))->packet_index > attempt->packet_index));
}

/* In the midst of an exchange that is seen, an older LSA may be from before a restart. */
void exchange_confirm(visit_t *visit, neighbor_t *neighbor, const instance_t *instance)
{
    if (neighbor && neighbor->lister &&
        (neighbor->at_least ||
         (neighbor->state == STATE_EXCHANGE && neighbor->exchange && neighbor->exchange->repeats == 0 &&
          !is_excused(neighbor, visit->now) && is_newer_than_exchange(visit, neighbor, instance)) ||
         (neighbor->state == STATE_LOADING && neighbor->exchange->repeats == 0) ||
         (neighbor->state == STATE_EXCHANGE && has_described_all(neighbor) && has_described_all(neighbor->reverse))))
        become_full(visit, neighbor);
}
