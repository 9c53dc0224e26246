/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,codes: the TLV tables as tab-separated text, from which the docs and the corpus are checked. */
#include "report/writer/formats.h"

#include "dissect/tlv/length.h"
#include "dissect/tlv/registry.h"

static const char *const length_policies[] = {
    [SHORT_IS_MALFORMED] = "malformed if shorter",
    [LONG_IS_VIOLATION] = "malformed if shorter, else a violation",
    [WRONG_IS_MALFORMED] = "malformed",
    [WRONG_IS_IGNORED] = "ignored",
    [WRONG_IGNORES_PARENT] = "parent ignored",
    [LENGTH_IS_NOT_JUDGED] = "not judged",
};

static const char *const repeat_rules[] = {
    [MAY_REPEAT] = "allowed",
    [FIRST_COUNTS] = "first counts",
    [FIRST_COUNTS_PER_APPLICATION] = "first counts for each application",
    [REPEAT_IGNORES_ALL] = "all ignored",
    [REPEAT_IGNORES_PARENT] = "parent ignored",
};

static const char *encoding_of(const tlv_code_t *code)
{
    return code->tolerated ? "tolerated" : code->is_v2_only ? "OSPFv2" : dialect_name(code->dialect);
}

static void print_slot(const report_t *report, const registry_t *registry, const tlv_slot_t *slot)
{
    wmem_allocator_t *pool = report->pool;
    const tlv_row_t *row = slot->row;
    const tlv_code_t *code = slot->code;
    repeat_rule_t repeat = slot_repeat_rule(slot);
    if (repeat == FIRST_COUNTS_PER_APPLICATION && code->registry == TE_LINK_SUBTLVS)
        repeat = FIRST_COUNTS;
    put(report->sink, "ospfext.%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", registry->key, registry->title,
        registry->one_row_for_all ? "any" : wmem_strdup_printf(pool, "%u", code->code), encoding_of(code), row->name,
        row->field, row->rfc ? row->rfc : "", length_rule_text(pool, &row->length), length_policies[row->on_length],
        repeat_rules[repeat], row->per_key ? row->per_key : "", row->required_in ? "required" : "");
}

void write_codes(const report_t *report)
{
    put(report->sink,
        "table\tregistry\tcode\tencoding\tname\tfield\trfc\tlength\twrong_length\trepeat\tkey\trequired\n");
    for (registry_id_t id = NO_REGISTRY + 1; id < REGISTRY_COUNT; id++) {
        const registry_t *registry = registry_get(id);
        for (int code = 0; code < TLV_CODE_LIMIT; code++) {
            if (registry->slots[code])
                print_slot(report, registry, registry->slots[code]);
            for (const tlv_slot_t *slot = registry->dialect_slots[code]; slot; slot = slot->next)
                print_slot(report, registry, slot);
        }
    }
}
