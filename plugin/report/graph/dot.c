/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,dot */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "report/graph/drawing.h"
#include "report/writer/names.h"

enum {
    NAME_SHOWN_LIMIT = 255,
    LINES_SHOWN = 4,
};

typedef struct {
    sink_t *sink;
    wmem_allocator_t *pool;
    const listed_protocol_instance_t *protocol_instance;
} canvas_t;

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

static void add_line(wmem_strbuf_t *label, const char *start, const char *text)
{
    wmem_strbuf_append_printf(label, "%s%s%s", wmem_strbuf_get_len(label) ? "\\n" : "", start, text);
}

/* Each text once. The database report has those that do not fit. */
static void add_lines(const canvas_t *canvas, wmem_strbuf_t *label, const char *start, wmem_array_t *texts)
{
    if (!texts)
        return;
    wmem_map_t *seen = wmem_map_new(canvas->pool, wmem_str_hash, g_str_equal);
    FOR_EACH_POINTER (const char, text, texts) {
        if (!wmem_map_contains(seen, text) && wmem_map_size(seen) < LINES_SHOWN)
            add_line(label, start, quoted(canvas->pool, text));
        wmem_map_insert(seen, text, NULL);
    }
    if (wmem_map_size(seen) > LINES_SHOWN)
        wmem_strbuf_append_printf(label, "\\nand %u more", wmem_map_size(seen) - LINES_SHOWN);
}

static const char *name_of(const canvas_t *canvas, const node_t *node)
{
    uint32_t protocol_instance = canvas->protocol_instance->id;
    wmem_strbuf_t *name = wmem_strbuf_new(canvas->pool, "");
    wmem_strbuf_append_printf(name, "v%d/%u/", OSPF_VERSION_OF(protocol_instance), INSTANCE_ID_OF(protocol_instance));
    if (node->key.kind == NODE_NETWORK)
        wmem_strbuf_append_printf(name, "%s/", dotted(canvas->pool, node->key.area));
    wmem_strbuf_append(name, dotted(canvas->pool, node->key.id));
    if (node->key.kind == NODE_NETWORK && OSPF_VERSION_OF(protocol_instance) == 3)
        wmem_strbuf_append_printf(name, "/%u", node->key.interface);
    return wmem_strbuf_get_str(name);
}

static void draw_node(const canvas_t *canvas, const node_t *node)
{
    bool is_router = node->key.kind == NODE_ROUTER;
    const char *hostname = is_router ? listed_hostname(canvas->protocol_instance, node->key.id) : NULL;
    if (is_router && !hostname)
        hostname = resolved_name(canvas->pool, node->key.id);
    wmem_strbuf_t *label = wmem_strbuf_new(canvas->pool, hostname ? quoted(canvas->pool, hostname) : "");
    add_line(label, is_router ? "" : node->is_stub ? "Stub " : "LAN of DR ", dotted(canvas->pool, node->key.id));
    if (!is_router && OSPF_VERSION_OF(canvas->protocol_instance->id) == 3)
        wmem_strbuf_append_printf(label, "\\ninterface %u", node->key.interface);
    add_lines(canvas, label, "", node->sids);
    add_lines(canvas, label, "malformed ", node->faults);
    const char *style = node->faults                           ? ", color=red3, penwidth=2, fillcolor=mistyrose"
                        : node->is_originator || node->is_stub ? ""
                                                               : ", style=dashed";
    put(canvas->sink, "      \"%s\" [label=\"%s\"%s%s];\n", name_of(canvas, node), wmem_strbuf_get_str(label),
        is_router ? "" : ", shape=ellipse", style);
}

static void draw_nodes(const canvas_t *canvas, wmem_array_t *nodes)
{
    const node_t *first_in_area = NULL;
    FOR_EACH_POINTER (const node_t, node, nodes) {
        if (first_in_area && (!node->has_area || node->area != first_in_area->area)) {
            put(canvas->sink, "    }\n");
            first_in_area = NULL;
        }
        if (!first_in_area && node->has_area) {
            put(canvas->sink,
                "    subgraph cluster_%u_%u {\n      label=\"Area %s\"; style=\"rounded,filled\"; color=gray70; "
                "fillcolor=gray96;\n",
                canvas->protocol_instance->id, node->area, dotted(canvas->pool, node->area));
            first_in_area = node;
        }
        draw_node(canvas, node);
    }
    if (first_in_area)
        put(canvas->sink, "    }\n");
}

static void add_sids(const canvas_t *canvas, wmem_strbuf_t *label, const end_t *end)
{
    if (!end)
        return;
    bool has_two_routers = end->key.to->key.kind == NODE_ROUTER;
    add_lines(canvas, label,
              has_two_routers ? wmem_strconcat(canvas->pool, dotted(canvas->pool, end->key.from->key.id), ": ", NULL)
                              : "",
              end->sids);
}

static void put_metric(const canvas_t *canvas, const char *side, const end_t *end)
{
    if (end && end->has_metric)
        put(canvas->sink, ", %slabel=\" %u \"", side, end->metric);
}

/* Graphviz puts the tail of an edge above its head, so edges lead away from the middle. */
static void draw_link(const canvas_t *canvas, const end_t *end)
{
    const node_t *from = end->key.from;
    const node_t *to = end->key.to;
    bool is_turned = from->depth > to->depth;
    const end_t *down = is_turned ? end->opposite : end;
    const end_t *up = is_turned ? end : end->opposite;
    wmem_strbuf_t *label = wmem_strbuf_new(canvas->pool, end->is_one_way ? "one-way" : "");
    if (end->key.type == LINK_VIRTUAL)
        add_line(label, "", "virtual");
    else if (end->key.area != MAX(from->area, to->area))
        add_line(label, "area ", dotted(canvas->pool, end->key.area));
    add_sids(canvas, label, down);
    add_sids(canvas, label, up);

    put(canvas->sink, "    \"%s\" -> \"%s\" [dir=%s", name_of(canvas, is_turned ? to : from),
        name_of(canvas, is_turned ? from : to),
        end->opposite ? "none"
        : is_turned   ? "back"
                      : "forward");
    put_metric(canvas, "tail", down);
    put_metric(canvas, "head", up);
    if (wmem_strbuf_get_len(label))
        put(canvas->sink, ", label=\"%s\"", wmem_strbuf_get_str(label));
    put(canvas->sink, "%s%s];\n", end->is_one_way ? ", color=red3, fontcolor=red3, penwidth=2" : "",
        end->key.type == LINK_VIRTUAL ? ", style=dashed" : "");
}

static void draw_protocol_instance(sink_t *sink, const snapshot_t *snapshot,
                                   const listed_protocol_instance_t *protocol_instance)
{
    canvas_t canvas = {sink, snapshot->pool, protocol_instance};
    picture_t picture = picture_of(snapshot, protocol_instance);
    put(sink, "  subgraph cluster_%u {\n    label=\"%s\"; color=gray70;\n", protocol_instance->id,
        protocol_instance_text(snapshot->pool, protocol_instance->id));
    draw_nodes(&canvas, picture.nodes);
    wmem_map_t *drawn = wmem_map_new(snapshot->pool, g_direct_hash, g_direct_equal);
    FOR_EACH_POINTER (end_t, end, picture.ends) {
        if (!wmem_map_contains(drawn, end->opposite))
            draw_link(&canvas, end);
        wmem_map_insert(drawn, end, NULL);
    }
    put(sink, "  }\n");
}

void write_graph(const report_t *report)
{
    const snapshot_t *snapshot = snapshot_take(report->pool, report->collection);
    put(report->sink,
        "digraph ospf {\n  graph [fontname=Helvetica, nodesep=0.5, ranksep=0.7, labeljust=l, newrank=true];\n"
        "  node [shape=box, style=filled, fillcolor=white, fontname=Helvetica, fontsize=11];\n"
        "  edge [fontname=Helvetica, fontsize=9, color=gray40, labelfontcolor=blue3, labeldistance=1.6];\n");
    bool is_drawn[PROTOCOL_INSTANCE(3, UINT8_MAX) + 1] = {false};
    for (size_t i = 0; i < snapshot->protocol_instance_count; i++) {
        draw_protocol_instance(report->sink, snapshot, &snapshot->protocol_instances[i]);
        is_drawn[snapshot->protocol_instances[i].id] = true;
    }
    /* An instance may have nothing but malformed LSAs. */
    FOR_EACH_POINTER (const lsa_identity_t, identity, snapshot->spoiled) {
        listed_protocol_instance_t bare = {
            .pool = report->pool, .lsdb = report->collection->network->lsdb, .id = identity->protocol_instance};
        if (!is_drawn[bare.id])
            draw_protocol_instance(report->sink, snapshot, &bare);
        is_drawn[bare.id] = true;
    }
    if (snapshot->protocol_instance_count == 0)
        put(report->sink, "  label=\"No current LSAs. %s\";\n", why_empty(snapshot, report->collection));
    put(report->sink, "}\n");
}
