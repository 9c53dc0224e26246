/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/summary.h"

#include <stdio.h>

#include <epan/to_str.h>

enum {
    SUMMARY_LIMIT = 140, /* leaves room on a tree line, which holds 240 octets */
    PHRASE_SIZE = 512,   /* enough for the longest phrase: 64 octets of packet text, each escaped */
};

void summary_add(element_t *e, const char *phrase)
{
    if (!e->summary) {
        e->summary = wmem_strbuf_new(e->packet->pool, phrase);
    } else if (wmem_strbuf_get_len(e->summary) < SUMMARY_LIMIT) {
        wmem_strbuf_append(e->summary, ", ");
        wmem_strbuf_append(e->summary, phrase);
    } else if (!g_str_has_suffix(wmem_strbuf_get_str(e->summary), "...")) {
        wmem_strbuf_append(e->summary, ", ...");
    }
}

/* Nearly every phrase has only %s and %u, for which printf is slow. False if it has more, or may not fit. */
static bool format_simply(char *phrase, const char *format, va_list arguments)
{
    char *end = phrase;
    for (; *format; format++) {
        size_t room = (size_t)(phrase + PHRASE_SIZE - end);
        if (room < sizeof "4294967295")
            return false;
        if (*format != '%') {
            *end++ = *format;
            continue;
        }
        if (*++format == 'u')
            UINT32_TO_TEXT(va_arg(arguments, unsigned), end, room);
        else if (*format == 's')
            g_strlcpy(end, va_arg(arguments, const char *), room);
        else
            return false;
        end += strlen(end);
    }
    *end = '\0';
    return true;
}

void summary_add_format(element_t *e, const char *format, ...)
{
    char phrase[PHRASE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    bool is_done = format_simply(phrase, format, arguments);
    va_end(arguments);
    if (!is_done) {
        va_start(arguments, format);
        (void)vsnprintf(phrase, sizeof phrase, format, arguments);
        va_end(arguments);
    }
    summary_add(e, phrase);
}
