/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How the habits of encoders change the framing of TLVs. The walker calls these only when it reads under a habit. */
#ifndef OSPFEXT_DISSECT_TLV_HABITS_H
#define OSPFEXT_DISSECT_TLV_HABITS_H

#include "dissect/base/habit.h"
#include "dissect/tlv/registry.h"

typedef struct {
    uint16_t code;
    uint16_t length;
} tlv_header_t;

/* The header at the parent's cursor, which must have been captured. */
static inline tlv_header_t tlv_header_at(const element_t *parent)
{
    uint32_t octets = tvb_get_ntohl(parent->packet->tvb, parent->offset);
    return (tlv_header_t){(uint16_t)(octets >> 16), (uint16_t)octets};
}

/* Turns the header at the parent's cursor into the one that the sender meant, and returns its row. If the habit cannot
 * have written that header, the LSA is marked unsound. */
const tlv_slot_t *habits_correct_header(const element_t *parent, const registry_t *registry, tlv_header_t *header);

/* For a TLV whose own fields have been decoded: lets it take in the TLVs that follow, if the habit leaves them out. */
void habits_open_end(element_t *tlv);
/* For such a TLV: whether the TLV at its cursor is a child of it. If not, it ends there. */
bool habits_goes_on(element_t *tlv, const registry_t *children);

/* For a TLV that has been decoded: notes the evidence, if the habit has changed its reading. */
void habits_note_evidence(const element_t *tlv, tlv_header_t sent);

#endif
