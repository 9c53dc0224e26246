/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/diagnosis.h"

static const value_string states[] = {
    {STATE_DOWN, "Down"},         {STATE_INIT, "Init"},       {STATE_TWO_WAY, "2-Way"}, {STATE_EXSTART, "ExStart"},
    {STATE_EXCHANGE, "Exchange"}, {STATE_LOADING, "Loading"}, {STATE_FULL, "Full"},     {0, NULL},
};

static field_t neighbor = FIELD_IPV4("ospfext.neighbor.router_id", "Neighbor",
                                     .description = "A neighbor that the sender lists or addresses");
static field_t state = FIELD_U8(
    "ospfext.neighbor.state", "State",
    .description = "The state that the sender holds for that neighbor, as the packets show it", .names = states);
static field_t at_least =
    FIELD_BOOLEAN("ospfext.neighbor.at_least", "At least",
                  .description = "The capture proves this state, but the true one may be further on");

static field_t repeat_of =
    FIELD_FRAME("ospfext.analysis.repeat_of", "Not counted again: same octets as frame",
                .description = "The packet seems to have been captured twice, so it changes no state");

void diagnosis_register(void)
{
    REGISTER_FIELDS(&neighbor, &state, &at_least, &repeat_of);
}

const char *state_name(neighbor_state_t value)
{
    return val_to_str_const(value, states, "");
}

const char *state_text(wmem_allocator_t *pool, neighbor_state_t value, bool is_least)
{
    if (!is_least)
        return state_name(value);
    return value == STATE_DOWN ? "not known" : wmem_strconcat(pool, "at least ", state_name(value), NULL);
}

static void show_state(packet_t *packet, const held_state_t *held)
{
    item_range_t range = {packet_analysis_tree(packet), packet->tvb, 0, 0};
    proto_item *item = field_derive_number(range, &neighbor, held->neighbor);
    if (item) {
        proto_item_append_text(item, ", %s%s", held->at_least ? "at least " : "", state_name(held->state));
        range.tree = proto_item_add_subtree(item, neighbor.subtree);
    }
    field_derive_number(range, &state, held->state);
    field_derive_number(range, &at_least, held->at_least);
}

void diagnosis_show(packet_t *packet, const diagnosis_t *diagnosis)
{
    proto_tree *tree = packet->tree;
    if (diagnosis->count &&
        (field_is_wanted(tree, &neighbor) || field_is_wanted(tree, &state) || field_is_wanted(tree, &at_least)))
        for (size_t i = 0; i < diagnosis->count; i++)
            show_state(packet, &diagnosis->states[i]);
    if (!diagnosis->saved_experts && !diagnosis->original.packet_index)
        return;
    element_t e;
    element_open_root(&e, packet, NULL, 0, 0);
    if (diagnosis->original.packet_index && field_is_wanted(tree, &repeat_of))
        show_frame_link(&e, (item_range_t){packet_analysis_tree(packet), packet->tvb, 0, 0}, &repeat_of,
                        &diagnosis->original);
    saved_experts_show(&e, diagnosis->saved_experts);
}
