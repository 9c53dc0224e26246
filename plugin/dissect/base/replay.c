#include "dissect/base/replay.h"

#include "dissect/base/demand.h"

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

/* Those for the fields that are wanted now. The first stands for all LSAs that must be decoded each time. */
static struct {
    script_t scripts[SCRIPT_LIMIT];
    unsigned first_id;
    unsigned count;
    unsigned demand;
} book;

static struct {
    place_t lsa;          /* without a tree unless it is being noted */
    unsigned other_items; /* the count of the tree's items, less those that steps have added */
    step_t steps[STEP_LIMIT];
    proto_item *items[STEP_LIMIT];
    size_t count;
} notes;

static unsigned count_items(const proto_tree *tree)
{
    return (unsigned)PTREE_DATA(tree)->count;
}

void replay_start_file(void)
{
    book.first_id = 1;
    book.count = 1;
}

static bool is_current(script_id_t script)
{
    return script >= book.first_id && script < book.first_id + book.count;
}

bool replay(script_id_t script, place_t lsa)
{
    unsigned demand = demand_number(lsa.tree);
    if (demand != book.demand) {
        book.demand = demand;
        book.first_id += book.count;
        book.count = 1;
    }
    if (!is_current(script) || script == book.first_id)
        return false;
    const script_t *found = &book.scripts[script - book.first_id];
    for (const step_t *step = found->steps; step < found->steps + found->count; step++) {
        proto_item *item =
            field_add_octets((place_t){lsa.tree, lsa.tvb, lsa.offset + step->offset, step->length}, step->field);
        if (step->is_hidden)
            proto_item_set_hidden(item);
    }
    return true;
}

void replay_start_noting(place_t lsa)
{
    notes.lsa = lsa;
    notes.other_items = count_items(lsa.tree);
    notes.count = 0;
}

proto_item *replay_add_octets(place_t place, const field_t *field)
{
    if (place.tree != notes.lsa.tree || notes.count == STEP_LIMIT)
        return field_add_octets(place, field);
    unsigned before = count_items(place.tree);
    proto_item *item = field_add_octets(place, field);
    notes.other_items += count_items(place.tree) - before;
    notes.items[notes.count] = item;
    notes.steps[notes.count++] =
        (step_t){field, (uint16_t)(place.offset - notes.lsa.offset), (uint16_t)place.length, false};
    return item;
}

/* Its place in the book; 0 if that is full. */
static unsigned keep_notes(void)
{
    size_t size = notes.count * sizeof(step_t);
    for (size_t i = 0; i < notes.count; i++)
        notes.steps[i].is_hidden = proto_item_is_hidden(notes.items[i]);
    for (unsigned place = 1; place < book.count; place++)
        if (book.scripts[place].count == notes.count && memcmp(book.scripts[place].steps, notes.steps, size) == 0)
            return place;
    if (book.count == SCRIPT_LIMIT)
        return 0;
    step_t *steps = wmem_alloc_array(wmem_file_scope(), step_t, notes.count + 1);
    book.scripts[book.count] = (script_t){memcpy(steps, notes.steps, size), notes.count};
    return book.count++;
}

void replay_end_noting(script_id_t *script)
{
    /* A derived value, a subtree or a step too many has been added in another way. */
    bool is_whole = count_items(notes.lsa.tree) == notes.other_items;
    notes.lsa.tree = NULL;
    if (!is_current(*script) && book.first_id + SCRIPT_LIMIT <= UINT16_MAX)
        *script = (script_id_t)(book.first_id + (is_whole ? keep_notes() : 0));
}
