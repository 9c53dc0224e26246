/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/stalls.h"

#include "track/flooding/sizes.h"
#include "track/neighbor/exchange.h"

enum {
    REPEATS_TOLERATED = 2,
};

/* An MTU of 0 turns the check off at the far end only, so the router that sends it may still refuse a larger one. */
static bool has_one_mtu_of_zero(const visit_t *visit, const neighbor_t *neighbor)
{
    const interface_t *other = neighbor_far_end(neighbor);
    return state_of(neighbor) == STATE_EXSTART && other && other->last_description.packet_index &&
           !other->mtu != !visit->interface->mtu;
}

/* The likely reason for a stalled exchange, as a clause that starts with a semicolon; or an empty string. */
static const char *likely_reason_text(const visit_t *visit, const neighbor_t *neighbor, bool is_looping)
{
    wmem_allocator_t *pool = visit->saved_experts.pool;
    const interface_t *own = visit->interface;
    const interface_t *other = neighbor_far_end(neighbor);
    const requests_t *requests = &neighbor->exchange->requests;
    bool is_request = visit->packet->type == PACKET_REQUEST;
    if (has_one_mtu_of_zero(visit, neighbor) && !is_looping)
        return wmem_strdup_printf(pool, "; one gives an MTU of 0 and the other %u, so their true MTUs may differ",
                                  MAX(own->mtu, other->mtu));
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "");
    if ((is_request || is_looping) && requests->obstacle && *requests->obstacle)
        wmem_strbuf_append_printf(text, "; %s", requests->obstacle);
    int size = is_request ? requests->smallest_answer : visit->packet->payload_length;
    if (size > LARGEST_SAFE_PACKET && !is_looping)
        wmem_strbuf_append_printf(text, "; %s has %d octets of OSPF, so the link may drop large packets",
                                  is_request ? "the answer" : "it", size);
    if (wmem_strbuf_get_len(text) == 0 && other && other->has_hello && own->has_hello &&
        own->hello.mask != other->hello.mask)
        wmem_strbuf_append_printf(text, "; their masks are %s and %s", dotted(pool, own->hello.mask),
                                  dotted(pool, other->hello.mask));
    return wmem_strbuf_get_str(text);
}

static bool is_stalled(const visit_t *visit, const neighbor_t *neighbor, int64_t patience)
{
    const exchange_t *own = neighbor->exchange;
    const exchange_t *other = state_of(neighbor->reverse) == STATE_EXSTART ? neighbor->reverse->exchange : NULL;
    unsigned repeats_of_both = other && state_of(neighbor) == STATE_EXSTART ? MIN(own->repeats, other->repeats) : 0;
    if (repeats_of_both >= REPEATS_TOLERATED && has_one_mtu_of_zero(visit, neighbor))
        return true;
    /* If both ends are in ExStart, neither is waiting for an election. */
    return own->repeats > REPEATS_TOLERATED &&
           visit->now - own->first_sent.when > (repeats_of_both > REPEATS_TOLERATED ? patience / 2 : patience);
}

/* A neighbor on a LAN rightly ignores Database Descriptions for as long as it waits to elect a DR. */
static void judge_progress(visit_t *visit, neighbor_t *neighbor, octet_range_t range)
{
    const exchange_t *exchange = neighbor->exchange;
    const interface_t *interface = visit->interface;
    int64_t patience =
        interface->has_hello ? wait_interval(interface) + hello_interval(interface) : USUAL_EXCHANGE_TIMEOUT;
    bool is_looping = exchange->failed_attempts > REPEATS_TOLERATED && visit->now - exchange->start.when > patience;
    if ((!is_looping && !is_stalled(visit, neighbor, patience)) ||
        finding_set_has(&neighbor->findings, NEIGHBOR_NETWORK_TYPE_MISMATCH) ||
        neighbor_is_exempt(neighbor, visit->now))
        return;
    const char *what = is_looping                              ? "starting the exchange over"
                       : visit->packet->type == PACKET_REQUEST ? "repeating a request"
                                                               : "repeating a Database Description";
    RAISE(visit, neighbor, NEIGHBOR_STUCK, range, is_looping ? &exchange->start : &exchange->first_sent,
          "%s keeps %s, and does not become Full with %s%s", id_of(visit, neighbor->key.from), what,
          id_of(visit, neighbor->key.to), likely_reason_text(visit, neighbor, is_looping));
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
        ABS(visit->now - other->last_description.when) > USUAL_EXCHANGE_TIMEOUT || neighbor->is_ambiguous ||
        neighbor->reverse->is_ambiguous)
        return false;
    RAISE(visit, neighbor, NEIGHBOR_MTU_MISMATCH, visit->message->layout->mtu, &other->first_with_mtu,
          "MTU %u of %s differs from the %u of %s", mtu, id_of(visit, interface->router), other->mtu,
          id_of(visit, other->router));
    return true;
}

void stalls_judge_description(visit_t *visit, neighbor_t *neighbor)
{
    if (!judge_mtu(visit, neighbor))
        judge_progress(visit, neighbor, visit->message->layout->flags);
}

void stalls_judge_request(visit_t *visit, neighbor_t *neighbor)
{
    const lsa_t *first = visit->packet->lsas;
    judge_progress(visit, neighbor, (octet_range_t){(uint16_t)first->offset, (uint16_t)first->length});
}
