/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/walker.h"

#include "dissect/tlv/habits.h"
#include "dissect/tlv/length.h"
#include "dissect/tlv/repeats.h"
#include "dissect/tlv/too_short.h"
#include "dissect/tlv/unknown.h"

static field_t unknown_item = FIELD_GROUP("ospfext.unknown", "TLV that is not decoded");
static field_t tlv_name = FIELD_STRING("ospfext.tlv.name", "Kind of TLV",
                                       .description = "The name of a TLV or sub-TLV, such as Prefix-SID sub-TLV");

void tlv_register(void)
{
    registry_register();
    REGISTER_FIELDS(&unknown_item, &tlv_name);
}

/* A dialect's reading of a code. Where the standard row may stand too, the length decides. */
static const tlv_slot_t *dialect_slot(const element_t *parent, const registry_t *registry, uint16_t code, int length)
{
    const tlv_slot_t *slot = code < TLV_CODE_LIMIT ? registry->dialect_slots[code] : NULL;
    while (slot && !slot_may_stand_in(slot, parent))
        slot = slot->next;
    if (!slot)
        return NULL;
    return !slot_may_stand_in(registry->slots[code], parent) || length_is_allowed(&slot->row->length, length) ? slot
                                                                                                              : NULL;
}

static bool looks_like(const element_t *parent, const tlv_slot_t *slot, int length)
{
    const tlv_row_t *row = slot->row;
    int value = parent->offset + TLV_HEADER_SIZE;
    return length_is_allowed(&row->length, length) && value + length <= MIN(parent->end, parent->packet->captured) &&
           (!row->fits || row->fits(parent->packet->tvb, value, length));
}

/* What the TLV at the parent's cursor is taken for. */
typedef struct {
    const tlv_slot_t *slot;  /* NULL if the code is unknown */
    const tlv_slot_t *rival; /* what it looks like in a dialect that was not chosen */
    bool is_doubtful;        /* a dialect may mean something else: judge it as `slot`, but show it as raw octets */
} reading_t;

static reading_t choose_reading(const element_t *parent, const registry_t *registry, tlv_header_t *header)
{
    reading_t reading = {.slot = habit_of(parent) ? habits_correct_header(parent, registry, header)
                                                  : registry_find(registry, header->code, parent->packet->version)};
    const tlv_slot_t *other = dialect_slot(parent, registry, header->code, header->length);
    if (other && (int)other->code->dialect == preferences.dialect)
        reading.slot = other;
    else if (other && looks_like(parent, other, header->length))
        reading.rival = other;
    reading.is_doubtful = reading.rival || parent->tlv.subtlvs_fit_dialect;
    return reading;
}

static void take_header(element_t *tlv, const registry_t *registry, const tlv_slot_t *slot)
{
    if (slot && tlv->item && tlv->packet->wants_text) {
        proto_tree_add_uint_format_value(tlv->tree, registry->type->id, tlv->packet->tvb, tlv->start, 2, tlv->tlv.code,
                                         "%s (%u)", slot->row->name, tlv->tlv.code);
        take_skip(tlv, 2);
    } else {
        take_skip(tlv, 2);
        element_show_last(tlv, registry->type);
    }
    element_keep_value(tlv, registry->type, VALUE_OF_HEADER);
    if (registry->type_alias)
        alias(tlv, registry->type_alias);
    take_skip(tlv, 2);
    element_show_last(tlv, registry->length);
    element_keep_value(tlv, registry->length, VALUE_OF_HEADER);
    if (registry->length_alias)
        alias(tlv, registry->length_alias);
    tlv->fact->own_offset = tlv->offset;
}

static bool is_of_other_family(const tlv_row_t *row, const packet_t *packet)
{
    return row->family && row->family != packet->family && !packet->family_in_doubt;
}

static bool is_surely_of_family(const tlv_row_t *row, const packet_t *packet)
{
    return !row->family || (row->family == packet->family && !packet->family_in_doubt);
}

static void take_extra_bytes(element_t *e)
{
    const tlv_row_t *row = e->tlv.row;
    element_mark_unsound(e);
    if (!row || (row->on_length != LENGTH_IS_NOT_JUDGED && row->on_length != LONG_IS_VIOLATION))
        finding_at(e, NOTE_EXTRA_BYTES, element_range(e, e->offset, element_left(e)), "%s has %d extra octet%s",
                   e->name, element_left(e), plurality(element_left(e), "", "s"));
    take_rest(e);
}

/* Copies the 32-bit words that the decoder has taken into the fact. */
static void note_words(const element_t *tlv, word_role_t role)
{
    int start = tlv->start + TLV_HEADER_SIZE;
    int count = (tlv->offset - start) / 4;
    uint32_t *values = wmem_alloc_array(tlv->packet->pool, uint32_t, count);
    for (int i = 0; i < count; i++)
        values[i] = tvb_get_ntohl(tlv->packet->tvb, start + 4 * i);
    tlv->fact->words = (words_t){role, (uint32_t)count, values};
}

/* NOLINTNEXTLINE(misc-no-recursion): bounded by TLV_DEPTH_LIMIT */
static void decode_value(element_t *tlv, const registry_t *registry, const tlv_slot_t *slot)
{
    const tlv_row_t *row = slot->row;
    if (!row->decode && !row->context)
        return;
    tlv->tlv.context = row->context;
    if (row->decode)
        row->decode(tlv);
    length_check_decoded(tlv);
    if (tlv->stopped)
        return;
    if (row->role && tlv->fact != &tlv->unrecorded)
        note_words(tlv, row->role);
    /* A TLV that is ignored for its value does not make a later one a repeat. */
    if (!tlv->fact->ignored && !tlv->muted)
        repeats_check(tlv, slot);

    if (row->context) {
        tlv->fact->is_local = (tlv->tlv.context & IN_INTRA_AREA_ROUTE) != 0;
        tlv->fact->own_length = tlv->offset - tlv->fact->own_offset;
        if (habit_of(tlv))
            habits_open_end(tlv);
        if (tlv_walk(tlv, row->children ? row->children : registry->children) && row->check)
            row->check(tlv);
    } else if (element_left(tlv) > 0) {
        take_extra_bytes(tlv);
    }
}

/* Judges a known TLV's place, length and address family. False if its value is to be left as raw octets. */
static bool admit(element_t *tlv, reading_t reading)
{
    const tlv_slot_t *slot = reading.slot;
    const tlv_row_t *row = slot->row;
    element_t *parent = tlv->parent;
    if (reading.rival)
        FINDING(tlv, NOTE_DIALECT_HINT, "Type %u fits the %s of another encoding; read it with ospfext.dialect:%s",
                tlv->tlv.code, reading.rival->title, dialect_name(reading.rival->code->dialect));
    if (!slot_may_stand_in(slot, parent)) {
        IGNORE(tlv, IGNORED_MISPLACED, "%s does not belong in this %s", slot->title, parent->name);
        return false;
    }
    tlv->tlv.is_repeat = (parent->tlv.children_seen & slot->bit) != 0;
    parent->tlv.children_seen |= slot->bit;
    if (slot->code->tolerated)
        FINDING(tlv, NOTE_NONSTANDARD_CODE, "Type %u is read as the %s, though it is not registered for that here",
                tlv->tlv.code, slot->title);
    bool has_usable_length = length_check_declared(tlv);
    if (has_usable_length && is_of_other_family(row, tlv->packet))
        IGNORE(tlv, IGNORED_ADDRESS_FAMILY, "%s is ignored in the %s address family", slot->title,
               family_name(tlv->packet->family));
    if (reading.is_doubtful)
        return false;
    if (element_left(tlv) < row->length.min) {
        too_short_show(tlv);
        return false;
    }
    return has_usable_length;
}

static void open_tlv(element_t *tlv, element_t *parent, const registry_t *registry, reading_t reading,
                     tlv_header_t header)
{
    uint16_t code = header.code;
    uint16_t length = header.length;
    const tlv_slot_t *named = reading.is_doubtful ? NULL : reading.slot;
    const char *title = named ? named->title : unknown_title(parent->packet->pool, registry, code, reading.is_doubtful);
    element_open(tlv, parent, title, named ? named->row->fact : FACT_OTHER, TLV_HEADER_SIZE + tlv_padded(length));
    element_show_named(tlv, named ? &named->item : &unknown_item, &tlv_name);
    /* Its line spans the padding, but its value ends before that. */
    tlv->end = MIN(tlv->end, tlv->start + TLV_HEADER_SIZE + length);
    tlv->fact->is_tlv = true;
    tlv->fact->tlv_type = code;
    if (tlv->lsa)
        tlv->lsa->tlv_count += code != 0;
    tlv->tlv.row = reading.slot ? reading.slot->row : NULL;
    tlv->tlv.needs_key = named && named->row->per_key;
    tlv->tlv.code = code;
    tlv->tlv.length = length;
    tlv->tlv.depth = parent->tlv.depth + 1;
    habit_kind_t habit = habit_within(parent);
    tlv->tlv.is_length_rounded = habit == HABIT_LENGTH_IN_WORDS || habit == HABIT_PADDING_COUNTED;
    take_header(tlv, registry, named);
    element_add_name(tlv, &tlv_name);
}

static void take_alignment(element_t *tlv)
{
    int padding = MIN(-tlv->tlv.length & 3, tlv->parent->end - tlv->end);
    tlv->offset = tlv->end;
    tlv->end += padding;
    tlv->stopped = tlv->packet->cut;
    take_padding(tlv, padding);
}

/* Returns false if the TLV ran past its parent. */
/* NOLINTNEXTLINE(misc-no-recursion): bounded by TLV_DEPTH_LIMIT */
static bool walk_one(element_t *parent, const registry_t *registry)
{
    tlv_header_t sent = tlv_header_at(parent);
    tlv_header_t header = sent;
    reading_t reading = choose_reading(parent, registry, &header);
    uint16_t length = header.length;
    int room = element_left(parent) - TLV_HEADER_SIZE;

    element_t tlv;
    open_tlv(&tlv, parent, registry, reading, header);
    if (length > room) {
        finding_at(&tlv, MALFORMED_TLV_OVERRUN, tlv_length_field(&tlv),
                   "%s length %u runs past its %s, which has %d left", tlv.name, length, parent->name, room);
        tlv.muted = true;
    }
    bool is_admitted = reading.slot && admit(&tlv, reading);
    if (is_admitted)
        decode_value(&tlv, registry, reading.slot);
    else if (!reading.slot)
        unknown_decode(&tlv, registry);
    if (!is_admitted || tlv.stopped) {
        tlv.fact->kind = FACT_OTHER;
        element_mark_unsound(&tlv);
    }
    tlv.fact->is_undecoded = !is_admitted || (!tlv.tlv.row->decode && !tlv.tlv.row->context);
    if (element_left(&tlv) > 0)
        take_rest(&tlv);
    if (habit_of(parent))
        habits_note_evidence(&tlv, sent);
    if (tlv.tlv.length % 4 && habit_within(parent) != HABIT_PADDING_MISSING)
        take_alignment(&tlv);
    element_close(&tlv);
    return length <= room;
}

static void check_required(element_t *parent, const registry_t *registry)
{
    uint64_t absent = registry->required_codes & ~parent->tlv.children_seen;
    for (int code = 0; absent; code++, absent >>= 1) {
        const tlv_slot_t *slot = registry->slots[code];
        if (!(absent & 1) || !(slot->row->required_in & slot->parents & parent->tlv.context) ||
            !is_surely_of_family(slot->row, parent->packet) ||
            (slot->row->optional_in && (int)slot->row->optional_in == preferences.dialect))
            continue;
        if (slot->row->on_length == WRONG_IGNORES_PARENT)
            IGNORE(parent, IGNORED_VALUE, "%s lacks the required %s, so it is ignored", parent->name, slot->title);
        else
            FINDING(parent, MALFORMED_MISSING_TLV, "%s lacks the required %s", parent->name, slot->title);
    }
}

static void take_remainder(element_t *parent)
{
    if (parent->packet->version == 3) {
        take_extra_bytes(parent);
        return;
    }
    /* RFC 7684 section 5 */
    finding_at(parent, MALFORMED_TRAILING_BYTES, element_range(parent, parent->offset, element_left(parent)),
               "%s ends with %d of the 4 octets of a TLV header", parent->name, element_left(parent));
    take_rest(parent);
}

/* NOLINTNEXTLINE(misc-no-recursion): bounded by TLV_DEPTH_LIMIT */
bool tlv_walk(element_t *parent, registry_id_t id)
{
    const registry_t *registry = registry_get(id);
    tlv_repeats_t repeats = {.others = NULL};
    bool intact = true;

    parent->tlv.repeats = &repeats;
    while ((!parent->tlv.is_open_ended || habits_goes_on(parent, registry)) && element_has(parent, TLV_HEADER_SIZE) &&
           element_require(parent, TLV_HEADER_SIZE))
        intact = walk_one(parent, registry);
    parent->tlv.repeats = NULL;

    if (element_has(parent, 1))
        take_remainder(parent);
    /* After an overrun, the missing TLV may be among the octets that it swallowed. */
    if (!intact || parent->stopped)
        return false;
    check_required(parent, registry);
    return true;
}
