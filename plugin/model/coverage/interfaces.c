/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/interfaces.h"

static const frame_ref_t *later(const frame_ref_t *a, const frame_ref_t *b)
{
    return a->packet_index > b->packet_index ? a : b;
}

static void add_neighbors(captured_interface_t *captured, const neighbor_table_t *table, const interface_t *interface)
{
    uint32_t unbroken_since = account_unbroken_since(table->account, captured->link_number);
    for (unsigned i = 0; i < interface->listed_count; i++)
        captured->has_whole_exchange |=
            state_of(interface->listed[i]) == STATE_FULL && interface->listed[i]->whole_exchange >= unbroken_since;
    const neighbor_t *dr = neighbor_that_is_dr(table, interface, interface->router->segment->last_heard);
    if (!dr)
        return;
    captured->dr_router = dr->key.to->key.id;
    captured->two_way_with_dr = later(&interface->names_dr_since, later(&dr->listing, &dr->reverse->listing));
}

static captured_interface_t describe(const neighbor_table_t *neighbor_table, const timeline_t *timeline,
                                     const interface_t *interface)
{
    const router_key_t *key = &interface->key.router;
    const segment_t *segment = interface->router->segment;
    bool has_hello = interface->last_hello.packet_index != 0;
    captured_interface_t captured = {
        .protocol_instance = key->protocol_instance,
        .area = key->area,
        .router = key->id,
        .link_number = key->link,
        .link = segment->link,
        .address = interface->address,
        .name = OSPF_VERSION_OF(key->protocol_instance) == 3 ? interface->hello.interface_id
                                                             : READ_U32(interface->address.octets),
        .last_hello = has_hello ? &interface->last_hello : NULL,
        .interface_id = interface->hello.interface_id,
        .mask = interface->hello.mask,
        .designated = interface->hello.designated,
        .dead_interval = dead_interval(interface),
        .is_present = !has_hello || (interface->last_hello.packet_index >= neighbor_table->lsdb->last_gap &&
                                     !interface_is_silent(neighbor_table, timeline, interface)),
        .is_live = interface_is_live(interface, segment->last_heard),
        .is_distinct = !segment->is_mixed && !interface_is_ambiguous(interface),
        .is_latest_address = interface == interface->router->interface,
    };
    add_neighbors(&captured, neighbor_table, interface);
    return captured;
}

wmem_array_t *captured_interfaces(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                                  const timeline_t *timeline)
{
    wmem_array_t *list = wmem_array_new(pool, sizeof(captured_interface_t));
    for (const segment_t *segment = neighbor_table->first_segment; segment; segment = segment->next) {
        for (const interface_t *interface = segment->interfaces; interface; interface = interface->older) {
            if (interface_is_on_other_link(interface))
                continue;
            captured_interface_t captured = describe(neighbor_table, timeline, interface);
            wmem_array_append_one(list, captured);
        }
    }
    return list;
}
