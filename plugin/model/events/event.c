/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/events/event.h"

void event_add(wmem_array_t *events, event_t event)
{
    event.serial = wmem_array_get_count(events);
    wmem_array_append_one(events, event);
}

const char *event_name(event_kind_t kind)
{
    static const char *const names[] = {"link_up",       "link_down",   "link_metric",  "prefix_up",      "prefix_down",
                                        "prefix_metric", "sid_changed", "adjacency_up", "adjacency_down", "dr_changed"};
    return names[kind];
}

const char *event_message(wmem_allocator_t *pool, const event_t *event, const char *router, const char *neighbor)
{
    if (event->kind == EVENT_ADJACENCY_UP || event->kind == EVENT_ADJACENCY_DOWN)
        return wmem_strdup_printf(pool, "%s %s %s", router,
                                  event->kind == EVENT_ADJACENCY_UP ? "becomes Full with" : "loses its neighbor",
                                  neighbor);
    if (event->kind == EVENT_DR_CHANGED)
        return wmem_strdup_printf(pool, "%s names the DR %s in place of %s", router, dotted(pool, event->after),
                                  dotted(pool, event->before));
    const char *item = item_text(pool, &event->about, neighbor);
    bool is_sid = event->kind == EVENT_SID_CHANGED;
    if (!event->has_after)
        return wmem_strdup_printf(pool, "%s withdraws %s", router, item);
    if (!event->has_before)
        return wmem_strdup_printf(pool, "%s announces %s, %s%u", router, item, is_sid ? "" : "metric ", event->after);
    return wmem_strdup_printf(pool, "%s changes %s%s from %u to %u", router, is_sid ? "" : "the metric of ", item,
                              event->before, event->after);
}
