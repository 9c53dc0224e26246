/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/plain_lines.h"

/* Wireshark expands all lines of one subtree type together. */
static int heading_subtree = -1;
static int fact_subtree = -1;
static int value_subtree = -1;

void plain_lines_register(void)
{
    int *subtrees[] = {&heading_subtree, &fact_subtree, &value_subtree};
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
}

static proto_tree *add_line(item_range_t range, int subtree, const char *text)
{
    proto_item *item = NULL;
    proto_tree *below = proto_tree_add_subtree(range.tree, range.tvb, range.offset, range.length, subtree, &item, text);
    proto_item_set_generated(item);
    return below;
}

proto_tree *plain_lines_add_heading(item_range_t range, const char *text)
{
    return add_line(range, heading_subtree, text);
}

void plain_lines_add_values(const packet_t *packet, proto_tree *tree, const field_value_t *values)
{
    proto_tree *flags_tree = tree;
    for (const field_value_t *value = values; value; value = value->next) {
        bool is_flag = value->role == VALUE_OF_FLAG;
        if (value->role == VALUE_OF_HEADER || value->role == VALUE_OF_ALIAS || (is_flag && !value->number))
            continue;
        const char *text =
            wmem_strconcat(packet->pool, value->info->name, ": ", field_value_text(packet->pool, value), NULL);
        proto_tree *below =
            add_line((item_range_t){is_flag ? flags_tree : tree, packet->tvb, value->offset, value->length},
                     value_subtree, text);
        if (!is_flag)
            flags_tree = below;
    }
}

void plain_lines_add_facts(const packet_t *packet, proto_tree *tree, fact_t *facts)
{
    for (fact_t *fact = facts; fact; fact = fact->next) {
        const char *text = wmem_strconcat(packet->pool, fact->name, fact->summary ? ": " : NULL, fact->summary, NULL);
        fact->tree =
            add_line((item_range_t){fact->parent ? fact->parent->tree : tree, packet->tvb, fact->offset, fact->length},
                     fact_subtree, text);
        plain_lines_add_values(packet, fact->tree, fact->values);
    }
}
