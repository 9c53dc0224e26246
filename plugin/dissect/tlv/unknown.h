/* SPDX-License-Identifier: GPL-2.0-or-later */
/* TLVs that have no row: a user's own dissector gets them, or they are shown as raw octets. */
#ifndef OSPFEXT_DISSECT_TLV_UNKNOWN_H
#define OSPFEXT_DISSECT_TLV_UNKNOWN_H

#include "dissect/tlv/registry.h"

const char *unknown_title(wmem_allocator_t *pool, const registry_t *registry, uint16_t code, bool fits_dialect);
void unknown_decode(element_t *tlv, const registry_t *registry);

#endif
