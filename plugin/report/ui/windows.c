/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/windows.h"

#include <epan/funnel.h>
#include <wsutil/report_message.h>

#include "model/problems/problems.h"
#include "report/ui/folding.h"
#include "report/ui/listener.h"
#include "report/ui/new_file.h"

enum {
    FILE_NAMES_TRIED = 1000,
    WINDOW_WIDTH = 70, /* characters, in the size in which Wireshark opens it */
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

static listener_t *start(const request_t *request, void (*draw)(const listener_t *listener))
{
    char *error = NULL;
    listener_t *listener = listener_start(request, draw, &error);
    if (!listener)
        report_failure("%s: %s", request->row->title, error);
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
    if (listener->request.filter)
        g_string_append_printf(text, "Display filter: %s\n", listener->request.filter);
    listener_write(listener, deliver_to_string, text, WINDOW_WIDTH);
    GString *folded = g_string_sized_new(text->len);
    fold_lines(folded, text->str + (text->str[0] == '\n'), WINDOW_WIDTH);
    g_string_free(text, true);
    funnel_get_funnel_ops()->set_text(listener->target, folded->str);
    g_string_free(folded, true);
}

/* Applying a filter handles events, so the window and its listener may be gone afterwards. */
static funnel_result_t show_faults(funnel_text_window_t *window _U_, void *data)
{
    const listener_t *listener = data;
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    problem_list_t problems = problems_find(collection_coverage(pool, &listener->collection));
    const char *of_problems = problems_filter(pool, &problems);
    const char *filter =
        of_problems ? wmem_strdup_printf(pool, "ospfext.finding || %s", of_problems) : "ospfext.finding";
    if (listener->request.filter)
        filter = wmem_strdup_printf(pool, "(%s) && (%s)", listener->request.filter, filter);
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    gui->set_filter(gui->ops_id, filter);
    gui->apply_filter(gui->ops_id);
    wmem_destroy_allocator(pool);
    return true;
}

/* Wireshark frees the button when its window closes. */
static void add_button(listener_t *listener)
{
    funnel_bt_t *button = g_new(funnel_bt_t, 1);
    *button = (funnel_bt_t){.tw = listener->target, .func = show_faults, .data = listener, .free_fcn = g_free};
    funnel_get_funnel_ops()->add_button(listener->target, button, "Filter problems and findings");
}

void window_open(const request_t *request)
{
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    listener_t *listener = start(request, fill_window);
    if (!listener)
        return;
    listener->target = gui->new_text_window(gui->ops_id, request->row->title);
    gui->set_close_cb(listener->target, listener_stop, listener);
    add_button(listener);
    fill_window(listener);
    read_packets();
}

/* Never over a file that exists, since the dialog cannot ask. */
static void save(const request_t *request, const char *name)
{
    char *path = g_canonicalize_filename(name, g_get_home_dir());
    listener_t *listener = start(request, NULL);
    if (listener) {
        read_packets();
        GString *text = g_string_new("");
        listener_write(listener, deliver_to_string, text, 0);
        char *failure = new_file_save(path, text);
        if (failure)
            report_failure("%s: cannot save as %s: %s", request->row->title, path, failure);
        g_free(failure);
        g_string_free(text, true);
        listener_stop(listener);
    }
    g_free(path);
}

/* The answers are the arguments, and then the file. */
static void carry_out(char **answers, void *data)
{
    const report_row_t *row = data;
    request_t request = {.row = row, .format = row->formats, .filter = display_filter()};
    size_t count = 0;
    for (; count < ARGUMENT_LIMIT && row->arguments[count].name; count++)
        request.arguments[count] = g_strstrip(answers[count]);
    if (row->file_question)
        save(&request, answers[count]);
    else
        window_open(&request);
}

/* A dialog hands its answers over. */
static void take_answers(char **answers, void *row)
{
    carry_out(answers, row);
    g_strfreev(answers);
}

static char *free_file_name(const char *extension)
{
    char *path = g_strdup_printf("%s%cospf.%s", g_get_home_dir(), G_DIR_SEPARATOR, extension);
    for (int number = 2; number < FILE_NAMES_TRIED && g_file_test(path, G_FILE_TEST_EXISTS); number++) {
        g_free(path);
        path = g_strdup_printf("%s%cospf-%d.%s", g_get_home_dir(), G_DIR_SEPARATOR, number, extension);
    }
    return path;
}

static void choose(void *data)
{
    const report_row_t *row = data;
    const char *questions[ARGUMENT_LIMIT + 2] = {NULL};
    char *answers[ARGUMENT_LIMIT + 2] = {NULL};
    size_t count = 0;
    for (; count < ARGUMENT_LIMIT && row->arguments[count].name; count++) {
        questions[count] = row->arguments[count].question;
        answers[count] = row->arguments[count].suggest ? row->arguments[count].suggest() : g_strdup("");
    }
    if (row->file_question) {
        questions[count] = row->file_question;
        answers[count++] = free_file_name(row->file_extension);
    }
    const funnel_ops_t *gui = funnel_get_funnel_ops();
    if (count > 0)
        gui->new_dialog(gui->ops_id, row->title, questions, (const char **)answers, take_answers, data, NULL);
    else
        carry_out(answers, data);
    while (count > 0)
        g_free(answers[--count]);
}

void windows_add_to_menu(const report_row_t *row)
{
    funnel_register_menu(row->title, REGISTER_PACKET_STAT_GROUP_UNSORTED, choose, (void *)row, NULL, false);
}
