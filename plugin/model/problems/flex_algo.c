/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problem that routers take part in an algorithm that nobody defines, or that cuts some of them off (RFC 9350
 * section 13). It asks the algorithm's table of one router, which counts only routers that have a way back. */
#include "model/problems/rules.h"

#include "model/spf/routes.h"

enum {
    ROOTS_TRIED = 8, /* in search of the largest part */
};

/* One algorithm in one area. */
typedef struct {
    check_t *check;
    const area_t *area;
    unsigned algorithm;
    const uint8_t *own_sids; /* for each vertex, the set of the algorithms in which it has a SID or locator here */
    bool *is_tried;          /* for each vertex: it was in the tree of some root */
    bool *is_judged;
    calculation_t *plain; /* the last that was needed */
} algorithm_check_t;

static void leave_unjudged(const algorithm_check_t *question, const char *why)
{
    check_leave_unjudged(question->check, "algorithm %u in area %s %s", question->algorithm,
                         dotted(question->check->pool, question->area->key), why);
}

static bool takes_part(const algorithm_check_t *question, const vertex_t *vertex)
{
    return vertex->is_reached && vertex->lsas->lsa &&
           topology_takes_part(question->check->topology, vertex, question->algorithm);
}

/* A border router lists its algorithms in all its areas, also in those where it has no use for them. */
static bool uses_it_here(const algorithm_check_t *question, const vertex_t *vertex)
{
    return takes_part(question, vertex) &&
           (!(vertex->lsas->flags & ROUTER_FLAG_B) ||
            algorithm_is_listed(question->own_sids + (size_t)vertex->number * ALGORITHM_SET_SIZE, question->algorithm));
}

/* NULL past the limit, or if the router has left the area. The caller frees the result before it asks again. */
static calculation_t *start_table(algorithm_check_t *question, const vertex_t *root)
{
    const query_t *query = &question->check->query;
    bool needs_plain = !question->plain || question->plain->table.router != root->key.id;
    if (!budget_take_table(query) || (needs_plain && !budget_take_table(query))) {
        leave_unjudged(question, "is past the limit on tables");
        return NULL;
    }
    if (needs_plain) {
        calculation_free(question->plain);
        question->plain = routes_calculate(query, root->key.id, false);
    }
    return tree_find(question->plain, question->area->key)
               ? routes_start_algorithm(question->plain, question->algorithm)
               : NULL;
}

/* The best root is an internal router that carries transit traffic, since only such a one goes by all summaries. */
static const vertex_t *choose_root(const algorithm_check_t *question)
{
    const vertex_t *best = NULL;
    int best_merit = -1;
    FOR_EACH_POINTER (const vertex_t, vertex, question->area->vertices) {
        int merit = 4 * !vertex->lsas->is_host + 2 * !(vertex->lsas->flags & ROUTER_FLAG_B) + vertex->is_captured;
        if (merit > best_merit && !question->is_tried[vertex->number] && !question->is_judged[vertex->number] &&
            !vertex->lsas->is_excluded && uses_it_here(question, vertex)) {
            best = vertex;
            best_merit = merit;
        }
    }
    return best;
}

/* The table of a router in the largest part that is not judged yet; or NULL. */
static calculation_t *find_largest_part(algorithm_check_t *question)
{
    const vertex_t *best = NULL;
    unsigned best_size = 0;
    const vertex_t *root = NULL;
    for (int tried = 0; tried < ROOTS_TRIED && (root = choose_root(question)); tried++) {
        calculation_t *calculation = start_table(question, root);
        if (!calculation)
            return NULL;
        const tree_t *tree = tree_find(calculation, question->area->key);
        unsigned size = 0;
        unsigned rest = 0;
        question->is_tried[root->number] = true;
        FOR_EACH_POINTER (const tree_vertex_t, in_plain, tree_find(question->plain, tree->key)->reached) {
            const vertex_t *vertex = in_plain->vertex;
            question->is_tried[vertex->number] |= tree_vertex(tree, vertex)->is_reached;
            if (uses_it_here(question, vertex) && !vertex->lsas->is_host)
                ++*(tree_vertex(tree, vertex)->is_reached ? &size : &rest);
        }
        if (!tree->definition || (size >= rest && (!best || size > best_size)))
            return calculation;
        calculation_free(calculation);
        if (!best || size > best_size) {
            best = root;
            best_size = size;
        }
    }
    return best ? start_table(question, best) : NULL;
}

static int compare_with_route(const void *prefix, const void *route)
{
    const prefix_t *other = &(*(const route_t *const *)route)->key.prefix;
    return prefix_contains(prefix, other) ? 0 : prefix_compare(prefix, other);
}

/* Marks the routers behind which the table lacks a prefix. A shorter locator carries the traffic of a longer one. A
 * summary over routes that the table has may be their range, which has come back by way of the backbone. */
static bool *find_needed(const algorithm_check_t *question, calculation_t *calculation)
{
    bool *is_needed = wmem_alloc0_array(calculation->pool, bool, wmem_array_get_count(question->area->vertices));
    if (!topology_is_judged(question->check->topology, question->area, LSAS_ALL))
        return is_needed;
    routes_fill(calculation);
    routes_finish(calculation);
    wmem_array_t *routes = calculation->table.routes;
    FOR_EACH (const unrouted_prefix_t, missing, calculation->table.unreachable) {
        const vertex_t *behind = missing->cause->behind;
        bool is_range = fact_origin(missing->lsa->code, missing->fact) == ORIGIN_INTER_AREA && missing->prefix.length &&
                        bsearch(&missing->prefix, wmem_array_get_raw(routes), wmem_array_get_count(routes),
                                sizeof(route_t *), compare_with_route);
        if (behind && behind->area == question->area && behind->key.id != calculation->table.router && !is_range &&
            !(missing->fact->kind == FACT_LOCATOR && missing->covered_by.family))
            is_needed[behind->number] = takes_part(question, behind);
    }
    return is_needed;
}

static void tell_cut_off(const algorithm_check_t *question, calculation_t *calculation, const tree_t *tree)
{
    const check_t *check = question->check;
    const bool *is_needed = NULL;
    const no_route_t *cause = NULL;
    problem_t *problem = NULL;
    mentions_t routers = {.count = 0};
    FOR_EACH_POINTER (const vertex_t, vertex, question->area->vertices) {
        const tree_vertex_t *node = tree_vertex(tree, vertex);
        if (node->is_reached || !takes_part(question, vertex) || question->is_judged[vertex->number] ||
            !tree_vertex(tree_find(question->plain, tree->key), vertex)->is_reached)
            continue;
        if (!uses_it_here(question, vertex)) {
            is_needed = is_needed ? is_needed : find_needed(question, calculation);
            if (!is_needed[vertex->number])
                continue;
        }
        problem = problem ? problem : problem_new(check, question->area);
        cause = cause ? cause : node->cause;
        problem_add_router(problem, vertex->key.id);
        MENTION(&routers, dotted(check->pool, vertex->key.id));
    }
    if (!cause)
        return;
    problem_add_edge(problem, cause->reason == REASON_PRUNED_LINK ? cause->edge : NULL);
    problem_add_frame(problem, MAX(frame_of_content(tree->definition->instance),
                                   cause->instance ? frame_of_content(cause->instance) : 0));
    problem_set_message(
        check, problem,
        "Algorithm %u cuts %s off from %s, %s. Its traffic between them is dropped in at least one direction.",
        question->algorithm, mentions_text(check->pool, &routers), dotted(check->pool, calculation->table.router),
        cause->message);
}

/* A border router that takes part alone uses the algorithm in its other areas. */
static void tell_undefined(const algorithm_check_t *question, const tree_t *plain)
{
    const check_t *check = question->check;
    wmem_array_t *users = NULL;
    FOR_EACH_POINTER (const vertex_t, vertex, question->area->vertices)
        if (takes_part(question, vertex) && tree_vertex(plain, vertex)->is_reached)
            check_append(check, &users, vertex);
    if (!users || (wmem_array_get_count(users) == 1 && is_abr(plain)))
        return;
    problem_t *problem = problem_new(check, question->area);
    mentions_t routers = {.count = 0};
    FOR_EACH_POINTER (const vertex_t, vertex, users) {
        problem_add_router(problem, vertex->key.id);
        problem_add_frame(problem, frame_of_content(topology_algorithms(check->topology, vertex)->algorithms_lsa));
        MENTION(&routers, dotted(check->pool, vertex->key.id));
    }
    problem_set_message(
        check, problem, "%s %s part in algorithm %u, which no reachable router defines, so its traffic is dropped.",
        mentions_text(check->pool, &routers), plurality(routers.count, "takes", "take"), question->algorithm);
}

/* Host routers may part an area so that no one table reaches all of it. Each such side is judged by itself. */
static void judge_sides(algorithm_check_t *question)
{
    calculation_t *calculation = NULL;
    while ((calculation = find_largest_part(question))) {
        const tree_t *tree = tree_find(calculation, question->area->key);
        const tree_t *plain = tree_find(question->plain, tree->key);
        if (tree->definition)
            tell_cut_off(question, calculation, tree);
        else
            tell_undefined(question, plain);
        if (tree->definition && tree->definition->unsupported)
            leave_unjudged(question, wmem_strdup_printf(question->check->pool, "has %s, which is not calculated",
                                                        tree->definition->unsupported));
        FOR_EACH_POINTER (const tree_vertex_t, node, plain->reached) {
            question->is_judged[node->vertex->number] = true;
            FOR_EACH_EDGE (edge, node->lsas)
                if (edge_is_virtual(edge) && edge->is_up && takes_part(question, edge->from) &&
                    takes_part(question, edge->to))
                    leave_unjudged(question, "may depend on a virtual link");
        }
        memset(question->is_tried, 0, wmem_array_get_count(question->area->vertices));
        calculation_free(calculation);
    }
}

/* A router behind which this one's table lacks a prefix; or NULL. */
static const vertex_t *find_missed(algorithm_check_t *question, const vertex_t *root)
{
    calculation_t *calculation = start_table(question, root);
    const bool *is_needed = calculation ? find_needed(question, calculation) : NULL;
    const vertex_t *missed = NULL;
    FOR_EACH_POINTER (const vertex_t, vertex, question->area->vertices)
        missed = !missed && is_needed && is_needed[vertex->number] ? vertex : missed;
    calculation_free(calculation);
    return missed;
}

static void judge_algorithm(algorithm_check_t *question)
{
    const vertex_t *first = NULL;
    bool is_used_here = false;
    FOR_EACH_POINTER (const vertex_t, vertex, question->area->vertices) {
        question->is_tried[vertex->number] = question->is_judged[vertex->number] = false;
        first = !first && takes_part(question, vertex) ? vertex : first;
        is_used_here |= uses_it_here(question, vertex);
    }
    if (is_used_here) {
        judge_sides(question);
    } else if (first && question->area->key == BACKBONE) {
        /* Where only border routers take part, their areas may be kept apart on purpose. */
        const vertex_t *second = find_missed(question, first);
        if (second && find_missed(question, second))
            leave_unjudged(question,
                           "does not join the border routers that offer prefixes in it, which may be intended");
    }
}

/* For each vertex, the algorithms in which it has a SID or locator of its own. A mapping server's do not count. */
static uint8_t *list_own_sids(wmem_allocator_t *pool, const area_t *area)
{
    uint8_t *sets = wmem_alloc0(pool, (size_t)wmem_array_get_count(area->vertices) * ALGORITHM_SET_SIZE);
    FOR_EACH_LSA (lsa, area) {
        FOR_EACH_FACT_IF (fact, lsa, lsa->identity->scope == SCOPE_AREA && !lsa->is_malformed) {
            const fact_t *prefix = fact->kind == FACT_PREFIX_SID && !fact_is_mapping(fact) ? fact->parent : fact;
            if ((prefix != fact || fact->kind == FACT_LOCATOR) && fact_counts(fact) &&
                fact_origin(lsa->code, prefix) == ORIGIN_INTRA_AREA)
                sets[(size_t)graph_router(area, lsa->identity->originator)->number * ALGORITHM_SET_SIZE +
                     fact->algorithm / 8] |= (uint8_t)(1U << fact->algorithm % 8);
        }
    }
    return sets;
}

void find_broken_algorithms(check_t *check, area_check_t *area)
{
    if (!check->query.definitions)
        return;
    unsigned count = wmem_array_get_count(area->area->vertices);
    uint8_t listed[ALGORITHM_SET_SIZE] = {0};
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices) {
        const fact_t *own = vertex->key.is_network ? NULL : topology_algorithms(check->topology, vertex)->algorithms;
        for (size_t i = 0; own && vertex->is_reached && i < ALGORITHM_SET_SIZE; i++)
            listed[i] |= own->algorithms[i];
    }
    algorithm_check_t question = {check,
                                  area->area,
                                  FIRST_FLEX_ALGORITHM,
                                  list_own_sids(check->pool, area->area),
                                  wmem_alloc_array(check->pool, bool, count),
                                  wmem_alloc_array(check->pool, bool, count),
                                  NULL};
    for (; question.algorithm <= UINT8_MAX; question.algorithm++)
        if (algorithm_is_listed(listed, question.algorithm))
            judge_algorithm(&question);
    calculation_free(question.plain);
}
