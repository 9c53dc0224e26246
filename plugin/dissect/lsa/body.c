/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/body.h"

#include "dissect/base/habit.h"
#include "dissect/lsa/header.h"
#include "dissect/lsa/types.h"
#include "dissect/tlv/walker.h"

static const range_string code_ranges[] = {
    {0, 0, "reserved"},      {1, 255, "unassigned"}, {8176, 8183, "experimental"}, {8184, 8190, "vendor private"},
    {256, 8191, "reserved"}, {0, 0, NULL},
};

static field_t builtin_unknown_type = BUILTIN_FIELD("ospf.lsa.unknown_type", 0);

void body_register(void)
{
    REGISTER_FIELDS(&builtin_unknown_type);
}

void body_decode(element_t *e)
{
    const lsa_t *lsa = e->lsa;
    const lsa_type_t *type = lsa->type;
    if (!type || (!type->decode && !type->tlvs)) {
        FINDING(e, NOTE_UNKNOWN_LSA, "The body of function code %u (%s) is not decoded", lsa->code,
                type ? "registered" : rval_to_str_const(lsa->code, code_ranges, ""));
        field_mark(element_whole(e), &builtin_unknown_type);
        return;
    }
    e->tlv.context = type->context;
    if (type->decode && habit_of(e) != HABIT_FIXED_PART_MISSING)
        type->decode(e);
    if (e->needed)
        finding_at(e, MALFORMED_LSA_LENGTH, lsa_length_field(e),
                   "LSA length %u is too short: its next field would end at octet %d", lsa->header.length,
                   e->needed - lsa->offset);
    else if (type->tlvs)
        tlv_walk(e, type->tlvs);
    else if (element_has(e, 1))
        finding_at(e, MALFORMED_LSA_LENGTH, lsa_length_field(e), "LSA length %u is %d more than its content",
                   lsa->header.length, element_left(e));
}
