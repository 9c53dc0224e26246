/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/encodings.h"

#define TIME_TO_SETTLE SECONDS(40)

DEFINE_TABLE(trees, tree_t)

route_origin_t origin_of_lsa(const lsa_identity_t *identity)
{
    /* An Extended Inter-Area ASBR LSA stands in for a summary (RFC 9350 section 10.2). */
    return identity->code == CODE_OPAQUE_ASBR ? ORIGIN_INTER_AREA : origin_of_code(legacy_code(identity->code));
}

bool carries_routes(const lsa_identity_t *identity)
{
    route_origin_t origin = origin_of_lsa(identity);
    if (identity->code == CODE_LOCATOR)
        return identity->scope != SCOPE_LINK;
    return origin && identity->scope == (origin == ORIGIN_EXTERNAL ? SCOPE_AS : SCOPE_AREA);
}

bool advertises_here(const calculation_t *calculation, const lsa_identity_t *identity)
{
    const tree_t *tree = tree_of_lsa(calculation, identity);
    bool is_extended = legacy_code(identity->code) != identity->code;
    return carries_routes(identity) && (tree || identity->scope == SCOPE_AS) &&
           (identity->code == CODE_LOCATOR ||
            is_extended == (tree ? tree->is_extended : calculation->has_extended_externals));
}

/* In sparse mode a link or prefix is sent as a TLV only for the sake of sub-TLVs that a legacy LSA has no place for. */
static bool is_bare(const fact_t *tlv)
{
    int subs = tlv->kind == FACT_PREFIX ? -(tlv->route.has_tag + (tlv->route.forwarding_address.family != 0)) : 0;
    for (const fact_t *fact = tlv->next; fact && fact->parent; fact = fact->next)
        subs += fact->parent == tlv;
    return subs <= 0;
}

bool has_bare_tlv(const fact_t *facts)
{
    for (const fact_t *fact = facts; fact; fact = fact->next)
        if ((fact->kind == FACT_LINK || fact->kind == FACT_PREFIX) && is_bare(fact))
            return true;
    return false;
}

static const vertex_lsas_t *newest_lsas(const router_entry_t *router)
{
    const vertex_lsas_t *newest = NULL;
    for (const vertex_t *vertex = router->vertices; vertex; vertex = vertex->in_next_area)
        for (const vertex_lsas_t *lsas = vertex->by_encoding; lsas < vertex->by_encoding + 2; lsas++)
            if (lsas->lsa &&
                (!newest || instance_origination(lsas->lsa->instance) >= instance_origination(newest->lsa->instance)))
                newest = lsas;
    return newest;
}

/* A router that leaves an area has nobody left there to flush its LSAs to. If it were in the backbone and another area
 * at once, it would have the B-bit. */
static bool has_left(const vertex_t *vertex, const vertex_lsas_t *newest)
{
    return !(newest->flags & ROUTER_FLAG_B) &&
           (vertex->area->key == BACKBONE) != (newest->lsa->identity->area == BACKBONE) &&
           instance_origination(newest->lsa->instance) - vertex->originator.last_origination > TIME_TO_SETTLE;
}

/* Whether the router describes the area in extended LSAs as fully as in legacy ones. */
static bool has_both_in_full(const vertex_t *router)
{
    uint32_t kinds[2] = {0, 0};
    bool has_bare = false;
    FOR_EACH_LSA (lsa, router->area) {
        if (lsa->identity->originator != router->key.id || lsa->identity->scope != SCOPE_AREA || lsa->is_malformed ||
            origin_of_code(lsa->code) != ORIGIN_INTRA_AREA)
            continue;
        kinds[lsa->is_extended] |= 1U << lsa->code;
        has_bare |= lsa->is_extended && has_bare_tlv(lsa->facts);
    }
    return has_bare && router->by_encoding[false].lsa && (kinds[false] & ~kinds[true]) == 0;
}

/* An area can be migrated by itself, and then goes on using the legacy AS-External-LSAs. */
static void choose_externals(calculation_t *calculation)
{
    encoding_t encoding = calculation->table.encoding;
    bool has_encoding[2] = {false, false};
    bool has_bare = false;
    if (encoding == ENCODING_LEGACY)
        return;
    FOR_EACH_LSA (lsa, calculation->topology) {
        has_encoding[lsa->is_extended] |= lsa->code == CODE_EXTERNAL;
        has_bare = has_bare || (lsa->code == CODE_EXTERNAL && lsa->is_extended && has_bare_tlv(lsa->facts));
    }
    calculation->has_extended_externals =
        has_encoding[true] && (!has_encoding[false] || (encoding == ENCODING_EXTENDED && has_bare));
    calculation->table.uses_legacy_externals = has_encoding[false] && !calculation->has_extended_externals;
}

static void add_tree(calculation_t *calculation, const vertex_t *router, bool is_extended)
{
    const area_t *area = router->area;
    tree_t *tree = trees_get(calculation->pool, calculation->trees_by_area, &area->key);
    tree->area = area;
    tree->is_extended = is_extended;
    tree->reached = wmem_array_new(calculation->pool, sizeof(tree_vertex_t *));
    tree->vertices = wmem_alloc_array(calculation->pool, tree_vertex_t, wmem_array_get_count(area->vertices));
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        *tree_vertex(tree, vertex) = (tree_vertex_t){.vertex = vertex, .lsas = &vertex->by_encoding[is_extended]};
    tree->root = tree_vertex(tree, router);
    tree->takes_externals = takes_externals(area, tree->root->lsas);
    calculation->takes_externals |= tree->takes_externals;
    calculation->table.family = tree->root->lsas->lsa->instance->content->decoding.family;
    wmem_array_append(calculation->trees, &tree, 1);
}

static int compare_trees(const void *left, const void *right)
{
    return compare_numbers((*(const tree_t *const *)left)->key, (*(const tree_t *const *)right)->key);
}

bool encodings_choose(calculation_t *calculation)
{
    const router_entry_t *router = topology_router(calculation->topology, calculation->table.router);
    const vertex_lsas_t *newest = newest_lsas(router);
    unsigned extended = 0;
    bool has_choice = false;
    calculation->trees_by_area = trees_new(calculation->pool);
    for (const vertex_t *vertex = router->vertices; vertex; vertex = vertex->in_next_area) {
        if (!vertex->by_encoding[false].lsa && !vertex->by_encoding[true].lsa)
            continue;
        if (has_left(vertex, newest)) {
            MENTION(&calculation->areas_left, dotted(calculation->pool, vertex->area->key));
            continue;
        }
        bool is_chosen = calculation->prefers_extended && vertex->by_encoding[true].lsa && has_both_in_full(vertex);
        bool is_extended = is_chosen || !vertex->by_encoding[false].lsa;
        add_tree(calculation, vertex, is_extended);
        has_choice |= is_chosen;
        extended += is_extended;
    }
    unsigned count = wmem_array_get_count(calculation->trees);
    if (count == 0 || (calculation->prefers_extended && !has_choice))
        return false;
    wmem_array_sort(calculation->trees, compare_trees);
    calculation->table.encoding = extended == 0       ? ENCODING_LEGACY
                                  : extended == count ? ENCODING_EXTENDED
                                                      : ENCODING_MIXED;
    choose_externals(calculation);
    return true;
}
