/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/listener.h"

#include <epan/tap.h>

static void reset(void *data)
{
    listener_t *listener = data;
    collection_end(&listener->collection);
    collection_start(&listener->collection, listener->request.filter);
}

static tap_packet_status collect(void *data, packet_info *pinfo _U_, epan_dissect_t *dissection _U_, const void *packet,
                                 tap_flags_t flags _U_)
{
    collection_add(&((listener_t *)data)->collection, packet);
    return TAP_PACKET_REDRAW;
}

/* Listens to the "frame" tap. Wireshark tells listeners apart by their data pointer, so this one takes the collection.
 */
static tap_packet_status collect_frame(void *collection, packet_info *pinfo, epan_dissect_t *dissection _U_,
                                       const void *data _U_, tap_flags_t flags _U_)
{
    collection_add_frame(collection, pinfo);
    return TAP_PACKET_DONT_REDRAW;
}

static void redraw(void *data)
{
    const listener_t *listener = data;
    if (listener->draw)
        listener->draw(listener);
}

static void finish(void *data)
{
    listener_t *listener = data;
    collection_end(&listener->collection);
    wmem_destroy_allocator(listener->pool);
}

listener_t *listener_start(const request_t *request, void (*draw)(const listener_t *listener), char **error)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    listener_t *listener = wmem_new(pool, listener_t);
    *listener = (listener_t){.request = *request, .draw = draw, .pool = pool};
    for (size_t i = 0; i < ARGUMENT_LIMIT; i++)
        listener->request.arguments[i] = request->arguments[i] ? wmem_strdup(pool, request->arguments[i]) : NULL;
    listener->request.filter = request->filter && *request->filter ? wmem_strdup(pool, request->filter) : NULL;
    reset(listener);
    GString *failure = register_tap_listener("frame", &listener->collection, listener->request.filter,
                                             TL_REQUIRES_NOTHING, NULL, collect_frame, NULL, NULL);
    bool follows_frames = !failure;
    if (follows_frames)
        failure = register_tap_listener(OSPFEXT_TAP, listener, listener->request.filter, TL_REQUIRES_ERROR_PACKETS,
                                        reset, request->row->ignores_packets ? NULL : collect, redraw, finish);
    if (!failure)
        return listener;
    *error = g_string_free(failure, false);
    if (follows_frames)
        remove_tap_listener(&listener->collection);
    finish(listener);
    return NULL;
}

void listener_stop(void *listener)
{
    remove_tap_listener(&((listener_t *)listener)->collection);
    remove_tap_listener(listener);
}

void listener_write(const listener_t *listener, sink_deliver_t deliver, void *target, size_t width)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    sink_t sink = sink_open(deliver, target, width);
    listener->request.format->write(&(report_t){&sink, pool, &listener->collection, listener->request.arguments});
    sink_close(&sink);
    wmem_destroy_allocator(pool);
}
