/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/hops.h"

#include "dissect/tlvs/options.h"
#include "model/spf/graph.h"

enum {
    INTERFACES_ON_LAN_LIMIT = 16, /* of one router */
    ADDRESSES_TRIED = 16,
    TRANSIT_AREAS_TRIED = 256, /* for a virtual link */
};

typedef struct {
    uint32_t key[2]; /* router and interface ID */
    prefix_t address;
} link_address_t;

/* The addresses from which an OSPFv2 neighbor sends Hellos on links that it shares with the router. */
typedef struct {
    uint32_t key[2];  /* area and router */
    prefix_t address; /* of its unnumbered interfaces, once that is known */
    uint32_t candidates[ADDRESSES_TRIED];
    unsigned count;
    unsigned tried;
} sender_t;

DEFINE_TABLE(addresses, link_address_t)
DEFINE_TABLE(senders, sender_t)

static void note_address(const calculation_t *calculation, uint32_t router, uint32_t interface, const prefix_t *host)
{
    if (host->family == calculation->table.family)
        addresses_get(calculation->scratch, calculation->link_addresses, (uint32_t[]){router, interface})->address =
            *host;
}

static void note_interface(const calculation_t *calculation, const interface_t *interface)
{
    router_key_t key = interface->key.router;
    if (calculation->version == 3) {
        if (prefix_is_link_local(&interface->address))
            note_address(calculation, key.id, interface->hello.interface_id, &interface->address);
        return;
    }
    key.id = calculation->table.router;
    if (interface != interface->router->interface || !router_find(calculation->neighbor_table, &key))
        return;
    sender_t *sender =
        senders_get(calculation->scratch, calculation->senders, (uint32_t[]){key.area, interface->key.router.id});
    if (!interface->hello.mask)
        sender->address = interface->address;
    else if (sender->count < ADDRESSES_TRIED)
        sender->candidates[sender->count++] = READ_U32(interface->address.octets);
}

void hops_prepare(calculation_t *calculation)
{
    calculation->connected = hops_single(calculation->sets, (hop_t){.has_neighbor = false});
    if (calculation->inventory->target ||
        (calculation->loss_query && (first_area(calculation)->root->flags & ROUTER_FLAG_B)))
        calculation->beyond =
            hops_single(calculation->sets, (hop_t){.has_neighbor = true, .neighbor = calculation->table.router});
    calculation->link_addresses = addresses_new(calculation->scratch);
    calculation->senders = senders_new(calculation->scratch);
    for (const segment_t *segment = calculation->neighbor_table->first_segment; segment; segment = segment->next)
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older)
            if (interface->last_hello.packet_index &&
                interface->key.router.protocol_instance == calculation->table.protocol_instance)
                note_interface(calculation, interface);
    /* A Link-LSA overrides what a Hello shows. */
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas)
        for (const fact_t *fact = lsa->code == CODE_LINK && !lsa->instance->content->malformed ? lsa->facts : NULL;
             fact; fact = fact->next)
            if (fact->kind == FACT_LINK_ADDRESS && fact_counts(fact))
                note_address(calculation, lsa->identity->originator, lsa->identity->id, &fact->prefix);
}

const hops_t *hops_towards(const calculation_t *calculation, const hops_t *hops, const prefix_t *host)
{
    hops = hops_resolve(calculation->sets, hops);
    if (hops->hops[0].has_neighbor)
        return hops;
    return hops_merge(calculation->sets, hops_single(calculation->sets, (hop_t){.address = *host}),
                      hops_without_connected(calculation->sets, hops));
}

/* NOLINTBEGIN(bugprone-macro-parentheses): a name */
#define FOR_EACH_EDGE(name, start, end)                                                                                \
    for (const edge_t *name = graph_find_edge((start), (end));                                                         \
         (name) && (name) < (start)->edges + (start)->edge_count && (name)->to == (end); (name)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static bool is_numbered_as(const vertex_t *router, uint32_t number)
{
    for (size_t i = 0; i < router->edge_count; i++)
        if (router->edges[i].link->v2_link.data == number)
            return true;
    return false;
}

/* An unnumbered neighbor's address is only in its packets. It lends one address to all such interfaces. */
static prefix_t unnumbered_address(const calculation_t *calculation, const area_t *area, const vertex_t *neighbor)
{
    sender_t *sender = wmem_map_lookup(calculation->senders, (uint32_t[]){area->key, neighbor->key.id});
    if (!sender)
        return (prefix_t){.family = FAMILY_NONE};
    for (; !sender->address.family && sender->tried < sender->count; sender->tried++)
        if (!is_numbered_as(neighbor, sender->candidates[sender->tried]))
            sender->address = ipv4_host(sender->candidates[sender->tried]);
    return sender->address;
}

static bool has_stub_for(const vertex_t *router, uint32_t number)
{
    prefix_t host = ipv4_host(number);
    for (const fact_t *fact = router->lsa->facts; fact; fact = fact->next)
        if (fact->kind == FACT_PREFIX && prefix_contains(&fact->prefix, &host))
            return true;
    return false;
}

/* RFC 5185 section 2.7: such a link has the neighbor's address and no stub. The neighbor's Hellos show that, or else
 * the same link in its own area. */
static bool is_multi_area(const calculation_t *calculation, const edge_t *edge, uint32_t far_data)
{
    uint32_t data = edge->link->v2_link.data;
    const sender_t *sender =
        wmem_map_lookup(calculation->senders, (uint32_t[]){edge->from->area->key, edge->to->key.id});
    for (unsigned i = 0; sender && i < sender->count; i++)
        if (sender->candidates[i] == data || sender->candidates[i] == far_data)
            return sender->candidates[i] == data;
    const vertex_t *other = graph_presence(calculation, edge->to->key.id)->vertices;
    for (int tried = 0; other && tried < ADDRESSES_TRIED; tried++, other = other->elsewhere) {
        const edge_t *twin =
            other != edge->to && other->edge_count ? graph_edge_from(other, other->area->root, data) : NULL;
        if (twin && twin < other->edges + other->edge_count && twin->to == other->area->root &&
            fact_link_interface(twin->link) == data)
            return !has_stub_for(edge->from, data);
    }
    return false;
}

/* Of parallel links, the far end is the one whose address is nearest. */
static prefix_t v2_far_address(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    uint32_t own = edge->link->v2_link.data;
    const edge_t *above = graph_edge_from(edge->to, edge->from, own);
    const edge_t *best = NULL;
    for (const edge_t *back = above - (above > edge->to->edges);
         back <= above && back < edge->to->edges + edge->to->edge_count; back++)
        if (back->to == edge->from && (!best || (back->link->v2_link.data ^ own) < (best->link->v2_link.data ^ own)))
            best = back;
    if (best && own >= FIRST_ADDRESS && is_multi_area(calculation, edge, best->link->v2_link.data))
        return ipv4_host(own);
    return best && best->link->v2_link.data >= FIRST_ADDRESS ? ipv4_host(best->link->v2_link.data)
                                                             : unnumbered_address(calculation, area, edge->to);
}

static prefix_t v3_address(const calculation_t *calculation, uint32_t router, uint32_t interface)
{
    const link_address_t *entry = wmem_map_lookup(calculation->link_addresses, (uint32_t[]){router, interface});
    return entry ? entry->address : (prefix_t){.family = FAMILY_NONE};
}

/* RFC 2328 section 15. No LSA names the transit area, but the link's metric is the distance through it. */
static const hops_t *through_transit_area(const calculation_t *calculation, const edge_t *edge)
{
    const vertex_t *best = NULL;
    int best_fit = -1;
    bool has_transit_area = false;
    const vertex_t *end = graph_presence(calculation, edge->to->key.id)->vertices;
    for (int tried = 0; end && tried < TRANSIT_AREAS_TRIED; tried++, end = end->elsewhere) {
        const area_t *area = end->area;
        bool is_stub = !(area->root->options & OPTION_E) && !(area->root->flags & ROUTER_FLAG_V);
        has_transit_area |= area->key != BACKBONE && end->lsa && (area->root->flags & ROUTER_FLAG_V);
        if (area->key == BACKBONE || !end->is_reached || is_stub)
            continue;
        int fit = 2 * !!(area->root->flags & end->flags & ROUTER_FLAG_V) + (end->distance == edge->link->metric);
        if (fit > best_fit || (fit == best_fit && area->key < best->area->key)) {
            best = end;
            best_fit = fit;
        }
    }
    if (end)
        hop_sets_note_cut(calculation->sets);
    return best ? best->hops : has_transit_area ? NULL : calculation->beyond;
}

static bool is_past_limit(const calculation_t *calculation, int *interfaces)
{
    if (++*interfaces > INTERFACES_ON_LAN_LIMIT)
        hop_sets_note_cut(calculation->sets);
    return *interfaces > INTERFACES_ON_LAN_LIMIT;
}

static const hops_t *across_own_network(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    const vertex_t *network = edge->from;
    const hops_t *hops = hops_without_connected(calculation->sets, network->hops);
    uint32_t neighbor = edge->to->key.id;
    int count = 0;
    FOR_EACH_EDGE (back, edge->to, network) {
        if (is_past_limit(calculation, &count))
            break;
        uint32_t far_interface = fact_link_interface(back->link);
        prefix_t host =
            calculation->version == 3 ? v3_address(calculation, neighbor, far_interface) : ipv4_host(far_interface);
        int own_count = 0;
        FOR_EACH_EDGE (own, area->root, network) {
            if (is_past_limit(calculation, &own_count))
                break;
            if (own->metric == network->distance && !own->fault)
                hops = hops_merge(
                    calculation->sets, hops,
                    hops_single(calculation->sets, (hop_t){true, neighbor, fact_link_interface(own->link), host}));
        }
    }
    return hops;
}

const hops_t *hops_along(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    if (edge->from != area->root)
        return edge->from->hops->hops[0].has_neighbor ? edge->from->hops : across_own_network(calculation, area, edge);
    if (edge->to->key.is_network)
        return calculation->connected;
    if (is_virtual(edge->link))
        return through_transit_area(calculation, edge);
    uint32_t neighbor = edge->to->key.id;
    prefix_t host = calculation->version == 3
                        ? v3_address(calculation, neighbor, edge->link->link.neighbor_interface_id)
                        : v2_far_address(calculation, area, edge);
    return hops_single(calculation->sets, (hop_t){true, neighbor, fact_link_interface(edge->link), host});
}
