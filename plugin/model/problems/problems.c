/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/problems.h"

#include "model/problems/rules.h"

/* A rule that explains why routers are cut off comes before the one that finds them. */
static const struct {
    const char *kind;
    void (*find)(inquiry_t *inquiry);
} rules[] = {
    {"one_way_link", find_one_way_links},
    {"missing_network_lsa", find_missing_network_lsas},
    {"unreachable_router", find_unreachable_routers},
    {"missing_link_lsa", find_missing_link_lsas},
    {"missing_locator", find_missing_locators},
    {"duplicate_address", find_duplicate_addresses},
    {"untranslated", find_untranslated},
    {"mixed_encoding", find_mixed_encodings},
    {"flex_algo", find_broken_algorithms},
};

typedef struct {
    uint32_t key[2]; /* protocol instance and area */
    wmem_array_t *stored;
    wmem_array_t *interfaces;
} area_t;

DEFINE_TABLE(areas, area_t)

static wmem_array_t *list_areas(const coverage_t *coverage)
{
    wmem_allocator_t *pool = coverage->pool;
    wmem_map_t *by_key = areas_new(pool);
    wmem_array_t *list = wmem_array_new(pool, sizeof(area_t *));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        const lsa_identity_t *identity = &lsa->identity;
        if (identity->scope != SCOPE_AREA ||
            !coverage_proves_absence(coverage, identity->protocol_instance, identity->area, NULL))
            continue;
        area_t *area = areas_get(pool, by_key, (uint32_t[]){identity->protocol_instance, identity->area});
        if (!area->stored) {
            area->stored = wmem_array_new(pool, sizeof(stored_lsa_t *));
            area->interfaces = wmem_array_new(pool, sizeof(interface_t *));
            wmem_array_append(list, &area, 1);
        }
        wmem_array_append(area->stored, &lsa, 1);
    }
    for (const segment_t *segment = coverage->neighbor_table->first_segment; segment; segment = segment->next) {
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older) {
            const area_t *area = wmem_map_lookup(
                by_key, (uint32_t[]){interface->key.router.protocol_instance, interface->key.router.area});
            if (area && !interface_is_stray(interface))
                wmem_array_append(area->interfaces, &interface, 1);
        }
    }
    return list;
}

wmem_array_t *problems_find(const coverage_t *coverage, const char **unjudged)
{
    inquiry_t inquiry = {.found = wmem_array_new(coverage->pool, sizeof(problem_t *))};
    wmem_array_t *areas = list_areas(coverage);
    inquiry.catalog = wmem_array_get_count(areas) ? catalog_take(coverage) : NULL;
    inquiry.losses = inquiry.catalog ? losses_new(coverage, inquiry.catalog) : NULL;
    FOR_EACH_POINTER (const area_t, area, areas) {
        inquiry.map = (area_map_t){.coverage = coverage,
                                   .pool = coverage->pool,
                                   .protocol_instance = area->key[0],
                                   .area = area->key[1],
                                   .stored = area->stored,
                                   .interfaces = area->interfaces};
        area_map_draw(&inquiry.map);
        for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
            inquiry.kind = rules[i].kind;
            rules[i].find(&inquiry);
        }
    }
    if (unjudged)
        *unjudged = inquiry.unjudged;
    return inquiry.found;
}

bool problem_kind_exists(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        if (strcmp(rules[i].kind, name) == 0)
            return true;
    return false;
}
