/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Lines of the tree that show values but fill no field, so that no filter finds a value that routers never take. */
#ifndef OSPFEXT_DISSECT_BASE_PLAIN_LINES_H
#define OSPFEXT_DISSECT_BASE_PLAIN_LINES_H

#include "dissect/base/field_value.h"

void plain_lines_register(void);

/* Adds a generated line with this text on the range, and returns its subtree. */
proto_tree *plain_lines_add_heading(item_range_t range, const char *text);
/* Adds a line for each value, on its octets in the packet. */
void plain_lines_add_values(const packet_t *packet, proto_tree *tree, const field_value_t *values);
/* Adds a line for each fact, with its values and its children below it. */
void plain_lines_add_facts(const packet_t *packet, proto_tree *tree, fact_t *facts);

#endif
