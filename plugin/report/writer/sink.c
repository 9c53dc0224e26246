/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/sink.h"

#include <stdio.h>

enum {
    BLOCK_SIZE = 1 << 16,
    USUAL_ROOM = 512,
};

sink_t sink_open(sink_deliver_t deliver, void *target, size_t width)
{
    return (sink_t){deliver, target, g_string_sized_new(BLOCK_SIZE + USUAL_ROOM), width};
}

void sink_flush(sink_t *sink)
{
    sink->deliver(sink->target, sink->block->str, sink->block->len);
    g_string_truncate(sink->block, 0);
}

void sink_close(sink_t *sink)
{
    sink_flush(sink);
    g_string_free(sink->block, true);
}

/* Formats in place, since g_string_append_printf would allocate for every piece. */
void put(sink_t *sink, const char *format, ...)
{
    size_t start = sink->block->len;
    size_t room = 0;
    size_t length = USUAL_ROOM;
    while (length > room) {
        room = length;
        g_string_set_size(sink->block, start + room);
        va_list arguments;
        va_start(arguments, format);
        int needed = vsnprintf(sink->block->str + start, room + 1, format, arguments);
        va_end(arguments);
        length = (size_t)MAX(needed, 0);
    }
    g_string_truncate(sink->block, start + length);
    if (sink->block->len >= BLOCK_SIZE)
        sink_flush(sink);
}

void put_plain(sink_t *sink, const char *text, size_t length)
{
    g_string_append_len(sink->block, text, (gssize)length);
    if (sink->block->len >= BLOCK_SIZE)
        sink_flush(sink);
}

void put_rule(sink_t *sink)
{
    put(sink, "===================================================================\n");
}

void put_title(sink_t *sink, const char *title)
{
    put(sink, "\n");
    put_rule(sink);
    put(sink, "%s\n", title);
}
