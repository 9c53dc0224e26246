/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/problems/check.h"

/* LSAs that were on their way when a link failed are not much younger than the one that drops it. */
#define IN_FLIGHT SECONDS(5)

enum {
    REFRESHES_SEARCHED = 256,
};

area_check_t *check_area(const check_t *check, const area_t *area)
{
    return wmem_map_lookup(check->by_area, area);
}

partition_t *partition_of(const check_t *check, const vertex_t *vertex)
{
    const area_check_t *area = check_area(check, vertex->area);
    return &area->partitions[vertex_set_of(area->partition_sets, vertex)];
}

void check_append(const check_t *check, wmem_array_t **array, const void *pointer)
{
    if (!*array)
        *array = wmem_array_new(check->pool, sizeof pointer);
    wmem_array_append_one(*array, pointer);
}

static area_check_t start_area(wmem_allocator_t *pool, const area_t *area)
{
    area_check_t own = {.area = area,
                        .crossings = wmem_array_new(pool, sizeof(crossing_t)),
                        .partition_sets = vertex_sets_new(pool, area),
                        .partitions = wmem_alloc0_array(pool, partition_t, wmem_array_get_count(area->vertices)),
                        .related = vertex_sets_new(pool, area),
                        .explained = vertex_sets_new(pool, area)};
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices) {
        own.partition_sets[vertex->number] = own.related[vertex->number] = own.explained[vertex->number] =
            vertex->component;
        FOR_EACH_EDGE (edge, vertex->lsas)
            if (edge->to->component != vertex->component && !edge_is_parallel(edge))
                wmem_array_append(own.crossings, &(crossing_t){vertex, edge->to, edge, NULL}, 1);
    }
    return own;
}

static bool was_two_way(const check_t *check, const crossing_t *crossing)
{
    return graph_first_edge(crossing->to->lsas, crossing->from) ||
           topology_former_edge(check->topology, crossing->to, crossing->from);
}

static void find_partitions(const check_t *check, const area_check_t *area)
{
    FOR_EACH (const crossing_t, crossing, area->crossings) {
        vertex_sets_join(area->related, crossing->from, crossing->to);
        if (!crossing->from->is_reached && !crossing->to->is_reached && was_two_way(check, crossing))
            vertex_sets_join(area->partition_sets, crossing->from, crossing->to);
    }
    FOR_EACH (const crossing_t, crossing, area->crossings) {
        if (crossing->from->is_reached == crossing->to->is_reached)
            continue;
        const vertex_t *inside = crossing->from->is_reached ? crossing->from : crossing->to;
        partition_t *partition = partition_of(check, inside == crossing->from ? crossing->to : crossing->from);
        /* Nothing is flooded over an adjacency that is down, however young it looks. */
        int64_t since = crossing->edge && edge_down(crossing->edge) ? INT64_MAX
                        : inside->lsas->lsa                         ? instance_origination(inside->lsas->lsa->instance)
                                                                    : 0;
        partition->cut_off_at = MAX(partition->cut_off_at, since);
        if (inside == crossing->from && was_two_way(check, crossing))
            check_append(check, &partition->borders, crossing);
    }
}

check_t check_start(const topology_t *topology, budget_t *budget, problem_list_t *list)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    check_t check = {
        .pool = pool,
        .topology = topology,
        .query = {topology, budget, definitions_read(topology), .guesses_uncaptured = true, .needs_way_back = true},
        .list = list,
        .areas = wmem_array_new(pool, sizeof(area_check_t)),
        .by_area = wmem_map_new(pool, g_direct_hash, g_direct_equal),
        .start = INT64_MAX,
        .reported_edges = wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    FOR_EACH_LSA (lsa, topology)
        check.start = MIN(check.start, instance_first(lsa->instance)->when);
    FOR_EACH_POINTER (const area_t, area, topology->areas) {
        wmem_array_append(check.areas, (area_check_t[]){start_area(pool, area)}, 1);
        check.is_dump |= coverage_of_area(topology->coverage, topology->protocol_instance, area->key)->is_dump;
    }
    FOR_EACH (area_check_t, area, check.areas)
        wmem_map_insert(check.by_area, area->area, area);
    FOR_EACH_POINTER (const former_edge_t, former, topology->former_edges) {
        const area_t *area = topology_area(topology, former->key.area);
        const vertex_t *from = area ? graph_vertex(area, former->key.from) : NULL;
        const vertex_t *to = area ? graph_vertex(area, former->key.to) : NULL;
        if (from && to && from->component != to->component && !graph_first_edge(from->lsas, to))
            wmem_array_append(check_area(&check, area)->crossings, &(crossing_t){from, to, NULL, former}, 1);
    }
    FOR_EACH (const area_check_t, area, check.areas)
        find_partitions(&check, area);
    return check;
}

void check_end(const check_t *check)
{
    wmem_destroy_allocator(check->pool);
}

/* Without a known cut, the LSA must be younger than the start of the capture. */
bool outlives_cut(const check_t *check, int64_t origination, int64_t cut_off_at)
{
    return !check->is_dump && origination - IN_FLIGHT > (cut_off_at ? cut_off_at : check->start);
}

bool still_floods(const check_t *check, const vertex_t *router)
{
    return !router->key.is_network &&
           outlives_cut(check, router->originator.last_origination, partition_of(check, router)->cut_off_at);
}

void check_leave_unjudged(const check_t *check, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!check->list->unjudged)
        check->list->unjudged = wmem_strdup_vprintf(check->topology->coverage->pool, format, arguments);
    va_end(arguments);
}

problem_t *problem_new(const check_t *check, const area_t *area)
{
    wmem_allocator_t *pool = check->topology->coverage->pool;
    if (++*check->count > PROBLEM_LIMIT) {
        check->list->left_out++;
        return wmem_new0(check->pool, problem_t);
    }
    problem_t *problem = wmem_new(pool, problem_t);
    *problem = (problem_t){.kind = check->kind,
                           .protocol_instance = area->protocol_instance,
                           .area = area->key,
                           .routers = wmem_array_new(pool, sizeof(uint32_t)),
                           .edges = wmem_array_new(pool, sizeof(edge_t *)),
                           .frames = wmem_array_new(pool, sizeof(uint32_t))};
    wmem_array_append(check->list->problems, &problem, 1);
    return problem;
}

void problem_set_message(const check_t *check, problem_t *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (problem->kind)
        problem->message = wmem_strdup_vprintf(check->topology->coverage->pool, format, arguments);
    va_end(arguments);
}

void problem_add_router(problem_t *problem, uint32_t router)
{
    if (problem->kind)
        wmem_array_append_one(problem->routers, router);
}

void problem_add_frame(problem_t *problem, uint32_t frame)
{
    if (problem->kind)
        wmem_array_append_one(problem->frames, frame);
}

void problem_add_edge(problem_t *problem, const edge_t *edge)
{
    if (problem->kind && edge)
        wmem_array_append_one(problem->edges, edge);
}

uint32_t frame_of_content(const instance_t *instance)
{
    for (int steps = 0; steps < REFRESHES_SEARCHED; steps++) {
        const instance_t *before = instance_previous(instance);
        if (!before || instance_is_flush(before) || before->content->body != instance->content->body)
            break;
        instance = before;
    }
    return instance_frame(instance);
}
