/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers take part in an algorithm that nobody defines, or that cuts some of them off (RFC 9350 section 13). */
#include "model/problems/rules.h"

#include "model/problems/trial.h"

static void leave_unjudged(const trial_t *trial, const char *why)
{
    const area_map_t *map = &trial->inquiry->map;
    if (!trial->inquiry->unjudged)
        trial->inquiry->unjudged = wmem_strdup_printf(map->pool, "algorithm %u in area %s %s", trial->algorithm,
                                                      dotted(map->pool, map->area), why);
}

typedef struct {
    const area_map_t *map;
    const unsigned *parts;
    const site_t *viewer;
} view_t;

static bool is_in_other_part(const void *context, uint32_t router)
{
    const view_t *view = context;
    const site_t *site = area_map_find(view->map, (vertex_key_t){.id = router});
    return site && view->parts[site->number] != view->parts[view->viewer->number];
}

/* The routers of other parts without which the viewer lacks a route; or NULL. */
static wmem_tree_t *ask_table(const trial_t *trial, const unsigned *parts, const site_t *viewer)
{
    const area_map_t *map = &trial->inquiry->map;
    view_t view = {map, parts, viewer};
    loss_query_t query = {map->protocol_instance, map->area, viewer->key.id, trial->algorithm, is_in_other_part, &view};
    wmem_tree_t *needed = losses_find(trial->inquiry->losses, &query);
    if (!needed)
        leave_unjudged(trial, "is past the limit on tables");
    return needed;
}

static bool has_table(const trial_t *trial, const site_t *site)
{
    return takes_part(trial, site) && site->lsa;
}

static bool is_among(const trial_t *trial, wmem_tree_t *routers, const site_t *site)
{
    return routers && has_table(trial, site) && wmem_tree_lookup32(routers, site->key.id);
}

/* Outside the backbone, only internal routers go by summaries. */
static wmem_tree_t *find_needed(const trial_t *trial, const unsigned *parts, const site_t *mainland)
{
    const area_map_t *map = &trial->inquiry->map;
    const site_t *viewer = map->area == 0 && mainland->lsa ? mainland : NULL;
    bool is_in_question = false;
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        if (parts[site->number] != parts[mainland->number])
            is_in_question |= has_table(trial, site) && !has_a_stake(trial, site);
        else if (has_table(trial, site) && !stake_of(trial, site)->is_border)
            viewer = site;
    }
    return viewer && is_in_question ? ask_table(trial, parts, viewer) : NULL;
}

static bool is_cut_off(const trial_t *trial, const unsigned *parts, const site_t *mainland, const site_t *site)
{
    return (has_a_stake(trial, site) || is_among(trial, trial->needed, site)) &&
           parts[site->number] != parts[mainland->number] &&
           trial->reach[site->number] == trial->reach[mainland->number];
}

static const char *blame(const trial_t *trial, const strand_t *strand, problem_t *problem)
{
    const area_map_t *map = &trial->inquiry->map;
    if (strand_outsider(trial, strand))
        return wmem_strdup_printf(map->pool, "%s does not take part", site_text(map, strand_outsider(trial, strand)));
    const instance_t *instance = strand->attributes->instance;
    problem_show_in(problem, instance_frame((instance ? instance : strand->ends[0]->lsa)));
    return wmem_strdup_printf(map->pool, "the link from %s to %s %s", site_text(map, strand->ends[0]),
                              site_text(map, strand->ends[1]), strand_fault(trial, strand));
}

/* A pruned link between two parts, if possible at a router that is cut off. */
static const strand_t *find_cut(const trial_t *trial, const unsigned *parts, const site_t *mainland)
{
    const strand_t *best = NULL;
    int best_fit = -1;
    FOR_EACH (const strand_t, strand, trial->strands) {
        if (parts[strand->ends[0]->number] == parts[strand->ends[1]->number] || strand_is_usable(trial, strand))
            continue;
        int fit = 0;
        for (size_t side = 0; side < 2; side++)
            fit |= 2 * is_cut_off(trial, parts, mainland, strand->ends[side]) |
                   (parts[strand->ends[side]->number] == parts[mainland->number]);
        best = fit > best_fit ? strand : best;
        best_fit = MAX(fit, best_fit);
    }
    return best;
}

static void tell_cut_off(trial_t *trial)
{
    const area_map_t *map = &trial->inquiry->map;
    unsigned *parts = trial_find_parts(trial, trial->scratch);
    const site_t *mainland = trial_find_mainland(trial, parts);
    trial->reach = wmem_memdup(trial->scratch, trial->plain_parts, wmem_array_get_count(map->sites) * sizeof *parts);
    trial_attach_hosts(trial, trial->reach, mainland, true);
    trial_attach_hosts(trial, parts, mainland, false);
    trial->needed = find_needed(trial, parts, mainland);
    problem_t *problem = NULL;
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        if (is_cut_off(trial, parts, mainland, site)) {
            problem = problem ? problem : problem_new(trial->inquiry);
            problem_name(problem, site->key.id);
        }
    }
    if (!problem)
        return;
    problem_show_in(problem, instance_frame(trial->definition->instance));
    problem->message = wmem_strdup_printf(
        map->pool,
        "Algorithm %u cuts %s off from %s, since %s. Its traffic between them is dropped in at least one direction.",
        trial->algorithm, mention_routers(map->pool, problem->routers), site_text(map, mainland),
        blame(trial, find_cut(trial, parts, mainland), problem));
}

static void note_unjudged(const trial_t *trial)
{
    const area_map_t *map = &trial->inquiry->map;
    const char *why = NULL;
    FOR_EACH (const strand_t, strand, trial->strands)
        if (strand->is_virtual && !strand_outsider(trial, strand))
            why = "may depend on a virtual link";
    if (trial->definition->unsupported)
        why = wmem_strdup_printf(map->pool, "has %s, which is not calculated", trial->definition->unsupported);
    if (why)
        leave_unjudged(trial, why);
}

/* One that the viewer needs, and cannot reach; or NULL. */
static const site_t *find_missed(const trial_t *trial, const unsigned *parts, const site_t *viewer)
{
    wmem_tree_t *needed = ask_table(trial, parts, viewer);
    FOR_EACH_POINTER (const site_t, site, trial->inquiry->map.sites)
        if (is_among(trial, needed, site))
            return site;
    return NULL;
}

/* In a backbone where nobody has a stake, the areas may be kept apart on purpose. */
static void note_unjoined_areas(const trial_t *trial)
{
    const unsigned *parts = trial_find_parts(trial, trial->scratch);
    const site_t *first = NULL;
    bool is_split = false;
    FOR_EACH_POINTER (const site_t, site, trial->inquiry->map.sites) {
        if (has_table(trial, site)) {
            is_split |= first && (!trial->definition || parts[site->number] != parts[first->number]);
            first = first ? first : site;
        }
    }
    const site_t *second = is_split ? find_missed(trial, parts, first) : NULL;
    if (second && find_missed(trial, parts, second))
        leave_unjudged(trial, "does not join the border routers that offer prefixes in it, which may be intended");
}

/* A border router that takes part alone uses the algorithm in its other areas. */
static bool needs_definition(const trial_t *trial)
{
    unsigned users = 0;
    FOR_EACH_POINTER (const site_t, site, trial->inquiry->map.sites)
        if (takes_part(trial, site) && (++users > 1 || !stake_of(trial, site)->is_border))
            return true;
    return false;
}

static void tell_undefined(const trial_t *trial)
{
    const area_map_t *map = &trial->inquiry->map;
    problem_t *problem = problem_new(trial->inquiry);
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        if (takes_part(trial, site)) {
            problem_name(problem, site->key.id);
            problem_show_in(problem, instance_frame(trial->listings[site->number]->instance));
        }
    }
    problem->message = wmem_strdup_printf(
        map->pool, "%s %s part in algorithm %u, which no reachable router defines, so its traffic is dropped.",
        mention_routers(map->pool, problem->routers),
        plurality(wmem_array_get_count(problem->routers), "takes", "take"), trial->algorithm);
}

/* RFC 5250 section 5: one in another area is reached by a summary. */
static bool is_reached(const void *context, uint32_t router, bool is_as_wide)
{
    const trial_t *trial = context;
    const site_t *site = area_map_find(&trial->inquiry->map, (vertex_key_t){.id = router});
    return (site && site->is_reached) || (is_as_wide && wmem_tree_lookup32(trial->summarized, router));
}

static wmem_tree_t *list_summarized(const area_map_t *map)
{
    wmem_tree_t *routers = wmem_tree_new(map->pool);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, map->stored) {
        const site_t *border =
            legacy_code(lsa->identity.code) == CODE_INTER_AREA_ROUTER && coverage_held(map->coverage, lsa->current)
                ? area_map_find(map, (vertex_key_t){.id = lsa->identity.originator})
                : NULL;
        for (const fact_t *fact = border && border->is_reached ? instance_facts(map->pool, lsa->current) : NULL; fact;
             fact = fact->next)
            if (fact->kind == FACT_ASBR && fact_counts(fact) && !fact_has_infinite_metric(fact))
                wmem_tree_insert32(routers, fact->router, (void *)lsa);
    }
    return routers;
}

/* Sets a bit for each algorithm that any router lists, and for each in which one has a stake. */
static void take_listings(trial_t *trial, uint8_t *listed, uint8_t *in_use)
{
    const area_map_t *map = &trial->inquiry->map;
    trial->listings = wmem_alloc0_array(map->pool, const statement_t *, wmem_array_get_count(map->sites));
    FOR_EACH_POINTER (const site_t, site, map->sites) {
        const statement_t *listing =
            site->is_reached && !site->key.is_network ? catalog_algorithms(&trial->district, site->key.id) : NULL;
        trial->listings[site->number] = listing;
        for (size_t i = 0; listing && i < ALGORITHM_SET_SIZE; i++) {
            listed[i] |= listing->fact->algorithms[i];
            in_use[i] |= listing->fact->algorithms[i] & stake_of(trial, site)->algorithms[i];
        }
    }
}

void find_broken_algorithms(inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    if (!inquiry->catalog)
        return;
    stakes_t stakes = stakes_take(map);
    trial_t trial = {.inquiry = inquiry,
                     .stakes = stakes,
                     .district = {inquiry->catalog, map->protocol_instance, map->area, stakes.takes_as_scope},
                     .summarized = list_summarized(map),
                     .strands = wmem_array_new(map->pool, sizeof(strand_t)),
                     .scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE)};

    uint8_t listed[ALGORITHM_SET_SIZE] = {0};
    uint8_t in_use[ALGORITHM_SET_SIZE] = {0};
    take_listings(&trial, listed, in_use);
    trial_list_strands(&trial);
    trial.plain_parts = trial_find_parts(&trial, map->pool);
    for (trial.algorithm = FIRST_FLEX_ALGORITHM; trial.algorithm <= UINT8_MAX; trial.algorithm++) {
        if (!algorithm_is_listed(map->area == 0 ? listed : in_use, trial.algorithm))
            continue;
        trial.definition =
            definition_read(map->pool, catalog_definition(&trial.district, trial.algorithm, is_reached, &trial));
        if (!algorithm_is_listed(in_use, trial.algorithm)) {
            note_unjoined_areas(&trial);
        } else if (trial.definition) {
            tell_cut_off(&trial);
            note_unjudged(&trial);
        } else if (needs_definition(&trial)) {
            tell_undefined(&trial);
        }
        wmem_free_all(trial.scratch);
    }
    wmem_destroy_allocator(trial.scratch);
}
