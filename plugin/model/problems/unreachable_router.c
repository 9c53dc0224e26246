/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Routers that the captured ones reached earlier in the capture, and no longer do. */
#include "model/problems/rules.h"

#include "track/lsdb/staleness.h"

static bool is_reached_now(const area_map_t *now, const site_t *then)
{
    const site_t *site = area_map_find(now, then->key);
    return site && site->is_reached;
}

/* The packet that took a link away: a drop on the captured link, or the instance after the last that listed it. */
static uint32_t frame_of_loss(const area_map_t *now, const area_map_t *history, const tie_t *then)
{
    const site_t *inside = area_map_find(now, then->key.from->key);
    const tie_t *tie = area_map_tie(now, inside, area_map_find(now, then->key.to->key));
    if (tie && tie->down)
        return tie->down->since->frame;
    const instance_t *last = tie ? area_map_tie(history, then->key.to, then->key.from)->lsa : then->lsa;
    const frame_ref_t *gone =
        last == instance_lsa(last)->current ? staleness_gone_at(now->coverage->lsdb, instance_lsa(last)) : NULL;
    const instance_t *next = instance_lsa(last)->current;
    for (int steps = 0;
         steps < UPDATES_SEARCHED && instance_previous(next) && next != last && instance_previous(next) != last;
         steps++)
        next = instance_previous(next);
    return gone ? gone->frame : instance_frame(next);
}

static int compare_ids(const void *left, const void *right)
{
    return compare_words(left, right, 1);
}

/* Those that were cut off together are one problem. */
static void tell_island(const inquiry_t *inquiry, const area_map_t *history, site_t *first)
{
    const area_map_t *now = &inquiry->map;
    wmem_array_t *island = wmem_array_new(now->pool, sizeof(site_t *));
    wmem_array_t *edges = wmem_array_new(now->pool, sizeof(tie_t *));
    bool is_explained = false;
    bool has_router = false;
    first->is_explained = true;
    wmem_array_append(island, &first, 1);
    for (unsigned i = 0; i < wmem_array_get_count(island); i++) {
        const site_t *site = *(site_t **)wmem_array_index(island, i);
        const site_t *current = area_map_find(now, site->key);
        is_explained |= current && current->is_explained;
        has_router |= !site->key.is_network;
        for (const tie_t *tie = site->ties; tie; tie = tie->next) {
            site_t *other = tie->key.to;
            const tie_t *back = area_map_tie(history, other, site);
            if (back && is_reached_now(now, other)) {
                wmem_array_append(edges, &back, 1);
            } else if (back && !other->is_explained) {
                other->is_explained = true;
                wmem_array_append(island, &other, 1);
            }
        }
    }
    if (is_explained || !has_router || wmem_array_get_count(edges) == 0)
        return;
    problem_t *problem = problem_new(inquiry);
    FOR_EACH_POINTER (const site_t, site, island)
        if (!site->key.is_network)
            problem_name(problem, site->key.id);
    wmem_array_sort(problem->routers, compare_ids);
    mentions_t last_seen = {.count = 0};
    FOR_EACH_POINTER (const tie_t, edge, edges) {
        MENTION(&last_seen, site_text(now, edge->key.from));
        problem_show_in(problem, frame_of_loss(now, history, edge));
    }
    unsigned count = wmem_array_get_count(problem->routers);
    problem->message = wmem_strdup_printf(
        now->pool, "%s %s cut off from %s, so traffic to %s prefixes is dropped or takes a shorter prefix's route.",
        mention_routers(now->pool, problem->routers), plurality(count, "is", "are"),
        mentions_text(now->pool, &last_seen), plurality(count, "its", "their"));
}

void find_unreachable_routers(inquiry_t *inquiry)
{
    const area_map_t *now = &inquiry->map;
    bool are_all_reached = true;
    FOR_EACH_POINTER (const site_t, site, now->sites)
        are_all_reached &= site->is_reached || site->key.is_network;
    if (are_all_reached)
        return;
    area_map_t history = *now;
    area_map_draw_history(&history);
    FOR_EACH_POINTER (site_t, site, history.sites)
        if (site->is_reached && !site->is_explained && !is_reached_now(now, site))
            tell_island(inquiry, &history, site);
}
