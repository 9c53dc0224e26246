/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/length.h"

bool length_is_allowed(const length_rule_t *rule, int length)
{
    return length >= rule->min && length <= rule->max && (length - rule->min) % rule->step == 0;
}

const char *length_rule_text(wmem_allocator_t *pool, const length_rule_t *rule)
{
    if (rule->min == rule->max)
        return wmem_strdup_printf(pool, "%u", rule->min);
    if (rule->min + rule->step == rule->max)
        return wmem_strdup_printf(pool, "%u or %u", rule->min, rule->max);
    if (rule->max != UINT16_MAX)
        return wmem_strdup_printf(pool, "%u to %u", rule->min, rule->max);
    if (rule->step == 1)
        return wmem_strdup_printf(pool, "at least %u", rule->min);
    if (rule->min == 0)
        return wmem_strdup_printf(pool, "a multiple of %u", rule->step);
    return wmem_strdup_printf(pool, "%u or more in steps of %u", rule->min, rule->step);
}

static void reject(element_t *tlv, finding_t if_malformed, const char *reason)
{
    item_range_t range = tlv_length_field(tlv);
    switch (tlv->tlv.row->on_length) {
    case SHORT_IS_MALFORMED:
    case LONG_IS_VIOLATION:
    case WRONG_IS_MALFORMED:
        finding_at(tlv, if_malformed, range, "%s length %u is %s", tlv->name, tlv->tlv.length, reason);
        break;
    case WRONG_IS_IGNORED:
        finding_at(tlv, IGNORED_VALUE, range, "%s length %u is %s, so it is ignored", tlv->name, tlv->tlv.length,
                   reason);
        finding_mark_ignored(tlv);
        break;
    case WRONG_IGNORES_PARENT:
        finding_at(tlv, IGNORED_VALUE, range, "%s length %u is %s, so the whole %s is ignored", tlv->name,
                   tlv->tlv.length, reason, tlv->parent->name);
        finding_mark_ignored(tlv->parent);
        break;
    case LENGTH_IS_NOT_JUDGED:
        break;
    }
}

static void reject_short(element_t *tlv, int minimum)
{
    reject(tlv, MALFORMED_TLV_TOO_SHORT, wmem_strdup_printf(tlv->packet->pool, "below the minimum %d", minimum));
}

bool length_check_declared(element_t *tlv)
{
    const tlv_row_t *row = tlv->tlv.row;
    wmem_allocator_t *pool = tlv->packet->pool;
    if (tlv->tlv.length < row->length.min) {
        reject_short(tlv, row->length.min);
        return false;
    }
    if (row->on_length == SHORT_IS_MALFORMED || row->on_length == LENGTH_IS_NOT_JUDGED ||
        length_is_allowed(&row->length, tlv->tlv.length))
        return true;
    bool is_readable = row->on_length == LONG_IS_VIOLATION;
    reject(tlv, is_readable ? VIOLATION_VALUE : MALFORMED_TLV_LENGTH,
           wmem_strconcat(pool, "not ", length_rule_text(pool, &row->length), NULL));
    return is_readable;
}

void length_check_decoded(element_t *tlv)
{
    if (tlv->needed)
        reject_short(tlv, tlv->needed - tlv->start - TLV_HEADER_SIZE);
    else if (tlv->tlv.expected_length)
        reject(
            tlv, MALFORMED_TLV_LENGTH,
            wmem_strdup_printf(tlv->packet->pool, "not the %d that its content calls for", tlv->tlv.expected_length));
}
