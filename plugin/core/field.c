#include "core/field.h"

#include "core/renaming.h"
#include "core/table.h"

int proto_ospfext;
static const char *missing_builtin;

typedef struct {
    const header_field_info *info;
    bool is_of_bodies;
    bool is_wanted; /* when that was last looked at */
} known_field_t;

/* The built-in's and the plugin's. A filter on a field refers to its protocol too, which saves looking at most. */
static wmem_array_t *known_fields[2];
static field_use_t use_registered;

static struct {
    bool is_known; /* for this packet */
    int body_fields;
    bool has_side[2];
    unsigned number;
} demand;

void field_register_protocol(void)
{
    proto_ospfext = proto_register_protocol("OSPF Extended LSAs", "OSPFEXT", "ospfext");
    renaming_register();
}

const char *field_missing_builtin(void)
{
    return missing_builtin;
}

static void note_field(const header_field_info *info)
{
    if (use_registered == USE_OUTSIDE_LSAS)
        return;
    size_t side = info->parent == proto_ospfext;
    if (!known_fields[side])
        known_fields[side] = wmem_array_new(wmem_epan_scope(), sizeof(known_field_t));
    wmem_array_append(known_fields[side], &(known_field_t){info, use_registered == USE_IN_BODIES, false}, 1);
}

/* Reusing the built-in's field keeps its type and value names, and so the filters that rely on them. A second field of
 * the same name would rename its -T ek key and break -z io,stat. */
static header_field_info *define(header_field_info definition, int *id)
{
    header_field_info *existing = proto_registrar_get_byname(definition.abbrev);
    if (existing) {
        *id = existing->id;
        note_field(existing);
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
    note_field(&entry->hfinfo);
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

/* One look does not settle the demand for a field with flags, or for a protocol, which a tree may always want. */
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
            renaming_add(info, field->names);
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

void field_register_for(field_use_t use, void (*register_fields)(void))
{
    field_use_t outer = use_registered;
    use_registered = use;
    register_fields();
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
        if (!had_side && !demand.has_side[side])
            continue;
        FOR_EACH (known_field_t, field, known_fields[side]) {
            if (field->is_wanted != (field->info->ref_type != HF_REF_TYPE_NONE)) {
                field->is_wanted = !field->is_wanted;
                demand.body_fields += !field->is_of_bodies ? 0 : field->is_wanted ? 1 : -1;
                has_changed = true;
            }
        }
    }
    demand.number += has_changed;
}

bool field_of_bodies_is_wanted(proto_tree *tree)
{
    if (tree && !demand.is_known && !PTREE_DATA(tree)->visible)
        find_demand(tree);
    return tree && (PTREE_DATA(tree)->visible || demand.body_fields > 0);
}

unsigned field_demand(proto_tree *tree)
{
    if (!demand.is_known)
        find_demand(tree);
    return demand.number;
}

void field_start_packet(void)
{
    demand.is_known = false;
}

bool field_find_demand(proto_tree *tree, const field_t *field)
{
    for (const hf_ref_type **reference = field->references; *reference; reference++)
        if (**reference != HF_REF_TYPE_NONE)
            return true;
    return PTREE_DATA(tree)->visible || (field->type == FT_PROTOCOL && proto_field_is_referenced(tree, field->id));
}

proto_item *field_add_octets(place_t place, const field_t *field)
{
    if (field->flags)
        return proto_tree_add_bitmask_with_flags(place.tree, place.tvb, (unsigned)place.offset, field->id,
                                                 field->subtree, field->flag_ids, ENC_BIG_ENDIAN,
                                                 field->terse ? BMT_NO_APPEND : BMT_NO_INT | BMT_NO_FALSE | BMT_NO_TFS);
    /* The default, zero, is ENC_BIG_ENDIAN, ENC_NA and ENC_ASCII alike. */
    return proto_tree_add_item(place.tree, field->id, place.tvb, place.offset, place.length, field->encoding);
}

static proto_item *derived(proto_item *item)
{
    proto_item_set_generated(item);
    return item;
}

proto_item *field_add_number(place_t place, const field_t *field, uint32_t value)
{
    if (field->type == FT_BOOLEAN)
        return derived(proto_tree_add_boolean(place.tree, field->id, place.tvb, place.offset, place.length, value));
    if (field->type == FT_IPv4)
        return derived(
            proto_tree_add_ipv4(place.tree, field->id, place.tvb, place.offset, place.length, g_htonl(value)));
    return derived(proto_tree_add_uint(place.tree, field->id, place.tvb, place.offset, place.length, value));
}

proto_item *field_derive_text(place_t place, const field_t *field, const char *text)
{
    if (!field_is_wanted(place.tree, field))
        return NULL;
    return derived(proto_tree_add_string(place.tree, field->id, place.tvb, place.offset, place.length, text));
}

void field_mark(place_t place, const field_t *field)
{
    if (!field_is_wanted(place.tree, field))
        return;
    if (field->type == FT_BOOLEAN)
        proto_item_set_hidden(proto_tree_add_boolean(place.tree, field->id, place.tvb, place.offset, place.length, 1));
    else
        proto_item_set_hidden(
            proto_tree_add_item(place.tree, field->id, place.tvb, place.offset, place.length, ENC_NA));
}
