/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/diagnosis.h"

#include "dissect/base/table.h"
#include "track/neighbor/visit.h"

/* Each list is kept once, so a router that goes back and forth between two costs no memory. */
typedef struct state_list {
    size_t count;
    const held_state_t *states;
} state_list_t;

static field_t neighbor = FIELD_IPV4("ospfext.neighbor.router_id", "Neighbor",
                                     .description = "A neighbor that the sender lists or addresses");
static field_t state =
    FIELD_U8("ospfext.neighbor.state", "State",
             .description = "The state that the sender holds for that neighbor, as the packets show it",
             .names = neighbor_state_names);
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
    return val_to_str_const(value, neighbor_state_names, "");
}

const char *state_text(wmem_allocator_t *pool, neighbor_state_t value, bool is_least)
{
    if (!is_least)
        return state_name(value);
    return value == STATE_DOWN ? "not known" : wmem_strconcat(pool, "at least ", state_name(value), NULL);
}

static unsigned hash_list(const void *key)
{
    const state_list_t *list = key;
    return hash_words(list->states, list->count * sizeof(held_state_t));
}

static gboolean same_list(const void *left, const void *right)
{
    const state_list_t *a = left;
    const state_list_t *b = right;
    return a->count == b->count && memcmp(a->states, b->states, a->count * sizeof(held_state_t)) == 0;
}

/* A Hello shows the state of each neighbor that it lists. */
static state_list_t list_states(const visit_t *visit)
{
    const interface_t *interface = visit->interface;
    size_t listed = interface && visit->packet->type == PACKET_HELLO ? interface->listed_count : 0;
    size_t others = visit->shown ? wmem_array_get_count(visit->shown) : 0;
    held_state_t *states = wmem_alloc_array(visit->saved_experts.pool, held_state_t, listed + others + 1);
    size_t count = 0;
    for (size_t i = 0; i < listed; i++)
        if (interface->listed[i]->last_listed == visit->frame.packet_index)
            states[count++] = held_state(interface->listed[i]);
    for (unsigned i = 0; i < others; i++)
        states[count++] = held_state(*(neighbor_t **)wmem_array_index(visit->shown, i));
    return (state_list_t){count, states};
}

static const state_list_t *keep_states(const visit_t *visit, const state_list_t *last)
{
    neighbor_table_t *table = visit->table;
    state_list_t fresh = list_states(visit);
    if (fresh.count == 0)
        return NULL;
    if (last && same_list(last, &fresh))
        return last;
    if (!table->state_lists)
        table->state_lists = wmem_map_new(table->pool, hash_list, same_list);
    state_list_t *kept = wmem_map_lookup(table->state_lists, &fresh);
    if (!kept) {
        fresh.states = wmem_memdup(table->pool, fresh.states, fresh.count * sizeof(held_state_t));
        kept = wmem_memdup(table->pool, &fresh, sizeof fresh);
        wmem_map_insert(table->state_lists, kept, kept);
    }
    return kept;
}

const diagnosis_t *diagnosis_keep(visit_t *visit, const diagnosis_t *last)
{
    wmem_allocator_t *pool = visit->table->pool;
    diagnosis_t fresh = {.saved_experts =
                             saved_experts_keep(pool, visit->saved_experts.first, last ? last->saved_experts : NULL),
                         .states = keep_states(visit, last ? last->states : NULL)};
    if (!fresh.saved_experts && !fresh.states)
        return NULL;
    return last && last->saved_experts == fresh.saved_experts && last->states == fresh.states
               ? last
               : wmem_memdup(pool, &fresh, sizeof fresh);
}

const diagnosis_t *diagnosis_of_copy(wmem_allocator_t *pool, const likeness_t *likeness)
{
    const diagnosis_t *original = likeness->result;
    diagnosis_t fresh = {NULL, original ? original->states : NULL, likeness->original};
    return wmem_memdup(pool, &fresh, sizeof fresh);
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
    bool shows_fields = packet->tree && proto_field_is_referenced(packet->tree, proto_ospfext);
    for (size_t i = 0; shows_fields && diagnosis->states && i < diagnosis->states->count; i++)
        show_state(packet, &diagnosis->states->states[i]);
    if (!diagnosis->saved_experts && !diagnosis->original.packet_index)
        return;
    element_t e;
    element_open_root(&e, packet, NULL, 0, 0);
    if (diagnosis->original.packet_index && shows_fields)
        show_frame_link(&e, (item_range_t){packet_analysis_tree(packet), packet->tvb, 0, 0}, &repeat_of,
                        &diagnosis->original);
    saved_experts_show(&e, diagnosis->saved_experts);
}
