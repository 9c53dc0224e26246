/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/stream.h"

#include <epan/tap.h>

typedef struct {
    const format_t *format;
    sink_t sink;
} stream_t;

static tap_packet_status write_packet(void *data, packet_info *pinfo _U_, epan_dissect_t *dissection _U_,
                                      const void *packet, tap_flags_t flags _U_)
{
    stream_t *stream = data;
    stream->format->write_packet(&stream->sink, packet);
    sink_flush(&stream->sink);
    return TAP_PACKET_DONT_REDRAW;
}

static void finish(void *data)
{
    stream_t *stream = data;
    sink_close(&stream->sink);
    g_free(stream);
}

void stream_start(const request_t *request, sink_deliver_t deliver, char **error)
{
    stream_t *stream = g_new(stream_t, 1);
    *stream = (stream_t){request->format, sink_open(deliver, NULL, 0)};
    const char *filter = request->filter && *request->filter ? request->filter : NULL;
    GString *failure =
        register_tap_listener(OSPFEXT_TAP, stream, filter, TL_REQUIRES_NOTHING, NULL, write_packet, NULL, finish);
    if (!failure)
        return;
    *error = g_string_free(failure, false);
    finish(stream);
}
