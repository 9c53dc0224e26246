/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/whole_exchanges.h"

#include "dissect/tlvs/options.h"
#include "track/lsdb/staleness.h"

#define LONGEST_SILENCE SECONDS(120) /* after which a link no longer counts as captured */

enum {
    V2_OPTION_O = 0x40, /* RFC 5250 appendix A.1 */
};

/* If neither router is on the link on which the area's LSAs came before, the two may belong to another network, or may
 * not have joined this one yet. */
static bool may_be_other_network(const visit_t *visit, const neighbor_t *neighbor, const flooding_scope_t *scope)
{
    uint32_t own = neighbor->key.from->key.link;
    uint32_t link = scope->links[scope->links[0] == own];
    const segment_t *segment =
        link ? wmem_map_lookup(visit->table->segments, (uint32_t[]){link, visit->packet->version}) : NULL;
    if (!segment || ABS(visit->now - segment->last_heard) > LONGEST_SILENCE)
        return false;
    const interface_t *interface = segment->interfaces;
    for (int asked = 0; interface && asked < ROUTERS_COMPARED; asked++, interface = interface->older)
        if (interface->key.router.id == neighbor->key.from->key.id ||
            interface->key.router.id == neighbor->key.to->key.id)
            return false;
    return true;
}

/* The routers of another OSPFv2 subnet on the same wire may belong to another network too. */
static bool shares_its_wire(const visit_t *visit)
{
    const interface_t *own = visit->interface;
    const interface_t *other = visit->packet->version == 2 ? own->router->segment->interfaces : NULL;
    for (int asked = 0; other && asked < ROUTERS_COMPARED; asked++, other = other->older)
        if (other->key.router.protocol_instance == own->key.router.protocol_instance &&
            other->key.router.area == own->key.router.area && other->router != own->router &&
            !own->router->segment->is_mixed && own->hello.designated && interface_is_live(other, visit->now) &&
            are_in_other_subnets(own, other))
            return true;
    return false;
}

captured_exchange_t whole_exchange_begin(const visit_t *visit)
{
    const router_key_t *key = &visit->interface->key.router;
    const flooding_scope_t *scope = staleness_find_scope(
        visit->table->lsdb,
        &(lsa_identity_t){.protocol_instance = key->protocol_instance, .scope = SCOPE_AREA, .area = key->area});
    bool may_be_outdated =
        scope && visit->uncertainty > SHORTEST_TIMER && may_precede(visit, scope->last_change + SECONDS(1));
    if (!may_be_outdated)
        visit->table->lsdb->exchange_began = visit->frame.packet_index;
    return (captured_exchange_t){visit->frame.packet_index, visit->message->description_options, may_be_outdated};
}

static bool is_virtual_exchange(const visit_t *visit)
{
    const interface_t *interface = visit->interface;
    return interface->key.router.area == 0 &&
           (interface->has_hello ? is_on_virtual_link(interface) : visit->message->mtu == 0);
}

static void enter(visit_t *visit, const neighbor_t *neighbor, captured_exchange_t exchange, lsa_identity_t where)
{
    flooding_scope_t *scope = staleness_scope(visit->table->lsdb, &where);
    if (scope->first_end < staleness_unbroken_since(visit->table->lsdb, scope))
        scope->first_end = visit->frame.packet_index;
    scope->latest = (whole_exchange_t){exchange.start, visit->frame, visit->interface->hello.designated != 0};
    if (may_be_other_network(visit, neighbor, scope) || shares_its_wire(visit) || exchange.may_be_outdated)
        return;
    visit->table->lsdb->exchange_ended = visit->frame.packet_index;
    /* FRR leaves the summaries of AS boundary routers out on a virtual link. */
    const bool lists[LISTING_KINDS] = {[LISTING_OTHER] = true,
                                       [LISTING_OPAQUE] = (exchange.options & V2_OPTION_O) != 0,
                                       [LISTING_V2_ASBR_SUMMARY] = !is_virtual_exchange(visit)};
    for (size_t kind = 0; kind < LISTING_KINDS; kind++)
        if (lists[kind] && exchange.start > scope->replacing[kind].start)
            scope->replacing[kind] = scope->latest;
}

/* RFC 2328 section 10.3: neither a stub area nor a virtual link has LSAs of AS scope. */
void whole_exchange_enter(visit_t *visit, neighbor_t *neighbor, captured_exchange_t exchange)
{
    const interface_t *interface = visit->interface;
    const router_key_t *key = &interface->key.router;

    neighbor->whole_exchange = neighbor->reverse->whole_exchange = exchange.start;
    enter(visit, neighbor, exchange,
          (lsa_identity_t){.protocol_instance = key->protocol_instance, .scope = SCOPE_AREA, .area = key->area});
    if (!interface->router->segment->is_mixed && !interface->hello.designated &&
        interface->router->segment->router_count == 2)
        enter(visit, neighbor, exchange,
              (lsa_identity_t){.protocol_instance = key->protocol_instance,
                               .scope = SCOPE_LINK,
                               .area = key->area,
                               .link = key->link});
    if ((exchange.options & OPTION_E) && !is_virtual_exchange(visit))
        enter(visit, neighbor, exchange,
              (lsa_identity_t){.protocol_instance = key->protocol_instance, .scope = SCOPE_AS});
}
