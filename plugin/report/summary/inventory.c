/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/inventory.h"

#include "dissect/base/table.h"
#include "report/neighbors/order.h"

static char no_state[] = "";

static inventory_t *inventory_of(wmem_allocator_t *pool, wmem_tree_t *all, uint32_t protocol_instance)
{
    inventory_t *inventory = wmem_tree_lookup32(all, protocol_instance);
    if (!inventory) {
        inventory = wmem_new(pool, inventory_t);
        *inventory = (inventory_t){protocol_instance,
                                   0,
                                   wmem_tree_new(pool),
                                   wmem_tree_new(pool),
                                   wmem_array_new(pool, sizeof(adjacency_t)),
                                   wmem_tree_new(pool),
                                   false};
        wmem_tree_insert32(all, protocol_instance, inventory);
    }
    return inventory;
}

static void count_lsas(inventory_t *inventory, const listed_protocol_instance_t *protocol_instance)
{
    inventory->lsa_count = protocol_instance->lsa_count;
    for (const listed_lsa_t *lsa = protocol_instance->lsas;
         lsa < protocol_instance->lsas + protocol_instance->lsa_count; lsa++)
        if (lsa->identity->scope != SCOPE_AS)
            wmem_tree_insert32(inventory->areas, lsa->identity->area, inventory);
    for (const listed_router_t *router = protocol_instance->routers;
         router < protocol_instance->routers + protocol_instance->router_count; router++) {
        const char *state = migration_state(protocol_instance, router);
        wmem_tree_insert32(inventory->routers, router->id,
                           state ? wmem_strdup(protocol_instance->pool, state) : no_state);
    }
}

static void count_segment(wmem_allocator_t *pool, wmem_tree_t *all, const collection_t *collection,
                          const segment_t *segment)
{
    for (const interface_t *interface = segment->interfaces; interface; interface = interface->older) {
        const router_key_t *key = &interface->key.router;
        inventory_t *inventory = inventory_of(pool, all, key->protocol_instance);
        wmem_tree_insert32(inventory->areas, key->area, inventory);
        if (!wmem_tree_lookup32(inventory->routers, key->id))
            wmem_tree_insert32(inventory->routers, key->id, no_state);
    }
    wmem_array_t *neighbors = list_neighbors(pool, segment);
    FOR_EACH_POINTER (const neighbor_t, neighbor, neighbors) {
        adjacency_t both = {neighbor, neighbors_final_state(collection->network->neighbor_table, neighbor),
                            neighbors_final_state(collection->network->neighbor_table, neighbor->reverse), 0};
        const frame_ref_t *silence = collection_silence(collection, neighbor);
        both.silent_ends = (silence != NULL) + (collection_silence(collection, neighbor->reverse) != NULL);
        if (silence && !is_on_virtual_link(neighbor_near_end(neighbor)))
            wmem_tree_insert32(inventory_of(pool, all, neighbor->key.from->key.protocol_instance)->silent,
                               neighbor->key.from->key.id, (void *)silence);
        bool comes_first = compare_routers(neighbor->key.from, neighbor->key.to) < 0;
        int order = compare_words((uint32_t[]){both.ahead.state, !both.ahead.at_least, comes_first},
                                  (uint32_t[]){both.behind.state, !both.behind.at_least, !comes_first}, 3);
        if (order < 0)
            continue;
        inventory_t *inventory = inventory_of(pool, all, neighbor->key.from->key.protocol_instance);
        wmem_array_append_one(inventory->adjacencies, both);
        const adjacency_t *first = wmem_array_get_raw(inventory->adjacencies);
        inventory->has_neighbors_in_several_areas |=
            first->neighbor->key.from->key.area != neighbor->key.from->key.area;
    }
}

static int compare_adjacencies(const void *left, const void *right)
{
    const adjacency_t *a = left;
    const adjacency_t *b = right;
    int order = compare_words(
        (uint32_t[]){a->silent_ends, b->behind.state, b->ahead.state, a->ahead.at_least, a->behind.at_least},
        (uint32_t[]){b->silent_ends, a->behind.state, a->ahead.state, b->ahead.at_least, b->behind.at_least}, 5);
    return order ? order
                 : compare_words((uint32_t[]){a->neighbor->key.from->key.id, a->neighbor->key.to->key.id,
                                              a->neighbor->key.from->key.area},
                                 (uint32_t[]){b->neighbor->key.from->key.id, b->neighbor->key.to->key.id,
                                              b->neighbor->key.from->key.area},
                                 3);
}

static wmem_callback_result_t list_key(const void *key, void *value _U_, void *list)
{
    uint32_t number = GPOINTER_TO_UINT(key);
    wmem_array_append_one(list, number);
    return false;
}

wmem_array_t *inventory_keys(wmem_allocator_t *pool, wmem_tree_t *tree)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(uint32_t));
    wmem_tree_foreach(tree, list_key, list);
    return list;
}

wmem_array_t *inventory_take(const collection_t *collection, const snapshot_t *snapshot)
{
    wmem_allocator_t *pool = snapshot->pool;
    wmem_tree_t *all = wmem_tree_new(pool);
    for (size_t i = 0; i < snapshot->protocol_instance_count; i++)
        count_lsas(inventory_of(pool, all, snapshot->protocol_instances[i].id), &snapshot->protocol_instances[i]);
    for (const segment_t *segment = collection->network->neighbor_table->first_segment; segment;
         segment = segment->next)
        count_segment(pool, all, collection, segment);

    wmem_array_t *list = wmem_array_new(pool, sizeof(inventory_t *));
    wmem_array_t *protocol_instances = inventory_keys(pool, all);
    FOR_EACH (const uint32_t, protocol_instance, protocol_instances) {
        inventory_t *inventory = wmem_tree_lookup32(all, *protocol_instance);
        wmem_array_sort(inventory->adjacencies, compare_adjacencies);
        wmem_array_append(list, &inventory, 1);
    }
    return list;
}
