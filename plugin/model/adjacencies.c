/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/adjacencies.h"

#include "dissect/base/table.h"

static int compare_segments(const void *left, const void *right)
{
    const segment_t *a = *(const segment_t *const *)left;
    const segment_t *b = *(const segment_t *const *)right;
    int order = link_compare(a->link, b->link);
    return order ? order : compare_words(a->key, b->key, G_N_ELEMENTS(a->key));
}

static int compare_routers(const router_t *a, const router_t *b)
{
    return compare_words((uint32_t[]){a->key.protocol_instance, a->key.area, a->key.id},
                         (uint32_t[]){b->key.protocol_instance, b->key.area, b->key.id}, 3);
}

static int compare_interfaces(const void *left, const void *right)
{
    const interface_t *a = *(const interface_t *const *)left;
    const interface_t *b = *(const interface_t *const *)right;
    int order = compare_routers(a->router, b->router);
    return order ? order : memcmp(&a->address, &b->address, sizeof a->address);
}

static int compare_neighbors(const void *left, const void *right)
{
    const neighbor_t *a = *(const neighbor_t *const *)left;
    const neighbor_t *b = *(const neighbor_t *const *)right;
    int order = compare_routers(a->key.from, b->key.from);
    order = order ? order : compare_routers(a->key.to, b->key.to);
    return order ? order : (a->key.subnet > b->key.subnet) - (a->key.subnet < b->key.subnet);
}

static bool is_heard(const segment_t *segment)
{
    const interface_t *interface = segment->interfaces;
    while (interface_is_on_other_link(interface))
        interface = interface->older;
    return interface != NULL;
}

wmem_array_t *list_segments(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(segment_t *));
    for (const segment_t *segment = neighbor_table->first_segment; segment; segment = segment->next)
        if (is_heard(segment))
            wmem_array_append(list, &segment, 1);
    wmem_array_sort(list, compare_segments);
    return list;
}

wmem_array_t *list_interfaces(wmem_allocator_t *pool, const segment_t *segment)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(interface_t *));
    for (const interface_t *interface = segment->interfaces; interface; interface = interface->older)
        if (!interface_is_on_other_link(interface))
            wmem_array_append(list, &interface, 1);
    wmem_array_sort(list, compare_interfaces);
    return list;
}

wmem_array_t *list_neighbors(wmem_allocator_t *pool, const segment_t *segment)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(neighbor_t *));
    for (const neighbor_t *neighbor = segment->neighbors; neighbor; neighbor = neighbor->next)
        if (neighbor_is_real(neighbor))
            wmem_array_append(list, &neighbor, 1);
    wmem_array_sort(list, compare_neighbors);
    return list;
}

bool neighbor_has_finding(const neighbor_t *neighbor, finding_t finding)
{
    return finding_set_has(&neighbor->findings, finding) || finding_set_has(&neighbor->key.from->findings, finding) ||
           finding_set_has(&neighbor->key.to->findings, finding);
}

const char *adjacency_state_text(adjacency_state_t state)
{
    static const char *const texts[] = {"Down",   "Init", "ExStart", "Exchange",       "Loading",
                                        "silent", "Full", "2-Way",   "at least 2-Way", "not known"};
    return texts[state];
}

/* The lower of the two ends' states, leaving out one that is only a lower bound. */
static adjacency_state_t state_of_pair(const adjacency_t *pair)
{
    static const adjacency_state_t by_state[] = {
        [STATE_DOWN] = ADJACENCY_DOWN,       [STATE_INIT] = ADJACENCY_INIT,         [STATE_TWO_WAY] = ADJACENCY_TWO_WAY,
        [STATE_EXSTART] = ADJACENCY_EXSTART, [STATE_EXCHANGE] = ADJACENCY_EXCHANGE, [STATE_LOADING] = ADJACENCY_LOADING,
        [STATE_FULL] = ADJACENCY_FULL};
    const held_state_t *held = pair->held;
    adjacency_state_t worst = ADJACENCY_NOT_KNOWN;
    for (size_t i = 0; i < 2; i++)
        worst = held[i].at_least ? worst : MIN(worst, by_state[held[i].state]);
    if (worst == ADJACENCY_DOWN && (held[0].state == STATE_INIT || held[1].state == STATE_INIT))
        return ADJACENCY_INIT;
    if (worst < ADJACENCY_SILENT)
        return worst;
    if (pair->silent_since[0] && pair->silent_since[1])
        return ADJACENCY_SILENT;
    if (!held[0].at_least && !held[1].at_least)
        return by_state[MIN(held[0].state, held[1].state)];
    return MAX(held[0].state, held[1].state) >= STATE_TWO_WAY ? ADJACENCY_AT_LEAST_TWO_WAY : ADJACENCY_NOT_KNOWN;
}

static bool has_warning(const neighbor_t *neighbor)
{
    for (finding_t finding = DISSECTOR_FINDING_COUNT; finding < FINDING_COUNT; finding++)
        if (neighbor_has_finding(neighbor, finding) && finding_severity(finding) != PI_NOTE)
            return true;
    return false;
}

int compare_adjacencies(const void *left, const void *right)
{
    const adjacency_t *a = left;
    const adjacency_t *b = right;
    int order = compare_words((uint32_t[]){a->state, !a->has_warning}, (uint32_t[]){b->state, !b->has_warning}, 2);
    order = order ? order : compare_neighbors(&a->ends[0], &b->ends[0]);
    return order ? order : link_compare(a->ends[0]->key.from->segment->link, b->ends[0]->key.from->segment->link);
}

wmem_array_t *list_adjacencies(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                               const timeline_t *timeline, const segment_t *segment)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(adjacency_t));
    for (const neighbor_t *neighbor = segment->neighbors; neighbor; neighbor = neighbor->next) {
        if (compare_routers(neighbor->key.from, neighbor->key.to) > 0 || !neighbor_is_real(neighbor))
            continue;
        adjacency_t pair = {.ends = {neighbor, neighbor->reverse}, .has_warning = has_warning(neighbor)};
        for (size_t i = 0; i < 2; i++) {
            pair.held[i] = neighbor_final_state(neighbor_table, pair.ends[i]);
            pair.silent_since[i] = silent_since(neighbor_table, timeline, pair.ends[i]);
        }
        pair.state = state_of_pair(&pair);
        wmem_array_append_one(list, pair);
    }
    wmem_array_sort(list, compare_adjacencies);
    return list;
}
