/* Next hops and their addresses (RFC 2328 section 16.1.1, RFC 5340 section 4.8.2). */
#include "routes/calculation.h"

#include "values/options.h"

enum {
    INTERFACES_ON_LAN_LIMIT = 16, /* of one neighbor */
};

typedef struct {
    uint32_t key[2]; /* router and interface ID */
    prefix_t address;
} link_address_t;

DEFINE_TABLE(addresses, link_address_t)

static hops_t *hops_new(const calculation_t *calculation, size_t room)
{
    hops_t *hops = wmem_alloc(calculation->pool, sizeof(hops_t) + room * sizeof(hop_t));
    hops->count = 0;
    return hops;
}

static const hops_t *one_hop(const calculation_t *calculation, hop_t hop)
{
    hops_t *hops = hops_new(calculation, 1);
    hops->hops[hops->count++] = hop;
    return hops;
}

static void note_address(const calculation_t *calculation, uint32_t router, uint32_t interface, const prefix_t *host)
{
    if (host->family == calculation->table.family)
        addresses_get(calculation->pool, calculation->link_addresses, (uint32_t[]){router, interface})->address = *host;
}

void hops_prepare(calculation_t *calculation)
{
    calculation->connected = one_hop(calculation, (hop_t){.has_neighbor = false});
    calculation->link_addresses = addresses_new(calculation->pool);
    if (calculation->version != 3)
        return;
    /* A Link-LSA overrides what a Hello shows. */
    for (const segment_t *segment = calculation->neighbors->first_segment; segment; segment = segment->next)
        for (const speaker_t *speaker = segment->speakers; speaker; speaker = speaker->older)
            if (speaker->last_hello.moment && speaker->key.router.domain == calculation->table.domain &&
                prefix_is_link_local(&speaker->address))
                note_address(calculation, speaker->key.router.id, speaker->hello.interface_id, &speaker->address);
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas)
        for (const fact_t *fact = lsa->code == CODE_LINK && !lsa->instance->malformed ? lsa->facts : NULL; fact;
             fact = fact->next)
            if (fact->kind == FACT_LINK_ADDRESS && fact_counts(fact))
                note_address(calculation, lsa->identity->originator, lsa->identity->id, &fact->prefix);
}

static int compare_hops(const hop_t *a, const hop_t *b)
{
    int order =
        compare_words((uint32_t[]){a->has_neighbor, a->neighbor}, (uint32_t[]){b->has_neighbor, b->neighbor}, 2);
    order = order ? order : prefix_compare(&a->address, &b->address);
    return order ? order : compare_numbers(a->interface, b->interface);
}

const hops_t *hops_merge(const calculation_t *calculation, const hops_t *a, const hops_t *b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    hops_t *merged = hops_new(calculation, a->count + b->count);
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        int order = i == a->count ? 1 : j == b->count ? -1 : compare_hops(&a->hops[i], &b->hops[j]);
        merged->hops[merged->count++] = order <= 0 ? a->hops[i] : b->hops[j];
        i += order <= 0;
        j += order >= 0;
    }
    return merged;
}

/* The connected hop sorts first. NULL if there is no other. */
static const hops_t *without_connected(const calculation_t *calculation, const hops_t *hops)
{
    if (hops->hops[0].has_neighbor)
        return hops;
    if (hops->count == 1)
        return NULL;
    hops_t *rest = hops_new(calculation, hops->count - 1);
    rest->count = hops->count - 1;
    memcpy(rest->hops, hops->hops + 1, rest->count * sizeof(hop_t));
    return rest;
}

const hops_t *hops_towards(const calculation_t *calculation, const hops_t *hops, const prefix_t *host)
{
    if (hops->hops[0].has_neighbor)
        return hops;
    return hops_merge(calculation, one_hop(calculation, (hop_t){.address = *host}),
                      without_connected(calculation, hops));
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
    prefix_t found = {.family = FAMILY_NONE};
    for (const segment_t *segment = calculation->neighbors->first_segment; segment; segment = segment->next) {
        router_key_t key = {segment->key[0], calculation->table.domain, area->key, neighbor->key.id};
        const router_t *router = roster_find_router(calculation->neighbors, &key);
        const speaker_t *speaker = router ? router->speaker : NULL;
        key.id = calculation->table.router;
        if (speaker && speaker->last_hello.moment && roster_find_router(calculation->neighbors, &key) &&
            (!speaker->hello.mask || (!found.family && !is_numbered_as(neighbor, READ_U32(speaker->address.octets)))))
            found = speaker->address;
    }
    return found;
}

/* Of parallel links, the far end is the one whose address is nearest. */
static prefix_t v2_far_address(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    uint32_t own = edge->link->v2_link.data;
    const edge_t *best = NULL;
    FOR_EACH_EDGE (back, edge->to, edge->from) {
        uint32_t data = back->link->v2_link.data;
        if (!best || (data ^ own) < (best->link->v2_link.data ^ own))
            best = back;
    }
    return best && best->link->v2_link.data >= FIRST_ADDRESS ? ipv4_host(best->link->v2_link.data)
                                                             : unnumbered_address(calculation, area, edge->to);
}

static prefix_t v3_address(const calculation_t *calculation, uint32_t router, uint32_t interface)
{
    const link_address_t *entry = wmem_map_lookup(calculation->link_addresses, (uint32_t[]){router, interface});
    return entry ? entry->address : (prefix_t){.family = FAMILY_NONE};
}

static uint32_t interface_of(const fact_t *link)
{
    return link->kind == FACT_LINK ? link->link.interface_id : link->v2_link.data;
}

/* RFC 2328 section 15. No LSA names the transit area, but the link's metric is the distance through it. */
static const hops_t *through_transit_area(const calculation_t *calculation, const edge_t *edge)
{
    const vertex_t *best = NULL;
    int best_fit = -1;
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        const vertex_t *end = area->key == BACKBONE ? NULL : graph_find_router(area, edge->to->key.id);
        bool is_stub = end && !(area->root->options & OPTION_E) && !(area->root->flags & ROUTER_FLAG_V);
        if (!end || !end->is_reached || is_stub)
            continue;
        int fit = 2 * !!(area->root->flags & end->flags & ROUTER_FLAG_V) + (end->distance == edge->link->metric);
        if (fit > best_fit) {
            best = end;
            best_fit = fit;
        }
    }
    return best ? best->hops : NULL;
}

static const hops_t *across_own_network(const calculation_t *calculation, const area_t *area, const edge_t *edge)
{
    const vertex_t *network = edge->from;
    const hops_t *hops = without_connected(calculation, network->hops);
    uint32_t neighbor = edge->to->key.id;
    int count = 0;
    FOR_EACH_EDGE (back, edge->to, network) {
        if (count++ == INTERFACES_ON_LAN_LIMIT)
            break;
        uint32_t far_interface = interface_of(back->link);
        prefix_t host =
            calculation->version == 3 ? v3_address(calculation, neighbor, far_interface) : ipv4_host(far_interface);
        FOR_EACH_EDGE (own, area->root, network)
            if (own->link->metric == network->distance)
                hops = hops_merge(calculation, hops,
                                  one_hop(calculation, (hop_t){true, neighbor, interface_of(own->link), host}));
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
    return one_hop(calculation, (hop_t){true, neighbor, interface_of(edge->link), host});
}
