/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The number spaces of TLV codes, and the rows that the families have registered in them. */
#ifndef OSPFEXT_DISSECT_TLV_REGISTRY_H
#define OSPFEXT_DISSECT_TLV_REGISTRY_H

#include "dissect/tlv/row.h"

enum {
    TLV_CODE_LIMIT = 64, /* rows have codes below this, so that they index a table and a 64-bit set */
    /* The rows allow four levels. This bounds the recursion even if a new row lets a TLV hold itself. */
    TLV_DEPTH_LIMIT = 8,
};

/* A row under one of its codes. */
typedef struct tlv_slot {
    const struct tlv_slot *next; /* dialects may give one code to several rows, in different parents */
    const tlv_row_t *row;
    const tlv_code_t *code;
    const char *title; /* "Prefix-SID sub-TLV" */
    uint64_t parents;
    uint64_t bit; /* in sets of children; a tolerated code shares that of the proper one */
    field_t item;
} tlv_slot_t;

typedef struct {
    const char *key; /* its dissector table is "ospfext." and this */
    const char *title;
    registry_id_t children;
    const range_string *ranges;    /* what the codes without a row are for */
    const value_string *undecoded; /* registered codes that have no row */
    const field_t *type;           /* defaults to ospfext.tlv.type or ospfext.subtlv.type */
    const field_t *length;
    const field_t *type_alias; /* the built-in's names in OSPFv3 */
    const field_t *length_alias;
    const field_t *raw_alias;
    bool is_top_level;
    bool reserved_voids_parent; /* RFC 9013 section 5 */
    bool one_row_for_all;       /* every code stands for the row with code 0 */

    const tlv_slot_t *slots[TLV_CODE_LIMIT];
    const tlv_slot_t *dialect_slots[TLV_CODE_LIMIT];
    uint64_t required_codes;
    dissector_table_t table;
} registry_t;

void registry_register(void);
const registry_t *registry_get(registry_id_t id);

/* The standard row for a code, or NULL. */
static inline const tlv_slot_t *registry_find(const registry_t *registry, unsigned code, int version)
{
    const tlv_slot_t *slot = registry->one_row_for_all ? registry->slots[0]
                             : code < TLV_CODE_LIMIT   ? registry->slots[code]
                                                       : NULL;
    return slot && slot->code->is_v2_only && version != 2 ? NULL : slot;
}

/* False for NULL. */
static inline bool slot_may_stand_in(const tlv_slot_t *slot, const element_t *parent)
{
    return slot && (slot->parents & parent->tlv.context) && parent->tlv.depth < TLV_DEPTH_LIMIT;
}

static inline repeat_rule_t slot_repeat_rule(const tlv_slot_t *slot)
{
    return slot->code->once ? FIRST_COUNTS : slot->row->repeat;
}

static inline const char *registry_noun(const registry_t *registry)
{
    return registry->is_top_level ? "TLV" : "sub-TLV";
}

#endif
