/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The problems that an area's graph shows by itself. */
#include "model/problems/rules.h"

#include "track/lsdb/staleness.h"

typedef struct {
    uint32_t key[2]; /* link and router */
    uint32_t interface_id;
} interface_id_t;

DEFINE_TABLE(interface_ids, interface_id_t)

static void explain(const area_check_t *area, const vertex_t *one, const vertex_t *other)
{
    vertex_sets_join(area->explained, one, other);
}

/* OSPFv3 names a LAN by its DR's Interface ID, which only the DR's own Hellos show. */
static const vertex_t *lan_of(const area_t *area, wmem_map_t *ids, const captured_interface_t *interface)
{
    if (OSPF_VERSION_OF(area->protocol_instance) == 2)
        return graph_vertex(area, (vertex_key_t){true, interface->designated, 0});
    const interface_id_t *dr = wmem_map_lookup(ids, (uint32_t[]){interface->link_number, interface->dr_router});
    return dr ? graph_vertex(area, (vertex_key_t){true, dr->interface_id, interface->dr_router}) : NULL;
}

/* Whether the captured Network-LSA is the DR's latest. Unless the area is whole, it must have come after the router and
 * the DR were 2-Way.
 */
static bool is_final_network_lsa(const check_t *check, const vertex_t *lan, const frame_ref_t *two_way_since)
{
    const coverage_t *coverage = check->topology->coverage;
    const area_coverage_t *area = coverage_of_area(coverage, lan->area->protocol_instance, lan->area->key);
    const instance_t *instance = lan->lsas->lsa->instance;
    return area->is_settled && !area->separate_routers && !area->duplicate_ids && !lan->lsas->malformed &&
           !staleness_lacks_body(coverage->lsdb, instance_lsa(instance)) &&
           (area->is_whole || instance_first(instance)->when > two_way_since->when + TIME_TO_FLOOD);
}

void find_not_adjacent(check_t *check, area_check_t *area)
{
    wmem_map_t *ids = interface_ids_new(check->pool);
    FOR_EACH_POINTER (const captured_interface_t, interface, area->area->interfaces)
        if (interface->last_hello && interface->is_latest_address)
            interface_ids_get(check->pool, ids, (uint32_t[]){interface->link_number, interface->router})->interface_id =
                interface->interface_id;
    FOR_EACH_POINTER (const captured_interface_t, interface, area->area->interfaces) {
        const frame_ref_t *since = interface->is_present && interface->is_live ? interface->two_way_with_dr : NULL;
        const vertex_t *lan = since ? lan_of(area->area, ids, interface) : NULL;
        const vertex_t *router = graph_router(area->area, interface->router);
        if (!lan || !lan->lsas->lsa || !is_final_network_lsa(check, lan, since) || !interface->is_distinct ||
            interface->last_hello->when - since->when < 2 * interface->dead_interval ||
            graph_first_edge(lan->lsas, router))
            continue;
        const former_edge_t *former = topology_former_edge(check->topology, lan, router);
        const edge_t *edge = graph_first_edge(router->lsas, lan);
        problem_t *problem = problem_new(check, area->area);
        problem_add_router(problem, interface->router);
        problem_add_router(problem, interface->dr_router);
        problem_add_edge(problem, edge);
        problem_add_frame(problem, MAX(since->frame, former ? former->withdrawn_at->frame : 0));
        problem_add_frame(problem, MAX(since->frame, instance_frame(lan->lsas->lsa->instance)));
        problem_set_message(check, problem,
                            "%s and its DR %s hear each other on %s, but the Network-LSA omits the first: they are not "
                            "adjacent, so no traffic reaches it over that LAN.",
                            dotted(check->pool, interface->router), dotted(check->pool, interface->dr_router),
                            link_text(check->pool, interface->link));
        wmem_map_insert(check->reported_edges, edge, NULL);
        explain(area, router, lan);
    }
}

static void tell_one_way(const check_t *check, const area_check_t *area, const edge_t *edge)
{
    const instance_t *silent = edge->to->lsas->lsa->instance;
    const former_edge_t *dropped = topology_former_edge(check->topology, edge->to, edge->from);
    uint32_t listing = frame_of_content(edge->lsa->instance);
    uint32_t began = dropped ? dropped->withdrawn_at->frame : MAX(listing, frame_of_content(silent));
    problem_t *problem = problem_new(check, area->area);
    problem_add_router(problem, edge->lsa->identity->originator);
    if (instance_originator(silent) != edge->lsa->identity->originator)
        problem_add_router(problem, instance_originator(silent));
    problem_add_edge(problem, edge);
    problem_add_frame(problem, began);
    problem_add_frame(problem, MAX(began, instance_frame(silent)));
    problem_add_frame(problem, MAX(began, instance_frame(edge->lsa->instance)));
    problem_set_message(check, problem, "The link between %s and %s is listed only by the first, so %s.",
                        vertex_text(check->pool, edge->from), vertex_text(check->pool, edge->to),
                        edge->from->component != edge->to->component ? "no traffic reaches what lies behind it"
                                                                     : "no traffic takes it in either direction");
    explain(area, edge->from, edge->to);
}

void find_one_way_links(check_t *check, area_check_t *area)
{
    FOR_EACH_POINTER (const vertex_t, vertex, area->area->vertices) {
        FOR_EACH_EDGE (edge, vertex->lsas) {
            const vertex_t *other = edge->to;
            /* A malformed LSA has its finding, and a router that has stopped could not send its last LSA. */
            if (edge->back || edge->down || edge_is_parallel(edge) || !other->lsas->lsa || other->lsas->malformed ||
                other->has_stopped || wmem_map_contains(check->reported_edges, edge))
                continue;
            if (vertex->is_reached || (other->is_reached && still_floods(check, vertex)))
                tell_one_way(check, area, edge);
        }
    }
}

void find_missing_network_lsas(check_t *check, area_check_t *area)
{
    wmem_map_t *by_lan = wmem_map_new(check->pool, g_direct_hash, g_direct_equal);
    FOR_EACH (const crossing_t, crossing, area->crossings) {
        const vertex_t *lan = crossing->to;
        if (!crossing->edge || crossing->edge->down || !crossing->from->is_reached || !lan->key.is_network ||
            lan->lsas->lsa || lan->lsas->malformed || wmem_map_contains(by_lan, lan))
            continue;
        const former_edge_t *flushed = topology_former_edge(check->topology, lan, crossing->from);
        problem_t *problem = problem_new(check, area->area);
        problem_add_frame(problem,
                          flushed ? flushed->withdrawn_at->frame : frame_of_content(crossing->edge->lsa->instance));
        problem_set_message(check, problem, "Routers list %s, but it has no Network-LSA, so no traffic crosses it.",
                            vertex_text(check->pool, lan));
        wmem_map_insert(by_lan, lan, problem);
    }
    FOR_EACH (const crossing_t, crossing, area->crossings) {
        problem_t *problem = crossing->edge ? wmem_map_lookup(by_lan, crossing->to) : NULL;
        if (problem) {
            problem_add_router(problem, crossing->from->key.id);
            problem_add_edge(problem, crossing->edge);
            explain(area, crossing->from, crossing->to);
        }
    }
}

static bool has_only(const vertex_t *vertex, bool extended)
{
    const vertex_lsas_t *other = &vertex->by_encoding[!extended];
    return !vertex->key.is_network && vertex->is_reached && vertex->by_encoding[extended].lsa &&
           !vertex->by_encoding[extended].malformed && !other->lsa && !other->malformed;
}

/* The routers of one encoding only, in the first component that has both kinds. Two networks in one capture may share
 * an area ID, and each have an encoding of its own. */
static wmem_array_t *list_mixed(const check_t *check, const area_t *area)
{
    wmem_array_t *routers = wmem_array_new(check->pool, sizeof(vertex_t *));
    uint8_t *kinds = wmem_alloc0(check->pool, wmem_array_get_count(area->vertices));
    const vertex_t *mixed = NULL;
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices) {
        kinds[vertex->component] |= (uint8_t)(has_only(vertex, false) | has_only(vertex, true) << 1);
        mixed = !mixed && kinds[vertex->component] == 3 ? vertex : mixed;
    }
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertices)
        if (mixed && vertex->component == mixed->component && (has_only(vertex, false) || has_only(vertex, true)))
            wmem_array_append(routers, &vertex, 1);
    return routers;
}

void find_mixed_encodings(check_t *check, area_check_t *area)
{
    wmem_array_t *routers = list_mixed(check, area->area);
    unsigned counts[2] = {0, 0};
    uint32_t first_frames[2] = {UINT32_MAX, UINT32_MAX};
    FOR_EACH_POINTER (const vertex_t, router, routers) {
        const held_lsa_t *lsa = router->lsas->lsa;
        counts[lsa->is_extended]++;
        first_frames[lsa->is_extended] = MIN(first_frames[lsa->is_extended], frame_of_content(lsa->instance));
    }
    if (!counts[false] || !counts[true])
        return;
    /* The routers of the rarer encoding are named, or all on a tie. */
    bool extended = counts[true] < counts[false];
    uint32_t began = MAX(first_frames[false], first_frames[true]);
    problem_t *problem = problem_new(check, area->area);
    mentions_t fewer = {.count = 0};
    problem_add_frame(problem, began);
    FOR_EACH_POINTER (const vertex_t, vertex, routers) {
        if (has_only(vertex, extended)) {
            MENTION(&fewer, dotted(check->pool, vertex->key.id));
            problem_add_router(problem, vertex->key.id);
            problem_add_frame(problem, MAX(began, instance_frame(vertex->lsas->lsa->instance)));
        }
    }
    FOR_EACH_POINTER (const vertex_t, vertex, routers)
        if (counts[false] == counts[true] && has_only(vertex, !extended))
            problem_add_router(problem, vertex->key.id);
    problem_set_message(
        check, problem,
        "%s %s only %s Router-LSAs and %u other%s only %s ones, so neither kind has routes to or through the other.",
        mentions_text(check->pool, &fewer), plurality(counts[extended], "has", "have"),
        extended ? "extended" : "legacy", counts[!extended], plurality(counts[!extended], "", "s"),
        extended ? "legacy" : "extended");
    area->has_mixed_encodings = true;
}
