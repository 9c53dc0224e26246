/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/folding.h"

/* Two spaces or more come before a column. One that starts in the right half would leave too little room. */
static size_t hanging_indent(const char *line, const char *end, size_t width)
{
    size_t indent = 0;
    size_t column = 0;
    for (const char *at = line; at < end && column <= width / 2; at = g_utf8_next_char(at), column++)
        if (*at != ' ' && at - line >= 2 && at[-1] == ' ' && at[-2] == ' ')
            indent = column;
    return indent;
}

static void fold_line(GString *folded, const char *line, const char *end, size_t width)
{
    size_t indent = hanging_indent(line, end, width);
    size_t column = 0;
    while (line < end) {
        const char *word = line;
        while (word < end && *word == ' ')
            word++;
        const char *next = word;
        while (next < end && *next != ' ')
            next++;
        if (column > indent && column + (size_t)g_utf8_strlen(line, next - line) > width) {
            g_string_append_printf(folded, "\n%*s", (int)indent, "");
            column = indent;
            line = word;
        }
        g_string_append_len(folded, line, next - line);
        column += (size_t)g_utf8_strlen(line, next - line);
        line = next;
    }
}

void fold_lines(GString *folded, const char *text, size_t width)
{
    while (*text) {
        const char *end = text + strcspn(text, "\n");
        fold_line(folded, text, end, width);
        g_string_append_len(folded, end, *end != '\0');
        text = end + (*end != '\0');
    }
}
