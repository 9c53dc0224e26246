/* SPDX-License-Identifier: GPL-2.0-or-later */
/* OSPFv3 packets (RFC 5340 A.3), decoded under the built-in's protocol item. */
#ifndef OSPFEXT_DISSECT_PACKET_OSPFV3_H
#define OSPFEXT_DISSECT_PACKET_OSPFV3_H

#include "dissect/base/compat.h"

void ospfv3_register(void);
int ospfv3_dissect(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data);

#endif
