/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The walker's judgement of a TLV's length against its row. */
#ifndef OSPFEXT_DISSECT_TLV_LENGTH_H
#define OSPFEXT_DISSECT_TLV_LENGTH_H

#include "dissect/tlv/row.h"

bool length_is_allowed(const length_rule_t *rule, int length);
/* The rule in words: "7 or 8", "a multiple of 4". */
const char *length_rule_text(wmem_allocator_t *pool, const length_rule_t *rule);

/* Before decoding. False, with the finding raised, if the value cannot be decoded at this length. */
bool length_check_declared(element_t *tlv);
/* After decoding: raises the finding if the value itself called for another length. */
void length_check_decoded(element_t *tlv);

#endif
