/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/event.h"

typedef struct {
    frame_ref_t frame;
    uint32_t first_event;
} logged_packet_t;

event_log_t event_log_new(wmem_allocator_t *pool)
{
    return (event_log_t){.events = slab_new(pool), .packets = slab_new(pool), .reissues = slab_new(pool)};
}

static const logged_packet_t *packet_at(const event_log_t *log, uint32_t number)
{
    return SLAB_AT(&log->packets, logged_packet_t, number);
}

static uint32_t last_packet_index(const event_log_t *log)
{
    return log->packets.end > 1 ? packet_at(log, log->packets.end - 1)->frame.packet_index : 0;
}

void event_log_add(event_log_t *log, const event_t *event)
{
    if (log->is_muted)
        return;
    if (last_packet_index(log) != log->frame.packet_index)
        *SLAB_ADD(&log->packets, logged_packet_t) = (logged_packet_t){log->frame, log->events.end};
    *SLAB_ADD(&log->events, event_t) = *event;
}

/* Bisects for the last logged packet at or before both `packet_index` and `event`; the first if there is none. */
static packet_events_t search(const event_log_t *log, uint32_t packet_index, uint32_t event)
{
    uint32_t low = 1;
    for (uint32_t high = log->packets.end; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        const logged_packet_t *packet = packet_at(log, middle);
        if (packet->frame.packet_index <= packet_index && packet->first_event <= event)
            low = middle;
        else
            high = middle;
    }
    const logged_packet_t *found = packet_at(log, low);
    return (packet_events_t){found->frame, found->first_event,
                             low + 1 < log->packets.end ? packet_at(log, low + 1)->first_event : log->events.end};
}

packet_events_t events_of_packet(const event_log_t *log, uint32_t packet_index)
{
    packet_events_t none = {.first = 0};
    if (!packet_index || packet_index > last_packet_index(log))
        return none;
    packet_events_t found = search(log, packet_index, UINT32_MAX);
    return found.frame.packet_index == packet_index ? found : none;
}

packet_events_t event_packet(const event_log_t *log, uint32_t number)
{
    return search(log, UINT32_MAX, number);
}

uint32_t reissue_search(const event_log_t *log, uint32_t packet_index)
{
    uint32_t low = 1;
    for (uint32_t high = log->reissues.end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (reissue_at(log, middle)->frame.packet_index < packet_index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const char *event_name(event_kind_t kind)
{
    static const char *const names[EVENT_KINDS] = {
        [EVENT_LINK_UP] = "link_up",
        [EVENT_LINK_DOWN] = "link_down",
        [EVENT_LINK_METRIC] = "link_metric",
        [EVENT_PREFIX_UP] = "prefix_up",
        [EVENT_PREFIX_DOWN] = "prefix_down",
        [EVENT_PREFIX_METRIC] = "prefix_metric",
        [EVENT_SID_CHANGED] = "sid_changed",
        [EVENT_ADJACENCY_UP] = "adjacency_up",
        [EVENT_ADJACENCY_DOWN] = "adjacency_down",
        [EVENT_DR_CHANGED] = "dr_changed",
        [EVENT_ROUTER_DRAINED] = "router_drained",
        [EVENT_ROUTER_RESTORED] = "router_restored",
        [EVENT_ATTRIBUTE_CHANGED] = "attribute_changed",
    };
    return names[kind];
}
