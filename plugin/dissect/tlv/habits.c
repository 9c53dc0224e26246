/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/habits.h"

#include "dissect/tlv/length.h"

static bool fits(const tlv_slot_t *slot, const element_t *parent, int length)
{
    return slot_may_stand_in(slot, parent) && !slot->code->tolerated && length_is_allowed(&slot->row->length, length);
}

/* The row that a code has in the OSPFv2 counterpart of an OSPFv3 parent. NULL unless OSPFv3 has that sub-TLV too. */
static const tlv_slot_t *find_by_v2_code(const element_t *parent, tlv_header_t header)
{
    uint64_t context = parent->tlv.context;
    registry_id_t counterpart = context & (IN_V3_PREFIX | IN_RANGE) ? V2_PREFIX_SUBTLVS
                                : context & IN_ASBR                 ? V2_ASBR_SUBTLVS
                                                                    : V2_LINK_SUBTLVS;
    const tlv_slot_t *v2 = registry_find(registry_get(counterpart), header.code, 2);
    for (unsigned code = 0; v2 && code < TLV_CODE_LIMIT; code++) {
        const tlv_slot_t *v3 = registry_get(V3_SUBTLVS)->slots[code];
        if (fits(v3, parent, header.length) && strcmp(v3->row->field, v2->row->field) == 0)
            return v3;
    }
    return NULL;
}

/* Of a length that includes the padding, takes off as many zero octets as the row allows. A parent keeps them, as they
 * are the padding of its last child. A decoder that needs some of them back calls tlv_expect_length. */
static int strip_padding(const element_t *parent, const tlv_slot_t *slot, int length)
{
    int value = parent->offset + TLV_HEADER_SIZE;
    if (!slot || slot->row->context || value + length > parent->end)
        return length;
    int shortest = length;
    for (int next = length - 1; next >= 0 && next > length - 4; next--) {
        if (*tvb_get_ptr(parent->packet->tvb, value + next, 1) != 0)
            break;
        if (length_is_allowed(&slot->row->length, next))
            shortest = next;
    }
    return shortest;
}

const tlv_slot_t *habits_correct_header(const element_t *parent, const registry_t *registry, tlv_header_t *header)
{
    const habit_t *habit = &parent->packet->habit_reading->habit;
    habit_kind_t kind = habit_within(parent);
    if (kind == HABIT_LITTLE_ENDIAN && habit->swaps_type)
        header->code = GUINT16_SWAP_LE_BE(header->code);
    const tlv_slot_t *slot = registry_find(registry, header->code, parent->packet->version);
    int length = header->length;

    if (kind == HABIT_HEADER_COUNTED) {
        length -= TLV_HEADER_SIZE;
    } else if (kind == HABIT_LENGTH_IN_WORDS) {
        length = strip_padding(parent, slot, 4 * length);
    } else if (kind == HABIT_LITTLE_ENDIAN) {
        length = GUINT16_SWAP_LE_BE(header->length);
    } else if (kind == HABIT_PADDING_COUNTED) {
        length = length % 4 ? -1 : strip_padding(parent, slot, length);
    } else if (kind == HABIT_OSPFV2_CODE && registry == registry_get(V3_SUBTLVS)) {
        const tlv_slot_t *meant = find_by_v2_code(parent, *header);
        const tlv_slot_t *v2_layout = header->code < TLV_CODE_LIMIT ? registry->dialect_slots[header->code] : NULL;
        while (v2_layout && !fits(v2_layout, parent, length))
            v2_layout = v2_layout->next;
        if (meant) {
            header->code = meant->code->code;
            slot = habit->has_v2_layout && v2_layout ? v2_layout : meant;
        }
    }
    if (length < 0 || length > UINT16_MAX)
        element_mark_unsound(parent);
    else
        header->length = (uint16_t)length;
    return slot;
}

void habits_open_end(element_t *tlv)
{
    if (habit_within(tlv->parent) != HABIT_CHILDREN_NOT_COUNTED)
        return;
    if (element_left(tlv) > 0)
        element_mark_unsound(tlv);
    tlv->tlv.is_open_ended = true;
    tlv->end = tlv->parent->end;
}

bool habits_goes_on(element_t *tlv, const registry_t *children)
{
    if (element_has(tlv, TLV_HEADER_SIZE)) {
        tlv_header_t next = tlv_header_at(tlv);
        const tlv_slot_t *slot = registry_find(children, next.code, tlv->packet->version);
        if (fits(slot, tlv, next.length)) {
            tlv->tlv.first_child = tlv->tlv.first_child ? tlv->tlv.first_child : slot->title;
            return true;
        }
    }
    tlv->end = tlv->offset;
    tlv->tlv.length = (uint16_t)(tlv->end - tlv->fact->own_offset);
    return false;
}

static void note_length(const element_t *tlv, tlv_header_t sent, const char *deed)
{
    if (sent.length != tlv->tlv.length)
        habit_note_evidence(tlv, tlv->start, "the %s's length %u seems to %s, and %u would fit", tlv->name, sent.length,
                            deed, tlv->tlv.length);
}

void habits_note_evidence(const element_t *tlv, tlv_header_t sent)
{
    int padding = -tlv->tlv.length & 3;
    switch (habit_within(tlv->parent)) {
    case HABIT_HEADER_COUNTED:
        note_length(tlv, sent, "count its header");
        break;
    case HABIT_LENGTH_IN_WORDS:
        note_length(tlv, sent, "be in words");
        break;
    case HABIT_LITTLE_ENDIAN:
        if (sent.code != tlv->tlv.code)
            habit_note_evidence(tlv, tlv->start,
                                "the %s's header seems little-endian, and type %u, length %u would fit", tlv->name,
                                tlv->tlv.code, tlv->tlv.length);
        note_length(tlv, sent, "be little-endian");
        break;
    case HABIT_PADDING_COUNTED:
        note_length(tlv, sent, "count its padding");
        break;
    case HABIT_PADDING_MISSING:
        if (padding)
            habit_note_evidence(tlv, tlv->end, "the %s seems to lack its padding, and %d octet%s more would fit",
                                tlv->name, padding, plurality(padding, "", "s"));
        break;
    case HABIT_CHILDREN_NOT_COUNTED:
        if (tlv->tlv.first_child)
            note_length(tlv, sent, wmem_strconcat(tlv->packet->pool, "leave out its ", tlv->tlv.first_child, NULL));
        break;
    case HABIT_FIXED_PART_MISSING:
        habit_note_evidence(tlv, tlv->start, "the %s seems to follow the LSA header at once", tlv->name);
        break;
    case HABIT_OSPFV2_CODE:
        if (sent.code != tlv->tlv.code)
            habit_note_evidence(tlv, tlv->start, "the %s seems to have its OSPFv2 type %u%s, and %u would fit",
                                tlv->name, sent.code,
                                tlv->packet->habit_reading->habit.has_v2_layout ? " and layout" : "", tlv->tlv.code);
        break;
    default:
        break;
    }
}
