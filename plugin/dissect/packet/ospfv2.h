/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads an OSPFv2 packet after the built-in has decoded it, and adds a tree for its extended opaque LSAs. */
#ifndef OSPFEXT_DISSECT_PACKET_OSPFV2_H
#define OSPFEXT_DISSECT_PACKET_OSPFV2_H

#include "dissect/base/compat.h"

void ospfv2_register(void);
void ospfv2_add_tree(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, proto_tree *builtin_tree);

#endif
