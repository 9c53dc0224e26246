/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/options.h"

#include <stdio.h>
#include <stdlib.h>

#include <epan/stat_tap_ui.h>
#include <wsutil/report_message.h>

#include "report/ui/listener.h"
#include "report/ui/stream.h"
#include "report/ui/windows.h"

static void deliver_to_output(void *target _U_, const char *text, size_t length)
{
    (void)fwrite(text, 1, length, stdout);
    /* A live capture must not wait for a full buffer. And on Windows, tshark may have another C runtime. */
    (void)fflush(stdout);
}

static void print(const listener_t *listener)
{
    listener_write(listener, deliver_to_output, NULL, 0);
}

static size_t argument_count(const report_row_t *row)
{
    size_t count = 0;
    while (count < ARGUMENT_LIMIT && row->arguments[count].name)
        count++;
    return count;
}

static void refuse(const request_t *request, const char *text)
{
    GString *usage = g_string_new(request->format->option);
    for (size_t i = 0; i < argument_count(request->row); i++)
        g_string_append_printf(usage, ",%s", request->row->arguments[i].name);
    report_failure("Invalid -z argument \"%s\"; use %s[,FILTER]", text, usage->str);
    g_string_free(usage, true);
}

/* Returns NULL, or why the report cannot start, for g_free. */
static char *open_output(const request_t *request)
{
    char *error = request->row->find_bad_setting ? request->row->find_bad_setting() : NULL;
    if (error)
        return error;
    if (request->format->write_packet)
        stream_start(request, deliver_to_output, &error);
    else if (windows_exist())
        window_open(request);
    else
        listener_start(request, print, &error);
    return error;
}

static bool start_report(request_t request, const char *text)
{
    const char *rest = text + strlen(request.format->option);
    if (*rest != '\0' && *rest != ',') {
        refuse(&request, text);
        return false;
    }
    /* The filter comes last, and may have commas. */
    size_t count = argument_count(request.row);
    char **words = g_strsplit(rest + (*rest == ','), ",", (int)count + 1);
    for (size_t i = 0; words[i]; i++)
        *(i < count ? &request.arguments[i] : &request.filter) = words[i];
    char *error = open_output(&request);
    if (error)
        report_failure("Cannot start -z %s: %s", request.format->option, error);
    bool has_failed = error != NULL;
    g_free(error);
    g_strfreev(words);
    return !has_failed;
}

static report_start_t start(const char *text, void *request)
{
    if (!start_report(*(const request_t *)request, text) && !windows_exist())
        REPORT_FAILED;
    REPORT_STARTED;
}

void options_add(const report_row_t *row, const format_t *format)
{
    stat_tap_ui option = {.group = REGISTER_STAT_GROUP_GENERIC, .cli_string = format->option, .tap_init_cb = start};
    request_t request = {.row = row, .format = format};
    register_stat_tap_ui(wmem_memdup(wmem_epan_scope(), &option, sizeof option),
                         wmem_memdup(wmem_epan_scope(), &request, sizeof request));
}
