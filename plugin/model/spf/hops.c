/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/hops.h"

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
        addresses_get(calculation->pool, calculation->link_addresses, (uint32_t[]){router, interface})->address = *host;
}

static void note_interfaces(const calculation_t *calculation, const area_t *area)
{
    wmem_tree_t *own_links = wmem_tree_new(calculation->pool);
    FOR_EACH_POINTER (captured_interface_t, interface, area->interfaces)
        if (interface->router == calculation->table.router)
            wmem_tree_insert32(own_links, interface->link_number, interface);
    FOR_EACH_POINTER (const captured_interface_t, interface, area->interfaces) {
        if (!interface->last_hello)
            continue;
        if (calculation->version == 3 && prefix_is_link_local(&interface->address))
            note_address(calculation, interface->router, interface->interface_id, &interface->address);
        if (calculation->version == 3 || !interface->is_latest_address ||
            !wmem_tree_lookup32(own_links, interface->link_number))
            continue;
        sender_t *sender =
            senders_get(calculation->pool, calculation->senders, (uint32_t[]){area->key, interface->router});
        if (!interface->mask)
            sender->address = interface->address;
        else if (sender->count < ADDRESSES_TRIED)
            sender->candidates[sender->count++] = READ_U32(interface->address.octets);
    }
}

void hops_prepare(calculation_t *calculation)
{
    calculation->connected = hops_single(calculation->sets, (hop_t){.has_neighbor = false});
    if (calculation->query->guesses_uncaptured)
        calculation->uncaptured =
            hops_single(calculation->sets, (hop_t){.has_neighbor = true, .neighbor = calculation->table.router});
    calculation->link_addresses = addresses_new(calculation->pool);
    calculation->senders = senders_new(calculation->pool);
    FOR_EACH_POINTER (const area_t, area, calculation->topology->areas)
        if (wmem_array_get_count(area->interfaces) > 0)
            note_interfaces(calculation, area);
    /* A Link-LSA overrides what a Hello shows. */
    FOR_EACH_LSA (lsa, calculation->topology)
        FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_LINK && !lsa->is_malformed)
            if (fact->kind == FACT_LINK_ADDRESS && fact_counts(fact))
                note_address(calculation, lsa->identity->originator, lsa->identity->id, &fact->prefix);
}

bool leads_to_uncaptured(const calculation_t *calculation, const route_t *route)
{
    const hops_t *hops = route ? hops_resolve(calculation->sets, route->hops) : NULL;
    for (size_t i = 0; hops && i < hops->count; i++)
        if (hops->hops[i].has_neighbor && hops->hops[i].neighbor == calculation->table.router)
            return true;
    return false;
}

const hops_t *hops_towards(const calculation_t *calculation, const hops_t *hops, const prefix_t *host)
{
    hops = hops_resolve(calculation->sets, hops);
    if (hops->hops[0].has_neighbor)
        return hops;
    return hops_merge(calculation->sets, hops_single(calculation->sets, (hop_t){.address = *host}),
                      hops_without_connected(calculation->sets, hops));
}

static bool is_numbered_as(const vertex_t *router, uint32_t number)
{
    FOR_EACH_EDGE (edge, router->lsas)
        if (edge->link->v2_link.data == number)
            return true;
    return false;
}

/* An unnumbered neighbor's address is only in its packets. It lends one address to all such interfaces. */
static prefix_t unnumbered_address(const calculation_t *calculation, const vertex_t *neighbor)
{
    sender_t *sender = wmem_map_lookup(calculation->senders, (uint32_t[]){neighbor->area->key, neighbor->key.id});
    if (!sender)
        return (prefix_t){.family = FAMILY_NONE};
    for (; !sender->address.family && sender->tried < sender->count; sender->tried++)
        if (!is_numbered_as(neighbor, sender->candidates[sender->tried]))
            sender->address = ipv4_host(sender->candidates[sender->tried]);
    return sender->address;
}

static bool has_stub_for(const held_lsa_t *lsa, uint32_t number)
{
    prefix_t host = ipv4_host(number);
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next)
        if (fact->kind == FACT_PREFIX && prefix_contains(&fact->prefix, &host))
            return true;
    return false;
}

/* The link of a multi-area adjacency has the neighbor's address and no stub (RFC 5185 section 2.7). The neighbor's
 * Hellos show that, or else the same link in its own area. */
static bool is_multi_area(const calculation_t *calculation, const edge_t *edge)
{
    uint32_t data = edge->link->v2_link.data;
    const sender_t *sender =
        wmem_map_lookup(calculation->senders, (uint32_t[]){edge->from->area->key, edge->to->key.id});
    for (unsigned i = 0; sender && i < sender->count; i++)
        if (sender->candidates[i] == data || sender->candidates[i] == edge->back->link->v2_link.data)
            return sender->candidates[i] == data;
    const vertex_t *other = topology_router(calculation->topology, edge->to->key.id)->vertices;
    for (int tried = 0; other && tried < ADDRESSES_TRIED; tried++, other = other->in_next_area) {
        const vertex_t *own = other != edge->to ? graph_router(other->area, edge->from->key.id) : NULL;
        const edge_t *primary = own ? graph_nearest_edge(other->lsas, own, data) : NULL;
        if (primary && primary->link->v2_link.data == data)
            return !has_stub_for(edge->lsa, data);
    }
    return false;
}

static prefix_t v2_far_address(const calculation_t *calculation, const edge_t *edge)
{
    uint32_t own = edge->link->v2_link.data;
    uint32_t far = edge->back->link->v2_link.data;
    if (own >= FIRST_ADDRESS && is_multi_area(calculation, edge))
        return ipv4_host(own);
    return far >= FIRST_ADDRESS ? ipv4_host(far) : unnumbered_address(calculation, edge->to);
}

static prefix_t v3_address(const calculation_t *calculation, uint32_t router, uint32_t interface)
{
    const link_address_t *entry = wmem_map_lookup(calculation->link_addresses, (uint32_t[]){router, interface});
    return entry ? entry->address : (prefix_t){.family = FAMILY_NONE};
}

/* RFC 2328 section 15. No LSA names the transit area, but the link's metric is the distance through it. */
static const hops_t *through_transit_area(const calculation_t *calculation, const edge_t *edge)
{
    const tree_vertex_t *best = NULL;
    int best_fit = -1;
    bool has_transit_area = false;
    const vertex_t *vertex = topology_router(calculation->topology, edge->to->key.id)->vertices;
    for (int tried = 0; vertex && tried < TRANSIT_AREAS_TRIED; tried++, vertex = vertex->in_next_area) {
        const tree_t *tree = tree_find(calculation, vertex->area->key);
        if (!tree || tree->key == BACKBONE)
            continue;
        const tree_vertex_t *end = tree_vertex(tree, vertex);
        uint8_t own_v_bit = tree->root->lsas->flags & ROUTER_FLAG_V;
        has_transit_area |= end->lsas->lsa && own_v_bit;
        int fit = 2 * !!(own_v_bit & end->lsas->flags) + (end->distance == edge->metric);
        if (end->is_reached && (tree->takes_externals || own_v_bit) && fit >= best_fit) {
            best = end;
            best_fit = fit;
        }
    }
    if (vertex)
        hop_sets_note_cut(calculation->sets);
    return best ? best->hops : has_transit_area ? NULL : calculation->uncaptured;
}

static bool is_past_limit(const calculation_t *calculation, int *interfaces)
{
    if (++*interfaces > INTERFACES_ON_LAN_LIMIT)
        hop_sets_note_cut(calculation->sets);
    return *interfaces > INTERFACES_ON_LAN_LIMIT;
}

static const hops_t *across_own_network(const calculation_t *calculation, const tree_t *tree, const edge_t *edge)
{
    const tree_vertex_t *network = tree_vertex(tree, edge->from);
    const hops_t *hops = hops_without_connected(calculation->sets, network->hops);
    uint32_t neighbor = edge->to->key.id;
    int count = 0;
    FOR_EACH_EDGE_TO (back, tree_vertex(tree, edge->to)->lsas, edge->from) {
        if (is_past_limit(calculation, &count))
            break;
        uint32_t far_interface = fact_link_interface(back->link);
        prefix_t host =
            calculation->version == 3 ? v3_address(calculation, neighbor, far_interface) : ipv4_host(far_interface);
        int own_count = 0;
        FOR_EACH_EDGE_TO (own, tree->root->lsas, edge->from) {
            if (is_past_limit(calculation, &own_count))
                break;
            link_verdict_t verdict = edge_verdict(calculation, tree, own);
            hop_t hop = {true, neighbor, fact_link_interface(own->link), host, tree->key};
            if (verdict.metric == network->distance && !verdict.fault && own->is_up && back->is_up)
                hops = hops_merge(calculation->sets, hops, hops_single(calculation->sets, hop));
        }
    }
    return hops;
}

const hops_t *hops_along(const calculation_t *calculation, const tree_t *tree, const edge_t *edge)
{
    const tree_vertex_t *from = tree_vertex(tree, edge->from);
    if (from != tree->root)
        return from->hops->hops[0].has_neighbor ? from->hops : across_own_network(calculation, tree, edge);
    if (edge->to->key.is_network)
        return calculation->connected;
    if (edge_is_virtual(edge))
        return through_transit_area(calculation, edge);
    uint32_t neighbor = edge->to->key.id;
    prefix_t host = calculation->version == 3
                        ? v3_address(calculation, neighbor, edge->link->link.neighbor_interface_id)
                        : v2_far_address(calculation, edge);
    return hops_single(calculation->sets, (hop_t){true, neighbor, fact_link_interface(edge->link), host, tree->key});
}
