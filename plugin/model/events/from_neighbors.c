/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Adjacencies that come and go, and new DRs, on the captured links. */
#include "model/events/from_neighbors.h"

#include "dissect/base/table.h"
#include "track/neighbor/neighbors.h"
#include "track/neighbor/visit.h"

typedef struct {
    router_key_t key; /* without the ID */
    uint32_t designated;
} lan_t;

DEFINE_TABLE(lans, lan_t)

static event_t event_of(event_kind_t kind, const router_key_t *router, const frame_ref_t *frame)
{
    return (event_t){
        .kind = kind,
        .frame = *frame,
        .about = {.protocol_instance = router->protocol_instance, .router = router->id, .area = router->area}};
}

static void tell(wmem_array_t *events, event_kind_t kind, const neighbor_t *neighbor, const change_t *change)
{
    event_t event = event_of(kind, &neighbor->key.from->key, &change->frame);
    event.about.neighbor = neighbor->key.to->key.id;
    event_add(events, event);
}

/* `changes` has the latest first. */
static void follow_neighbor(wmem_array_t *events, const neighbor_t *neighbor, const GPtrArray *changes)
{
    enum {
        UNKNOWN,
        MAY_BE_UP,
        UP,
        DOWN
    } held = UNKNOWN;
    const change_t *excused_fall = NULL;
    for (unsigned i = changes->len; i-- > 0;) {
        const change_t *change = g_ptr_array_index(changes, i);
        bool is_low = !change->at_least && change->state <= STATE_EXSTART;
        if (change->state == STATE_FULL) {
            if (held == DOWN)
                tell(events, EVENT_ADJACENCY_UP, neighbor, change);
            held = UP;
            excused_fall = NULL;
        } else if (is_low && change->is_excused && held != UNKNOWN && held != DOWN) {
            excused_fall = excused_fall ? excused_fall : change;
        } else if (is_low) {
            if (held == UP || (held == MAY_BE_UP && change->state <= STATE_INIT))
                tell(events, EVENT_ADJACENCY_DOWN, neighbor, excused_fall ? excused_fall : change);
            held = DOWN;
            excused_fall = NULL;
        } else if (held == UNKNOWN && change->state >= STATE_TWO_WAY) {
            held = change->at_least && change->state == STATE_TWO_WAY ? MAY_BE_UP : DOWN;
        }
    }
    /* A graceful restart that never came to its end. */
    if (excused_fall && !is_excused(neighbor, neighbor->key.from->segment->last_heard))
        tell(events, EVENT_ADJACENCY_DOWN, neighbor, excused_fall);
}

/* Every router of a LAN names the new DR. The first is told. */
static void follow_successions(wmem_allocator_t *pool, wmem_array_t *events, const GPtrArray *successions)
{
    wmem_map_t *lans = lans_new(pool);
    for (unsigned i = successions->len; i-- > 0;) {
        const succession_t *succession = g_ptr_array_index(successions, i);
        const router_key_t *router = &succession->interface->key.router;
        lan_t *lan = lans_get(pool, lans, &(router_key_t){router->link, router->protocol_instance, router->area, 0});
        if (lan->designated == succession->after || succession->before == succession->after)
            continue;
        lan->designated = succession->after;
        event_t event = event_of(EVENT_DR_CHANGED, router, &succession->frame);
        event.has_before = event.has_after = true;
        event.before = succession->before;
        event.after = succession->after;
        event_add(events, event);
    }
}

void events_from_neighbors(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table, wmem_array_t *events)
{
    GPtrArray *history = g_ptr_array_new();
    for (const segment_t *segment = neighbor_table->first_segment; segment; segment = segment->next) {
        for (const neighbor_t *neighbor = segment->neighbors; neighbor; neighbor = neighbor->next) {
            for (change_t *change = neighbor->changes; change; change = change->earlier)
                g_ptr_array_add(history, change);
            if (neighbor_is_real(neighbor) && !neighbor->is_ambiguous)
                follow_neighbor(events, neighbor, history);
            g_ptr_array_set_size(history, 0);
        }
    }
    for (succession_t *succession = neighbor_table->successions; succession; succession = succession->earlier)
        g_ptr_array_add(history, succession);
    follow_successions(pool, events, history);
    g_ptr_array_free(history, true);
}
