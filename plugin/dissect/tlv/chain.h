/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Looking ahead over TLV headers, to tell where an encoding makes the sub-TLVs start. */
#ifndef OSPFEXT_DISSECT_TLV_CHAIN_H
#define OSPFEXT_DISSECT_TLV_CHAIN_H

#include "dissect/tlv/row.h"

/* Whether the rest of `tlv` is a run of whole sub-TLVs when read from `rival_start`, but not from `start`. If both
 * parse, whether only the run at `rival_start` begins with a known type. */
bool chain_fits_better(const element_t *tlv, registry_id_t registry, int rival_start, int start);
/* Whether the octets at `offset` could be the header of a sub-TLV of `tlv`, even of one that is unknown or damaged. */
bool chain_may_start_at(const element_t *tlv, int offset);

#endif
