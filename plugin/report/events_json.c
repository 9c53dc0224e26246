/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,events_json */
#include "report/writer/json_writer.h"

#include "dissect/base/table.h"
#include "model/events/events.h"

static void put_value(writer_t *writer, const char *name, const event_t *event, uint32_t value)
{
    if (event->kind == EVENT_DR_CHANGED)
        put_dotted(writer, name, value);
    else
        put_number(writer, name, value);
}

static void put_event(writer_t *writer, const event_t *event)
{
    wmem_allocator_t *pool = writer->pool;
    const item_key_t *about = &event->about;
    begin_object(writer, NULL);
    put_text(writer, "kind", event_name(event->kind));
    put_number(writer, "frame", event->frame.frame);
    put_seconds(writer, "time", event->frame.when);
    put_protocol_instance_id(writer, about->protocol_instance);
    put_dotted(writer, "area", about->area);
    put_dotted(writer, "router", about->router);
    if (about->neighbor)
        put_dotted(writer, "neighbor", about->neighbor);
    if (about->kind != ITEM_LINK)
        put_text(writer, "prefix", prefix_text(pool, &about->prefix));
    if (event->has_before)
        put_value(writer, "before", event, event->before);
    if (event->has_after)
        put_value(writer, "after", event, event->after);
    put_text(writer, "message", event_message(pool, event, dotted(pool, about->router), dotted(pool, about->neighbor)));
    end_object(writer);
}

void write_events_json(const report_t *report)
{
    wmem_array_t *events = events_find(collection_coverage(report->pool, report->collection));
    writer_t writer;
    begin_document(&writer, report);
    begin_list(&writer, "events");
    FOR_EACH (const event_t, event, events)
        put_event(&writer, event);
    end_list(&writer);
    end_document(&writer);
}
