/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/messages.h"

enum {
    WARNING_LIMIT = 100,
};

static void start_line(messages_t *messages, unsigned line, const char *kind)
{
    g_string_append(messages->text, messages->file);
    if (line)
        g_string_append_printf(messages->text, ":%u", line);
    g_string_append_printf(messages->text, ": %s: ", kind);
}

void messages_warn(messages_t *messages, unsigned line, const char *format, ...)
{
    if (messages->has_failed || messages->warnings > WARNING_LIMIT)
        return;
    start_line(messages, line, "warning");
    if (messages->warnings++ == WARNING_LIMIT) {
        g_string_append(messages->text, "further warnings are left out\n");
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(messages->text, format, arguments);
    va_end(arguments);
    g_string_append_c(messages->text, '\n');
}

void messages_fail(messages_t *messages, unsigned line, const char *format, ...)
{
    if (messages->has_failed)
        return;
    messages->has_failed = true;
    start_line(messages, line, "error");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(messages->text, format, arguments);
    va_end(arguments);
    g_string_append_c(messages->text, '\n');
}
