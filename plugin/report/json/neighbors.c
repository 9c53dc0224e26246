/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/json/neighbors.h"

#include "dissect/base/table.h"
#include "model/adjacencies.h"

static void put_neighbor(writer_t *writer, const collection_t *collection, const neighbor_t *neighbor)
{
    const router_key_t *from = &neighbor->key.from->key;
    held_state_t held = neighbor_final_state(collection->network->neighbor_table, neighbor);
    begin_object(writer, NULL);
    put_protocol_instance_id(writer, from->protocol_instance);
    put_dotted(writer, "area", from->area);
    put_link(writer, neighbor->key.from->segment->link);
    put_dotted(writer, "router", from->id);
    put_dotted(writer, "neighbor", held.neighbor);
    put_text(writer, "state", state_name(held.state));
    put_boolean(writer, "at_least", held.at_least);
    const frame_ref_t *silence = silent_since(collection->network->neighbor_table, &collection->timeline, neighbor);
    if (silence)
        put_number(writer, "silent_since", silence->frame);
    begin_list(writer, "findings");
    for (finding_t finding = 0; finding < FINDING_COUNT; finding++)
        if (neighbor_has_finding(neighbor, finding))
            put_text(writer, NULL, finding_name(finding));
    end_list(writer);
    end_object(writer);
}

void put_neighbors(writer_t *writer, const collection_t *collection)
{
    begin_list(writer, "neighbors");
    wmem_array_t *segments = list_segments(writer->pool, collection->network->neighbor_table);
    FOR_EACH_POINTER (const segment_t, segment, segments) {
        wmem_array_t *neighbors = list_neighbors(writer->pool, segment);
        FOR_EACH_POINTER (const neighbor_t, neighbor, neighbors)
            put_neighbor(writer, collection, neighbor);
    }
    end_list(writer);
}
