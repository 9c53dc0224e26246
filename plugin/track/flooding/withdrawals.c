/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/flooding/withdrawals.h"

#include "dissect/base/table.h"
#include "track/events/fingerprints.h"
#include "track/flooding/disputes.h"

#define MINUTE SECONDS(60)
#define FLAPPING_TIME (10 * MINUTE)
/* Withdrawals this close are the churn of one convergence. */
#define BURST_TIME SECONDS(3)

/* The numbers of an item's last two withdrawals in the event log, the latest first; 0 for none. */
typedef struct {
    uint32_t events[2];
} last_two_t;

struct withdrawals {
    const event_log_t *log;
    fingerprints_t *by_item;
};

withdrawals_t *withdrawals_new(wmem_allocator_t *pool, const event_log_t *log)
{
    withdrawals_t *withdrawals = wmem_new(pool, withdrawals_t);
    *withdrawals = (withdrawals_t){log, fingerprints_new(pool, sizeof(item_key_t), sizeof(last_two_t), &log->since)};
    return withdrawals;
}

wmem_array_t **withdrawals_list(wmem_allocator_t *pool, const event_log_t *log, unsigned count)
{
    wmem_array_t **lists = NULL;
    packet_events_t events = events_of_packet(log, log->frame.packet_index);
    for (uint32_t number = events.first; number < events.end; number++) {
        const event_t *event = event_at(log, number);
        if ((event->kind != EVENT_LINK_DOWN && event->kind != EVENT_PREFIX_DOWN) || event->position >= count)
            continue;
        if (!lists)
            lists = wmem_alloc0_array(pool, wmem_array_t *, count);
        if (!lists[event->position])
            lists[event->position] = wmem_array_new(pool, sizeof number);
        wmem_array_append_one(lists[event->position], number);
    }
    return lists;
}

/* Returns the number of the first of the last three withdrawals if they make the item flap, or else 0. */
static uint32_t note_withdrawal(const withdrawals_t *withdrawals, uint32_t number, bool is_flush)
{
    const event_log_t *log = withdrawals->log;
    uint32_t *last = ((last_two_t *)fingerprints_get(withdrawals->by_item, &event_at(log, number)->about))->events;
    if (last[0] && ABS(log->frame.when - event_packet(log, last[0]).frame.when) < BURST_TIME)
        return 0;
    uint32_t first = last[1];
    last[1] = last[0];
    last[0] = number;
    int64_t span = first ? log->frame.when - event_packet(log, first).frame.when : -1;
    /* Three flushes in a minute are a fight, once the LSA is back. */
    return span >= 0 && span <= FLAPPING_TIME && !(is_flush && span <= MINUTE) ? first : 0;
}

void withdrawals_judge(const lsdb_t *lsdb, const sighting_t *update, wmem_array_t *events,
                       saved_expert_list_t *saved_experts)
{
    const stored_lsa_t *lsa = instance_lsa(update->instance);
    if (disputes_explain(lsa, lsdb->now))
        return;
    uint32_t earliest = 0;
    unsigned count = 0;
    FOR_EACH (const uint32_t, number, events) {
        uint32_t first = note_withdrawal(lsdb->withdrawals, *number, instance_is_flush(lsa->current));
        if (first && count++ == 0)
            earliest = first;
    }
    if (!count)
        return;
    wmem_allocator_t *pool = saved_experts->pool;
    const event_log_t *log = lsdb->withdrawals->log;
    const item_key_t *item = &event_at(log, earliest)->about;
    frame_ref_t since = event_packet(log, earliest).frame;
    saved_expert_add(saved_experts, FLOODING_FLAPPING, 0, LSA_HEADER_SIZE, &since,
                     "%s withdraws %s%s for the third time in %.0f s", dotted(pool, item->router),
                     item_text(pool, item, NULL), count > 1 ? wmem_strdup_printf(pool, " and %u more", count - 1) : "",
                     in_seconds(log->frame.when - since.when));
}
