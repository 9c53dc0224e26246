/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/chain.h"

#include "dissect/base/habit.h"
#include "dissect/tlv/registry.h"

static bool is_chain(const element_t *tlv, int offset)
{
    while (offset + TLV_HEADER_SIZE <= tlv->end) {
        int length = tvb_get_ntohs(tlv->packet->tvb, offset + 2);
        offset += TLV_HEADER_SIZE + length;
        if (offset > tlv->end)
            return false;
        offset += -length & 3;
    }
    return offset >= tlv->end;
}

static bool starts_with_known_code(const element_t *tlv, registry_id_t registry, int offset)
{
    if (offset + TLV_HEADER_SIZE > tlv->end)
        return offset == tlv->end;
    uint16_t code = tvb_get_ntohs(tlv->packet->tvb, offset);
    return code < TLV_CODE_LIMIT && registry_get(registry)->slots[code];
}

bool chain_may_start_at(const element_t *tlv, int offset)
{
    if (offset + TLV_HEADER_SIZE > MIN(tlv->end, tlv->packet->captured))
        return false;
    uint16_t code = tvb_get_ntohs(tlv->packet->tvb, offset);
    uint16_t length = tvb_get_ntohs(tlv->packet->tvb, offset + 2);
    return code != 0 && (code < TLV_CODE_LIMIT || offset + TLV_HEADER_SIZE + length <= tlv->end);
}

bool chain_fits_better(const element_t *tlv, registry_id_t registry, int rival_start, int start)
{
    /* A habit is tried in place of any other encoding, and may frame the TLVs otherwise. */
    if (habit_of(tlv) || tlv->stopped || tlv->end > tlv->packet->captured || rival_start > tlv->end ||
        !is_chain(tlv, rival_start))
        return false;
    if (start > tlv->end || !is_chain(tlv, start))
        return true;
    return starts_with_known_code(tlv, registry, rival_start) && !starts_with_known_code(tlv, registry, start);
}
