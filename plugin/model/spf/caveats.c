/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/caveats.h"

#include "model/spf/adverts.h"
#include "model/spf/own_summaries.h"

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
    const coverage_t *coverage = calculation->topology->coverage;
    const area_coverage_t *as = coverage_of_as(coverage, calculation->table.protocol_instance);
    unsigned absent = as->absent;
    mentions_t unsettled = {.count = 0};
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees) {
        const area_coverage_t *own = coverage_of_area(coverage, calculation->table.protocol_instance, tree->key);
        absent += own->absent;
        if (own->is_whole && (!own->is_settled || !as->is_settled))
            MENTION(&unsettled, dotted(calculation->pool, tree->key));
        if (coverage_has_lost_sight(own))
            add(calculation, "Area %s " LOST_SIGHT_TEXT ". Its LSAs may have changed since.",
                dotted(calculation->pool, tree->key));
        if (own->is_whole && tree->area->has_captured_router && !tree->root->vertex->is_reached)
            add(calculation, "The captured routers do not reach this router in area %s, so its newer LSAs never came.",
                dotted(calculation->pool, tree->key));
        if (!own->is_whole && own->is_heard)
            add(calculation, "Area %s %s, so LSAs may be missing or outdated.", dotted(calculation->pool, tree->key),
                own->why_not_whole);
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
    FOR_EACH_LSA (lsa, calculation->topology) {
        if (lsa->is_malformed && origin_of_code(lsa->code) &&
            (lsa->identity->scope == SCOPE_AS || tree_find(calculation, lsa->identity->area))) {
            malformed++;
            first_frame = MIN(first_frame, instance_frame(lsa->instance));
        }
    }
    if (malformed)
        add(calculation,
            "%u malformed LSA%s not installed, the first in frame %u. A router that is lenient has other routes.",
            malformed, plurality(malformed, " is", "s are"), first_frame);
}

static void check_vertices(const calculation_t *calculation, const tree_t *tree)
{
    unsigned absent = 0;
    FOR_EACH_POINTER (const vertex_t, vertex, tree->area->vertices) {
        const tree_vertex_t *node = tree_vertex(tree, vertex);
        absent += !node->lsas->lsa && node->cause && node->cause->reason == REASON_MISSING_LSA;
    }
    /* In a whole database, an LSA that is not there is one that the router lacks too. */
    if (absent && !calculation->table.is_whole)
        add(calculation,
            "The capture is too thin to trust: in area %s it lacks the LSAs of %u router%s or LAN%s that others refer "
            "to.",
            dotted(calculation->pool, tree->key), absent, plurality(absent, "", "s"), plurality(absent, "", "s"));
}

/* A link that counts as down only because its Hellos stopped gets a caveat: the capture may have lost them. */
static void check_silence(const calculation_t *calculation)
{
    mentions_t silent = {.count = 0};
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees) {
        FOR_EACH_POINTER (const tree_vertex_t, node, tree->reached) {
            FOR_EACH_EDGE (edge, node->lsas) {
                const down_link_t *down = edge_down(edge);
                if (down && down->is_silent &&
                    (!tree_vertex(tree, edge->to)->is_reached || edge->from->number < edge->to->number))
                    MENTION(&silent, vertex_text(calculation->pool, edge->to));
            }
        }
    }
    if (silent.count)
        add(calculation, "The link to %s is taken to be down, since its Hellos stop while the capture goes on.",
            mentions_text(calculation->pool, &silent));
}

static void check_capabilities(const calculation_t *calculation)
{
    mentions_t hosts = {.count = 0};
    mentions_t others = {.count = 0};
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees) {
        if (topology_has_all_lsas(calculation->topology, tree->area, LSAS_LINKS | LSAS_OTHER))
            continue;
        FOR_EACH_POINTER (const tree_vertex_t, node, tree->reached) {
            if (calculation->version == 2 && (node->lsas->flags & ROUTER_FLAG_H) && node != tree->root)
                MENTION(&hosts, vertex_text(calculation->pool, node->vertex));
            if (node->vertex->originator.capabilities & (SUPPORTS_TWO_PART_METRICS | SUPPORTS_UNREACHABLE_LINKS))
                MENTION(&others, vertex_text(calculation->pool, node->vertex));
        }
    }
    if (hosts.count)
        add(calculation,
            "The H-bit of %s forbids transit only if all routers of the area know it, which the capture does not show.",
            mentions_text(calculation->pool, &hosts));
    if (others.count)
        add(calculation,
            "Two-part metrics (RFC 8042) or unreachable links, as announced by %s, count only if all routers of the "
            "area know them, which the capture does not show.",
            mentions_text(calculation->pool, &others));
}

/* RFC 5340 section 4.4.3.9 lets a router refer only to its own LSAs, but no step of the calculation checks that. */
static void check_references(const calculation_t *calculation)
{
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        vertex_key_t owner = advert_owner(advert);
        uint32_t router = owner.is_network ? owner.designated : owner.id;
        if (advert->origin == ORIGIN_INTRA_AREA && advert->reference && !advert->cause &&
            router != advert_originator(advert)) {
            add(calculation, "%s attaches %s to an LSA of %s. Some routers ignore such prefixes.",
                dotted(calculation->pool, advert_originator(advert)),
                prefix_text(calculation->pool, &advert->fact->prefix), dotted(calculation->pool, router));
            return;
        }
    }
}

static bool has_dn_bit(const calculation_t *calculation, const advert_t *advert)
{
    return advert->origin > ORIGIN_INTRA_AREA &&
           (calculation->version == 2 ? advert->lsa->instance->content->header.options & V2_OPTION_DN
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
    const tree_t *first = first_tree(calculation);
    if (calculation->lacks_backbone_neighbor && !lacks_areas(calculation))
        add(calculation,
            "This border router has no neighbor in the backbone, so it is taken to use the summaries of its "
            "other areas (RFC 3509). FRR and Cisco do that, and BIRD does not.");
    if (lacks_areas(calculation)) {
        add(calculation, "This is a border router, but the capture lacks %s. Its table is incomplete.",
            first->key == BACKBONE ? "its other areas" : "its backbone");
        return;
    }
    mentions_t unexplained = {.count = 0};
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (!is_own_summary(calculation, advert) || advert->fact->kind != FACT_PREFIX ||
            !advert_is_wanted(calculation, advert) || advert->lsa->identity->area != BACKBONE)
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
    if ((are_hops_cut || calculation->are_sids_cut) && !calculation->table.doubt)
        calculation->table.doubt = "a limit has cut a table short";
    if (are_hops_cut)
        add(calculation,
            "There are more equal-cost next hops than the limit, so some routes list only a part of theirs.");
    if (calculation->are_sids_cut)
        add(calculation, "There are more SIDs than the limit, so some routes may lack their labels.");
}

void caveats_add_of_algorithm(calculation_t *calculation)
{
    mentions_t others = {.count = 0};
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees)
        if (tree->definition && tree->definition->metric_type != calculation->table.metric_type)
            MENTION(&others, dotted(calculation->pool, tree->key));
    if (others.count)
        add(calculation, "In area %s the algorithm is defined with another type of metric.",
            mentions_text(calculation->pool, &others));
    check_limits(calculation);
}

void caveats_add(calculation_t *calculation)
{
    check_coverage(calculation);
    check_malformed(calculation);
    FOR_EACH_POINTER (const tree_t, tree, calculation->trees)
        check_vertices(calculation, tree);
    if (calculation->topology->coverage->down_links)
        check_silence(calculation);
    check_capabilities(calculation);
    check_references(calculation);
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
