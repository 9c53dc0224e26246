/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The two problems that tell of prefixes without a route, where no other problem explains that. */
#include "model/problems/rules.h"

#include "model/problems/lost_routes.h"

/* A router that shuts down flushes its LSAs up to a dead interval before its neighbors drop it. */
#define ABOUT_THE_SAME_TIME SECONDS(120)
/* A router is cut off when its last link goes. Links that went this close to that cannot have healed in between. */
#define ONE_INCIDENT SECONDS(3)

enum {
    FORWARDERS_SEARCHED = 32, /* each search goes through all former prefixes */
};

typedef struct {
    prefix_key_t key;
    int64_t when;
} subnet_t;

/* The prefixes that have no route for one cause. */
typedef struct {
    uint32_t key[4]; /* see group_of */
    const unusable_t *first;
    problem_t *problem;
    mentions_t prefixes;
    mentions_t originators;
    wmem_tree_t *named;
    wmem_map_t *mentioned;      /* the prefixes */
    uint32_t forwarder_lost_in; /* see frame_of_lost_forwarder */
} cause_group_t;

DEFINE_TABLE(subnets, subnet_t)
DEFINE_TABLE(cause_groups, cause_group_t)

/* The packet that took a link away: a drop on the captured link, or the first LSA without it. */
static const frame_ref_t *loss_of(const check_t *check, const crossing_t *border)
{
    if (border->edge && edge_down(border->edge))
        return edge_down(border->edge)->since;
    const former_edge_t *back = graph_first_edge(border->to->lsas, border->from)
                                    ? NULL
                                    : topology_former_edge(check->topology, border->to, border->from);
    if (border->former &&
        (!back || back->has_aged_out || border->former->withdrawn_at->packet_index < back->withdrawn_at->packet_index))
        return border->former->withdrawn_at;
    return back ? back->withdrawn_at : instance_first(border->from->lsas->lsa->instance);
}

/* When routers that are reached last withdrew each prefix of their own. */
static wmem_map_t *list_withdrawn_subnets(const check_t *check)
{
    wmem_map_t *subnets = subnets_new(check->pool);
    FOR_EACH_POINTER (const former_prefix_t, former, check->topology->former_prefixes) {
        const lsa_identity_t *lsa = &former->key.lsa->identity;
        const area_t *area = topology_area(check->topology, lsa->area);
        const vertex_t *router = area ? graph_router(area, lsa->originator) : NULL;
        if (router && router->is_reached && origin_of_code(legacy_code(lsa->code)) == ORIGIN_INTRA_AREA) {
            subnet_t *subnet = subnets_get(check->pool, subnets, &former->key.prefix);
            subnet->when = MAX(subnet->when, former->withdrawn_at->when);
        }
    }
    return subnets;
}

/* Whether a prefix lost its route with this partition. The failed link's own subnet does not count, nor does a prefix
 * that was withdrawn long before. */
static bool has_lost_prefix(check_t *check, const partition_t *partition, int64_t cut_off_at)
{
    if (!check->has_all_tables || !partition->lost)
        return !check->has_all_tables;
    if (!check->withdrawn_subnets)
        check->withdrawn_subnets = list_withdrawn_subnets(check);
    FOR_EACH_POINTER (const unrouted_prefix_t, missing, partition->lost) {
        const subnet_t *subnet =
            wmem_map_lookup(check->withdrawn_subnets, &(subnet_t){prefix_key(&missing->prefix), 0});
        if (!(subnet && subnet->when > cut_off_at - ABOUT_THE_SAME_TIME) &&
            (missing->cause || missing->has_aged_out || missing->frame->when > cut_off_at - ABOUT_THE_SAME_TIME))
            return true;
    }
    return false;
}

static int compare_vertices(const void *left, const void *right)
{
    return compare_numbers((*(const vertex_t *const *)left)->key.id, (*(const vertex_t *const *)right)->key.id);
}

static void tell_partition(check_t *check, const area_t *area, const partition_t *partition, wmem_array_t *routers,
                           wmem_map_t *flushers)
{
    const frame_ref_t *began = NULL;
    FOR_EACH_POINTER (const crossing_t, border, partition->borders)
        if (!began || loss_of(check, border)->packet_index > began->packet_index)
            began = loss_of(check, border);
    if (!began || !has_lost_prefix(check, partition, began->when))
        return;
    problem_t *problem = problem_new(check, area);
    mentions_t cut_off = {.count = 0};
    mentions_t flushed = {.count = 0};
    mentions_t last_seen = {.count = 0};
    wmem_array_sort(routers, compare_vertices);
    FOR_EACH_POINTER (const vertex_t, router, routers) {
        problem_add_router(problem, router->key.id);
        MENTION(&cut_off, dotted(check->pool, router->key.id));
        if (wmem_map_contains(flushers, router))
            MENTION(&flushed, dotted(check->pool, router->key.id));
    }
    wmem_map_t *seen = wmem_map_new(check->pool, g_direct_hash, g_direct_equal);
    FOR_EACH_POINTER (const crossing_t, border, partition->borders) {
        if (!wmem_map_insert(seen, border->from, seen))
            MENTION(&last_seen, vertex_text(check->pool, border->from));
        problem_add_edge(problem, border->edge ? border->edge : graph_first_edge(border->to->lsas, border->from));
        if (began->when - loss_of(check, border)->when <= ONE_INCIDENT)
            problem_add_frame(problem, loss_of(check, border)->frame);
    }
    problem_set_message(
        check, problem,
        "%s%s%s %s cut off from %s, so traffic to %s prefixes is dropped or takes a shorter prefix's route.",
        flushed.count ? mentions_text(check->pool, &flushed) : "",
        !flushed.count ? ""
                       : plurality(flushed.count, " flushed its own LSAs, as at a shutdown. ",
                                   " flushed their own LSAs, as at a shutdown. "),
        mentions_text(check->pool, &cut_off), plurality(cut_off.count, "is", "are"),
        mentions_text(check->pool, &last_seen), plurality(cut_off.count, "its", "their"));
}

/* Routers that were cut off together are one problem. */
void find_unreachable_routers(check_t *check, area_check_t *area)
{
    unsigned count = wmem_array_get_count(area->area->vertices);
    wmem_array_t **routers = wmem_alloc0_array(check->pool, wmem_array_t *, count);
    bool *is_explained = wmem_alloc0_array(check->pool, bool, count);
    bool *leads_to_reached = wmem_alloc0_array(check->pool, bool, count);
    wmem_map_t *flushers = wmem_map_new(check->pool, g_direct_hash, g_direct_equal);
    FOR_EACH (const crossing_t, crossing, area->crossings)
        if (crossing->former && crossing->former->is_flushed && !crossing->from->lsas->lsa)
            wmem_map_insert(flushers, crossing->from, NULL);
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices)
        leads_to_reached[vertex_set_of(area->explained, vertex)] |= vertex->is_reached;
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices) {
        unsigned set = vertex_set_of(area->partition_sets, vertex);
        is_explained[set] |= leads_to_reached[vertex_set_of(area->explained, vertex)];
        if (!vertex->key.is_network && area->partitions[set].borders)
            check_append(check, &routers[set], vertex);
    }
    for (unsigned set = 0; set < count; set++)
        if (routers[set] && !is_explained[set])
            tell_partition(check, area->area, &area->partitions[set], routers[set], flushers);
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices) {
        wmem_array_t *borders = area->partitions[vertex_set_of(area->partition_sets, vertex)].borders;
        if (borders)
            vertex_sets_join(area->explained, vertex, (*(const crossing_t **)wmem_array_get_raw(borders))->from);
    }
}

static bool is_explained(const area_check_t *area, const unusable_t *unusable)
{
    const no_route_t *cause = unusable->missing.cause;
    const vertex_t *behind = cause->behind;
    if (behind && behind->component != unusable->root->component)
        return vertex_set_of(area->explained, behind) == vertex_set_of(area->explained, unusable->root);
    if (cause->reason == REASON_OTHER_ENCODING)
        return area->has_mixed_encodings;
    return area->lacks_backbone && (cause->reason == REASON_MISSING_LSA || cause->reason == REASON_NOT_BORDER_ROUTER);
}

/* The frame in which the problem began: that of the prefix's LSA or that of the fault, whichever is later. */
static uint32_t frame_of_start(const check_t *check, const unrouted_prefix_t *missing)
{
    const no_route_t *cause = missing->cause;
    const frame_ref_t *withdrawn = cause->reason == REASON_MISSING_LSA && !cause->behind
                                       ? topology_router(check->topology, missing->lsa->originator)->summary_withdrawn
                                       : NULL;
    uint32_t against = withdrawn         ? withdrawn->frame
                       : cause->instance ? frame_of_content(cause->instance)
                                         : cause->frame;
    return MAX(against, frame_of_content(missing->instance));
}

/* Where the last prefix went that held the forwarding address; 0 if none did. */
static uint32_t frame_of_lost_forwarder(const check_t *check, const unrouted_prefix_t *missing)
{
    uint32_t frame = 0;
    if (missing->cause->reason == REASON_FORWARDING_ADDRESS && *check->count <= FORWARDERS_SEARCHED)
        FOR_EACH_POINTER (const former_prefix_t, former, check->topology->former_prefixes)
            if (origin_of_code(legacy_code(former->key.lsa->identity.code)) < ORIGIN_EXTERNAL &&
                prefix_contains(&former->key.prefix.prefix, &missing->fact->route.forwarding_address))
                frame = MAX(frame, former->withdrawn_at->frame);
    return frame;
}

static void name_once(cause_group_t *group, uint32_t router)
{
    if (!wmem_tree_lookup32(group->named, router))
        problem_add_router(group->problem, router);
    wmem_tree_insert32(group->named, router, group);
}

static void add_to_group(const check_t *check, cause_group_t *group, const unrouted_prefix_t *missing)
{
    if (!wmem_tree_lookup32(group->named, missing->lsa->originator))
        MENTION(&group->originators, dotted(check->pool, missing->lsa->originator));
    name_once(group, missing->lsa->originator);
    subnets_get(check->pool, group->mentioned, &(subnet_t){prefix_key(&missing->prefix), 0});
    if (wmem_map_size(group->mentioned) > group->prefixes.count)
        MENTION(&group->prefixes, prefix_text(check->pool, &missing->prefix));
    problem_add_frame(group->problem, MAX(group->forwarder_lost_in, frame_of_start(check, missing)));
}

static void tell_group(const check_t *check, cause_group_t *group)
{
    const no_route_t *cause = group->first->missing.cause;
    if (cause->instance)
        name_once(group, instance_originator(cause->instance));
    problem_add_edge(group->problem, cause->edge && !cause->edge->is_up ? cause->edge : NULL);
    bool is_one = group->prefixes.count == 1;
    const char *subject = !g_str_has_prefix(cause->message, "behind") ? "" : is_one ? "it lies " : "they lie ";
    problem_set_message(
        check, group->problem,
        "%s has no route to %s of %s: %s%s. Traffic to %s is dropped or takes a shorter prefix's route.",
        dotted(check->pool, group->first->root->key.id), mentions_text(check->pool, &group->prefixes),
        mentions_text(check->pool, &group->originators), subject, cause->message, is_one ? "it" : "them");
}

/* All that lies in another component has one cause, which is told in one direction only: for the other this returns
 * NULL. Within a component, a cause is a reason with the frame at fault, or with the router if each LSA is its own. */
static cause_group_t *group_of(const check_t *check, wmem_map_t *groups, const unusable_t *unusable)
{
    const unrouted_prefix_t *missing = &unusable->missing;
    const no_route_t *cause = missing->cause;
    unsigned own = unusable->root->component;
    if (cause->behind && cause->behind->component != own) {
        unsigned other = cause->behind->component;
        return wmem_map_contains(groups, (uint32_t[]){other, own, 0, 0})
                   ? NULL
                   : cause_groups_get(check->pool, groups, (uint32_t[]){own, other, 0, 0});
    }
    bool is_own = !cause->frame || cause->instance == missing->instance;
    return cause_groups_get(
        check->pool, groups,
        (uint32_t[]){own, cause->reason, 1U + is_own, is_own ? missing->lsa->originator : cause->frame});
}

void find_unusable_routes(check_t *check, area_check_t *area)
{
    if (!area->unusable)
        return;
    wmem_map_t *by_cause = cause_groups_new(check->pool);
    wmem_array_t *groups = wmem_array_new(check->pool, sizeof(cause_group_t *));
    FOR_EACH_POINTER (const unusable_t, unusable, area->unusable) {
        const unrouted_prefix_t *missing = &unusable->missing;
        if (is_explained(area, unusable))
            continue;
        cause_group_t *group = group_of(check, by_cause, unusable);
        if (!group)
            continue;
        if (!group->first) {
            group->first = unusable;
            group->problem = problem_new(check, area->area);
            group->problem->prefix = missing->prefix;
            group->named = wmem_tree_new(check->pool);
            group->mentioned = subnets_new(check->pool);
            group->forwarder_lost_in = frame_of_lost_forwarder(check, missing);
            wmem_array_append(groups, &group, 1);
        }
        add_to_group(check, group, missing);
    }
    FOR_EACH_POINTER (cause_group_t, group, groups)
        tell_group(check, group);
}
