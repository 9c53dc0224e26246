/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/statistics_tree.h"

#include "dissect/base/decoded.h"

#include <stdio.h>

#include <epan/stats_tree.h>

static const char lsas_title[] = "LSAs in updates, by type and originator";
static const char tlvs_title[] = "TLVs in updates, by kind";
static const char findings_title[] = "Findings, by kind and originator";
static const char mistakes_title[] = "Probable mistakes, by kind and originator";

static const char others[] = "Others, past the limit on rows";

/* Wireshark walks all children of a node to add one. */
enum {
    CHILD_LIMIT = 4096,
    NODE_LIMIT = 32768,
};

typedef struct {
    GHashTable *nodes;    /* a set of keys, each a parent's ID and a child's name */
    GHashTable *children; /* from a parent's ID to the number of its children */
} rows_t;

static GHashTable *rows_of_trees;

static void free_rows(void *data)
{
    rows_t *rows = data;
    g_hash_table_destroy(rows->nodes);
    g_hash_table_destroy(rows->children);
    g_free(rows);
}

static void forget_tree(stats_tree *tree)
{
    g_hash_table_remove(rows_of_trees, tree);
}

/* The name under which to count a child: its own, or `others` once there are too many rows. */
static const char *admit(stats_tree *tree, int parent, const char *name)
{
    const rows_t *rows = g_hash_table_lookup(rows_of_trees, tree);
    char key[256];
    (void)snprintf(key, sizeof key, "%d %s", parent, name);
    if (g_hash_table_contains(rows->nodes, key))
        return name;
    /* NOLINTBEGIN(performance-no-int-to-ptr): GLib's way to store a number */
    int children = GPOINTER_TO_INT(g_hash_table_lookup(rows->children, GINT_TO_POINTER(parent)));
    if (children >= CHILD_LIMIT || g_hash_table_size(rows->nodes) >= NODE_LIMIT)
        return others;
    g_hash_table_insert(rows->children, GINT_TO_POINTER(parent), GINT_TO_POINTER(children + 1));
    /* NOLINTEND(performance-no-int-to-ptr) */
    g_hash_table_add(rows->nodes, g_strdup(key));
    return name;
}

static void create_nodes(stats_tree *tree)
{
    rows_t *rows = g_new(rows_t, 1);
    *rows = (rows_t){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), g_hash_table_new(NULL, NULL)};
    g_hash_table_insert(rows_of_trees, tree, rows);
    stats_tree_create_node(tree, lsas_title, 0, STAT_DT_INT, true);
    stats_tree_create_node(tree, tlvs_title, 0, STAT_DT_INT, true);
    stats_tree_create_node(tree, findings_title, 0, STAT_DT_INT, true);
    stats_tree_create_node(tree, mistakes_title, 0, STAT_DT_INT, true);
}

static void count(stats_tree *tree, const char *title, const char *kind, const char *router)
{
    int parent = tick_stat_node(tree, title, 0, true);
    parent = tick_stat_node(tree, router ? kind : admit(tree, parent, kind), parent, router != NULL);
    if (router)
        tick_stat_node(tree, admit(tree, parent, router), parent, false);
}

static tap_packet_status count_packet(stats_tree *tree, packet_info *pinfo, epan_dissect_t *dissection,
                                      const void *data, tap_flags_t flags)
{
    (void)dissection;
    (void)flags;
    const packet_t *packet = data;
    for (const lsa_t *lsa = packet->lsas; lsa && packet->type == PACKET_UPDATE; lsa = lsa->next) {
        if (lsa->length < LSA_HEADER_SIZE)
            continue;
        count(tree, lsas_title, lsa->name, dotted(pinfo->pool, lsa->header.originator));
        if (lsa->mistake)
            count(tree, mistakes_title, lsa->mistake->name, dotted(pinfo->pool, lsa->header.originator));
        for (const fact_t *fact = lsa->facts; fact; fact = fact->next)
            if (fact->is_tlv)
                count(tree, tlvs_title, fact->name, NULL);
    }
    /* A fault of the packet itself is its sender's. */
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next)
        count(tree, findings_title, finding->name,
              dotted(pinfo->pool, finding->lsa ? finding->lsa->header.originator : packet->sender));
    return TAP_PACKET_REDRAW;
}

void statistics_register(void)
{
    rows_of_trees = g_hash_table_new_full(NULL, NULL, NULL, free_rows);
    stats_tree_register_plugin(OSPFEXT_FACTS_TAP, "ospfext", "OSPF LSAs, TLVs and Findings", 0, count_packet,
                               create_nodes, forget_tree);
}
