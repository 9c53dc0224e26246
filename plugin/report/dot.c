/* -z ospfext,dot */
#include "report/formats.h"

#include "core/text.h"
#include "lsa/types.h"
#include "report/snapshot.h"

enum {
    NAME_SHOWN_LIMIT = 255,
};

typedef struct {
    sink_t *sink;
    const listed_domain_t *domain;
    wmem_allocator_t *pool;
    wmem_map_t *drawn;     /* a set of the nodes and edges that were printed */
    wmem_map_t *node_sids; /* router ID to a wmem_strbuf_t of label lines */
} graph_t;

/* In a label, Graphviz reads backslash escapes and HTML entities. */
static const char *quoted(wmem_allocator_t *pool, const char *text)
{
    wmem_strbuf_t *result = wmem_strbuf_new(pool, "");
    char *shortened = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), NAME_SHOWN_LIMIT));
    for (const char *next = printable(pool, shortened); *next; next++) {
        if (*next == '"' || *next == '\\')
            wmem_strbuf_append_c(result, '\\');
        wmem_strbuf_append_c(result, *next);
        if (*next == '&')
            wmem_strbuf_append(result, "amp;");
    }
    g_free(shortened);
    return wmem_strbuf_get_str(result);
}

static bool is_new(const graph_t *graph, const char *name)
{
    if (wmem_map_contains(graph->drawn, name))
        return false;
    wmem_map_insert(graph->drawn, name, NULL);
    return true;
}

static const char *node_name(const graph_t *graph, const char *suffix)
{
    return wmem_strdup_printf(graph->pool, "v%d/%u/%s", DOMAIN_VERSION(graph->domain->id),
                              DOMAIN_INSTANCE(graph->domain->id), suffix);
}

/* A router that originates nothing in the capture is dashed. */
static const char *router_node(const graph_t *graph, uint32_t router, bool is_originator)
{
    const char *id = dotted(graph->pool, router);
    const char *node = node_name(graph, id);
    if (is_new(graph, node)) {
        const char *name = listed_hostname(graph->domain, router);
        wmem_strbuf_t *sids = wmem_map_lookup(graph->node_sids, &router);
        put(graph->sink, "    \"%s\" [label=\"%s%s%s%s\"%s];\n", node, name ? quoted(graph->pool, name) : "",
            name ? "\\n" : "", id, sids ? wmem_strbuf_get_str(sids) : "", is_originator ? "" : ", style=dashed");
    }
    return node;
}

static const char *network_node(const graph_t *graph, const listed_lsa_t *lsa, const char *id, const char *label)
{
    const char *node =
        node_name(graph, wmem_strconcat(graph->pool, dotted(graph->pool, lsa->identity->area), "/", id, NULL));
    if (is_new(graph, node))
        put(graph->sink, "    \"%s\" [label=\"%s\", shape=ellipse];\n", node, label);
    return node;
}

static const char *transit_node(const graph_t *graph, const listed_lsa_t *lsa, uint32_t designated,
                                uint32_t interface_id)
{
    const char *router = dotted(graph->pool, designated);
    return network_node(graph, lsa, wmem_strdup_printf(graph->pool, "%s/%u", router, interface_id),
                        wmem_strdup_printf(graph->pool, "LAN of DR %s\\ninterface %u", router, interface_id));
}

static const char *far_end(const graph_t *graph, const listed_lsa_t *lsa, const fact_t *link)
{
    if (link->kind == FACT_LINK)
        return link->link.type == LINK_TRANSIT
                   ? transit_node(graph, lsa, link->link.neighbor, link->link.neighbor_interface_id)
                   : router_node(graph, link->link.neighbor, false);
    if (link->v2_link.type != LINK_TRANSIT && link->v2_link.type != LINK_STUB)
        return router_node(graph, link->v2_link.id, false);
    const char *id = dotted(graph->pool, link->v2_link.id);
    return network_node(
        graph, lsa, id,
        wmem_strconcat(graph->pool, link->v2_link.type == LINK_STUB ? "Stub " : "LAN of DR ", id, NULL));
}

static void append_line(wmem_strbuf_t *label, const char *prefix, const char *text)
{
    wmem_strbuf_append_printf(label, "%s%s%s", wmem_strbuf_get_len(label) ? "\\n" : "", prefix, text);
}

static void draw_link(const graph_t *graph, const listed_lsa_t *lsa, const fact_t *link)
{
    const char *from = router_node(graph, lsa->identity->originator, true);
    const char *to = far_end(graph, lsa, link);
    uint32_t interface = link->kind == FACT_LINK ? link->link.interface_id : link->v2_link.data;
    uint32_t type = link->kind == FACT_LINK ? link->link.type : link->v2_link.type;
    if (!is_new(graph, wmem_strdup_printf(graph->pool, "%s %s %u %u", from, to, lsa->identity->area, interface)))
        return;

    wmem_strbuf_t *label = wmem_strbuf_new(graph->pool, "");
    if (link->kind == FACT_LINK)
        wmem_strbuf_append_printf(label, "%u", link->metric);
    if (lsa->identity->area)
        append_line(label, "area ", dotted(graph->pool, lsa->identity->area));
    for (const fact_t *fact = link->next; fact && fact->parent; fact = fact->next)
        if ((fact->kind == FACT_ADJ_SID || fact->kind == FACT_SRV6_SID) && fact_counts(fact))
            append_line(label, fact->kind == FACT_ADJ_SID ? "Adj-SID " : "", quoted(graph->pool, fact->gist));
    put(graph->sink, "    \"%s\" -> \"%s\" [label=\"%s\"%s];\n", from, to, wmem_strbuf_get_str(label),
        type == LINK_VIRTUAL ? ", style=dashed" : "");
}

static void draw_attachment(const graph_t *graph, const listed_lsa_t *lsa, uint32_t router)
{
    const char *from = transit_node(graph, lsa, lsa->identity->originator, lsa->identity->id);
    const char *to = router_node(graph, router, false);
    if (is_new(graph, wmem_strconcat(graph->pool, from, " ", to, NULL)))
        put(graph->sink, "    \"%s\" -> \"%s\" [style=dotted];\n", from, to);
}

static void draw_edges(const graph_t *graph, lsa_family_t family)
{
    const listed_domain_t *domain = graph->domain;
    for (const listed_lsa_t *lsa = domain->lsas; lsa < domain->lsas + domain->lsa_count; lsa++) {
        for (const fact_t *fact = lsa->type && lsa->type->family == family ? lsa->facts : NULL; fact;
             fact = fact->next) {
            if ((fact->kind == FACT_LINK || fact->kind == FACT_OPAQUE_LINK) && fact_counts(fact))
                draw_link(graph, lsa, fact);
            else if (fact->kind == FACT_ATTACHED_ROUTER && fact_counts(fact))
                draw_attachment(graph, lsa, fact->router);
        }
    }
}

/* The SIDs of a router's own prefixes and locators, as against those of its links. NULL for any other fact. */
static const char *node_sid_line(const graph_t *graph, const listed_lsa_t *lsa, const fact_t *fact)
{
    if (!fact->parent || !fact->parent->is_local || !fact_counts(fact))
        return NULL;
    if (fact->kind == FACT_SRV6_SID)
        return fact->gist;
    if (fact->kind != FACT_PREFIX_SID)
        return NULL;
    const char *line = wmem_strconcat(graph->pool, prefix_text(graph->pool, &fact->prefix), ": ", fact->gist, NULL);
    uint32_t label = 0;
    return listed_label(graph->domain, lsa, fact, &label) ? wmem_strdup_printf(graph->pool, "%s, label %u", line, label)
                                                          : line;
}

static void collect_node_sids(const graph_t *graph, const listed_lsa_t *lsa)
{
    const uint32_t *router = &lsa->identity->originator;
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        const char *line = node_sid_line(graph, lsa, fact);
        if (!line || !is_new(graph, wmem_strdup_printf(graph->pool, "%u %s", *router, line)))
            continue;
        wmem_strbuf_t *lines = wmem_map_lookup(graph->node_sids, router);
        if (!lines) {
            lines = wmem_strbuf_new(graph->pool, "");
            wmem_map_insert(graph->node_sids, router, lines);
        }
        wmem_strbuf_append_printf(lines, "\\n%s", quoted(graph->pool, line));
    }
}

static void draw_domain(sink_t *sink, const listed_domain_t *domain)
{
    wmem_allocator_t *pool = domain->pool;
    graph_t graph = {sink, domain, pool, wmem_map_new(pool, wmem_str_hash, g_str_equal),
                     wmem_map_new(pool, g_int_hash, g_int_equal)};
    put(sink, "  subgraph cluster_%u {\n    label=\"OSPFv%d instance %u\";\n", domain->id, DOMAIN_VERSION(domain->id),
        DOMAIN_INSTANCE(domain->id));
    for (size_t i = 0; i < domain->lsa_count; i++)
        collect_node_sids(&graph, &domain->lsas[i]);
    for (size_t i = 0; i < domain->router_count; i++)
        router_node(&graph, domain->routers[i].id, true);
    /* A link in both encodings is drawn from the extended one, which has the SIDs. */
    draw_edges(&graph, LSA_EXTENDED);
    draw_edges(&graph, LSA_LEGACY);
    put(sink, "  }\n");
}

void write_graph(const report_t *report)
{
    const snapshot_t *snapshot = snapshot_take(report->pool, report->collection);
    put(report->sink,
        "digraph ospf {\n  graph [fontname=Helvetica, nodesep=0.6];\n  node [shape=box, fontname=Helvetica, "
        "fontsize=11];\n"
        "  edge [fontname=Helvetica, fontsize=9];\n");
    for (size_t i = 0; i < snapshot->domain_count; i++)
        draw_domain(report->sink, &snapshot->domains[i]);
    put(report->sink, "}\n");
}
