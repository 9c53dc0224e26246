/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/area_map.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

typedef struct {
    uint32_t key[2]; /* the router, and its name for the interface */
    bool is_there;
} live_interface_t;

DEFINE_TABLE(live_interfaces, live_interface_t)
DEFINE_TABLE(sites, site_t)
DEFINE_TABLE(ties, tie_t)

site_t *area_map_find(const area_map_t *map, vertex_key_t key)
{
    return wmem_map_lookup(map->sites_by_key, &key);
}

const tie_t *area_map_tie(const area_map_t *map, const site_t *from, const site_t *to)
{
    return wmem_map_lookup(map->ties, (const site_t *[]){from, to});
}

const char *site_text(const area_map_t *map, const site_t *site)
{
    const vertex_key_t *key = &site->key;
    if (!key->is_network)
        return dotted(map->pool, key->id);
    return wmem_strconcat(map->pool, "the LAN of DR ",
                          dotted(map->pool, OSPF_VERSION_OF(map->protocol_instance) == 3 ? key->designated : key->id),
                          NULL);
}

static site_t *get_site(area_map_t *map, vertex_key_t key)
{
    site_t *site = area_map_find(map, key);
    if (!site) {
        site = sites_get(map->pool, map->sites_by_key, &key);
        site->number = wmem_array_get_count(map->sites);
        wmem_array_append(map->sites, &site, 1);
    }
    return site;
}

/* NULL unless it is a Router-LSA or a Network-LSA. */
static site_t *site_of(area_map_t *map, const lsa_identity_t *identity)
{
    uint32_t code = legacy_code(identity->code);
    if (code == CODE_NETWORK)
        return get_site(map, (vertex_key_t){true, identity->id,
                                            OSPF_VERSION_OF(map->protocol_instance) == 3 ? identity->originator : 0});
    return code == CODE_ROUTER ? get_site(map, (vertex_key_t){.id = identity->originator}) : NULL;
}

static const down_link_t *find_down(const area_map_t *map, const site_t *from, const site_t *to, const fact_t *link)
{
    if (from->key.is_network || to->key.is_network)
        return NULL;

    return down_link(map->coverage->down_links, &(adjacency_key_t){map->protocol_instance, map->area, from->key.id,
                                                                   to->key.id, fact_link_interface(link)});
}

static void add_ties(area_map_t *map, site_t *site, const instance_t *instance, const fact_t *facts)
{
    for (const fact_t *fact = facts; fact; fact = fact->next) {
        vertex_key_t far_end;
        if (!fact_far_end(fact, &far_end) || (fact_link_type(fact) == LINK_VIRTUAL && map->area != 0))
            continue;
        site_t *other = get_site(map, far_end);
        tie_t *tie = ties_get(map->pool, map->ties, (site_t *[]){site, other});
        if (!tie->lsa) {
            tie->lsa = instance;
            tie->next = site->ties;
            site->ties = tie;
        }
        const down_link_t *down = find_down(map, site, other, fact);
        const live_interface_t *captured =
            wmem_map_lookup(map->live_interfaces, (uint32_t[]){site->key.id, fact_link_interface(fact)});
        tie->is_heard |= !captured || captured->is_there;
        tie->is_up |= !down;
        tie->down = down ? down : tie->down;
    }
}

/* Beside legacy LSAs, the extended ones may list only some links (RFC 8362 section 6.2). They sort behind them. */
static void add_lsa(area_map_t *map, const stored_lsa_t *lsa)
{
    const instance_t *instance = coverage_held(map->coverage, lsa->current);
    site_t *site = site_of(map, &lsa->identity);
    uint32_t code = legacy_code(lsa->identity.code);
    if (site)
        site->is_malformed |= coverage_held(map->coverage, lsa->malformed) != NULL;
    if (!instance)
        return;
    mapped_lsa_t entry = {instance, NULL, get_site(map, (vertex_key_t){.id = lsa->identity.originator})};
    entry.originator->last_origination = MAX(entry.originator->last_origination, instance_origination(instance));
    if (code == CODE_INTER_AREA_PREFIX || code == CODE_INTER_AREA_ROUTER)
        return;
    entry.facts = instance_facts(map->pool, instance);
    wmem_array_append_one(map->lsas, entry);
    if (!site)
        return;
    bool is_extended = code != lsa->identity.code;
    site->has_encoding[is_extended] = true;
    if (is_extended && site->has_encoding[false])
        return;
    site->lsa = site->lsa ? site->lsa : instance;
    add_ties(map, site, instance, entry.facts);
}

static void spread(area_map_t *map, bool is_history)
{
    wmem_queue_t *queue = wmem_queue_new(map->pool);
    FOR_EACH_POINTER (site_t, site, map->sites)
        if ((site->is_reached = site->is_captured))
            wmem_queue_push(queue, site);
    while (wmem_queue_count(queue) > 0) {
        const site_t *site = wmem_queue_pop(queue);
        for (const tie_t *tie = site->ties; tie; tie = tie->next) {
            site_t *other = tie->key.to;
            const tie_t *back = area_map_tie(map, other, site);
            bool is_open = back && (is_history || (tie->is_up && (!site->key.is_network || back->is_heard)));
            if (!other->is_reached && is_open) {
                other->is_reached = true;
                wmem_queue_push(queue, other);
            }
        }
    }
}

static void start(area_map_t *map)
{
    map->lsas = wmem_array_new(map->pool, sizeof(mapped_lsa_t));
    map->sites = wmem_array_new(map->pool, sizeof(site_t *));
    map->sites_by_key = sites_new(map->pool);
    map->ties = ties_new(map->pool);
    map->live_interfaces = live_interfaces_new(map->pool);
}

static void mark_captured(area_map_t *map)
{
    FOR_EACH_POINTER (const interface_t, interface, map->interfaces) {
        site_t *site = get_site(map, (vertex_key_t){.id = interface->key.router.id});
        bool is_there = !interface->last_hello.packet_index ||
                        (interface->last_hello.packet_index >= map->coverage->last_gap &&
                         !interface_is_silent(map->coverage->neighbor_table, map->coverage->timeline, interface));
        site->is_captured |= is_there;
        site->has_stopped = !site->is_captured;
        uint32_t name = OSPF_VERSION_OF(map->protocol_instance) == 3 ? interface->hello.interface_id
                                                                     : READ_U32(interface->address.octets);
        live_interfaces_get(map->pool, map->live_interfaces, (uint32_t[]){site->key.id, name})->is_there |= is_there;
    }
}

void area_map_draw(area_map_t *map)
{
    start(map);
    mark_captured(map);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, map->stored)
        add_lsa(map, lsa);
    spread(map, false);
}

void area_map_draw_history(area_map_t *map)
{
    start(map);
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, map->stored) {
        site_t *site = site_of(map, &lsa->identity);
        const uint8_t *last_body = NULL;
        for (const instance_t *instance = site ? lsa->current : NULL; instance;
             instance = instance_previous(instance)) {
            if (instance_first(instance)->packet_index < map->coverage->last_gap &&
                instance != coverage_held(map->coverage, lsa->current))
                break;
            if (instance->content->body == last_body || instance_is_flush(instance))
                continue;
            add_ties(map, site, instance, instance_facts(scratch, instance));
            wmem_free_all(scratch);
            last_body = instance->content->body;
        }
    }
    wmem_destroy_allocator(scratch);
    mark_captured(map);
    spread(map, true);
}
