/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/neighbors/order.h"

#include "dissect/base/table.h"

static int compare_segments(const void *left, const void *right)
{
    const segment_t *a = *(const segment_t *const *)left;
    const segment_t *b = *(const segment_t *const *)right;
    int order = link_compare(a->link, b->link);
    return order ? order : compare_words(a->key, b->key, G_N_ELEMENTS(a->key));
}

int compare_routers(const router_t *a, const router_t *b)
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
    while (interface && interface->is_stray)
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
        if (!interface->is_stray)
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
