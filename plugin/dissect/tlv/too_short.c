/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/too_short.h"

#include "dissect/base/plain_lines.h"

/* A copy on which a decoder can work without a trace in the tree or in the facts. */
static void detach(element_t *copy, const element_t *e, packet_t *packet, lsa_t *lsa)
{
    *copy = *e;
    copy->packet = packet;
    copy->lsa = lsa;
    copy->item = NULL;
    copy->tree = NULL;
    copy->summary = NULL;
    copy->muted = true;
    copy->unrecorded = *e->fact;
    copy->unrecorded.values = NULL;
    copy->last_value = NULL;
    copy->fact = &copy->unrecorded;
}

void too_short_show(const element_t *tlv)
{
    if (!tlv->item || !tlv->packet->wants_text || !tlv->tlv.row->decode || tlv->stopped)
        return;
    packet_t packet = *tlv->packet;
    packet.wants_values = true;
    packet.wanted_facts = 0;
    lsa_t lsa = tlv->lsa ? *tlv->lsa : (lsa_t){.next = NULL};
    element_t parent;
    element_t copy;
    detach(&parent, tlv->parent, &packet, &lsa);
    detach(&copy, tlv, &packet, &lsa);
    copy.parent = &parent;
    tlv->tlv.row->decode(&copy);

    const field_value_t *values = copy.fact->values;
    if (values && values->role != VALUE_OF_RAW) {
        item_range_t range = element_range(tlv, tlv->offset, copy.offset - tlv->offset);
        plain_lines_add_values(&packet, plain_lines_add_heading(range, "The fields that it has"), values);
    }
}
