/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Replays the instances that the database keeps, and compares what each router announces before and after a packet. */
#include "model/events/from_lsas.h"

#include "dissect/base/table.h"
#include "track/lsdb/staleness.h"

/* One instance replaces another. Either may be NULL. */
typedef struct {
    const frame_ref_t *frame;
    const instance_t *old, *fresh;
    const lsa_identity_t *identity;
    bool is_news; /* and not just the first sight of what may have been there all along */
} step_t;

typedef struct {
    item_key_t key;
    unsigned holders; /* LSAs: two encodings may carry it, or it may be on its way to another LSA */
    uint32_t value;
    const step_t *taken_by; /* the last that took it out, with `taken_value` */
    uint32_t taken_value;
    uint32_t told_value;
    bool is_told_present;
    bool has_history;
    bool is_touched;
} state_t;

typedef struct {
    uint32_t key[2]; /* protocol instance and router */
} changer_t;

DEFINE_TABLE(states, state_t)
DEFINE_TABLE(changers, changer_t)

typedef struct {
    wmem_allocator_t *pool;
    wmem_allocator_t *scratch;
    wmem_map_t *states;
    wmem_map_t *changers; /* only their LSAs need to be read again */
    wmem_array_t *steps;
    GPtrArray *touched; /* states, by the packet at hand */
} replay_t;

static void add_step(const replay_t *replay, step_t step)
{
    wmem_array_append_one(replay->steps, step);
    if (step.is_news)
        changers_get(replay->pool, replay->changers,
                     (uint32_t[]){step.identity->protocol_instance, step.identity->originator});
}

static void add_steps(const replay_t *replay, const lsdb_t *lsdb, const stored_lsa_t *lsa)
{
    const frame_ref_t *gone = staleness_gone_at(lsdb, lsa);
    if (gone && !instance_is_flush(lsa->current))
        add_step(replay, (step_t){gone, lsa->current, NULL, &lsa->identity, true});
    for (const instance_t *fresh = lsa->current; fresh; fresh = instance_previous(fresh)) {
        const instance_t *old = instance_previous(fresh);
        if (!old || old->content->body != fresh->content->body || instance_is_flush(old) != instance_is_flush(fresh))
            add_step(replay,
                     (step_t){instance_first(fresh), old, fresh, &lsa->identity, old || staleness_is_new(lsdb, fresh)});
    }
}

static state_t *touch(const replay_t *replay, const item_t *item)
{
    state_t *state = states_get(replay->pool, replay->states, &item->key);
    if (!state->is_touched)
        g_ptr_array_add(replay->touched, state);
    state->is_touched = true;
    return state;
}

static void take_step(const replay_t *replay, const step_t *step)
{
    wmem_array_t *old = items_of(replay->scratch, step->old);
    FOR_EACH (const item_t, item, old) {
        state_t *state = touch(replay, item);
        state->holders--;
        state->taken_by = step;
        state->taken_value = item->value;
    }
    wmem_array_t *fresh = items_of(replay->scratch, step->fresh);
    FOR_EACH (const item_t, item, fresh) {
        state_t *state = touch(replay, item);
        bool is_unchanged = state->taken_by == step ? state->taken_value == item->value : !step->is_news;
        if (state->holders++ == 0 || !is_unchanged)
            state->value = item->value;
        if (!step->is_news && !state->has_history) {
            state->is_told_present = true;
            state->told_value = state->value;
        }
    }
    wmem_free_all(replay->scratch);
}

static event_kind_t kind_of(const event_t *event)
{
    if (event->about.kind == ITEM_SID)
        return EVENT_SID_CHANGED;
    if (event->about.kind == ITEM_LINK)
        return !event->has_before ? EVENT_LINK_UP : !event->has_after ? EVENT_LINK_DOWN : EVENT_LINK_METRIC;
    return !event->has_before ? EVENT_PREFIX_UP : !event->has_after ? EVENT_PREFIX_DOWN : EVENT_PREFIX_METRIC;
}

static void end_packet(const replay_t *replay, const frame_ref_t *frame, wmem_array_t *events)
{
    for (unsigned i = 0; i < replay->touched->len; i++) {
        state_t *state = g_ptr_array_index(replay->touched, i);
        event_t event = {.frame = *frame,
                         .about = state->key,
                         .has_before = state->is_told_present,
                         .has_after = state->holders > 0,
                         .before = state->told_value,
                         .after = state->value};
        event.kind = kind_of(&event);
        if (event.has_before != event.has_after || (event.has_after && event.before != event.after))
            event_add(events, event);
        state->is_told_present = event.has_after;
        state->told_value = state->value;
        state->has_history = true;
        state->is_touched = false;
    }
    g_ptr_array_set_size(replay->touched, 0);
}

static int compare_steps(const void *left, const void *right)
{
    const step_t *a = left;
    const step_t *b = right;
    int order = compare_words(&a->frame->packet_index, &b->frame->packet_index, 1);
    return order ? order
                 : compare_words((const uint32_t *)a->identity, (const uint32_t *)b->identity,
                                 sizeof *a->identity / sizeof(uint32_t));
}

/* An update may bring several instances of one LSA. Routers are left with the last. */
static void join_steps(wmem_array_t *steps, unsigned first)
{
    step_t *own = wmem_array_get_raw(steps);
    for (unsigned i = first, last = first; ++i < wmem_array_get_count(steps);) {
        if (own[i].frame->packet_index != own[last].frame->packet_index) {
            last = i;
            continue;
        }
        own[last].old = own[i].old;
        own[last].is_news = own[i].is_news;
        own[i].old = own[i].fresh = NULL;
    }
}

void events_from_lsas(const coverage_t *coverage, wmem_array_t *events)
{
    wmem_allocator_t *pool = coverage->pool;
    replay_t replay = {pool,
                       wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST),
                       states_new(pool),
                       changers_new(pool),
                       wmem_array_new(pool, sizeof(step_t)),
                       g_ptr_array_new()};
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored) {
        unsigned first = wmem_array_get_count(replay.steps);
        if (lsa->current && lsa_may_have_items(&lsa->identity))
            add_steps(&replay, coverage->lsdb, lsa);
        join_steps(replay.steps, first);
    }
    wmem_array_sort(replay.steps, compare_steps);
    FOR_EACH (const step_t, step, replay.steps) {
        if (wmem_map_contains(replay.changers,
                              (uint32_t[]){step->identity->protocol_instance, step->identity->originator}))
            take_step(&replay, step);
        if (step + 1 == step_end || step[1].frame->packet_index != step->frame->packet_index)
            end_packet(&replay, step->frame, events);
    }
    g_ptr_array_free(replay.touched, true);
    wmem_destroy_allocator(replay.scratch);
}
