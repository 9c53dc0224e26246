/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that a router joins two areas, and neither it nor a virtual link joins them to a backbone (RFC 2328
 * section 3.1). */
#include "model/problems/rules.h"

#include "model/spf/own_summaries.h"
#include "model/spf/routes.h"

enum {
    AREAS_SEARCHED = 64, /* of one router */
};

static bool is_in_area(const check_t *check, const vertex_t *vertex)
{
    return vertex->is_reached && vertex->lsas->lsa && topology_is_judged(check->topology, vertex->area, LSAS_LINKS);
}

/* A router with the B-bit may have a backbone that the capture lacks. It has none if it summarizes its captured areas
 * into each other, and nothing else. */
static bool summarizes_only_captured(const check_t *check, uint32_t router)
{
    calculation_t *calculation =
        budget_take_table(&check->query) ? routes_calculate(&check->query, router, false) : NULL;
    bool has_summary = false;
    bool has_other_source = !calculation || calculation->table.may_lack_lsas;
    if (calculation) {
        FOR_EACH (const advert_t, advert, calculation->adverts) {
            has_summary |= is_own_summary(calculation, advert);
            has_other_source |=
                is_own_summary(calculation, advert) && own_summary_kind(calculation, advert) == SUMMARY_OF_UNCAPTURED;
        }
    }
    calculation_free(calculation);
    const area_t *backbone = topology_area(check->topology, BACKBONE);
    return !has_other_source &&
           (has_summary || (backbone && topology_is_judged(check->topology, backbone, LSAS_LINKS)));
}

/* Another captured area that the router of this vertex is in, if it is shown to have no backbone; else NULL. */
static const vertex_t *second_area(const check_t *check, const vertex_t *router)
{
    const vertex_t *second = NULL;
    uint8_t flags = 0;
    int tried = 0;
    for (const vertex_t *vertex = topology_router(check->topology, router->key.id)->vertices; vertex;
         vertex = vertex->in_next_area) {
        if (++tried > AREAS_SEARCHED || (vertex->area->key == BACKBONE && vertex->lsas->lsa))
            return NULL;
        flags |= vertex->lsas->flags;
        second = vertex != router && is_in_area(check, vertex) ? vertex : second;
    }
    if (!second || (flags & ROUTER_FLAG_V))
        return NULL;
    return !(flags & ROUTER_FLAG_B) || summarizes_only_captured(check, router->key.id) ? second : NULL;
}

/* Nothing is reported if the area has another ABR, which may have a backbone. */
void find_missing_backbones(check_t *check, area_check_t *area)
{
    const vertex_t *joining = NULL;
    const vertex_t *second = NULL;
    if (area->area->key == BACKBONE)
        return;
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices) {
        if (vertex->key.is_network || !vertex->is_reached || !vertex->lsas->lsa)
            continue;
        const vertex_t *other = second_area(check, vertex);
        if (!other && (vertex->lsas->flags & ROUTER_FLAG_B))
            return;
        if (other && !joining) {
            joining = vertex;
            second = other;
        }
    }
    if (!joining)
        return;
    area_check_t *beyond = check_area(check, second->area);
    bool is_told = beyond->joined_to == area->area;
    area->lacks_backbone = beyond->lacks_backbone = true;
    area->joined_to = second->area;
    if (is_told)
        return;
    problem_t *problem = problem_new(check, area->area);
    problem_add_router(problem, joining->key.id);
    problem_add_frame(
        problem, MAX(frame_of_content(joining->lsas->lsa->instance), frame_of_content(second->lsas->lsa->instance)));
    problem_set_message(
        check, problem,
        "%s joins area %s to area %s, but neither it nor a virtual link joins them to a backbone, so traffic "
        "between the first and other areas may have no route.",
        dotted(check->pool, joining->key.id), dotted(check->pool, area->area->key),
        dotted(check->pool, second->area->key));
}
