/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/own_summaries.h"

#include "model/spf/encodings.h"

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t is_in_area; /* the entry only says that the summary is sent into `area` */
        uint32_t area;
    } key;
    bool has_source;  /* a captured area has a prefix within it */
    bool is_active;   /* the router reaches such a prefix */
    bool is_a_prefix; /* of such an area, and so no range */
} summarized_t;

DEFINE_TABLE(summarized, summarized_t)

static summarized_t *find(const calculation_t *calculation, const prefix_t *prefix, const tree_t *sent_into)
{
    return wmem_map_lookup(calculation->own_summaries, &(summarized_t){.key = {prefix_key(prefix), sent_into != NULL,
                                                                               sent_into ? sent_into->key : 0}});
}

bool is_own_summary(const calculation_t *calculation, const advert_t *advert)
{
    return advert->origin == ORIGIN_INTER_AREA && !advert->cause &&
           advert_originator(advert) == calculation->table.router;
}

/* A summary does not enter the area that it comes from (RFC 2328 section 12.4.3). */
static void note_source(const calculation_t *calculation, const bool *has_length, const tree_t *tree,
                        const tree_vertex_t *owner, prefix_t prefix)
{
    for (int own = prefix.length, length = own; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        summarized_t *entry = has_length[length] ? find(calculation, &prefix, NULL) : NULL;
        if (!entry || find(calculation, &prefix, tree))
            continue;
        entry->has_source = true;
        entry->is_active |= owner && owner->is_reached && tree->key != BACKBONE;
        entry->is_a_prefix |= length == own;
    }
}

void own_summaries_read(calculation_t *calculation)
{
    bool has_length[G_N_ELEMENTS(calculation->has_length)] = {false};
    wmem_map_t *summaries = calculation->own_summaries = summarized_new(calculation->pool);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (is_own_summary(calculation, advert) && !advert_is_of_asbr(advert)) {
            prefix_key_t key = prefix_key(&advert->fact->prefix);
            summarized_get(calculation->pool, summaries, &(summarized_t){.key = {key, false, 0}});
            summarized_get(calculation->pool, summaries,
                           &(summarized_t){.key = {key, true, tree_of_advert(calculation, advert)->key}});
            has_length[key.prefix.length] = true;
        }
    }
    if (wmem_map_size(summaries) == 0)
        return;
    /* The table may be for only some prefixes, so these loops read the LSAs. */
    FOR_EACH_LSA (lsa, calculation->topology) {
        tree_t *tree = tree_of_lsa(calculation, lsa->identity);
        const fact_t *reference = NULL;
        FOR_EACH_FACT_IF (fact, lsa, tree && advertises_here(calculation, lsa->identity)) {
            reference = fact->kind == FACT_REFERENCE ? fact : reference;
            if ((fact->kind != FACT_PREFIX && fact->kind != FACT_LOCATOR) ||
                fact->prefix.family != calculation->table.family)
                continue;
            route_origin_t origin = fact_origin(lsa->code, fact);
            tree->imports_summaries |= origin == ORIGIN_INTER_AREA && fact->prefix.length > 0 &&
                                       lsa->identity->originator == calculation->table.router;
            if (origin == ORIGIN_INTRA_AREA)
                note_source(calculation, has_length, tree,
                            tree_lookup(tree, vertex_key_of_prefix(lsa->identity, reference)), fact->prefix);
        }
    }
}

bool is_active_range(const calculation_t *calculation, const prefix_t *prefix)
{
    const tree_t *backbone = wmem_map_size(calculation->own_summaries) ? tree_find(calculation, BACKBONE) : NULL;
    const summarized_t *entry = backbone ? find(calculation, prefix, NULL) : NULL;
    return entry && entry->is_active && !entry->is_a_prefix && find(calculation, prefix, backbone);
}

bool suppresses_summaries(const calculation_t *calculation, const tree_t *nssa)
{
    return !nssa->imports_summaries &&
           find(calculation, &(prefix_t){.family = (uint8_t)calculation->table.family}, nssa);
}

summary_kind_t own_summary_kind(const calculation_t *calculation, const advert_t *summary)
{
    const tree_t *tree = tree_of_lsa(calculation, summary->lsa->identity);
    /* An ABR also summarizes an uncaptured area into the backbone. If that is captured, the summary there is used. */
    bool is_off_backbone = tree && tree->key != BACKBONE;
    summary_kind_t otherwise =
        is_off_backbone && tree_find(calculation, BACKBONE) ? SUMMARY_OF_CAPTURED : SUMMARY_OF_UNCAPTURED;
    if (advert_is_of_asbr(summary)) {
        const vertex_t *vertex = topology_router(calculation->topology, summary->fact->router)->vertices;
        for (; vertex; vertex = vertex->in_next_area) {
            const tree_t *other = tree_find(calculation, vertex->area->key);
            if (other && other != tree && tree_vertex(other, vertex)->lsas->lsa)
                return SUMMARY_OF_CAPTURED;
        }
        return otherwise;
    }
    /* The default of a stub area stands for the router's whole table. */
    const summarized_t *entry = find(calculation, &summary->fact->prefix, NULL);
    if (!entry->has_source || (is_off_backbone && summary->fact->prefix.length == 0))
        return otherwise;
    return entry->is_a_prefix ? SUMMARY_OF_CAPTURED : SUMMARY_OF_RANGE;
}
