/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/unbroken_hours.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/lsdb/staleness.h"

typedef struct {
    struct {
        uint32_t protocol_instance;
        uint32_t area;
        vertex_key_t vertex;
    } key;
} seen_vertex_t;

DEFINE_TABLE(seen_vertices, seen_vertex_t)

static bool has_unbroken_hour(const lsdb_t *lsdb, const lsa_identity_t *where, uint32_t *since)
{
    const flooding_scope_t *scope = staleness_find_scope(lsdb, where);
    *since = scope ? scope->continuity.since.packet_index : 0;
    return scope && *since >= lsdb->last_gap &&
           scope->continuity.last_hello.when - scope->continuity.since.when >= SECONDS(LSA_MAX_AGE);
}

/* Whether it is a Router-LSA or a Network-LSA that was flooded in an unbroken hour of its area. */
static bool is_vertex_of_the_hour(const lsdb_t *lsdb, const stored_lsa_t *lsa)
{
    uint32_t since = 0;
    return lsa->current && lsa_kind(&lsa->identity) == LSAS_LINKS && has_unbroken_hour(lsdb, &lsa->identity, &since) &&
           instance_first(lsa->current)->packet_index >= since;
}

static void note_vertex(wmem_allocator_t *pool, wmem_map_t *seen, const lsa_identity_t *lsa)
{
    bool is_network = legacy_code(lsa->code) == CODE_NETWORK;
    bool is_v3 = OSPF_VERSION_OF(lsa->protocol_instance) == 3;
    vertex_key_t vertex = {is_network, is_network ? lsa->id : lsa->originator,
                           is_network && is_v3 ? lsa->originator : 0};
    seen_vertices_get(pool, seen, &(seen_vertex_t){{lsa->protocol_instance, lsa->area, vertex}});
}

/* LSAs that do not age are not flooded again, so mostly they show only in that other LSAs lead to them. */
static bool leads_to_unseen_vertex(wmem_allocator_t *pool, wmem_map_t *seen, const stored_lsa_t *lsa)
{
    seen_vertex_t far = {{lsa->identity.protocol_instance, lsa->identity.area, {0}}};
    for (const fact_t *fact = instance_facts(pool, lsa->current); fact; fact = fact->next)
        if (fact_far_end(fact, &far.key.vertex) && !wmem_map_contains(seen, &far.key))
            return true;
    return false;
}

wmem_array_t *unbroken_hours_find(wmem_allocator_t *pool, const lsdb_t *lsdb, wmem_array_t *stored)
{
    wmem_map_t *seen = seen_vertices_new(pool);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored)
        if (lsa->current && lsa_kind(&lsa->identity) == LSAS_LINKS)
            note_vertex(pool, seen, &lsa->identity);

    /* The protocol instances that seem to have LSAs that do not age. */
    wmem_map_t *ageless = wmem_map_new(pool, g_direct_hash, g_direct_equal);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored)
        if (lsa->current && instance_is_live(lsa->current, lsdb->now) &&
            ((lsa->content->header.age & LSA_DO_NOT_AGE) ||
             (is_vertex_of_the_hour(lsdb, lsa) && leads_to_unseen_vertex(pool, seen, lsa))))
            wmem_map_insert(ageless, GUINT_TO_POINTER(lsa->identity.protocol_instance), (void *)lsa);

    wmem_array_t *whole = wmem_array_new(pool, sizeof(lsa_identity_t));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored) {
        if (!is_vertex_of_the_hour(lsdb, lsa) ||
            wmem_map_contains(ageless, GUINT_TO_POINTER(lsa->identity.protocol_instance)))
            continue;
        wmem_array_append(whole, &lsa->identity, 1);
        lsa_identity_t as = {lsa->identity.protocol_instance, .scope = SCOPE_AS};
        uint32_t since = 0;
        if (has_unbroken_hour(lsdb, &as, &since))
            wmem_array_append_one(whole, as);
    }
    return whole;
}
