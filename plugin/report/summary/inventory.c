/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/inventory.h"

#include "dissect/base/table.h"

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
    const neighbor_table_t *table = collection->network->neighbor_table;
    wmem_array_t *pairs = list_adjacencies(pool, table, &collection->timeline, segment);
    FOR_EACH (const adjacency_t, pair, pairs) {
        inventory_t *inventory = inventory_of(pool, all, pair->ends[0]->key.from->key.protocol_instance);
        wmem_array_append(inventory->adjacencies, pair, 1);
        for (size_t i = 0; i < 2; i++) {
            const interface_t *interface = neighbor_near_end(pair->ends[i]);
            /* A virtual link may only have moved to a path that is not captured. */
            if (!pair->silent_since[i] || is_on_virtual_link(interface))
                continue;
            hello_status_t status = hello_status(table, &collection->timeline, interface);
            if (status != HELLOS_RENAMED)
                wmem_tree_insert32(inventory->silent, interface->key.router.id, (void *)pair->silent_since[i]);
            inventory->has_true_silence |= status == HELLOS_SILENT;
        }
    }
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

wmem_array_t *inventory_take(const collection_t *collection, const database_listing_t *snapshot)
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
