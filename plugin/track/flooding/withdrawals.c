/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/flooding/withdrawals.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/flooding/disputes.h"
#include "track/lsdb/items.h"

#define MINUTE SECONDS(60)
#define FLAPPING_TIME (10 * MINUTE)
/* Withdrawals this close are the churn of one convergence. */
#define BURST_TIME SECONDS(3)

typedef struct {
    struct {
        item_key_t item;
        uint32_t code; /* each encoding withdraws it for itself */
    } key;
    const frame_ref_t *last[2]; /* the latest first */
} history_t;

DEFINE_TABLE(histories, history_t)
DEFINE_TABLE(announcements, item_t)

wmem_map_t *withdrawals_new(wmem_allocator_t *pool)
{
    return histories_new(pool);
}

/* Most changes are of metrics, and need no reading. In OSPFv2 a LAN that fails becomes a stub of the same size. */
static bool may_withdraw(const instance_t *instance, instance_state_t state)
{
    const instance_t *old = instance_previous(instance);
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    if (instance->content->malformed || !old || instance_is_flush(old) || !lsa_may_have_items(identity))
        return false;
    bool is_v2_router = OSPF_VERSION_OF(identity->protocol_instance) == 2 && identity->code == CODE_ROUTER;
    return state == INSTANCE_FLUSHED ||
           (state == INSTANCE_CHANGED && instance->content->body_length < old->content->body_length + is_v2_router);
}

static void list_announced(wmem_allocator_t *pool, update_items_t *items)
{
    items->announced = announcements_new(pool);
    for (unsigned i = 0; i < items->record->attributes.count; i++) {
        sighting_t sighting = sighting_in(items->record, i);
        const instance_t *instance = sighting.instance;
        if (!instance || instance->content->malformed || !lsa_may_have_items(&instance_lsa(instance)->identity) ||
            (sighting.state != INSTANCE_CHANGED && sighting.state != INSTANCE_FIRST_SEEN))
            continue;
        wmem_array_t *own = items_of(pool, instance);
        FOR_EACH (const item_t, item, own)
            announcements_get(pool, items->announced, &item->key);
    }
}

/* Returns the first of the last three withdrawals, if they make it flap. */
static const frame_ref_t *note_withdrawal(lsdb_t *lsdb, const item_t *item, const instance_t *instance)
{
    history_t probe = {.key = {item->key, instance_lsa(instance)->identity.code}};
    history_t *history = histories_get(lsdb->pool, lsdb->withdrawals, &probe.key);
    if (history->last[0] && ABS(instance_first(instance)->when - history->last[0]->when) < BURST_TIME)
        return NULL;
    const frame_ref_t *first = history->last[1];
    history->last[1] = history->last[0];
    history->last[0] = instance_first(instance);
    int64_t span = first ? instance_first(instance)->when - first->when : -1;
    /* Three flushes in a minute are a fight, once the LSA is back. */
    return span >= 0 && span <= FLAPPING_TIME && !(instance_is_flush(instance) && span <= MINUTE) ? first : NULL;
}

void withdrawals_judge(lsdb_t *lsdb, const sighting_t *update, update_items_t *items,
                       saved_expert_list_t *saved_experts)
{
    const instance_t *instance = update->instance;
    if (!may_withdraw(instance, update->state) || disputes_explain(instance_lsa(instance), lsdb->now))
        return;
    wmem_allocator_t *pool = saved_experts->pool;
    if (!items->announced)
        list_announced(pool, items);
    /* Not the packet's pool: thousands of small LSAs may each replace a huge one. */
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    wmem_array_t *old = items_of(scratch, instance_previous(instance));
    const item_t *named = NULL;
    const frame_ref_t *since = NULL;
    unsigned count = 0;
    FOR_EACH (const item_t, item, old) {
        if (item->key.kind == ITEM_SID || wmem_map_contains(items->announced, &item->key))
            continue;
        const frame_ref_t *first = note_withdrawal(lsdb, item, instance);
        if (first && count++ == 0) {
            named = item;
            since = first;
        }
    }
    if (named)
        saved_expert_add(saved_experts, FLOODING_FLAPPING, 0, LSA_HEADER_SIZE, since,
                         "%s withdraws %s%s for the third time in %.0f s", dotted(pool, named->key.router),
                         item_text(pool, &named->key, NULL),
                         count > 1 ? wmem_strdup_printf(pool, " and %u more", count - 1) : "",
                         in_seconds(instance_first(instance)->when - since->when));
    wmem_destroy_allocator(scratch);
}
