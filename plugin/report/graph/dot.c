/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,dot */
#include "report/writer/formats.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"
#include "model/problems/problems.h"
#include "report/graph/drawing.h"
#include "report/lsdb/database_listing.h"
#include "report/writer/names.h"
#include "track/lsdb/hostnames.h"

enum {
    NAME_SHOWN_LIMIT = 255,
    ROWS_SHOWN = 4,
};

typedef struct {
    sink_t *sink;
    wmem_allocator_t *pool;
    const topology_t *topology;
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

static void add_row(wmem_strbuf_t *label, const char *start, const char *text)
{
    wmem_strbuf_append_printf(label, "%s%s%s", wmem_strbuf_get_len(label) ? "\\n" : "", start, text);
}

/* Adds each distinct text to the label, up to ROWS_SHOWN, and counts the rest. */
static void add_rows(const canvas_t *canvas, wmem_strbuf_t *label, const char *start, wmem_array_t *texts)
{
    if (!texts)
        return;
    wmem_map_t *seen = wmem_map_new(canvas->pool, wmem_str_hash, g_str_equal);
    FOR_EACH_POINTER (const char, text, texts) {
        if (!wmem_map_contains(seen, text) && wmem_map_size(seen) < ROWS_SHOWN)
            add_row(label, start, quoted(canvas->pool, text));
        wmem_map_insert(seen, text, NULL);
    }
    if (wmem_map_size(seen) > ROWS_SHOWN)
        wmem_strbuf_append_printf(label, "\\nand %u more", wmem_map_size(seen) - ROWS_SHOWN);
}

/* An OSPFv3 LAN is named by its DR and the DR's interface. */
static bool has_interface(const canvas_t *canvas, const shape_t *shape)
{
    return shape->key.vertex.is_network && OSPF_VERSION_OF(canvas->topology->protocol_instance) == 3;
}

static uint32_t id_of(const canvas_t *canvas, const shape_t *shape)
{
    return has_interface(canvas, shape) ? shape->key.vertex.designated : shape->key.vertex.id;
}

static const char *name_of(const canvas_t *canvas, const shape_t *shape)
{
    uint32_t protocol_instance = canvas->topology->protocol_instance;
    wmem_strbuf_t *name = wmem_strbuf_new(canvas->pool, "");
    wmem_strbuf_append_printf(name, "v%d/%u/", OSPF_VERSION_OF(protocol_instance), INSTANCE_ID_OF(protocol_instance));
    if (shape->key.vertex.is_network)
        wmem_strbuf_append_printf(name, "%s/", dotted(canvas->pool, shape->key.area));
    wmem_strbuf_append(name, dotted(canvas->pool, id_of(canvas, shape)));
    if (has_interface(canvas, shape))
        wmem_strbuf_append_printf(name, "/%u", shape->key.vertex.id);
    return wmem_strbuf_get_str(name);
}

static void draw_shape(const canvas_t *canvas, const shape_t *shape)
{
    const topology_t *topology = canvas->topology;
    uint32_t id = id_of(canvas, shape);
    bool is_router = !shape->key.vertex.is_network;
    const char *hostname =
        is_router ? hostname_at(topology->coverage->lsdb, topology->protocol_instance, id, UINT32_MAX) : NULL;
    if (is_router && !hostname)
        hostname = resolved_name(canvas->pool, id);
    wmem_strbuf_t *label = wmem_strbuf_new(canvas->pool, hostname ? quoted(canvas->pool, hostname) : "");
    add_row(label, is_router ? "" : shape->is_stub ? "Stub " : "LAN of DR ", dotted(canvas->pool, id));
    if (has_interface(canvas, shape))
        wmem_strbuf_append_printf(label, "\\ninterface %u", shape->key.vertex.id);
    add_rows(canvas, label, "", shape->sids);
    add_rows(canvas, label, "malformed ", shape->faults);
    const char *style = shape->faults || shape->has_problem      ? ", color=red3, penwidth=2, fillcolor=mistyrose"
                        : shape->is_originator || shape->is_stub ? ""
                                                                 : ", style=dashed";
    put(canvas->sink, "      \"%s\" [label=\"%s\"%s%s];\n", name_of(canvas, shape), wmem_strbuf_get_str(label),
        is_router ? "" : ", shape=ellipse", style);
}

static void draw_shapes(const canvas_t *canvas, wmem_array_t *shapes)
{
    const shape_t *first_in_area = NULL;
    FOR_EACH_POINTER (const shape_t, shape, shapes) {
        if (first_in_area && (!shape->has_area || shape->area != first_in_area->area)) {
            put(canvas->sink, "    }\n");
            first_in_area = NULL;
        }
        if (!first_in_area && shape->has_area) {
            put(canvas->sink,
                "    subgraph cluster_%u_%u {\n      label=\"Area %s\"; style=\"rounded,filled\"; color=gray70; "
                "fillcolor=gray96;\n",
                canvas->topology->protocol_instance, shape->area, dotted(canvas->pool, shape->area));
            first_in_area = shape;
        }
        draw_shape(canvas, shape);
    }
    if (first_in_area)
        put(canvas->sink, "    }\n");
}

static void add_sids(const canvas_t *canvas, wmem_strbuf_t *label, const line_t *line)
{
    if (!line)
        return;
    bool has_two_routers = !line->key.to->key.vertex.is_network;
    add_rows(canvas, label,
             has_two_routers
                 ? wmem_strconcat(canvas->pool, dotted(canvas->pool, line->key.from->key.vertex.id), ": ", NULL)
                 : "",
             line->sids);
}

static void put_metric(const canvas_t *canvas, const char *side, const line_t *line)
{
    if (line && (line->link || (line->edge && line->edge->metric)))
        put(canvas->sink, ", %slabel=\" %u \"", side, line->edge ? line->edge->metric : line->link->metric);
}

/* Graphviz puts the tail of an edge above its head, so edges lead away from the middle. */
static void draw_link(const canvas_t *canvas, const line_t *line)
{
    const shape_t *from = line->key.from;
    const shape_t *to = line->key.to;
    bool is_turned = from->depth > to->depth;
    const line_t *down = is_turned ? line->opposite : line;
    const line_t *up = is_turned ? line : line->opposite;
    const edge_t *edge = line->edge;
    const char *state = !edge ? "" : edge_down(edge) ? "down" : !edge->back && edge->to->lsas->lsa ? "one-way" : "";
    bool has_problem = line->has_problem || (line->opposite && line->opposite->has_problem);
    wmem_strbuf_t *label = wmem_strbuf_new(canvas->pool, state);
    if (line->key.type == LINK_VIRTUAL)
        add_row(label, "", "virtual");
    else if (line->key.area != MAX(from->area, to->area))
        add_row(label, "area ", dotted(canvas->pool, line->key.area));
    add_sids(canvas, label, down);
    add_sids(canvas, label, up);

    put(canvas->sink, "    \"%s\" -> \"%s\" [dir=%s", name_of(canvas, is_turned ? to : from),
        name_of(canvas, is_turned ? from : to),
        line->opposite ? "none"
        : is_turned    ? "back"
                       : "forward");
    put_metric(canvas, "tail", down);
    put_metric(canvas, "head", up);
    if (wmem_strbuf_get_len(label))
        put(canvas->sink, ", label=\"%s\"", wmem_strbuf_get_str(label));
    put(canvas->sink, "%s%s];\n", has_problem ? ", color=red3, fontcolor=red3, penwidth=2" : "",
        line->key.type == LINK_VIRTUAL ? ", style=dashed"
        : *state && !has_problem       ? ", style=dotted"
                                       : "");
}

static void draw_topology(const report_t *report, const topology_t *topology, const problem_list_t *problems)
{
    canvas_t canvas = {report->sink, report->pool, topology};
    picture_t picture = picture_of(report->pool, topology, problems);
    put(report->sink, "  subgraph cluster_%u {\n    label=\"%s\"; color=gray70;\n", topology->protocol_instance,
        protocol_instance_text(report->pool, topology->protocol_instance));
    draw_shapes(&canvas, picture.shapes);
    wmem_map_t *drawn = wmem_map_new(report->pool, g_direct_hash, g_direct_equal);
    canvas.pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    FOR_EACH_POINTER (const line_t, line, picture.lines) {
        if (!wmem_map_contains(drawn, line->opposite))
            draw_link(&canvas, line);
        wmem_map_insert(drawn, line, NULL);
        wmem_free_all(canvas.pool);
    }
    wmem_destroy_allocator(canvas.pool);
    put(report->sink, "  }\n");
}

void write_graph(const report_t *report)
{
    const database_listing_t *snapshot = database_listing_new(report->pool, report->collection);
    wmem_array_t *topologies = topologies_of(snapshot->coverage);
    FOR_EACH (topology_t, topology, topologies)
        topology_build(topology, true);
    problem_list_t problems = problems_find_in(report->pool, topologies);
    put(report->sink,
        "digraph ospf {\n  graph [fontname=Helvetica, nodesep=0.5, ranksep=0.7, labeljust=l, newrank=true];\n"
        "  node [shape=box, style=filled, fillcolor=white, fontname=Helvetica, fontsize=11];\n"
        "  edge [fontname=Helvetica, fontsize=9, color=gray40, labelfontcolor=blue3, labeldistance=1.6];\n");
    FOR_EACH (const topology_t, topology, topologies)
        if (topology->lsa_count > 0)
            draw_topology(report, topology, &problems);
    if (snapshot->protocol_instance_count == 0)
        put(report->sink, "  label=\"No current LSAs. %s\";\n", why_empty(snapshot, report->collection));
    put(report->sink, "}\n");
}
