#include "dissect/base/renaming.h"

#include "dissect/base/field.h"

typedef struct renaming {
    struct renaming *next;
    header_field_info *field;
    const value_string *builtin;
    const value_string *merged;
} renaming_t;

static renaming_t *renamings;

static void choose_names(void)
{
    bool is_enabled = proto_is_protocol_enabled(find_protocol_by_id(proto_ospfext));
    for (const renaming_t *renaming = renamings; renaming; renaming = renaming->next)
        renaming->field->strings = is_enabled ? renaming->merged : renaming->builtin;
}

void renaming_register(void)
{
    register_init_routine(choose_names);
}

void renaming_add(header_field_info *field, const value_string *names)
{
    if (field->display & (BASE_RANGE_STRING | BASE_EXT_STRING | BASE_UNIT_STRING))
        return;
    wmem_array_t *merged = wmem_array_new(wmem_epan_scope(), sizeof(value_string));
    for (const value_string *name = names; name->strptr; name++)
        wmem_array_append(merged, name, 1);
    for (const value_string *name = field->strings; name && name->strptr; name++)
        if (str_to_val_idx(name->strptr, names) < 0)
            wmem_array_append(merged, name, 1);
    wmem_array_append(merged, &(value_string){0, NULL}, 1);

    renaming_t *renaming = wmem_new(wmem_epan_scope(), renaming_t);
    *renaming = (renaming_t){renamings, field, field->strings, wmem_array_get_raw(merged)};
    renamings = renaming;
    field->strings = renaming->merged;
}
