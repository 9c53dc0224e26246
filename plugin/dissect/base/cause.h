/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The cause of a finding: one rule, broken in one way, in one kind of TLV. */
#ifndef OSPFEXT_DISSECT_BASE_CAUSE_H
#define OSPFEXT_DISSECT_BASE_CAUSE_H

#include "dissect/base/compat.h"

/* The number of a cause, which is the same in every capture. `tlv` is the name of the TLV at fault, or NULL. */
uint32_t cause_number(const char *finding, const char *format, const char *message, const char *tlv);

#endif
