/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/silence.h"

#include "dissect/tlvs/options.h"
#include "track/neighbor/neighbors.h"

enum {
    GAPS_COUNTED = 256,
};

typedef struct {
    int64_t start;
    int64_t end;
} gap_t;

timeline_t timeline_new(wmem_allocator_t *pool)
{
    return (timeline_t){wmem_array_new(pool, sizeof(gap_t)), 0};
}

/* Frames of several interfaces may be a little out of order. One far out of order is of another capture. */
void timeline_add(timeline_t *timeline, int64_t when)
{
    if (!timeline->end || ABS(when - timeline->end) > SECONDS(when > timeline->end ? 1 : LONGEST_SILENCE)) {
        wmem_array_append(timeline->gaps, &(gap_t){timeline->end, when}, 1);
        timeline->end = when;
    }
    timeline->end = MAX(timeline->end, when);
}

/* A gap may be a pause in the capture, so none counts for more than half of the time. */
static bool goes_on_for(const timeline_t *timeline, int64_t since, int64_t when)
{
    const gap_t *gaps = wmem_array_get_raw(timeline->gaps);
    unsigned count = wmem_array_get_count(timeline->gaps);
    int64_t covered = 0;
    int64_t reached = timeline->end;
    for (unsigned i = count; i-- > 0 && count - i <= GAPS_COUNTED && gaps[i].end > since && covered <= when;) {
        if (gaps[i].end < gaps[i].start)
            return covered + reached - gaps[i].end > when;
        covered += reached - gaps[i].end + MIN(gaps[i].end - MAX(gaps[i].start, since), when / 2);
        reached = MAX(gaps[i].start, since);
    }
    return covered + reached - since > when;
}

/* RFC 1793 section 3.2: Hellos stop on a demand circuit, if both ends agree. */
static bool is_on_demand(const interface_t *interface)
{
    const interface_t *other = interface->listed_count == 1 ? neighbor_far_end(interface->listed[0]) : NULL;
    return (interface->hello.options & OPTION_DC) &&
           (!other || !other->last_hello.packet_index || (other->hello.options & OPTION_DC));
}

bool interface_is_silent(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                         const interface_t *interface)
{
    if (!interface->last_hello.packet_index || interface->last_hello.packet_index < neighbor_table->last_gap ||
        timeline->end < interface->router->grace_end || is_on_demand(interface))
        return false;
    /* A neighbor that is down is only polled (RFC 2328 section 9.5.1). */
    const calls_t *calls = roster_find_calls(neighbor_table, interface, &interface->hello_destination);
    int64_t patience = MAX(dead_interval(interface), hello_interval(interface) + SECONDS(1));
    if (calls && !calls->lists_addressee)
        patience = MAX(patience, calls->interval * 3 / 2);
    return goes_on_for(timeline, interface->last_hello.when, patience + neighbor_table->lag);
}

const frame_ref_t *silent_since(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                                const neighbor_t *neighbor)
{
    const interface_t *interface = neighbor_near_end(neighbor);
    return interface && interface_is_silent(neighbor_table, timeline, interface) ? &interface->last_hello : NULL;
}
