/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/unnumbered.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

enum {
    INSTANCES_READ = 16,
};

/* The entry without a neighbor says that the router's LSAs have been read. */
typedef struct {
    uint32_t key[4]; /* protocol instance, area, router and neighbor */
    uint32_t interface_index;
    uint32_t since; /* a packet index */
    bool is_one_of_several;
} unnumbered_t;

DEFINE_TABLE(entries, unnumbered_t)

wmem_map_t *unnumbered_new(wmem_allocator_t *pool)
{
    return entries_new(pool);
}

static void read_router(wmem_allocator_t *pool, wmem_map_t *known, const lsdb_t *lsdb, const router_key_t *own)
{
    lsa_identity_t identity = {own->protocol_instance, SCOPE_AREA, own->area, 0, CODE_ROUTER, own->id, own->id};
    const stored_lsa_t *lsa = index_find(lsdb->lsas, &identity);
    const instance_t *instance = lsa ? lsa->current : NULL;
    for (int steps = 0; instance && steps < INSTANCES_READ; steps++, instance = instance_previous(instance)) {
        for (const fact_t *fact = instance_facts(pool, instance); fact; fact = fact->next) {
            if (fact_link_type(fact) != LINK_POINT_TO_POINT || fact->v2_link.data >= FIRST_ADDRESS)
                continue;
            unnumbered_t *link =
                entries_get(pool, known, (uint32_t[]){own->protocol_instance, own->area, own->id, fact->v2_link.id});
            link->is_one_of_several |= link->since && link->interface_index != fact->v2_link.data;
            link->interface_index = fact->v2_link.data;
            link->since = instance_first(instance)->packet_index;
        }
    }
    entries_get(pool, known, (uint32_t[]){own->protocol_instance, own->area, own->id, 0});
}

bool unnumbered_index(wmem_allocator_t *pool, wmem_map_t *known, const lsdb_t *lsdb, const neighbor_t *neighbor,
                      uint32_t packet_index, uint32_t *interface_index)
{
    const router_key_t *own = &neighbor->key.from->key;
    if (!wmem_map_contains(known, (uint32_t[]){own->protocol_instance, own->area, own->id, 0}))
        read_router(pool, known, lsdb, own);
    const unnumbered_t *link =
        wmem_map_lookup(known, (uint32_t[]){own->protocol_instance, own->area, own->id, neighbor->key.to->key.id});
    *interface_index = link ? link->interface_index : 0;
    return link && link->since && link->since <= packet_index && !link->is_one_of_several;
}
