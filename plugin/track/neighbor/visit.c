/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/visit.h"

#include "track/events/history.h"

void set_state(visit_t *visit, neighbor_t *neighbor, neighbor_state_t state, bool at_least)
{
    neighbor->at_least = at_least && state != STATE_FULL;
    if (state == STATE_FULL)
        neighbor->is_up = neighbor->reverse->is_up = true;
    if (neighbor->state == state)
        return;
    neighbor->state = (uint8_t)state;
    change_t *change = wmem_new(visit->neighbor_table->pool, change_t);
    *change = (change_t){neighbor->changes, visit->frame, (uint8_t)state, neighbor->at_least,
                         is_excused(neighbor, visit->now)};
    neighbor->changes = change;
    const router_t *from = neighbor->key.from;
    if (!is_excused(neighbor, INT64_MAX))
        history_note_state(visit->neighbor_table->lsdb->history,
                           &(state_change_t){neighbor, from->key.protocol_instance, from->key.area, from->key.id,
                                             neighbor->key.to->key.id, (uint8_t)state, neighbor->at_least,
                                             MAX(from->grace_end, neighbor->key.to->grace_end)});
}

void list_neighbor(visit_t *visit, neighbor_t *neighbor)
{
    interface_t *interface = visit->interface;
    if (neighbor->lister == interface)
        return;
    /* Parallel links that the capture does not tell apart, or two routers with one ID. Another subnet gets its
     * own pair once the neighbor is heard in it. */
    if (interface_is_live(neighbor->lister, visit->now)) {
        neighbor->is_ambiguous |=
            !are_in_other_subnets(neighbor->lister, interface) || interface->router->segment->link->is_mixed;
        return;
    }
    if (interface->listed_count == interface->listed_capacity) {
        interface->listed_capacity = 2 * interface->listed_capacity + 1;
        interface->listed = wmem_realloc(visit->neighbor_table->pool, interface->listed,
                                         interface->listed_capacity * sizeof(neighbor_t *));
    }
    interface->listed[interface->listed_count++] = neighbor;
    interface->had_neighbors = true;
    neighbor->lister = neighbor->interface = interface;
    neighbor->listing = visit->frame;
    neighbor->was_listed = true;
    neighbor->is_implied = visit->packet->type != PACKET_HELLO;
    neighbor->is_ambiguous = false;
    neighbor->was_seen_to_form =
        interface->has_hello && interface->first_hello.packet_index != visit->frame.packet_index;
    neighbor->key.to->last_lister = neighbor;
}

void concerns(visit_t *visit, neighbor_t *neighbor)
{
    if (!visit->concerned)
        visit->concerned = wmem_array_new(visit->saved_experts.pool, sizeof(neighbor_t *));
    wmem_array_append(visit->concerned, &neighbor, 1);
}

static bool is_end_excused(const neighbor_t *neighbor, int64_t now)
{
    const router_t *router = neighbor->key.from;
    return neighbor->is_ambiguous || (router->interface && router->interface->is_ambiguous) || now < router->grace_end;
}

bool is_excused(const neighbor_t *neighbor, int64_t now)
{
    return is_end_excused(neighbor, now) || is_end_excused(neighbor->reverse, now);
}

void note_blame(visit_t *visit, neighbor_t *neighbor, finding_t finding)
{
    finding_set_add(&visit->blamed, finding);
    neighbor_note_finding(neighbor, finding);
    if (neighbor && (finding == NEIGHBOR_ONE_WAY || finding == NEIGHBOR_STUCK))
        neighbor->key.from->last_one_way = neighbor->key.to->last_one_way = visit->now;
}

void neighbor_note_finding(neighbor_t *neighbor, finding_t finding)
{
    if (neighbor) {
        finding_set_add(&neighbor->findings, finding);
        finding_set_add(&neighbor->reverse->findings, finding);
    }
}
