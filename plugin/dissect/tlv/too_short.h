/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A TLV that is too short still shows the fields that it has. */
#ifndef OSPFEXT_DISSECT_TLV_TOO_SHORT_H
#define OSPFEXT_DISSECT_TLV_TOO_SHORT_H

#include "dissect/tlv/row.h"

/* Adds them as lines that fill no field. It leaves the TLV, its parent and its LSA as they are. */
void too_short_show(const element_t *tlv);

#endif
