/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/field_changes.h"

#include "dissect/base/table.h"

enum {
    VALUES_SHOWN = 8,      /* of a field that repeats */
    CHARACTERS_SHOWN = 64, /* of one value */
};

/* The values that one field has in the earlier and in the later form. */
typedef struct {
    const field_value_t *first;
    wmem_array_t *values[2]; /* of pointers */
} values_t;

/* A part has few different fields, however often they repeat. */
static void gather(wmem_allocator_t *pool, wmem_array_t *fields, const fact_t *fact, size_t side)
{
    for (const field_value_t *value = fact->values; value; value = value->next) {
        if (value->role == VALUE_OF_HEADER || value->role == VALUE_OF_ALIAS)
            continue;
        unsigned position = 0;
        while (position < wmem_array_get_count(fields) &&
               ((values_t *)wmem_array_index(fields, position))->first->info != value->info)
            position++;
        if (position == wmem_array_get_count(fields)) {
            values_t fresh = {value, {wmem_array_new(pool, sizeof(void *)), wmem_array_new(pool, sizeof(void *))}};
            wmem_array_append_one(fields, fresh);
        }
        wmem_array_append(((values_t *)wmem_array_index(fields, position))->values[side], &value, 1);
    }
}

static const field_value_t *value_at(wmem_array_t *values, unsigned position)
{
    return *(const field_value_t **)wmem_array_index(values, position);
}

/* Floats are compared by their bits, through the union. */
static bool are_equal(const field_value_t *a, const field_value_t *b)
{
    return a->type == VALUE_TEXT ? strcmp(a->text, b->text) == 0 : a->number == b->number;
}

/* A long text is cut to the stretch from where it differs from `other`, which may be NULL. */
static void append_value(wmem_allocator_t *pool, wmem_strbuf_t *text, const field_value_t *value,
                         const field_value_t *other)
{
    const char *whole = field_value_text(pool, value);
    const char *rival = other ? field_value_text(pool, other) : "";
    const char *start = whole;
    if (MAX(g_utf8_strlen(whole, -1), g_utf8_strlen(rival, -1)) > CHARACTERS_SHOWN) {
        size_t same = 0;
        while (whole[same] && whole[same] == rival[same])
            same++;
        /* Hex is cut between words, and UTF-8 between characters. */
        for (start += same - same % 8; start > whole && (*start & 0xC0) == 0x80;)
            start--;
    }
    const char *end = start;
    for (int count = 0; *end && count < CHARACTERS_SHOWN; count++)
        end = g_utf8_next_char(end);
    wmem_strbuf_append_printf(text, "%s%.*s%s", start > whole ? "..." : "", (int)(end - start), start,
                              *end ? "..." : "");
}

static field_side_t read_side(wmem_allocator_t *pool, wmem_array_t *values, wmem_array_t *others, unsigned start)
{
    unsigned count = wmem_array_get_count(values);
    if (count == 0)
        return (field_side_t){NULL, NULL};
    wmem_strbuf_t *text = wmem_strbuf_new(pool, start ? "..." : "");
    unsigned end = MIN(count, start + VALUES_SHOWN);
    for (unsigned i = start; i < end; i++) {
        wmem_strbuf_append(text, i ? " " : "");
        append_value(pool, text, value_at(values, i), i < wmem_array_get_count(others) ? value_at(others, i) : NULL);
    }
    wmem_strbuf_append(text, end < count ? " ..." : "");
    return (field_side_t){wmem_strbuf_get_str(text), count == 1 ? value_at(values, 0) : NULL};
}

wmem_array_t *field_changes_find(wmem_allocator_t *pool, const fact_t *before, const fact_t *after)
{
    wmem_array_t *fields = wmem_array_new(pool, sizeof(values_t));
    gather(pool, fields, after, 1);
    gather(pool, fields, before, 0);

    wmem_array_t *changes = wmem_array_new(pool, sizeof(field_change_t));
    const field_value_t *last = NULL;
    FOR_EACH (const values_t, field, fields) {
        unsigned counts[] = {wmem_array_get_count(field->values[0]), wmem_array_get_count(field->values[1])};
        unsigned same = 0;
        while (same < MIN(counts[0], counts[1]) &&
               are_equal(value_at(field->values[0], same), value_at(field->values[1], same)))
            same++;
        if (same == MAX(counts[0], counts[1]))
            continue;
        unsigned start = MAX(counts[0], counts[1]) > VALUES_SHOWN ? same : 0;
        field_change_t change = {field->first->info, read_side(pool, field->values[0], field->values[1], start),
                                 read_side(pool, field->values[1], field->values[0], start)};
        /* A flag takes the place of its flags field, which says the same in hex. */
        if (field->first->role == VALUE_OF_FLAG && last && last->role == VALUE_OF_FIELD &&
            last->field == field->first->field)
            *(field_change_t *)wmem_array_index(changes, wmem_array_get_count(changes) - 1) = change;
        else
            wmem_array_append_one(changes, change);
        last = field->first;
    }
    return changes;
}

const char *field_change_text(wmem_allocator_t *pool, const field_change_t *change)
{
    return wmem_strdup_printf(pool, "%s: %s (was %s)", change->info->name,
                              change->after.text ? change->after.text : "absent",
                              change->before.text ? change->before.text : "absent");
}
