/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,neighbors: for each link its pairs, the bad ones first, then its routers, then how the bad pairs got
 * there. */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "model/adjacencies.h"
#include "report/writer/columns.h"
#include "report/writer/names.h"
#include "report/writer/times.h"
#include "track/neighbor/differences.h"

enum {
    HISTORIES_SHOWN = 16, /* on one link */
};

static const char *named(const report_t *report, wmem_allocator_t *pool, const router_t *router)
{
    return router_text(pool, report->collection->network->lsdb, router->key.protocol_instance, router->key.id);
}

static const char *instance_cell(wmem_allocator_t *pool, const router_key_t *key)
{
    uint32_t id = INSTANCE_ID_OF(key->protocol_instance);
    return id ? wmem_strdup_printf(pool, " in instance %u", id) : "";
}

static const char *when_text(const report_t *report, wmem_allocator_t *pool, const frame_ref_t *frame)
{
    return wmem_strdup_printf(pool, "%s, frame %u", time_text(pool, frame->when, report->collection->start),
                              frame->frame);
}

static void add_note(wmem_strbuf_t *notes, const char *text)
{
    wmem_strbuf_append_printf(notes, "%s%s", wmem_strbuf_get_len(notes) ? "; " : "", text);
}

/* What the one word for its state leaves out. */
static const char *notes_on(wmem_allocator_t *pool, const adjacency_t *pair)
{
    wmem_strbuf_t *notes = wmem_strbuf_new(pool, "");
    for (finding_t finding = 0; finding < FINDING_COUNT; finding++)
        if (neighbor_has_finding(pair->ends[0], finding))
            add_note(notes, finding_name(finding));
    for (size_t i = 0; i < 2; i++) {
        const held_state_t *held = &pair->held[i];
        const char *router = dotted(pool, pair->ends[i]->key.from->key.id);
        if (pair->silent_since[i])
            add_note(notes, wmem_strdup_printf(pool, "%s silent since frame %u", router, pair->silent_since[i]->frame));
        else if (!held->at_least && strcmp(state_name(held->state), adjacency_state_text(pair->state)) != 0)
            add_note(notes, wmem_strdup_printf(pool, "%s at %s", state_name(held->state), router));
    }
    return wmem_strbuf_get_str(notes);
}

/* The last change at either end. A state that is only a lower bound may be much older than the packet that shows it. */
static const frame_ref_t *pair_since(const adjacency_t *pair)
{
    const frame_ref_t *since = NULL;
    for (size_t i = 0; i < 2 && pair->state <= ADJACENCY_TWO_WAY && pair->state != ADJACENCY_SILENT; i++) {
        const frame_ref_t *own = machine_since(&pair->ends[i]->machine);
        since = own && (!since || own->packet_index > since->packet_index) ? own : since;
    }
    return since;
}

static void write_pairs(const report_t *report, wmem_array_t *pairs)
{
    static const char *const headings[COLUMN_LIMIT] = {"Router", "Neighbor", "State", "Area", "Seen since", "Remarks"};
    const adjacency_t *first = wmem_array_get_raw(pairs);
    bool has_several_areas = false;
    FOR_EACH (const adjacency_t, pair, pairs)
        has_several_areas |= pair->ends[0]->key.from->key.area != first->ends[0]->key.from->key.area ||
                             INSTANCE_ID_OF(pair->ends[0]->key.from->key.protocol_instance);
    columns_t columns = columns_start(report->sink, headings);
    FOR_EACH (const adjacency_t, pair, pairs) {
        wmem_allocator_t *pool = columns.pool;
        const router_t *router = pair->ends[0]->key.from;
        const frame_ref_t *since = pair_since(pair);
        COLUMNS_ADD(&columns, named(report, pool, router), named(report, pool, pair->ends[0]->key.to),
                    adjacency_state_text(pair->state),
                    has_several_areas
                        ? wmem_strconcat(pool, dotted(pool, router->key.area), instance_cell(pool, &router->key), NULL)
                        : NULL,
                    since ? when_text(report, pool, since) : NULL, notes_on(pool, pair));
        columns_may_break(&columns);
    }
    columns_end(&columns);
}

static const char *role_of(wmem_allocator_t *pool, const interface_t *interface)
{
    const hello_t *hello = &interface->hello;
    if (!hello->designated)
        return NULL;
    if (hello->designated == name_as_dr(interface))
        return "DR";
    return wmem_strdup_printf(pool, "%s, DR is %s", hello->backup == name_as_dr(interface) ? "BDR" : "DROther",
                              dotted(pool, hello->designated));
}

static void add_interface(const report_t *report, columns_t *columns, const interface_t *interface)
{
    wmem_allocator_t *pool = columns->pool;
    const hello_t *hello = &interface->hello;
    const router_t *router = interface->router;
    bool has_hello = interface->last_hello.packet_index != 0;
    bool is_regular = !has_hello || strcmp(area_type_name(hello), "regular") == 0;
    wmem_strbuf_t *notes = wmem_strbuf_new(pool, "");
    if (!has_hello)
        add_note(notes, "no Hello");
    if (finding_set_has(&router->findings, NEIGHBOR_DUPLICATE_ID))
        add_note(notes, "duplicate router ID");
    if (finding_set_has(&router->findings, NEIGHBOR_DUPLICATE_ADDRESS))
        add_note(notes, "duplicate address");
    COLUMNS_ADD(columns, named(report, pool, router), address_text(pool, &interface->address),
                wmem_strdup_printf(pool, "%s%s%s%s", dotted(pool, router->key.area), is_regular ? "" : " ",
                                   is_regular ? "" : area_type_name(hello), instance_cell(pool, &router->key)),
                has_hello ? wmem_strdup_printf(pool, "%u/%u s", hello->hello_interval, hello->dead_interval) : NULL,
                interface->mtu ? wmem_strdup_printf(pool, "%u", interface->mtu) : NULL,
                has_hello ? wmem_strdup_printf(pool, "%u", hello->priority) : NULL, role_of(pool, interface),
                wmem_strbuf_get_str(notes));
}

static void write_interfaces(const report_t *report, const segment_t *segment)
{
    static const char *const headings[COLUMN_LIMIT] = {"Router", "Address",  "Area", "Hello/dead",
                                                       "MTU",    "Priority", "Role", "Remarks"};
    columns_t columns = columns_start(report->sink, headings);
    wmem_array_t *interfaces = list_interfaces(report->pool, segment);
    FOR_EACH_POINTER (const interface_t, interface, interfaces)
        add_interface(report, &columns, interface);
    columns_end(&columns);
}

static void write_transitions(const report_t *report, const neighbor_t *neighbor)
{
    static const char *const headings[COLUMN_LIMIT] = {"State", "Seen since"};
    const state_machine_t *machine = &neighbor->machine;
    if (machine->kept == 0)
        return;
    columns_t columns = columns_start(report->sink, headings);
    put(report->sink, "\n  What %s held for %s", named(report, columns.pool, neighbor->key.from),
        named(report, columns.pool, neighbor->key.to));
    if (machine->transition_count > machine->kept)
        put(report->sink, ", after %u earlier changes", machine->transition_count - machine->kept);
    put(report->sink, "\n");
    for (const transition_t *each = machine->transitions; each < machine->transitions + machine->kept; each++)
        COLUMNS_ADD(&columns, state_text(columns.pool, each->state, each->at_least),
                    when_text(report, columns.pool, &each->frame));
    columns_end(&columns);
}

static bool has_a_story(const adjacency_t *pair)
{
    return adjacency_is_bad(pair) || pair->has_warning || finding_set_has(&pair->ends[0]->findings, NEIGHBOR_RESTARTED);
}

static void write_segment(const report_t *report, const segment_t *segment)
{
    const collection_t *collection = report->collection;
    put(report->sink, "\nOSPFv%u on %s%s\n", segment->key[1], link_text(report->pool, segment->link),
        segment->is_mixed ? ", which may be several links" : "");
    wmem_array_t *pairs =
        list_adjacencies(report->pool, collection->network->neighbor_table, &collection->timeline, segment);
    if (wmem_array_get_count(pairs))
        write_pairs(report, pairs);
    else
        put(report->sink, "  No router lists another.\n");
    put(report->sink, "\n");
    write_interfaces(report, segment);
    unsigned told = 0;
    FOR_EACH (const adjacency_t, pair, pairs) {
        if (has_a_story(pair) && told++ < HISTORIES_SHOWN) {
            write_transitions(report, pair->ends[0]);
            write_transitions(report, pair->ends[1]);
        }
    }
    if (told > HISTORIES_SHOWN)
        put(report->sink, "\n  The changes of %u more pairs are left out.\n", told - HISTORIES_SHOWN);
}

void write_neighbors(const report_t *report)
{
    const neighbor_table_t *neighbor_table = report->collection->network->neighbor_table;
    put_title(report->sink, "OSPF neighbors at the end of the capture");
    if (!neighbor_table->first_segment)
        put(report->sink,
            collection_packet_count(report->collection) ? "\nNo packet shows an interface.\n" : "\nNo OSPF packets.\n");
    wmem_array_t *segments = list_segments(report->pool, neighbor_table);
    FOR_EACH_POINTER (const segment_t, segment, segments)
        write_segment(report, segment);
    if (neighbor_table->refusals)
        put(report->sink, "\nThere are more routers than are followed.\n");
    put_end(report);
}
