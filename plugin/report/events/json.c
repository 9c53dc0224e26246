/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,events_json */
#include "report/writer/json_writer.h"

#include "dissect/base/table.h"
#include "report/events/entry_text.h"
#include "report/events/reissues.h"
#include "track/events/history.h"
#include "track/events/wording.h"

enum {
    CHANGES_LISTED_LIMIT = 64,
};

static void put_origin(writer_t *writer, const frame_ref_t *frame, const item_key_t *about)
{
    put_number(writer, "frame", frame->frame);
    put_seconds(writer, "time", frame->when);
    put_protocol_instance_id(writer, about->protocol_instance);
    put_dotted(writer, "area", about->area);
    put_dotted(writer, "router", about->router);
}

static void put_side(writer_t *writer, const char *name, const field_side_t *side)
{
    const field_value_t *value = side->single;
    if (value && value->type == VALUE_NUMBER)
        put_number(writer, name, value->number);
    else if (value && value->type == VALUE_BOOLEAN)
        put_boolean(writer, name, value->number);
    else
        put_text(writer, name, side->text);
}

static void put_sides(writer_t *writer, const attribute_change_t *change)
{
    put_side(writer, "before", &change->before);
    put_side(writer, "after", &change->after);
}

static void put_attribute_changes(writer_t *writer, wmem_array_t *changes)
{
    /* A part that is known by its value, such as an SRv6 SID, changes as one removal and one addition. */
    attribute_change_t first = {.part = NULL};
    FOR_EACH (const attribute_change_t, change, changes) {
        if (first.part && strcmp(first.part, change->part) != 0)
            continue;
        first.part = change->part;
        first.before = first.before.text ? first.before : change->before;
        first.after = first.after.text ? first.after : change->after;
    }
    put_sides(writer, &first);
    begin_list(writer, "changes");
    unsigned count = wmem_array_get_count(changes);
    for (unsigned i = 0; i < MIN(count, CHANGES_LISTED_LIMIT); i++) {
        const attribute_change_t *change = wmem_array_index(changes, i);
        begin_object(writer, NULL);
        put_text(writer, "part", change->part);
        put_text(writer, "field", change->field);
        put_sides(writer, change);
        end_object(writer);
    }
    end_list(writer);
    if (count > CHANGES_LISTED_LIMIT)
        put_number(writer, "more_changes", count - CHANGES_LISTED_LIMIT);
}

static void put_value(writer_t *writer, const char *name, const event_t *event, uint32_t value)
{
    if (event->kind == EVENT_DR_CHANGED)
        put_dotted(writer, name, value);
    else
        put_number(writer, name, value);
}

static void put_event(writer_t *writer, event_reader_t *reader, const frame_ref_t *frame, const event_t *event)
{
    const item_key_t *about = &event->about;
    begin_object(writer, NULL);
    put_text(writer, "kind", event_name(event->kind));
    put_origin(writer, frame, about);
    if (item_neighbor(about))
        put_dotted(writer, "neighbor", about->neighbor);
    if (item_has_prefix(about))
        put_text(writer, "prefix", prefix_text(writer->pool, &about->prefix));
    if (event->kind == EVENT_ATTRIBUTE_CHANGED) {
        put_attribute_changes(writer, event_attribute_changes(reader, event));
    } else {
        if (event->has_before)
            put_value(writer, "before", event, event->before);
        if (event->has_after)
            put_value(writer, "after", event, event->after);
    }
    put_text(writer, "message", event_message(writer->pool, reader, event, NULL, NULL));
    end_object(writer);
}

static void put_reissue(writer_t *writer, const reissue_t *reissue)
{
    const lsa_identity_t *identity = &instance_lsa(reissue->instance)->identity;
    item_key_t about = item_key_of_router(identity);
    reissue_text_t text = {.pool = writer->pool};
    reissue_text_add(&text, reissue->instance);
    begin_object(writer, NULL);
    put_origin(writer, &reissue->frame, &about);
    put_text(writer, "name", instance_name(reissue->instance));
    put_dotted(writer, "id", identity->id);
    put_text(writer, "message", reissue_text_end(&text));
    end_object(writer);
}

static uint32_t past_limit(uint32_t count)
{
    return count - MIN(count, EVENT_REPORT_LIMIT);
}

void write_events_json(const report_t *report)
{
    const event_log_t *log = history_log(report->collection->network->lsdb->history);
    event_reader_t *reader = event_reader_new(report->pool);
    writer_t writer;
    begin_document(&writer, report);
    /* It is emptied after each event, so the report's memory does not grow with them. */
    writer.pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);

    begin_list(&writer, "events");
    for (uint32_t number = 1; number <= MIN(event_count(log), EVENT_REPORT_LIMIT); number++) {
        frame_ref_t frame = event_packet(log, number).frame;
        put_event(&writer, reader, &frame, event_at(log, number));
        wmem_free_all(writer.pool);
    }
    end_list(&writer);

    begin_list(&writer, "reissued");
    for (uint32_t number = 1; number <= MIN(reissue_count(log), EVENT_REPORT_LIMIT); number++) {
        put_reissue(&writer, reissue_at(log, number));
        wmem_free_all(writer.pool);
    }
    end_list(&writer);

    if (past_limit(event_count(log)) || past_limit(reissue_count(log))) {
        begin_object(&writer, "left_out");
        put_number(&writer, "limit", EVENT_REPORT_LIMIT);
        put_number(&writer, "events", past_limit(event_count(log)));
        put_number(&writer, "reissued", past_limit(reissue_count(log)));
        end_object(&writer);
    }
    end_document(&writer);
    wmem_destroy_allocator(writer.pool);
}
