/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/own_summaries.h"

#include "model/spf/adverts.h"
#include "model/spf/graph.h"
#include "model/spf/internal.h"

typedef struct {
    prefix_key_t key;
    bool has_source;  /* a captured area has a prefix within it */
    bool is_a_prefix; /* of such an area, and so no range */
} summarized_t;

typedef struct {
    struct {
        prefix_key_t prefix;
        uint32_t area;
    } key;
} sent_t;

DEFINE_TABLE(summarized, summarized_t)
DEFINE_TABLE(sent, sent_t)

bool is_own_summary(const calculation_t *calculation, const advert_t *advert)
{
    return advert->origin == ORIGIN_INTER_AREA && !advert->cause &&
           advert_originator(advert) == calculation->table.router;
}

/* A summary does not enter the area that it comes from (RFC 2328 section 12.4.3). */
static void note_source(const calculation_t *calculation, const bool *has_length, wmem_map_t *sent, const area_t *area,
                        const prefix_t *source)
{
    prefix_t prefix = *source;
    for (int length = source->length; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        prefix_key_t key = has_length[length] ? prefix_key(&prefix) : (prefix_key_t){.zero = 0};
        summarized_t *entry = has_length[length] ? wmem_map_lookup(calculation->own_summaries, &key) : NULL;
        if (!entry || wmem_map_contains(sent, &(sent_t){{key, area->key}}))
            continue;
        entry->has_source = true;
        entry->is_a_prefix |= length == source->length;
    }
}

static void find_sources(calculation_t *calculation)
{
    bool has_length[G_N_ELEMENTS(calculation->has_length)] = {false};
    wmem_map_t *sent = sent_new(calculation->scratch);
    calculation->own_summaries = summarized_new(calculation->scratch);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (is_own_summary(calculation, advert) && !advert_is_of_router(advert)) {
            prefix_key_t key = prefix_key(&advert->fact->prefix);
            summarized_get(calculation->scratch, calculation->own_summaries, &key);
            sent_get(calculation->scratch, sent, &(sent_t){{key, area_of(calculation, advert)->key}});
            has_length[key.prefix.length] = true;
        }
    }
    if (wmem_map_size(calculation->own_summaries) == 0)
        return;
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        bool is_source = lsa->identity->scope == SCOPE_AREA && advertises_here(calculation, lsa->identity);
        for (const fact_t *fact = is_source ? lsa->facts : NULL; fact; fact = fact->next)
            if ((fact->kind == FACT_PREFIX || fact->kind == FACT_LOCATOR) &&
                fact->prefix.family == calculation->table.family && fact_origin(lsa->code, fact) == ORIGIN_INTRA_AREA)
                note_source(calculation, has_length, sent, area_find(calculation, lsa->identity->area), &fact->prefix);
    }
}

summary_kind_t own_summary_kind(const calculation_t *calculation, const advert_t *summary)
{
    const lsa_identity_t *identity = &instance_lsa(summary->instance)->identity;
    const area_t *area = identity->scope == SCOPE_AS ? NULL : area_find(calculation, identity->area);
    bool is_off_backbone = area && area->key != BACKBONE;
    bool has_backbone = area_find(calculation, BACKBONE) != NULL;
    if (advert_is_of_router(summary)) {
        const area_t *inside = NULL;
        for (const vertex_t *vertex = graph_presence(calculation, summary->fact->router)->vertices; vertex && !inside;
             vertex = vertex->elsewhere)
            inside = vertex->lsa && vertex->area != area ? vertex->area : NULL;
        return inside || (has_backbone && is_off_backbone) ? SUMMARY_OF_CAPTURED : SUMMARY_OF_UNCAPTURED;
    }
    /* The default of a stub area stands for the router's whole table. */
    if (is_off_backbone && summary->fact->prefix.length == 0)
        return has_backbone ? SUMMARY_OF_CAPTURED : SUMMARY_OF_UNCAPTURED;
    prefix_key_t key = prefix_key(&summary->fact->prefix);
    const summarized_t *entry = wmem_map_lookup(calculation->own_summaries, &key);
    if (entry->has_source)
        return entry->is_a_prefix ? SUMMARY_OF_CAPTURED : SUMMARY_OF_RANGE;
    /* What it has from a third area, it also summarizes into the backbone. */
    return has_backbone && is_off_backbone ? SUMMARY_OF_CAPTURED : SUMMARY_OF_UNCAPTURED;
}

/* Into the backbone goes only what the router reaches within an area. */
void own_summaries_add(calculation_t *calculation)
{
    find_sources(calculation);

    FOR_EACH (advert_t, advert, calculation->adverts) {
        if (!is_own_summary(calculation, advert) || own_summary_kind(calculation, advert) != SUMMARY_OF_UNCAPTURED)
            continue;
        uint32_t area = area_of(calculation, advert)->key;
        internal_offer(calculation, advert,
                       (route_t){.origin = area == BACKBONE ? ORIGIN_INTRA_AREA : ORIGIN_INTER_AREA,
                                 .has_preferred_path = area == BACKBONE,
                                 .area = area,
                                 .metric = advert->metric,
                                 .hops = calculation->beyond});
    }
}

bool leads_beyond(const calculation_t *calculation, const route_t *route)
{
    const hops_t *hops = route ? hops_resolve(calculation->sets, route->hops) : NULL;
    for (size_t i = 0; hops && i < hops->count; i++)
        if (hops->hops[i].has_neighbor && hops->hops[i].neighbor == calculation->table.router)
            return true;
    return false;
}
