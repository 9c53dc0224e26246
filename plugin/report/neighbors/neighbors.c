/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,neighbors */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "report/neighbors/order.h"
#include "report/writer/names.h"
#include "report/writer/times.h"
#include "track/neighbor/area_types.h"

enum {
    CHANGES_SHOWN = 12,
};

static const char *named(const report_t *report, const router_t *router)
{
    return router_text(report->pool, report->collection->network->lsdb, router->key.protocol_instance, router->key.id);
}

static void write_interface(const report_t *report, const interface_t *interface)
{
    wmem_allocator_t *pool = report->pool;
    const hello_t *hello = &interface->hello;
    put(report->sink, "    %s at %s: instance %u, area %s", named(report, interface->router),
        address_text(pool, &interface->address), INSTANCE_ID_OF(interface->key.router.protocol_instance),
        dotted(pool, interface->key.router.area));
    if (interface->last_hello.packet_index)
        put(report->sink, " (%s), hello %u s, dead %u s, priority %u", area_type_name(hello), hello->hello_interval,
            hello->dead_interval, hello->priority);
    else
        put(report->sink, ", no Hello");
    if (hello->designated)
        put(report->sink, ", DR %s", dotted(pool, hello->designated));
    if (hello->backup)
        put(report->sink, ", BDR %s", dotted(pool, hello->backup));
    if (interface->mtu)
        put(report->sink, ", MTU %u", interface->mtu);
    const finding_set_t *findings = &interface->router->findings;
    put(report->sink, "%s%s\n", finding_set_has(findings, NEIGHBOR_DUPLICATE_ID) ? " [duplicate router ID]" : "",
        finding_set_has(findings, NEIGHBOR_DUPLICATE_ADDRESS) ? " [duplicate address]" : "");
}

static void write_changes(const report_t *report, const change_t *latest)
{
    const change_t *shown[CHANGES_SHOWN];
    size_t count = 0;
    for (const change_t *change = latest; change; change = change->earlier, count++)
        if (count < CHANGES_SHOWN)
            shown[count] = change;
    if (count > CHANGES_SHOWN)
        put(report->sink, "      %zu earlier changes\n", count - CHANGES_SHOWN);
    for (size_t i = MIN(count, CHANGES_SHOWN); i-- > 0;)
        put(report->sink, "      %-17s at %s, frame %u\n",
            state_text(report->pool, shown[i]->state, shown[i]->at_least),
            time_text(report->pool, shown[i]->frame.when, report->collection->start), shown[i]->frame.frame);
}

static void write_neighbor(const report_t *report, const neighbor_t *neighbor)
{
    held_state_t held = neighbors_final_state(report->collection->network->neighbor_table, neighbor);
    put(report->sink, "    %s -> %s: ", named(report, neighbor->key.from), named(report, neighbor->key.to));
    put(report->sink, "%s", state_text(report->pool, held.state, held.at_least));
    const frame_ref_t *silence = collection_silence(report->collection, neighbor);
    if (silence)
        put(report->sink, ", but silent since frame %u", silence->frame);
    if (INSTANCE_ID_OF(neighbor->key.from->key.protocol_instance) || neighbor->key.from->key.area)
        put(report->sink, " (instance %u, area %s)", INSTANCE_ID_OF(neighbor->key.from->key.protocol_instance),
            dotted(report->pool, neighbor->key.from->key.area));
    for (finding_t finding = 0; finding < FINDING_COUNT; finding++)
        if (neighbor_has_finding(neighbor, finding))
            put(report->sink, " [%s]", finding_name(finding));
    put(report->sink, "\n");
    write_changes(report, neighbor->changes);
}

static void write_segment(const report_t *report, const segment_t *segment)
{
    put(report->sink, "\nOSPFv%u on %s%s\n  Routers\n", segment->key[1], link_text(report->pool, segment->link),
        segment->link->is_mixed ? ", which may be several links" : "");
    wmem_array_t *interfaces = list_interfaces(report->pool, segment);
    FOR_EACH_POINTER (const interface_t, interface, interfaces)
        write_interface(report, interface);
    put(report->sink,
        segment->neighbors ? "  What each router holds for its neighbor\n" : "  No router lists another.\n");
    wmem_array_t *neighbors = list_neighbors(report->pool, segment);
    FOR_EACH_POINTER (const neighbor_t, neighbor, neighbors)
        write_neighbor(report, neighbor);
}

void write_neighbors(const report_t *report)
{
    const neighbor_table_t *neighbor_table = report->collection->network->neighbor_table;
    put_title(report->sink, "OSPF neighbors at the end of the capture");
    if (!neighbor_table->first_segment)
        put(report->sink, "\nNo OSPF packets.\n");
    wmem_array_t *segments = list_segments(report->pool, neighbor_table);
    FOR_EACH_POINTER (const segment_t, segment, segments)
        write_segment(report, segment);
    if (neighbor_table->is_full)
        put(report->sink, "\nThere are more routers than are followed.\n");
    put_end(report);
}
