/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/field.h"

int proto_ospfext;
static const char *missing_builtin;
static wmem_array_t *registered;

/* Further value names for a field of the built-in dissector, which hold while the plugin is enabled. */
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

/* Puts `names` before the field's own value names. Those stay, so that saved filters with them still compile. */
static void add_value_names(header_field_info *field, const value_string *names)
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

void field_register_protocol(void)
{
    proto_ospfext = proto_register_protocol("OSPF Extended LSAs", "OSPFEXT", "ospfext");
    registered = wmem_array_new(wmem_epan_scope(), sizeof(header_field_info *));
    register_init_routine(choose_names);
}

wmem_array_t *field_list_registered(void)
{
    return registered;
}

const char *field_missing_builtin(void)
{
    return missing_builtin;
}

/* Reusing the built-in's field keeps its type and value names, and so the filters that rely on them. A second field of
 * the same name would rename its -T ek key and break -z io,stat. */
static header_field_info *define(header_field_info definition, int *id)
{
    header_field_info *existing = proto_registrar_get_byname(definition.abbrev);
    if (existing) {
        *id = existing->id;
        wmem_array_append(registered, &existing, 1);
        return existing;
    }
    if (!definition.name) {
        missing_builtin = definition.abbrev;
        return NULL;
    }
    hf_register_info *entry = wmem_new(wmem_epan_scope(), hf_register_info);
    *id = -1;
    entry->p_id = id;
    entry->hfinfo = definition;
    HFILL_INIT(*entry)
    proto_register_field_array(proto_ospfext, entry, 1);
    wmem_array_append(registered, &(header_field_info *){&entry->hfinfo}, 1);
    return &entry->hfinfo;
}

static header_field_info definition_of(const field_t *field)
{
    header_field_info info = {.name = field->label,
                              .abbrev = field->abbrev,
                              .type = field->type,
                              .bitmask = field->mask,
                              .blurb = field->description};
    if (field->type == FT_FRAMENUM)
        info.strings = FRAMENUM_TYPE(field->arrow); /* NOLINT(performance-no-int-to-ptr) */
    if (field->type >= FT_UINT8 && field->type <= FT_UINT64)
        info.display = field->hex ? BASE_HEX : BASE_DEC;
    if (field->names) {
        info.strings = field->names;
    } else if (field->ranges) {
        info.strings = field->ranges;
        info.display |= BASE_RANGE_STRING;
    } else if (field->unit) {
        unit_name_string *unit = wmem_new0(wmem_epan_scope(), unit_name_string);
        unit->singular = wmem_strconcat(wmem_epan_scope(), " ", field->unit, NULL);
        info.strings = unit;
        info.display |= BASE_UNIT_STRING;
    }
    return info;
}

static void register_flags(field_t *field, size_t count)
{
    field->flag_ids = wmem_alloc0_array(wmem_epan_scope(), int *, count + 1);
    for (size_t i = 0; i < count; i++) {
        const flag_t *flag = &field->flags[i];
        header_field_info info = {.name = flag->label,
                                  .abbrev = flag->abbrev,
                                  .type = FT_BOOLEAN,
                                  .display = field->size * 8,
                                  .strings = &tfs_set_notset,
                                  .bitmask = flag->mask};
        field->flag_ids[i] = wmem_new(wmem_epan_scope(), int);
        const header_field_info *defined = define(info, field->flag_ids[i]);
        field->references[i + 1] = defined ? &defined->ref_type : NULL;
    }
}

/* A field with flags is also wanted if one of its bits is, and a tree may always want a protocol. For those two,
 * field_may_be_wanted is made to say yes, so that field_or_flag_is_referenced decides. */
static void note_references(field_t *field, const header_field_info *info, size_t flag_count)
{
    static const hf_ref_type maybe = HF_REF_TYPE_INDIRECT;
    field->reference = &info->ref_type;
    if (!flag_count && info->type != FT_PROTOCOL)
        return;
    field->reference = &maybe;
    field->references = wmem_alloc0_array(wmem_epan_scope(), const hf_ref_type *, flag_count + 2);
    field->references[0] = &info->ref_type;
}

void field_register_list(field_t *const *fields)
{
    for (; *fields; fields++) {
        field_t *field = *fields;
        size_t flag_count = 0;
        while (field->flags && field->flags[flag_count].abbrev)
            flag_count++;

        header_field_info *info = define(definition_of(field), &field->id);
        if (info && !field->label && field->names)
            add_value_names(info, field->names);
        if (info) {
            field->type = info->type;
            note_references(field, info, flag_count);
        }
        field->value_mask = field->mask ? field->mask : UINT32_MAX;
        field->value_shift = g_bit_nth_lsf(field->value_mask, -1);
        if (flag_count)
            register_flags(field, flag_count);

        int *subtree = &field->subtree;
        field->subtree = -1;
        proto_register_subtree_array(&subtree, 1);
    }
}

bool field_or_flag_is_referenced(proto_tree *tree, const field_t *field)
{
    for (const hf_ref_type **reference = field->references; *reference; reference++)
        if (**reference != HF_REF_TYPE_NONE)
            return true;
    return PTREE_DATA(tree)->visible || (field->type == FT_PROTOCOL && proto_field_is_referenced(tree, field->id));
}

proto_item *field_add_octets(item_range_t range, const field_t *field)
{
    if (field->flags)
        return proto_tree_add_bitmask_with_flags(range.tree, range.tvb, (unsigned)range.offset, field->id,
                                                 field->subtree, field->flag_ids, ENC_BIG_ENDIAN,
                                                 field->terse ? BMT_NO_APPEND : BMT_NO_INT | BMT_NO_FALSE | BMT_NO_TFS);
    /* The default, zero, is ENC_BIG_ENDIAN, ENC_NA and ENC_ASCII alike. */
    return proto_tree_add_item(range.tree, field->id, range.tvb, range.offset, range.length, field->encoding);
}

static proto_item *derived(proto_item *item)
{
    proto_item_set_generated(item);
    return item;
}

proto_item *field_add_number(item_range_t range, const field_t *field, uint32_t value)
{
    if (field->type == FT_BOOLEAN)
        return derived(proto_tree_add_boolean(range.tree, field->id, range.tvb, range.offset, range.length, value));
    if (field->type == FT_IPv4)
        return derived(
            proto_tree_add_ipv4(range.tree, field->id, range.tvb, range.offset, range.length, g_htonl(value)));
    return derived(proto_tree_add_uint(range.tree, field->id, range.tvb, range.offset, range.length, value));
}

proto_item *field_derive_text(item_range_t range, const field_t *field, const char *text)
{
    if (!field_is_wanted(range.tree, field))
        return NULL;
    return derived(proto_tree_add_string(range.tree, field->id, range.tvb, range.offset, range.length, text));
}

void field_mark(item_range_t range, const field_t *field)
{
    if (!field_is_wanted(range.tree, field))
        return;
    if (field->type == FT_BOOLEAN)
        proto_item_set_hidden(proto_tree_add_boolean(range.tree, field->id, range.tvb, range.offset, range.length, 1));
    else
        proto_item_set_hidden(
            proto_tree_add_item(range.tree, field->id, range.tvb, range.offset, range.length, ENC_NA));
}
