/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/decode_cache.h"

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"

typedef struct {
    const header_field_info *info;
    hf_ref_type reference; /* as of the last find_demand */
    bool is_of_bodies;     /* as against LSA headers */
} known_field_t;

/* The fields of the built-in's protocol, and those of the plugin's. A filter on a field also refers to its protocol, so
 * one look at the protocol mostly settles all of its fields. */
static wmem_array_t *known_fields[2];
static field_use_t use_registered;

/* Which fields are wanted. `number` changes whenever that set does. */
static struct {
    bool is_known; /* for this packet */
    int body_fields;
    bool has_side[2];
    unsigned number;
} demand;

/* Takes in the fields that have been registered since the last call. */
static void note_new_fields(void)
{
    static unsigned noted;
    wmem_array_t *all = field_list_registered();
    for (; noted < wmem_array_get_count(all); noted++) {
        const header_field_info *info = *(header_field_info **)wmem_array_index(all, noted);
        size_t side = info->parent == proto_ospfext;
        if (!known_fields[side])
            known_fields[side] = wmem_array_new(wmem_epan_scope(), sizeof(known_field_t));
        if (use_registered != USE_OUTSIDE_LSAS)
            wmem_array_append(known_fields[side],
                              &(known_field_t){info, HF_REF_TYPE_NONE, use_registered == USE_IN_BODIES}, 1);
    }
}

void cache_register_fields(field_use_t use, void (*register_fields)(void))
{
    field_use_t outer = use_registered;
    note_new_fields();
    use_registered = use;
    register_fields();
    note_new_fields();
    use_registered = outer;
}

static void find_demand(proto_tree *tree)
{
    demand.is_known = true;
    bool has_changed = false;
    for (size_t side = 0; side < G_N_ELEMENTS(known_fields); side++) {
        const known_field_t *first = wmem_array_get_raw(known_fields[side]);
        bool had_side = demand.has_side[side];
        demand.has_side[side] = proto_field_is_referenced(tree, first->info->parent);
        /* While a protocol is unreferenced its fields are not compared, so one may have changed unnoticed. */
        has_changed |= had_side != demand.has_side[side];
        if (!had_side && !demand.has_side[side])
            continue;
        FOR_EACH (known_field_t, field, known_fields[side]) {
            hf_ref_type now = field->info->ref_type;
            if (G_LIKELY(now == field->reference))
                continue;
            if (field->is_of_bodies)
                demand.body_fields += (now != HF_REF_TYPE_NONE) - (field->reference != HF_REF_TYPE_NONE);
            field->reference = now;
            has_changed = true;
        }
    }
    demand.number += has_changed;
}

bool cache_wants_body_field(proto_tree *tree)
{
    if (!demand.is_known)
        find_demand(tree);
    return demand.body_fields > 0;
}

static unsigned demand_number(proto_tree *tree)
{
    if (!demand.is_known)
        find_demand(tree);
    return demand.number;
}

void cache_start_packet(void)
{
    demand.is_known = false;
}

enum {
    STEP_LIMIT = 128,
    SCRIPT_LIMIT = 256,
};

typedef struct {
    const field_t *field;
    uint16_t offset;
    uint16_t length;
    uint32_t is_hidden;
} step_t;

typedef struct {
    step_t *steps;
    size_t count;
} script_t;

/* The scripts for the fields that are wanted now. LSAs of one layout share a script. Entry 0 stands for all LSAs that
 * must be decoded each time. */
static struct {
    script_t scripts[SCRIPT_LIMIT];
    unsigned first_id;
    unsigned count;
    unsigned demand;
} current;

/* The script that is being written. */
static struct {
    item_range_t lsa;     /* its tree is NULL while no script is being written */
    unsigned other_items; /* the count of the tree's items, less those that steps have added */
    step_t steps[STEP_LIMIT];
    proto_item *items[STEP_LIMIT];
    size_t count;
} draft;

static unsigned count_items(const proto_tree *tree)
{
    return (unsigned)PTREE_DATA(tree)->count;
}

void cache_start_file(void)
{
    current.first_id = 1;
    current.count = 1;
}

static bool is_current(uint16_t script)
{
    return script >= current.first_id && script < current.first_id + current.count;
}

bool cache_replay(const decoding_t *decoding, item_range_t lsa)
{
    uint16_t script = decoding->script;
    if (demand_number(lsa.tree) != current.demand) {
        current.demand = demand.number;
        current.first_id += current.count;
        current.count = 1;
    }
    if (!is_current(script) || script == current.first_id)
        return false;
    const script_t *found = &current.scripts[script - current.first_id];
    for (const step_t *step = found->steps; step < found->steps + found->count; step++) {
        proto_item *item =
            field_add_octets((item_range_t){lsa.tree, lsa.tvb, lsa.offset + step->offset, step->length}, step->field);
        if (step->is_hidden)
            proto_item_set_hidden(item);
    }
    return true;
}

void cache_start_script(item_range_t lsa)
{
    draft.lsa = lsa;
    draft.other_items = count_items(lsa.tree);
    draft.count = 0;
}

proto_item *cache_add_octets(item_range_t range, const field_t *field)
{
    if (range.tree != draft.lsa.tree || draft.count == STEP_LIMIT)
        return field_add_octets(range, field);
    unsigned before = count_items(range.tree);
    proto_item *item = field_add_octets(range, field);
    draft.other_items += count_items(range.tree) - before;
    draft.items[draft.count] = item;
    draft.steps[draft.count++] =
        (step_t){field, (uint16_t)(range.offset - draft.lsa.offset), (uint16_t)range.length, false};
    return item;
}

/* Returns the index of the script that was just written, or 0 if there is no room for it. */
static unsigned keep_draft(void)
{
    size_t size = draft.count * sizeof(step_t);
    for (size_t i = 0; i < draft.count; i++)
        draft.steps[i].is_hidden = proto_item_is_hidden(draft.items[i]);
    for (unsigned range = 1; range < current.count; range++)
        if (current.scripts[range].count == draft.count && memcmp(current.scripts[range].steps, draft.steps, size) == 0)
            return range;
    if (current.count == SCRIPT_LIMIT)
        return 0;
    step_t *steps = wmem_alloc_array(wmem_file_scope(), step_t, draft.count + 1);
    current.scripts[current.count] = (script_t){memcpy(steps, draft.steps, size), draft.count};
    return current.count++;
}

void cache_end_script(decoding_t *decoding)
{
    /* The script is of no use if any item was added past it: a derived value, a subtree, or a step over the limit. */
    bool is_whole = count_items(draft.lsa.tree) == draft.other_items;
    draft.lsa.tree = NULL;
    if (!is_current(decoding->script) && current.first_id + SCRIPT_LIMIT <= UINT16_MAX)
        decoding->script = (uint16_t)(current.first_id + (is_whole ? keep_draft() : 0));
}

static decoding_t decoding_of(const packet_t *packet, bool is_reusable)
{
    return (decoding_t){.family = (uint8_t)packet->family,
                        .dialect = (unsigned)preferences.dialect & 0x3FU,
                        .is_strict = packet->is_strict,
                        .is_reusable = is_reusable};
}

decoding_t cache_describe(const packet_t *packet, const lsa_t *lsa, uint32_t needed_facts)
{
    bool is_reusable = lsa->is_cacheable && !packet->family_in_doubt;
    for (const fact_t *fact = lsa->facts; fact && is_reusable; fact = fact->next)
        is_reusable = !(needed_facts & FACT_BIT(fact->kind));
    return decoding_of(packet, is_reusable);
}

cache_result_t cache_match(const packet_t *packet, lsa_t *lsa, const stored_body_t *stored)
{
    const lsa_header_t *header = &lsa->header;
    decoding_t now = decoding_of(packet, true);
    size_t size = (size_t)header->length - LSA_HEADER_SIZE;
    if (!decoding_is_same(stored->decoding, &now) || packet->family_in_doubt ||
        stored->header->length != header->length || stored->header->ls_type != header->ls_type ||
        stored->header->options != header->options ||
        (size > 0 && tvb_memeql(packet->tvb, lsa->offset + LSA_HEADER_SIZE, stored->body, size) != 0))
        return CACHE_MISS;
    lsa->decoding = stored->decoding;
    return stored->is_same_instance ? CACHE_INSTANCE : CACHE_BODY;
}
