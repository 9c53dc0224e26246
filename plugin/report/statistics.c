#include "report/statistics.h"

#include "core/model.h"

#include <epan/stats_tree.h>

static const char lsas_title[] = "LSAs in updates, by type and originator";
static const char tlvs_title[] = "TLVs in updates, by kind";
static const char findings_title[] = "Findings, by kind and originator";

static void create_nodes(stats_tree *tree)
{
    stats_tree_create_node(tree, lsas_title, 0, STAT_DT_INT, true);
    stats_tree_create_node(tree, tlvs_title, 0, STAT_DT_INT, true);
    stats_tree_create_node(tree, findings_title, 0, STAT_DT_INT, true);
}

static void count(stats_tree *tree, const char *title, const char *kind, const char *router)
{
    int parent = tick_stat_node(tree, title, 0, true);
    parent = tick_stat_node(tree, kind, parent, router != NULL);
    if (router)
        tick_stat_node(tree, router, parent, false);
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
    stats_tree_register_plugin(OSPFEXT_FACTS_TAP, "ospfext", "OSPF LSAs, TLVs and Findings", 0, count_packet,
                               create_nodes, NULL);
}
