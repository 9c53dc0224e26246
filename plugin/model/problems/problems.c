/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/problems.h"

#include "model/problems/lost_routes.h"
#include "model/problems/rules.h"
#include "model/spf/routes.h"

enum {
    FRAMES_KEPT = 8,
    FRAMES_IN_FILTER = 1000,
};

/* A rule runs in the areas of which the capture has the LSAs that it reads. One that reads only single LSAs asks for
 * those itself. A rule comes before those that would tell its symptoms. */
static const struct {
    const char *kind;
    void (*find)(check_t *check, area_check_t *area);
    unsigned reads;
} rules[] = {
    {"not_adjacent", find_not_adjacent, 0},
    {"one_way_link", find_one_way_links, LSAS_LINKS},
    {"missing_network_lsa", find_missing_network_lsas, LSAS_LINKS},
    {"mixed_encoding", find_mixed_encodings, LSAS_LINKS},
    {"no_backbone", find_missing_backbones, LSAS_LINKS},
    {"unreachable_router", find_unreachable_routers, LSAS_LINKS},
    {"missing_link_lsa", find_missing_link_lsas, 0},
    {"missing_locator", find_missing_locators, LSAS_LINKS | LSAS_OTHER},
    {"duplicate_address", find_duplicate_addresses, LSAS_LINKS},
    {"untranslated", find_untranslated, LSAS_ALL & ~LSAS_OTHER},
    {"flex_algo", find_broken_algorithms, LSAS_LINKS | LSAS_PREFIXES | LSAS_OTHER},
    {"unusable_route", find_unusable_routes, LSAS_LINKS},
};

bool problem_kind_exists(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        if (strcmp(name, rules[i].kind) == 0)
            return true;
    return false;
}

static int compare_ids(const void *left, const void *right)
{
    return compare_words(left, right, 1);
}

static int compare_prefixes(const void *left, const void *right)
{
    return prefix_compare(left, right);
}

/* The lowest `limit` of them, each once. */
static wmem_array_t *sorted(wmem_allocator_t *pool, wmem_array_t *all, size_t size,
                            int (*compare)(const void *, const void *), unsigned limit)
{
    wmem_array_t *distinct = wmem_array_new(pool, size);
    wmem_array_sort(all, compare);
    for (unsigned i = 0; i < wmem_array_get_count(all) && wmem_array_get_count(distinct) < limit; i++)
        if (i == 0 || compare(wmem_array_index(all, i - 1), wmem_array_index(all, i)) != 0)
            wmem_array_append(distinct, wmem_array_index(all, i), 1);
    return distinct;
}

static const char *filter_of(wmem_allocator_t *pool, wmem_array_t *frames)
{
    bool is_one = wmem_array_get_count(frames) == 1;
    wmem_strbuf_t *filter = wmem_strbuf_new(pool, "frame.number");
    FOR_EACH (const uint32_t, frame, frames)
        wmem_strbuf_append_printf(filter, "%s%u",
                                  is_one                                ? " == "
                                  : frame == wmem_array_get_raw(frames) ? " in {"
                                                                        : ", ",
                                  *frame);
    wmem_strbuf_append(filter, is_one ? "" : "}");
    return wmem_strbuf_get_str(filter);
}

const char *problems_filter(wmem_allocator_t *pool, const problem_list_t *list)
{
    wmem_array_t *frames = wmem_array_new(pool, sizeof(uint32_t));
    FOR_EACH_POINTER (const problem_t, problem, list->problems)
        wmem_array_append(frames, wmem_array_get_raw(problem->frames), wmem_array_get_count(problem->frames));
    if (wmem_array_get_count(frames) == 0)
        return NULL;
    return filter_of(pool, sorted(pool, frames, sizeof(uint32_t), compare_ids, FRAMES_IN_FILTER));
}

/* Most captures have no whole area. There only not_adjacent can be judged, by a Network-LSA. */
static bool has_work_for_rules(const topology_t *topology)
{
    FOR_EACH_POINTER (const stored_lsa_t, lsa, topology->stored) {
        uint32_t code = legacy_code(lsa->identity.code);
        if (code == CODE_NETWORK ||
            (code == CODE_ROUTER &&
             coverage_of_area(topology->coverage, topology->protocol_instance, lsa->identity.area)->is_whole))
            return true;
    }
    return false;
}

static void check_topology(topology_t *topology, budget_t *budget, unsigned *counts, problem_list_t *list)
{
    topology_read_history(topology);
    if (!has_work_for_rules(topology) && wmem_array_get_count(topology->former_prefixes) == 0)
        return;
    topology_build(topology, false);
    check_t check = check_start(topology, budget, list);
    lost_routes_find(&check);
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        check.kind = rules[i].kind;
        check.count = &counts[i];
        FOR_EACH (area_check_t, area, check.areas)
            if (!rules[i].reads || topology_is_judged(topology, area->area, rules[i].reads))
                rules[i].find(&check, area);
    }
    FOR_EACH_POINTER (const area_t, area, topology->areas) {
        if (!area->has_captured_router || !topology_is_judged(topology, area, LSAS_LINKS))
            continue;
        wmem_array_append_one(list->checked_areas, area->key);
        FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
            if (!vertex->key.is_network && vertex->lsas->lsa && !vertex->is_reached)
                wmem_array_append_one(list->unreached_routers, vertex->key.id);
    }
    check_end(&check);
}

problem_list_t problems_find_in(wmem_allocator_t *pool, wmem_array_t *topologies)
{
    problem_list_t list = {.problems = wmem_array_new(pool, sizeof(problem_t *)),
                           .checked_areas = wmem_array_new(pool, sizeof(uint32_t)),
                           .checked_routers = wmem_array_new(pool, sizeof(uint32_t)),
                           .unreached_routers = wmem_array_new(pool, sizeof(uint32_t)),
                           .lost_prefixes = wmem_array_new(pool, sizeof(prefix_t)),
                           .withdrawn_prefixes = wmem_array_new(pool, sizeof(prefix_t))};
    unsigned counts[G_N_ELEMENTS(rules)] = {0};
    budget_t budget = budget_new();
    budget.facts /= 2; /* nobody asked for these tables, and every summary waits for them */
    FOR_EACH (topology_t, topology, topologies)
        check_topology(topology, &budget, counts, &list);
    FOR_EACH_POINTER (problem_t, problem, list.problems) {
        problem->frames = sorted(pool, problem->frames, sizeof(uint32_t), compare_ids, FRAMES_KEPT);
        problem->filter = filter_of(pool, problem->frames);
    }
    list.checked_areas = sorted(pool, list.checked_areas, sizeof(uint32_t), compare_ids, UINT_MAX);
    list.checked_routers = sorted(pool, list.checked_routers, sizeof(uint32_t), compare_ids, UINT_MAX);
    list.unreached_routers = sorted(pool, list.unreached_routers, sizeof(uint32_t), compare_ids, UINT_MAX);
    list.lost_prefixes = sorted(pool, list.lost_prefixes, sizeof(prefix_t), compare_prefixes, UINT_MAX);
    list.withdrawn_prefixes = sorted(pool, list.withdrawn_prefixes, sizeof(prefix_t), compare_prefixes, UINT_MAX);
    return list;
}

problem_list_t problems_find(const coverage_t *coverage)
{
    return problems_find_in(coverage->pool, topologies_of(coverage));
}
