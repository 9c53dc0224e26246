/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/mistake.h"

#include "dissect/base/habit.h"
#include "dissect/base/plain_lines.h"
#include "dissect/lsa/body.h"
#include "dissect/lsa/checksum.h"
#include "dissect/lsa/header.h"
#include "dissect/lsa/types.h"

static const char *const names[] = {
    [HABIT_HEADER_COUNTED] = "header_counted",
    [HABIT_LENGTH_IN_WORDS] = "length_in_words",
    [HABIT_LITTLE_ENDIAN] = "little_endian",
    [HABIT_PADDING_COUNTED] = "padding_counted",
    [HABIT_PADDING_MISSING] = "padding_missing",
    [HABIT_CHILDREN_NOT_COUNTED] = "children_not_counted",
    [HABIT_PREFIX_NOT_SHORTENED] = "prefix_not_shortened",
    [HABIT_PREFIX_NOT_PADDED] = "prefix_not_padded",
    [HABIT_FIXED_PART_MISSING] = "fixed_part_missing",
    [HABIT_LSA_HEADER_NOT_COUNTED] = "lsa_header_not_counted",
    [HABIT_OSPFV2_CODE] = "ospfv2_code",
};

/* The habits that leave the LSA's own length and checksum right. */
/* clang-format off */
#define AT_EACH_LEVEL(...) {.levels = LEVEL_ALL, __VA_ARGS__}, {.levels = LEVEL_TOP, __VA_ARGS__}, {.levels = LEVEL_SUB, __VA_ARGS__}
static const habit_t body_habits[] = {
    AT_EACH_LEVEL(.kind = HABIT_HEADER_COUNTED),
    AT_EACH_LEVEL(.kind = HABIT_LENGTH_IN_WORDS),
    AT_EACH_LEVEL(.kind = HABIT_LITTLE_ENDIAN),
    AT_EACH_LEVEL(.kind = HABIT_LITTLE_ENDIAN, .swaps_type = true),
    AT_EACH_LEVEL(.kind = HABIT_PADDING_COUNTED),
    AT_EACH_LEVEL(.kind = HABIT_PADDING_MISSING),
    AT_EACH_LEVEL(.kind = HABIT_CHILDREN_NOT_COUNTED),
    {.levels = LEVEL_ALL, .kind = HABIT_PREFIX_NOT_SHORTENED},
    {.levels = LEVEL_ALL, .kind = HABIT_PREFIX_NOT_PADDED},
    {.levels = LEVEL_TOP, .kind = HABIT_FIXED_PART_MISSING},
    {.levels = LEVEL_SUB, .kind = HABIT_OSPFV2_CODE},
    {.levels = LEVEL_SUB, .kind = HABIT_OSPFV2_CODE, .has_v2_layout = true},
};
/* clang-format on */

static field_t mistake_field =
    FIELD_STRING("ospfext.mistake", "Probable mistake",
                 .description = "The one known habit of encoders that explains what is wrong with this LSA");

void mistake_register(void)
{
    REGISTER_FIELDS(&mistake_field);
}

typedef struct {
    habit_reading_t reading;
    bool is_sound;
    bool is_malformed;
    int tlv_count;
    finding_set_t findings;
    fact_t *facts;
} result_t;

/* Reads `length` octets from the LSA's start. Reserved bits are judged, to choose between two forms of one habit. */
static result_t read_under(const packet_t *original, const lsa_t *sent, habit_t habit, int length, bool wants_facts)
{
    result_t result = {.reading = {.habit = habit}};
    packet_t packet = {.habit_reading = &result.reading,
                       .pool = original->pool,
                       .tvb = original->tvb,
                       .captured = original->captured,
                       .version = original->version,
                       .type = PACKET_UPDATE,
                       .family = original->family,
                       .family_in_doubt = original->family_in_doubt,
                       .is_strict = true,
                       .stops_if_unsound = habit.kind != HABIT_NONE,
                       .wants_text = wants_facts,
                       .wants_values = wants_facts,
                       .wanted_facts = wants_facts ? ALL_FACTS : 0};
    lsa_t lsa = {.header = sent->header, .offset = sent->offset, .length = length};
    header_identify(&lsa, packet.version);
    element_t e;
    element_open_root(&e, &packet, NULL, lsa.offset, lsa.offset + length);
    e.lsa = &lsa;
    e.name = lsa.name;
    header_check(&e);
    e.offset += LSA_HEADER_SIZE;
    body_decode(&e);
    result.is_sound = !lsa.is_unsound;
    result.is_malformed = lsa.verdict == VERDICT_MALFORMED;
    result.tlv_count = lsa.tlv_count;
    result.findings = packet.finding_kinds;
    result.facts = lsa.facts;
    return result;
}

static bool may_apply(const lsa_type_t *type, habit_kind_t kind)
{
    if (kind == HABIT_FIXED_PART_MISSING)
        return type->fixed_size > 0;
    return type->tlvs || kind == HABIT_PREFIX_NOT_SHORTENED || kind == HABIT_PREFIX_NOT_PADDED;
}

static bool has_reserved_bits(const result_t *result)
{
    return finding_set_has(&result->findings, RESERVED_SET);
}

/* The reading under the only habit that fits. It is unsound if none fits or several do: a wrong guess is worse than
 * none. */
static result_t try_body_habits(const packet_t *packet, const lsa_t *lsa)
{
    result_t best = {.is_sound = false};
    result_t plain = read_under(packet, lsa, (habit_t){.kind = HABIT_NONE}, lsa->length, false);
    if (plain.is_sound)
        return best;
    for (const habit_t *habit = body_habits; habit < body_habits + G_N_ELEMENTS(body_habits); habit++) {
        if (!may_apply(lsa->type, habit->kind))
            continue;
        result_t result = read_under(packet, lsa, *habit, lsa->length, false);
        /* An unknown TLV in a well-formed LSA is legal, and a list before it could swallow it under a habit. */
        bool swallows_tlv = !plain.is_malformed && result.tlv_count < plain.tlv_count;
        if (!result.is_sound || !result.reading.evidence || swallows_tlv)
            continue;
        if (best.is_sound && best.reading.habit.kind != habit->kind)
            return (result_t){.is_sound = false};
        if (!best.is_sound || (has_reserved_bits(&best) && !has_reserved_bits(&result)))
            best = result;
    }
    if (best.is_sound && best.reading.habit.kind == HABIT_FIXED_PART_MISSING)
        best.reading.evidence = wmem_strdup_printf(packet->pool, "%s, and %d octets of fields before it would fit",
                                                   best.reading.evidence, lsa->type->fixed_size);
    return best;
}

static bool is_followed_by_header(const packet_t *packet, const lsa_t *lsa)
{
    lsa_t next = {.header = header_peek(packet, lsa->offset + lsa->header.length)};
    header_identify(&next, packet->version);
    return header_is_plausible(&next, packet->version);
}

/* The encoder may have summed all `length` octets, or only those that its length field counts. */
static result_t try_longer_lsa(const packet_t *packet, const lsa_t *lsa, int length)
{
    bool has_short_sum = lsa->checksum_status == PROTO_CHECKSUM_E_GOOD;
    if (length > MIN(lsa->room, packet->captured - lsa->offset) ||
        (has_short_sum ? is_followed_by_header(packet, lsa) : !lsa_checksum_fits(packet, lsa, length)))
        return (result_t){.is_sound = false};
    result_t result = read_under(packet, lsa, (habit_t){.kind = HABIT_LSA_HEADER_NOT_COUNTED}, length, false);
    result.reading.evidence =
        wmem_strdup_printf(packet->pool, "the LSA's length %u seems to leave out its header, and %d would fit",
                           lsa->header.length, length);
    return result;
}

void mistake_find(const packet_t *packet, lsa_t *lsa)
{
    if (!lsa->type)
        return;
    int length = lsa->header.length + LSA_HEADER_SIZE;
    result_t found = try_longer_lsa(packet, lsa, length);
    bool is_of_lsa_length = found.is_sound;
    if (!is_of_lsa_length && lsa->checksum_status == PROTO_CHECKSUM_E_GOOD) {
        length = lsa->length;
        found = try_body_habits(packet, lsa);
    }
    if (!found.is_sound)
        return;
    habit_t habit = found.reading.habit;
    mistake_t *mistake = wmem_new(packet->pool, mistake_t);
    *mistake = (mistake_t){.name = names[habit.kind],
                           .evidence = found.reading.evidence,
                           .remaining = found.findings,
                           .is_of_lsa_length = is_of_lsa_length,
                           .meant = packet->wants_text ? read_under(packet, lsa, habit, length, true).facts : NULL,
                           .meant_length = length};
    lsa->mistake = mistake;
}

void mistake_show(element_t *e)
{
    packet_t *packet = e->packet;
    const mistake_t *mistake = e->lsa->mistake;
    if (!mistake || !field_is_wanted(e->tree ? e->tree : packet->tree, &mistake_field))
        return;
    item_range_t range = range_or_analysis(packet, element_range(e, e->start, mistake->meant_length));
    field_derive_text(range, &mistake_field, mistake->name);
    if (mistake->meant)
        plain_lines_add_facts(packet, plain_lines_add_heading(range, "The LSA as it was probably meant"),
                              mistake->meant);
}
