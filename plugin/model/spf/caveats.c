/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/caveats.h"

#include "model/spf/routing_table.h"
#include "model/spf/selection.h"
#include "model/spf/spf.h"

enum {
    V2_OPTION_DN = 0x80,
    PREFIX_OPTION_DN = 0x10,
};

static void add(const calculation_t *calculation, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void add(const calculation_t *calculation, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = wmem_strdup_vprintf(calculation->pool, format, arguments);
    va_end(arguments);
    wmem_array_append(calculation->table.caveats, &text, 1);
}

static void check_coverage(const calculation_t *calculation)
{
    const coverage_t *coverage = calculation->coverage;
    const area_coverage_t *as = coverage_of_as(coverage, calculation->table.protocol_instance);
    unsigned absent = as->absent;
    mentions_t unsettled = {.count = 0};
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        const area_coverage_t *own = coverage_of_area(coverage, calculation->table.protocol_instance, area->key);
        absent += own->absent;
        if (own->has_exchange && (!own->is_settled || !as->is_settled))
            MENTION(&unsettled, dotted(calculation->pool, area->key));
        if (coverage_has_lost_sight(own))
            add(calculation, "Area %s " LOST_SIGHT_TEXT ". Its LSAs may have changed since.",
                dotted(calculation->pool, area->key));
        const char *separation = coverage_separation_text(coverage, own);
        if (separation)
            add(calculation, "%s", separation);
    }
    if (absent)
        add(calculation,
            "The capture is too thin to trust: it lacks the body of %u LSA%s that Database Descriptions or "
            "acknowledgments list.",
            absent, plurality(absent, "", "s"));
    if (unsettled.count)
        add(calculation, "Area %s may still be converging: LSAs changed in the last 10 seconds of the capture.",
            mentions_text(calculation->pool, &unsettled));
}

static void check_malformed(const calculation_t *calculation)
{
    unsigned malformed = 0;
    uint32_t first_frame = UINT32_MAX;
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        if (lsa->instance->content->malformed && origin_of_code(lsa->code) &&
            (lsa->identity->scope == SCOPE_AS || area_find(calculation, lsa->identity->area))) {
            malformed++;
            first_frame = MIN(first_frame, instance_frame(lsa->instance));
        }
    }
    if (malformed)
        add(calculation,
            "%u malformed LSA%s not installed, the first in frame %u. A router that is lenient has other routes.",
            malformed, plurality(malformed, " is", "s are"), first_frame);
}

static void check_vertices(const calculation_t *calculation, const area_t *area)
{
    unsigned absent = 0;
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list) {
        const cause_t *cause = vertex->cause;
        absent += !vertex->lsa && cause && cause->reason == REASON_MISSING_LSA;
    }
    /* After an exchange, an LSA that is not there is one that the router lacks too. */
    if (absent && !calculation->table.saw_exchange)
        add(calculation,
            "The capture is too thin to trust: in area %s it lacks the LSAs of %u router%s or LAN%s that others refer "
            "to.",
            dotted(calculation->pool, area->key), absent, plurality(absent, "", "s"), plurality(absent, "", "s"));
}

/* The capture may just as well have ceased to see the link. */
static void check_silence(const calculation_t *calculation)
{
    mentions_t silent = {.count = 0};
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        FOR_EACH (const edge_t, edge, area->edges) {
            const down_link_t *down = edge->from->is_reached ? spf_cut(calculation, area, edge) : NULL;
            if (down && down->is_silent && (!edge->to->is_reached || edge->from->number < edge->to->number))
                MENTION(&silent, dotted(calculation->pool, edge->to->key.id));
        }
    }
    if (silent.count)
        add(calculation, "The link to %s is taken to be down, since its Hellos stop while the capture goes on.",
            mentions_text(calculation->pool, &silent));
}

static void check_lost_lans(const calculation_t *calculation)
{
    mentions_t others = {.count = 0};
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        FOR_EACH (const edge_t, edge, area->edges)
            if (edge->from->key.is_network && edge->to->is_reached && edge->to != area->root &&
                spf_has_lost_lan(calculation, area, edge->from))
                MENTION(&others, dotted(calculation->pool, edge->to->key.id));
    }
    if (others.count)
        add(calculation,
            "This router has lost the DR of a LAN. Routes that cross that LAN by way of %s may be missing.",
            mentions_text(calculation->pool, &others));
}

static void check_hosts(const calculation_t *calculation)
{
    mentions_t hosts = {.count = 0};
    FOR_EACH_POINTER (const area_t, area, calculation->area_list) {
        const area_coverage_t *covered =
            coverage_of_area(calculation->coverage, calculation->table.protocol_instance, area->key);
        FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list)
            if (calculation->version == 2 && (vertex->flags & ROUTER_FLAG_H) && vertex != area->root &&
                (!covered->has_exchange || covered->absent))
                MENTION(&hosts, dotted(calculation->pool, vertex->key.id));
    }
    if (hosts.count)
        add(calculation,
            "The H-bit of %s forbids transit only if all routers of the area know it, which the capture does not show.",
            mentions_text(calculation->pool, &hosts));
}

static bool has_dn_bit(const calculation_t *calculation, const advert_t *advert)
{
    return advert->origin > ORIGIN_INTRA_AREA &&
           (calculation->version == 2 ? advert->instance->content->header.options & V2_OPTION_DN
                                      : advert->fact->route.options & PREFIX_OPTION_DN);
}

/* RFC 4576 section 4, RFC 6565 section 4.5.1 */
static void check_dn_bits(const calculation_t *calculation)
{
    mentions_t prefixes = {.count = 0};
    FOR_EACH_POINTER (const route_t, route, calculation->table.routes) {
        const advert_t *advert = route->adverts;
        while (advert && !has_dn_bit(calculation, advert))
            advert = advert->next;
        if (advert)
            MENTION(&prefixes, prefix_text(calculation->pool, &route->key.prefix));
    }
    if (prefixes.count)
        add(calculation, "The DN-bit is set on %s. If this is a provider edge router, it ignores such routes.",
            mentions_text(calculation->pool, &prefixes));
}

static void check_border(const calculation_t *calculation)
{
    const area_t *first = first_area(calculation);
    if (lacks_areas(calculation)) {
        add(calculation, "This is a border router, but the capture lacks %s. Its table is incomplete.",
            first->key == BACKBONE ? "its other areas" : "its backbone");
        return;
    }
    mentions_t unexplained = {.count = 0};
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (advert->origin != ORIGIN_INTER_AREA || advert->fact->kind != FACT_PREFIX || advert->cause ||
            advert_originator(advert) != calculation->table.router || !selection_wants(calculation, advert) ||
            advert_area(advert) != BACKBONE)
            continue;
        const route_t *route = route_find(calculation, &advert->fact->prefix);
        if (!route || route->origin != ORIGIN_INTRA_AREA)
            MENTION(&unexplained, prefix_text(calculation->pool, &advert->fact->prefix));
    }
    if (unexplained.count)
        add(calculation,
            "This border router summarizes %s, which %s in none of its captured areas. That is an area range, or its "
            "table is incomplete.",
            mentions_text(calculation->pool, &unexplained), plurality(unexplained.count, "is", "are"));
}

static void check_limits(calculation_t *calculation)
{
    bool are_hops_cut = hop_sets_were_cut(calculation->sets);
    if ((are_hops_cut || calculation->are_ranges_cut) && !calculation->table.doubt)
        calculation->table.doubt = "a limit has cut a table short";
    if (are_hops_cut)
        add(calculation,
            "There are more equal-cost next hops than the limit, so some routes list only a part of theirs.");
    if (calculation->are_ranges_cut)
        add(calculation, "The prefix ranges hold more prefixes than the limit, so some routes may lack their labels.");
}

void caveats_add_of_algorithm(calculation_t *calculation)
{
    mentions_t others = {.count = 0};
    FOR_EACH_POINTER (const area_t, area, calculation->area_list)
        if (area->definition && area->definition->metric_type != calculation->table.metric_type)
            MENTION(&others, dotted(calculation->pool, area->key));
    if (others.count)
        add(calculation, "In area %s the algorithm is defined with another type of metric.",
            mentions_text(calculation->pool, &others));
    check_limits(calculation);
}

void caveats_add(calculation_t *calculation)
{
    check_coverage(calculation);
    check_malformed(calculation);
    FOR_EACH_POINTER (const area_t, area, calculation->area_list)
        check_vertices(calculation, area);
    check_silence(calculation);
    check_lost_lans(calculation);
    check_hosts(calculation);
    check_dn_bits(calculation);
    check_border(calculation);
    check_limits(calculation);
    if (calculation->areas_left.count)
        add(calculation, "The router is taken to have left area %s, since its later Router-LSA lacks the B-bit.",
            mentions_text(calculation->pool, &calculation->areas_left));
    if (calculation->prefixes_decided_by_rfc1583.count)
        add(calculation, "RFC1583Compatibility is taken as off, which decides the path to %s.",
            mentions_text(calculation->pool, &calculation->prefixes_decided_by_rfc1583));
}
