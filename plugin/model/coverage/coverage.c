/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/coverage.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "model/coverage/separation.h"
#include "model/coverage/unbroken_hours.h"
#include "track/flooding/disputes.h"
#include "track/lsdb/staleness.h"
#include "track/mentions.h"

#define TIME_TO_SETTLE SECONDS(10)

DEFINE_TABLE(areas, area_coverage_t)

static void judge_wholeness(const coverage_t *coverage, const flooding_scope_t *scope, area_coverage_t *area)
{
    area->why_not_whole = "has no whole database exchange in the capture";
    if (!scope)
        return;
    const continuity_t *continuity = &scope->continuity;
    if (continuity->last_cut_update > MAX(scope->latest.start, coverage->last_gap - 1))
        area->why_not_whole = "has updates that the capture cut short";
    else if (scope->latest.start >= staleness_unbroken_since(coverage->lsdb, scope))
        area->has_exchange = scope->latest.start != 0;
    else if (continuity->last_hole >= coverage->last_gap)
        area->why_not_whole = "has a hole in the capture, and no whole database exchange after it";
    area->was_interrupted =
        !area->has_exchange && MAX(continuity->last_hole, continuity->last_cut_update) >= coverage->last_gap;
    area->is_dump = scope->is_dump;
    area->is_whole = area->has_exchange || area->is_dump;
    if (area->is_whole)
        area->why_not_whole = NULL;
}

static area_coverage_t *coverage_entry(const coverage_t *coverage, uint32_t protocol_instance, scope_t scope,
                                       uint32_t area)
{
    const uint32_t key[] = {protocol_instance, scope, area};
    area_coverage_t *entry = wmem_map_lookup(coverage->areas, key);
    if (entry)
        return entry;
    entry = areas_get(coverage->pool, coverage->areas, key);
    const flooding_scope_t *known = staleness_find_scope(
        coverage->lsdb, &(lsa_identity_t){.protocol_instance = protocol_instance, .scope = scope, .area = area});
    judge_wholeness(coverage, known, entry);
    for (unsigned kind = 0; known && !entry->is_dump && kind < LSA_KIND_COUNT; kind++)
        if (ABS(coverage->timeline->end - known->last_change_by_kind[kind]) < TIME_TO_SETTLE)
            entry->unsettled_kinds |= 1U << kind;
    entry->is_settled = !entry->unsettled_kinds;
    return entry;
}

const area_coverage_t *coverage_of_area(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area)
{
    return coverage_entry(coverage, protocol_instance, SCOPE_AREA, area);
}

const area_coverage_t *coverage_of_as(const coverage_t *coverage, uint32_t protocol_instance)
{
    return coverage_entry(coverage, protocol_instance, SCOPE_AS, 0);
}

void coverage_list_router(const coverage_t *coverage, wmem_array_t **list, uint32_t id)
{
    if (!*list)
        *list = wmem_array_new(coverage->pool, sizeof id);
    unsigned count = wmem_array_get_count(*list);
    if (count == 0 || *(const uint32_t *)wmem_array_index(*list, count - 1) != id)
        wmem_array_append_one(*list, id);
}

const instance_t *coverage_held(const coverage_t *coverage, const instance_t *instance)
{
    const lsdb_t *lsdb = coverage->lsdb;
    return instance && instance_is_live(instance, lsdb->now) && !staleness_gone_at(lsdb, instance_lsa(instance))
               ? instance
               : NULL;
}

static void go_through_lsas(const coverage_t *coverage)
{
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        if (identity->scope != SCOPE_AREA && identity->scope != SCOPE_AS)
            continue;
        if (staleness_lacks_body(coverage->lsdb, lsa)) {
            area_coverage_t *area =
                coverage_entry(coverage, identity->protocol_instance, identity->scope, identity->area);
            area->absent++;
            area->absent_kinds |= lsa_kind(identity);
        }
        if (legacy_code(identity->code) == CODE_ROUTER && disputes_go_on(lsa, coverage->timeline->end))
            coverage_list_router(
                coverage,
                &coverage_entry(coverage, identity->protocol_instance, identity->scope, identity->area)->duplicate_ids,
                identity->originator);
    }
}

static void note_unbroken_hours(const coverage_t *coverage)
{
    wmem_array_t *scopes = unbroken_hours_find(coverage->pool, coverage->lsdb, coverage->stored);
    FOR_EACH (const lsa_identity_t, where, scopes) {
        area_coverage_t *area = coverage_entry(coverage, where->protocol_instance, where->scope, where->area);
        area->is_whole = true;
        area->was_interrupted = false;
        area->why_not_whole = NULL;
    }
}

static void find_duplicate_ids_on_links(const coverage_t *coverage)
{
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next) {
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older) {
            const router_t *router = interface->router;
            if (interface == router->interface || !finding_set_has(&router->findings, NEIGHBOR_DUPLICATE_ID) ||
                !interface_is_live(interface, segment->last_heard) || segment->is_mixed)
                continue;
            area_coverage_t *area =
                coverage_entry(coverage, router->key.protocol_instance, SCOPE_AREA, router->key.area);
            coverage_list_router(coverage, &area->duplicate_ids, router->key.id);
        }
    }
}

static void note_who_is_heard(const coverage_t *coverage)
{
    const neighbor_table_t *neighbor_table = coverage->neighbor_table;
    for (const segment_t *segment = neighbor_table->first_segment; segment; segment = segment->next) {
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older) {
            hello_status_t status = hello_status(neighbor_table, coverage->timeline, interface);
            if (!interface->last_hello.packet_index || status == HELLOS_BEFORE_GAP)
                continue;
            area_coverage_t *area = coverage_entry(coverage, interface->key.router.protocol_instance, SCOPE_AREA,
                                                   interface->key.router.area);
            area->is_heard |= status == HELLOS_HEARD;
            area->has_silent_virtual_link |= status != HELLOS_HEARD && is_on_virtual_link(interface);
            if (status == HELLOS_ENCRYPTED) {
                area->is_whole = false;
                area->was_interrupted = true;
                area->why_not_whole = "goes on in ESP, which was not decoded";
            }
        }
    }
}

static void note_adjacencies(const coverage_t *coverage)
{
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next) {
        for (const neighbor_t *neighbor = segment->neighbors; neighbor; neighbor = neighbor->next) {
            held_state_t held = neighbor_final_state(coverage->neighbor_table, neighbor);
            const router_key_t *key = &neighbor->key.from->key;
            if (neighbor->listing_interface &&
                (held.state >= STATE_EXCHANGE || (held.at_least && held.state > STATE_DOWN)) &&
                !interface_is_silent(coverage->neighbor_table, coverage->timeline, neighbor->listing_interface))
                coverage_entry(coverage, key->protocol_instance, SCOPE_AREA, key->area)->has_adjacency = true;
        }
    }
}

/* A router's captured interface, by the name that its Router-LSA has for it. The name 0 stands for the router. */
typedef struct {
    uint32_t key[4];     /* protocol instance, area, router and name */
    unsigned unnumbered; /* interfaces of the router, whose names no packet shows */
} named_interface_t;

DEFINE_TABLE(named_interfaces, named_interface_t)

static bool has_uncaptured_link(const coverage_t *coverage, wmem_map_t *captured, const instance_t *router_lsa,
                                unsigned unnumbered)
{
    const lsa_identity_t *lsa = &instance_lsa(router_lsa)->identity;
    unsigned others = 0;
    for (const fact_t *fact = instance_facts(coverage->pool, router_lsa); fact; fact = fact->next) {
        uint32_t type = fact_counts(fact) ? fact_link_type(fact) : 0;
        if (type != LINK_POINT_TO_POINT && type != LINK_TRANSIT && type != LINK_VIRTUAL)
            continue;
        uint32_t name = fact_link_interface(fact);
        others += !wmem_map_contains(captured, (uint32_t[]){lsa->protocol_instance, lsa->area, lsa->originator, name});
    }
    return others > unnumbered;
}

static void note_uncaptured_links(const coverage_t *coverage)
{
    wmem_map_t *captured = named_interfaces_new(coverage->pool);
    FOR_EACH (const captured_interface_t, each, coverage->interfaces) {
        if (!each->last_hello || !each->is_present ||
            coverage_of_area(coverage, each->protocol_instance, each->area)->has_adjacency)
            continue;
        named_interfaces_get(coverage->pool, captured,
                             (uint32_t[]){each->protocol_instance, each->area, each->router, each->name});
        named_interfaces_get(coverage->pool, captured,
                             (uint32_t[]){each->protocol_instance, each->area, each->router, 0})
            ->unnumbered += OSPF_VERSION_OF(each->protocol_instance) == 2 && !each->mask;
    }
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        if (legacy_code(identity->code) != CODE_ROUTER)
            continue;
        const named_interface_t *router = wmem_map_lookup(
            captured, (uint32_t[]){identity->protocol_instance, identity->area, identity->originator, 0});
        const instance_t *held = router ? coverage_held(coverage, lsa->current) : NULL;
        if (held && has_uncaptured_link(coverage, captured, held, router->unnumbered))
            coverage_entry(coverage, identity->protocol_instance, SCOPE_AREA, identity->area)->has_uncaptured_links =
                true;
    }
}

static void note_separations(const coverage_t *coverage)
{
    wmem_array_t *separations = separations_find(coverage->pool, coverage->neighbor_table, coverage->stored);
    FOR_EACH (const separation_t, separation, separations) {
        const lsa_identity_t *lsa = separation->lsa;
        area_coverage_t *area = coverage_entry(coverage, lsa->protocol_instance, SCOPE_AREA, lsa->area);
        area->separate_links[0] = separation->links[0];
        area->separate_links[1] = separation->links[1];
        coverage_list_router(coverage, &area->separate_routers, lsa->originator);
    }
}

const coverage_t *coverage_take(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                                const timeline_t *timeline)
{
    if (!timeline) {
        timeline_t *empty = wmem_new(pool, timeline_t);
        *empty = timeline_new(pool);
        timeline = empty;
    }
    coverage_t *coverage = wmem_new(pool, coverage_t);
    *coverage = (coverage_t){.pool = pool,
                             .lsdb = neighbor_table->lsdb,
                             .neighbor_table = neighbor_table,
                             .timeline = timeline,
                             .stored = index_list(neighbor_table->lsdb->lsas, pool),
                             .interfaces = captured_interfaces(pool, neighbor_table, timeline),
                             .last_gap = neighbor_table->lsdb->last_gap,
                             .end = timeline->end,
                             .areas = areas_new(pool),
                             .down_links = down_links_find(pool, neighbor_table, timeline)};
    go_through_lsas(coverage);
    note_unbroken_hours(coverage);
    find_duplicate_ids_on_links(coverage);
    note_who_is_heard(coverage);
    note_adjacencies(coverage);
    note_uncaptured_links(coverage);
    note_separations(coverage);
    return coverage;
}

bool coverage_proves_absence(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area, const char **why)
{
    return coverage_proves_absence_of(coverage, protocol_instance, area, LSAS_ALL, why);
}

bool coverage_proves_absence_of(const coverage_t *coverage, uint32_t protocol_instance, uint32_t area, unsigned kinds,
                                const char **why)
{
    const area_coverage_t *own = coverage_of_area(coverage, protocol_instance, area);
    const area_coverage_t *as = coverage_of_as(coverage, protocol_instance);
    const char *reason = own->separate_routers          ? "holds two separate networks, or has fallen apart"
                         : own->duplicate_ids           ? "has two routers with one ID"
                         : !own->is_whole               ? own->why_not_whole
                         : coverage_has_lost_sight(own) ? LOST_SIGHT_TEXT
                         : (own->absent_kinds | as->absent_kinds) & kinds ? "has LSAs whose bodies were not captured"
                         : (own->unsettled_kinds | as->unsettled_kinds) & kinds
                             ? "changed in the last 10 seconds of the capture"
                             : NULL;
    if (why)
        *why = reason;
    return !reason;
}

const char *coverage_separation_text(const coverage_t *coverage, const area_coverage_t *area)
{
    wmem_allocator_t *pool = coverage->pool;
    if (area->separate_routers)
        return wmem_strdup_printf(
            pool,
            "Area %s blends separate networks, or has fallen apart: the links on %s and on %s hold different LSAs of "
            "%s, and never exchange them. Choose one with a filter.",
            dotted(pool, area->key[2]), link_text(pool, area->separate_links[0]),
            link_text(pool, area->separate_links[1]), mention_routers(pool, area->separate_routers));
    if (area->duplicate_ids)
        return wmem_strdup_printf(pool,
                                  "In area %s, two routers seem to have the ID %s, and their LSAs replace each other.",
                                  dotted(pool, area->key[2]), mention_routers(pool, area->duplicate_ids));
    return NULL;
}
