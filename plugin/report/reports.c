#include "report/reports.h"

#include "report/formats.h"

#include <stdlib.h>

#include <epan/stat_tap_ui.h>
#include <epan/tap.h>
#include <wsutil/report_message.h>

typedef struct {
    const char *option;
    void (*write)(const report_t *report);
    bool takes_router;
} format_t;

typedef struct {
    const format_t *format;
    char *router;
    collection_t collection;
} listener_t;

static format_t formats[] = {
    {"ospfext,summary", write_summary, false},
    {"ospfext,lsdb", write_database, false},
    {"ospfext,neighbors", write_neighbors, false},
    {"ospfext,routes", write_routes, true},
    {"ospfext,routes_json", write_routes_json, true},
    {"ospfext,json", write_json, false},
    {"ospfext,dot", write_graph, false},
    {"ospfext,codes", write_codes, false},
};

static void reset(void *data)
{
    listener_t *listener = data;
    collection_end(&listener->collection);
    collection_start(&listener->collection);
}

static tap_packet_status collect(void *data, packet_info *pinfo, epan_dissect_t *dissection, const void *packet,
                                 tap_flags_t flags)
{
    (void)pinfo;
    (void)dissection;
    (void)flags;
    collection_add(&((listener_t *)data)->collection, packet);
    return TAP_PACKET_REDRAW;
}

static void draw(void *data)
{
    const listener_t *listener = data;
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    listener->format->write(&(report_t){stdout, pool, &listener->collection, listener->router});
    wmem_destroy_allocator(pool);
}

static void finish(void *data)
{
    collection_end(&((listener_t *)data)->collection);
    g_free(((listener_t *)data)->router);
    wmem_free(NULL, data);
}

static report_start_t start(const char *argument, void *data)
{
    const format_t *format = data;
    const char *rest = argument + strlen(format->option);
    if (*rest != '\0' && *rest != ',') {
        report_failure("Invalid -z argument \"%s\"; use %s%s[,FILTER]", argument, format->option,
                       format->takes_router ? ",ROUTER" : "");
        REPORT_FAILED;
    }
    listener_t *listener = wmem_new(NULL, listener_t);
    *listener = (listener_t){.format = format};
    if (format->takes_router && *rest) {
        size_t length = strcspn(rest + 1, ",");
        listener->router = g_strndup(rest + 1, length);
        rest += 1 + length;
    }
    reset(listener);
    GString *error = register_tap_listener(OSPFEXT_TAP, listener, *rest ? rest + 1 : NULL, TL_REQUIRES_NOTHING, reset,
                                           collect, draw, finish);
    if (error) {
        report_failure("Cannot start -z %s: %s", format->option, error->str);
        g_string_free(error, true);
        finish(listener);
        REPORT_FAILED;
    }
    REPORT_STARTED;
}

void reports_register(void)
{
    static stat_tap_ui options[G_N_ELEMENTS(formats)];
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        options[i] =
            (stat_tap_ui){.group = REGISTER_STAT_GROUP_GENERIC, .cli_string = formats[i].option, .tap_init_cb = start};
        register_stat_tap_ui(&options[i], &formats[i]);
    }
}
