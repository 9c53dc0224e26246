/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/rules.h"

enum {
    FRAMES_KEPT = 8,
};

problem_t *problem_new(const inquiry_t *inquiry)
{
    const area_map_t *map = &inquiry->map;
    problem_t *problem = wmem_new(map->pool, problem_t);
    *problem = (problem_t){.kind = inquiry->kind,
                           .protocol_instance = map->protocol_instance,
                           .area = map->area,
                           .routers = wmem_array_new(map->pool, sizeof(uint32_t)),
                           .frames = wmem_array_new(map->pool, sizeof(uint32_t))};
    wmem_array_append(inquiry->found, &problem, 1);
    return problem;
}

void problem_name(problem_t *problem, uint32_t router)
{
    wmem_array_append_one(problem->routers, router);
}

void problem_show_in(problem_t *problem, uint32_t frame)
{
    FOR_EACH (const uint32_t, known, problem->frames)
        if (*known == frame)
            return;
    if (wmem_array_get_count(problem->frames) < FRAMES_KEPT)
        wmem_array_append_one(problem->frames, frame);
}
