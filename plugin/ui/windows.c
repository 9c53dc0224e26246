#include "ui/windows.h"

#include <errno.h>

#include <epan/funnel.h>
#include <glib/gstdio.h>
#include <wsutil/report_message.h>

#include "ui/listener.h"

enum {
    GRAPH_NAMES_TRIED = 1000,
};

/* tshark has a funnel too, but one without dialogs. */
bool windows_exist(void)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    return gui && gui->new_dialog;
}

static const char *display_filter(void)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    return gui->get_filter(gui->ops_id);
}

/* Wireshark goes on handling events meanwhile, so any window may be gone afterwards. */
static void read_packets(void)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    gui->retap_packets(gui->ops_id);
}

static listener_t *start(const listener_t *wanted)
{
    char *error = NULL;
    listener_t *listener = listener_start(wanted, &error);
    if (!listener)
        report_failure("%s: %s", wanted->format->title, error);
    g_free(error);
    return listener;
}

static void deliver_to_string(void *string, const char *text, size_t length)
{
    g_string_append_len(string, text, (gssize)length);
}

static void fill_window(const listener_t *listener)
{
    GString *text = g_string_new("");
    if (listener->filter)
        g_string_append_printf(text, "Display filter: %s\n", listener->filter);
    listener_write(listener, deliver_to_string, text);
    funnel_get_funnel_ops()->set_text(listener->target, text->str + (text->str[0] == '\n'));
    g_string_free(text, true);
}

void window_open(const format_t *format, const char *router, const char *filter)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    listener_t *listener =
        start(&(listener_t){.format = format, .router = router, .filter = filter, .draw = fill_window});
    if (!listener)
        return;
    listener->target = gui->new_text_window(gui->ops_id, format->title);
    gui->set_close_cb(listener->target, listener_stop, listener);
    fill_window(listener);
    read_packets();
}

static void show_routes(char **answers, void *format)
{
    const char *router = g_strstrip(answers[0]);
    window_open(format, *router ? router : NULL, display_filter());
}

/* Never over a file that exists, since the dialog cannot ask. */
static void save_graph(char **answers, void *format)
{
    char *path = g_canonicalize_filename(answers[0], g_get_home_dir());
    listener_t *listener = start(&(listener_t){.format = format, .filter = display_filter()});
    if (listener) {
        read_packets();
        FILE *file = g_fopen(path, "wx");
        if (file)
            listener_write(listener, deliver_to_file, file);
        if (!file || (ferror(file) | fclose(file)))
            report_failure("Cannot save the graph as %s: %s", path, g_strerror(errno));
        listener_stop(listener);
    }
    g_free(path);
}

static void ask(format_t *format, const char *question, const char *answer, funnel_dlg_cb_t answered)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    gui->new_dialog(gui->ops_id, format->title, (const char *[]){question, NULL}, (const char *[]){answer, NULL},
                    answered, format, NULL);
}

static void ask_for_file(format_t *format)
{
    char *path = g_build_filename(g_get_home_dir(), "ospf.dot", NULL);
    for (int number = 2; number < GRAPH_NAMES_TRIED && g_file_test(path, G_FILE_TEST_EXISTS); number++) {
        g_free(path);
        path = g_strdup_printf("%s%cospf-%d.dot", g_get_home_dir(), G_DIR_SEPARATOR, number);
    }
    ask(format, "Save for Graphviz in the new file", path, save_graph);
    g_free(path);
}

static void choose(void *data)
{
    format_t *format = data;
    if (format->write == write_graph) {
        ask_for_file(format);
    } else if (format->takes_router) {
        ask(format, "Router ID or hostname; empty for a list", "", show_routes);
    } else {
        window_open(format, NULL, display_filter());
    }
}

void windows_add_to_menu(format_t *format)
{
    funnel_register_menu(format->title, REGISTER_PACKET_STAT_GROUP_UNSORTED, choose, format, NULL, false);
}
