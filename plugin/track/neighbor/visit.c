/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/visit.h"

void set_state(visit_t *visit, pair_t *pair, neighbor_state_t state, bool at_least)
{
    pair->at_least = at_least && state != STATE_FULL;
    if (state == STATE_FULL)
        pair->is_up = pair->reverse->is_up = true;
    if (pair->state == state)
        return;
    pair->state = (uint8_t)state;
    change_t *change = wmem_new(visit->neighbors->pool, change_t);
    *change = (change_t){pair->changes, visit->frame, (uint8_t)state, pair->at_least, is_excused(pair, visit->now)};
    pair->changes = change;
}

void list_neighbor(visit_t *visit, pair_t *pair)
{
    interface_t *interface = visit->interface;
    if (pair->lister == interface)
        return;
    /* Parallel links that the capture does not tell apart, or two routers with one ID. Another subnet gets its
     * own pair once the neighbor is heard in it. */
    if (interface_is_live(pair->lister, visit->now)) {
        pair->is_ambiguous |=
            !are_in_other_subnets(pair->lister, interface) || interface->router->segment->link->is_mixed;
        return;
    }
    if (interface->listed_count == interface->listed_capacity) {
        interface->listed_capacity = 2 * interface->listed_capacity + 1;
        interface->listed =
            wmem_realloc(visit->neighbors->pool, interface->listed, interface->listed_capacity * sizeof(pair_t *));
    }
    interface->listed[interface->listed_count++] = pair;
    interface->had_neighbors = true;
    pair->lister = pair->interface = interface;
    pair->listing = visit->frame;
    pair->was_listed = true;
    pair->is_implied = visit->packet->type != PACKET_HELLO;
    pair->is_ambiguous = false;
    pair->was_seen_to_form = interface->has_hello && interface->first_hello.packet_index != visit->frame.packet_index;
    pair->key.to->last_lister = pair;
}

void concerns(visit_t *visit, pair_t *pair)
{
    if (!visit->concerned)
        visit->concerned = wmem_array_new(visit->saved_experts.pool, sizeof(pair_t *));
    wmem_array_append(visit->concerned, &pair, 1);
}

static bool is_end_excused(const pair_t *pair, int64_t now)
{
    const router_t *router = pair->key.from;
    return pair->is_ambiguous || (router->interface && router->interface->is_ambiguous) || now < router->grace_end;
}

bool is_excused(const pair_t *pair, int64_t now)
{
    return is_end_excused(pair, now) || is_end_excused(pair->reverse, now);
}

void note_blame(visit_t *visit, pair_t *pair, finding_t finding)
{
    finding_set_add(&visit->blamed, finding);
    pair_note_finding(pair, finding);
    if (pair && (finding == NEIGHBOR_ONE_WAY || finding == NEIGHBOR_STUCK))
        pair->key.from->last_one_way = pair->key.to->last_one_way = visit->now;
}

void pair_note_finding(pair_t *pair, finding_t finding)
{
    if (pair) {
        finding_set_add(&pair->findings, finding);
        finding_set_add(&pair->reverse->findings, finding);
    }
}
