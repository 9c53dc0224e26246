/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,events */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "report/events/entry_text.h"
#include "report/events/reissues.h"
#include "report/writer/names.h"
#include "report/writer/times.h"
#include "track/events/history.h"

typedef struct {
    const report_t *report;
    log_context_t context; /* its pool is emptied after each entry */
    bool names_protocol_instances;
} log_writer_t;

/* The latest entry for the reissued LSAs of one kind and router. */
typedef struct {
    lsa_identity_t key; /* without the ID */
    uint32_t last;      /* the number of its last reissue */
} reissue_run_t;

DEFINE_TABLE(runs, reissue_run_t)

/* Returns the width of the time and the frame. */
static int start_entry(const log_writer_t *writer, const frame_ref_t *frame, uint32_t protocol_instance)
{
    wmem_allocator_t *pool = writer->context.pool;
    const char *start = wmem_strdup_printf(
        pool, "%s  frame %-6u ", time_text(pool, frame->when, writer->report->collection->start), frame->frame);
    put(writer->report->sink, "%s", start);
    if (writer->names_protocol_instances)
        put(writer->report->sink, "%s: ", protocol_instance_text(pool, protocol_instance));
    return (int)strlen(start);
}

static void write_entry(const log_writer_t *writer, uint32_t first)
{
    const log_context_t *context = &writer->context;
    sink_t *sink = writer->report->sink;
    frame_ref_t start = event_packet(context->log, first).frame;
    int indent = start_entry(writer, &start, event_at(context->log, first)->about.protocol_instance) + 2;
    wmem_array_t *lines = entry_lines(context, first);
    for (unsigned i = 0; i < wmem_array_get_count(lines); i++)
        put(sink, "%*s%s\n", i ? indent : 0, "", *(const char **)wmem_array_index(lines, i));

    uint32_t last = first;
    uint32_t count = 1;
    for (; context->entries.next[last]; last = context->entries.next[last])
        count++;
    frame_ref_t end = event_packet(context->log, last).frame;
    if (end.when - start.when >= SECONDS(1))
        put(sink, "%*s(%u events in %.0f s, the last in frame %u)\n", indent, "", count,
            in_seconds(end.when - start.when), end.frame);
    wmem_free_all(context->pool);
}

static void write_left_out(const log_writer_t *writer, unsigned entry_count)
{
    if (entry_count > EVENT_REPORT_LIMIT)
        put(writer->report->sink, "%u later entries are left out: the limit is %d.\n", entry_count - EVENT_REPORT_LIMIT,
            EVENT_REPORT_LIMIT);
}

static void write_entries(const log_writer_t *writer)
{
    unsigned count = 0;
    for (uint32_t number = 1; number <= event_count(writer->context.log); number++)
        if (writer->context.entries.entry[number] == number && count++ < EVENT_REPORT_LIMIT)
            write_entry(writer, number);
    write_left_out(writer, count);
}

/* LSAs of one kind that a router reissues together share an entry. */
static entries_t fold_reissues(wmem_allocator_t *pool, const event_log_t *log)
{
    entries_t entries = {wmem_alloc_array(pool, uint32_t, reissue_count(log) + 1),
                         wmem_alloc0_array(pool, uint32_t, reissue_count(log) + 1)};
    wmem_map_t *runs = runs_new(pool);
    for (uint32_t number = 1; number <= reissue_count(log); number++) {
        const reissue_t *reissue = reissue_at(log, number);
        lsa_identity_t key = instance_lsa(reissue->instance)->identity;
        key.id = 0;
        reissue_run_t *run = runs_get(pool, runs, &key);
        bool goes_on = run->last && ABS(reissue->frame.when - reissue_at(log, run->last)->frame.when) <= BETWEEN_LSAS;
        entries.entry[number] = goes_on ? entries.entry[run->last] : number;
        if (goes_on)
            entries.next[run->last] = number;
        run->last = number;
    }
    return entries;
}

static void write_reissues(const log_writer_t *writer)
{
    const log_context_t *context = &writer->context;
    sink_t *sink = writer->report->sink;
    put(sink, "%sReissued, with no earlier instance in the capture. Each is a change or a mere refresh.\n",
        event_count(context->log) ? "\n" : "");
    entries_t entries = fold_reissues(writer->report->pool, context->log);
    unsigned count = 0;
    for (uint32_t first = 1; first <= reissue_count(context->log); first++) {
        if (entries.entry[first] != first || count++ >= EVENT_REPORT_LIMIT)
            continue;
        reissue_text_t text = {.pool = context->pool, .names = context->lsdb};
        for (uint32_t number = first; number; number = entries.next[number])
            reissue_text_add(&text, reissue_at(context->log, number)->instance);
        start_entry(writer, &reissue_at(context->log, first)->frame,
                    instance_lsa(text.first)->identity.protocol_instance);
        put(sink, "%s\n", reissue_text_end(&text));
        wmem_free_all(context->pool);
    }
    write_left_out(writer, count);
}

/* Areas and protocol instances are named only if there is another than the usual one. */
static void choose_names(log_writer_t *writer)
{
    const event_log_t *log = writer->context.log;
    uint32_t first = 0;
    for (uint32_t i = 1; i <= event_count(log) + reissue_count(log); i++) {
        item_key_t about =
            i <= event_count(log)
                ? event_at(log, i)->about
                : item_key_of_router(&instance_lsa(reissue_at(log, i - event_count(log))->instance)->identity);
        first = first ? first : about.protocol_instance;
        writer->names_protocol_instances |= about.protocol_instance != first;
        writer->context.names_areas |= about.area != 0;
    }
}

void write_events(const report_t *report)
{
    const lsdb_t *lsdb = report->collection->network->lsdb;
    const event_log_t *log = history_log(lsdb->history);
    log_writer_t writer = {.report = report,
                           .context = {.pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST),
                                       .lsdb = lsdb,
                                       .log = log,
                                       .reader = event_reader_new(report->pool),
                                       .entries = entries_fold(report->pool, log)}};
    choose_names(&writer);
    put_title(report->sink, "OSPF events");
    put(report->sink, "\n%s", event_count(log) || reissue_count(log) ? "" : "No change was seen.\n");
    write_entries(&writer);
    if (reissue_count(log))
        write_reissues(&writer);
    if (log->uncompared)
        put(report->sink,
            "\n%u older LSA%s flooded without an earlier instance in the capture, and may have changed too.\n",
            log->uncompared, plurality(log->uncompared, " was", "s were"));
    wmem_destroy_allocator(writer.context.pool);
    put_end(report);
}
