/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/visit.h"

#include "track/events/history.h"

static transition_context_t context_of(const visit_t *visit)
{
    return (transition_context_t){visit->table->pool, visit->frame};
}

static void note_change(const visit_t *visit, neighbor_t *neighbor)
{
    if (state_of(neighbor) == STATE_FULL)
        neighbor->is_up = neighbor->reverse->is_up = true;
    const router_t *from = neighbor->key.from;
    const router_t *to = neighbor->key.to;
    if (!neighbor_is_ambiguous(neighbor))
        history_note_state(visit->table->lsdb->history,
                           &(state_change_t){neighbor, from->key.protocol_instance, from->key.area, from->key.id,
                                             to->key.id, neighbor->machine.state, neighbor->machine.at_least,
                                             MAX(from->grace_end, to->grace_end)});
}

void neighbor_event(visit_t *visit, neighbor_t *neighbor, neighbor_event_t event, certainty_t certainty)
{
    transition_context_t context = context_of(visit);
    if (machine_event(&neighbor->machine, event, certainty, &context))
        note_change(visit, neighbor);
}

void neighbor_revert(visit_t *visit, neighbor_t *neighbor, neighbor_state_t state)
{
    transition_context_t context = context_of(visit);
    if (machine_revert(&neighbor->machine, state, &context))
        note_change(visit, neighbor);
}

void neighbor_forget(visit_t *visit, neighbor_t *neighbor)
{
    transition_context_t context = context_of(visit);
    if (machine_forget(&neighbor->machine, &context))
        note_change(visit, neighbor);
}

void list_neighbor(visit_t *visit, neighbor_t *neighbor)
{
    interface_t *interface = visit->interface;
    if (neighbor->listing_interface == interface)
        return;
    /* Another interface of the router lists it already: over a parallel link, or as a second router with that ID. One
     * in another subnet gets a neighbor of its own once the far router is heard there. */
    if (interface_is_live(neighbor->listing_interface, visit->now)) {
        neighbor->is_ambiguous |=
            !are_in_other_subnets(neighbor->listing_interface, interface) || interface->router->segment->is_mixed;
        return;
    }
    if (interface->listed_count == interface->listed_capacity) {
        interface->listed_capacity = 2 * interface->listed_capacity + 1;
        interface->listed =
            wmem_realloc(visit->table->pool, interface->listed, interface->listed_capacity * sizeof(neighbor_t *));
    }
    interface->listed[interface->listed_count++] = neighbor;
    interface->had_neighbors = true;
    neighbor->key.to->listed_by += !neighbor->listing_interface;
    neighbor->key.to->last_listing = neighbor;
    neighbor->listing_interface = neighbor->interface = interface;
    neighbor->listing = visit->frame;
    neighbor->was_listed = true;
    neighbor->is_implied = visit->packet->type != PACKET_HELLO;
    neighbor->is_ambiguous = false;
    neighbor->was_seen_to_form =
        interface->has_hello && interface->first_hello.packet_index != visit->frame.packet_index;
}

void unlist_neighbor(const visit_t *visit, neighbor_t *neighbor)
{
    neighbor->key.to->listed_by -= neighbor->listing_interface != NULL;
    neighbor->listing_interface = NULL;
    neighbor->listing = visit->frame;
}

void show_neighbor(visit_t *visit, neighbor_t *neighbor)
{
    if (!visit->shown)
        visit->shown = wmem_array_new(visit->saved_experts.pool, sizeof(neighbor_t *));
    wmem_array_append(visit->shown, &neighbor, 1);
}

void note_raised(visit_t *visit, neighbor_t *neighbor, finding_t finding)
{
    finding_set_add(&visit->raised, finding);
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
