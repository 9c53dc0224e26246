/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,events and events_json */
#include "report/writer/json_writer.h"

#include "dissect/base/table.h"
#include "model/events/entries.h"
#include "model/events/events.h"
#include "report/writer/names.h"
#include "report/writer/times.h"

static const char *sentence(const report_t *report, const log_entry_t *entry)
{
    wmem_allocator_t *pool = report->pool;
    const lsdb_t *lsdb = report->collection->network->lsdb;
    const event_t *event = entry->first;
    const char *router = router_text(pool, lsdb, event->about.protocol_instance, event->about.router);
    const char *neighbor = router_text(pool, lsdb, event->about.protocol_instance, event->about.neighbor);
    if (!entry->other_end)
        return event_message(pool, event, router, neighbor);
    bool is_link = event->kind == EVENT_LINK_UP || event->kind == EVENT_LINK_DOWN;
    bool is_up = event->kind == EVENT_LINK_UP || event->kind == EVENT_ADJACENCY_UP;
    return wmem_strdup_printf(pool, "%s %s - %s is %s at both ends",
                              !is_link                            ? "Adjacency"
                              : event->about.type == LINK_VIRTUAL ? "Virtual link"
                                                                  : "Link",
                              router, neighbor, is_up ? "up" : "down");
}

static void write_entry(const report_t *report, const log_entry_t *entry, bool names_protocol_instance, bool names_area)
{
    wmem_allocator_t *pool = report->pool;
    const event_t *event = entry->first;
    put(report->sink, "%s  frame %-6u ", time_text(pool, event->frame.when, report->collection->start),
        event->frame.frame);
    if (names_protocol_instance)
        put(report->sink, "%s: ", protocol_instance_text(pool, event->about.protocol_instance));
    put(report->sink, "%s", sentence(report, entry));
    if (names_area && (event->about.kind != ITEM_PREFIX || event->about.type != ORIGIN_EXTERNAL))
        put(report->sink, " in area %s", dotted(pool, event->about.area));
    if (entry->prefixes.count)
        put(report->sink, ", with %s", mentions_text(pool, &entry->prefixes));
    put(report->sink, "\n");
}

void write_events(const report_t *report)
{
    const coverage_t *coverage = collection_coverage(report->pool, report->collection);
    wmem_array_t *events = events_find(coverage);
    const event_t *first = wmem_array_get_raw(events);
    bool has_protocol_instances = false;
    bool has_areas = false;
    FOR_EACH (const event_t, event, events) {
        has_protocol_instances |= event->about.protocol_instance != first->about.protocol_instance;
        has_areas |= event->about.area != 0;
    }
    put_title(report->sink, "OSPF events");
    put(report->sink, "\n%s", wmem_array_get_count(events) ? "" : "No change was seen.\n");
    wmem_array_t *entries = entries_fold(report->pool, events);
    FOR_EACH_POINTER (const log_entry_t, entry, entries)
        write_entry(report, entry, has_protocol_instances, has_areas);
    unsigned unknown = events_unknown(coverage->lsdb, coverage->stored);
    if (unknown)
        put(report->sink, "\n%u LSA%s flooded without an earlier instance in the capture, and may have changed too.\n",
            unknown, plurality(unknown, " was", "s were"));
    put_end(report);
}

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
