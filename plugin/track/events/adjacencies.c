/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/adjacencies.h"

#include "track/events/fingerprints.h"

/* ospfNbrState, RFC 4750 */
enum {
    MIB_INIT = 3,
    MIB_TWO_WAY = 4,
    MIB_EXSTART = 5,
    MIB_FULL = 8,
};

typedef enum {
    ADJACENCY_UNKNOWN,
    ADJACENCY_MAY_BE_UP, /* the capture began with the two listing each other */
    ADJACENCY_UP,
    ADJACENCY_DOWN,
} status_t;

typedef struct {
    uint32_t status;       /* a status_t */
    uint32_t excused_fall; /* the packet index at which it fell in a graceful restart, until it is Full again; or 0 */
} adjacency_t;

/* A fall that is an event only if the graceful restart fails. */
typedef struct {
    state_change_t change;
    uint32_t packet_index;
} excused_fall_t;

struct adjacencies {
    event_log_t *log;
    fingerprints_t *by_neighbor;
    slab_t excused_falls;
    uint32_t next_fall; /* the first of those that is still open */
};

adjacencies_t *adjacencies_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    adjacencies_t *adjacencies = wmem_new(pool, adjacencies_t);
    *adjacencies = (adjacencies_t){log, fingerprints_new(pool, sizeof(void *), sizeof(adjacency_t), &log->since),
                                   slab_new(pool), 1};
    return adjacencies;
}

static void log_event(const adjacencies_t *adjacencies, event_kind_t kind, const state_change_t *change)
{
    event_t event = {.about = {.router = change->router,
                               .area = change->area,
                               .protocol_instance = (uint16_t)change->protocol_instance,
                               .kind = ITEM_LINK},
                     .position = NO_POSITION,
                     .kind = kind};
    event.about.neighbor = change->neighbor_id;
    event_log_add(adjacencies->log, &event);
}

static void fall(const adjacencies_t *adjacencies, adjacency_t *adjacency, const state_change_t *change)
{
    /* From 2-Way, ExStart is a step forward. */
    if (adjacency->status == ADJACENCY_UP || (adjacency->status == ADJACENCY_MAY_BE_UP && change->state <= MIB_INIT))
        log_event(adjacencies, EVENT_ADJACENCY_DOWN, change);
    *adjacency = (adjacency_t){.status = ADJACENCY_DOWN};
}

void adjacencies_note_state(adjacencies_t *adjacencies, const state_change_t *change)
{
    const frame_ref_t *frame = &adjacencies->log->frame;
    adjacency_t *adjacency = fingerprints_get(adjacencies->by_neighbor, &change->neighbor);
    bool is_low = !change->at_least && change->state <= MIB_EXSTART;
    bool was_up = adjacency->status == ADJACENCY_UP || adjacency->status == ADJACENCY_MAY_BE_UP;

    if (change->state == MIB_FULL) {
        if (adjacency->status == ADJACENCY_DOWN)
            log_event(adjacencies, EVENT_ADJACENCY_UP, change);
        *adjacency = (adjacency_t){.status = ADJACENCY_UP};
    } else if (is_low && was_up && frame->when < change->excused_until) {
        if (!adjacency->excused_fall) {
            adjacency->excused_fall = frame->packet_index;
            *SLAB_ADD(&adjacencies->excused_falls, excused_fall_t) = (excused_fall_t){*change, frame->packet_index};
        }
    } else if (is_low) {
        fall(adjacencies, adjacency, change);
    } else if (adjacency->status == ADJACENCY_UNKNOWN && change->state >= MIB_TWO_WAY) {
        adjacency->status = change->at_least && change->state == MIB_TWO_WAY ? ADJACENCY_MAY_BE_UP : ADJACENCY_DOWN;
    }
}

/* The falls are settled in their order, so one with a long grace period holds back those behind it. */
void adjacencies_end_packet(adjacencies_t *adjacencies)
{
    for (; adjacencies->next_fall < adjacencies->excused_falls.end; adjacencies->next_fall++) {
        const excused_fall_t *excused = SLAB_AT(&adjacencies->excused_falls, excused_fall_t, adjacencies->next_fall);
        adjacency_t *adjacency = fingerprints_find(adjacencies->by_neighbor, &excused->change.neighbor);
        if (!adjacency || adjacency->excused_fall != excused->packet_index)
            continue;
        if (adjacencies->log->frame.when < excused->change.excused_until)
            return;
        fall(adjacencies, adjacency, &excused->change);
    }
}
