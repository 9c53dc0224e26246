/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The entries of IANA's SRv6 Endpoint Behaviors registry that an RFC backs. */
#ifndef OSPFEXT_DISSECT_TLVS_SRV6_BEHAVIORS_H
#define OSPFEXT_DISSECT_TLVS_SRV6_BEHAVIORS_H

#include "dissect/base/compat.h"

extern const range_string srv6_behavior_names[];

#endif
