/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/trial.h"

#include "model/problems/components.h"

static void add_strand(const trial_t *trial, const site_t *from, const site_t *to, const fact_t *link)
{
    const area_map_t *map = &trial->inquiry->map;
    const tie_t *tie = to && from->is_reached && to->is_reached ? area_map_tie(map, from, to) : NULL;
    if (!tie || !tie->is_up || !area_map_tie(map, to, from) || stake_of(trial, from)->is_excluded ||
        stake_of(trial, to)->is_excluded)
        return;
    strand_t strand = {{from, to},
                       link ? catalog_link(&trial->district, from->key.id, link) : NULL,
                       link && fact_link_type(link) == LINK_VIRTUAL};
    wmem_array_append_one(trial->strands, strand);
}

void trial_list_strands(const trial_t *trial)
{
    const area_map_t *map = &trial->inquiry->map;
    FOR_EACH (const mapped_lsa_t, lsa, map->lsas) {
        uint32_t code = instance_lsa(lsa->instance)->identity.code;
        bool counts = code == CODE_ROUTER || (code == CODE_EXTENDED + CODE_ROUTER && !lsa->originator->has_encoding[0]);
        vertex_key_t far_end;
        for (const fact_t *fact = counts ? lsa->facts : NULL; fact; fact = fact->next)
            if (fact_far_end(fact, &far_end))
                add_strand(trial, lsa->originator, area_map_find(map, far_end), fact);
    }
    FOR_EACH_POINTER (const site_t, site, map->sites)
        for (const tie_t *tie = site->key.is_network ? site->ties : NULL; tie; tie = tie->next)
            add_strand(trial, site, tie->key.to, NULL);
}

const site_t *strand_outsider(const trial_t *trial, const strand_t *strand)
{
    for (size_t side = 0; side < 2; side++)
        if (!strand->ends[side]->key.is_network && !takes_part(trial, strand->ends[side]))
            return strand->ends[side];
    return NULL;
}

const char *strand_fault(const trial_t *trial, const strand_t *strand)
{
    return strand->attributes && !trial->definition->unsupported
               ? definition_judge(trial->definition, strand->attributes, 0).fault
               : NULL;
}

bool strand_is_usable(const trial_t *trial, const strand_t *strand)
{
    return !strand_outsider(trial, strand) && !strand_fault(trial, strand);
}

unsigned *trial_find_parts(const trial_t *trial, wmem_allocator_t *pool)
{
    wmem_array_t *arcs = wmem_array_new(pool, sizeof(arc_t));
    FOR_EACH (const strand_t, strand, trial->strands)
        if (!stake_of(trial, strand->ends[0])->is_host && (!trial->definition || strand_is_usable(trial, strand)))
            wmem_array_append(arcs, &(arc_t){{strand->ends[0]->number, strand->ends[1]->number}}, 1);
    return components_find(pool, wmem_array_get_count(trial->inquiry->map.sites), arcs);
}

void trial_attach_hosts(const trial_t *trial, unsigned *parts, const site_t *mainland, bool by_every_link)
{
    wmem_array_t *sites = trial->inquiry->map.sites;
    uint8_t *directions = wmem_alloc0(trial->scratch, wmem_array_get_count(sites));
    FOR_EACH (const strand_t, strand, trial->strands)
        for (size_t side = 0; side < 2; side++)
            if (stake_of(trial, strand->ends[side])->is_host &&
                parts[strand->ends[!side]->number] == parts[mainland->number] &&
                (by_every_link || strand_is_usable(trial, strand)))
                directions[strand->ends[side]->number] |= (uint8_t)(1 << side);
    FOR_EACH_POINTER (const site_t, site, sites)
        if (directions[site->number] == 3)
            parts[site->number] = parts[mainland->number];
}

const site_t *trial_find_mainland(const trial_t *trial, const unsigned *parts)
{
    wmem_array_t *sites = trial->inquiry->map.sites;
    unsigned *sizes = wmem_alloc0_array(trial->scratch, unsigned, wmem_array_get_count(sites));
    FOR_EACH_POINTER (const site_t, site, sites)
        sizes[parts[site->number]] +=
            has_a_stake(trial, site) && !stake_of(trial, site)->is_host && !stake_of(trial, site)->is_excluded;
    const site_t *best = NULL;
    FOR_EACH_POINTER (const site_t, site, sites)
        if (has_a_stake(trial, site) && (!best || 2 * sizes[parts[site->number]] + site->is_captured >
                                                      2 * sizes[parts[best->number]] + best->is_captured))
            best = site;
    return best;
}
