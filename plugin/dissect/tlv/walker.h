/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The one TLV walker: framing, padding, bounds, placement, required TLVs and depth, for every registry. */
#ifndef OSPFEXT_DISSECT_TLV_WALKER_H
#define OSPFEXT_DISSECT_TLV_WALKER_H

#include "dissect/tlv/row.h"

void tlv_register(void);

/* Decodes the rest of `parent` as TLVs. True if they were all there to be read. */
bool tlv_walk(element_t *parent, registry_id_t registry);

#endif
