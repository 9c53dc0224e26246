#include "ui/listener.h"

#include <stdio.h>

#include <epan/tap.h>

static void reset(void *data)
{
    listener_t *listener = data;
    collection_end(&listener->collection);
    collection_start(&listener->collection, listener->filter);
}

static tap_packet_status collect(void *data, packet_info *pinfo _U_, epan_dissect_t *dissection _U_, const void *packet,
                                 tap_flags_t flags _U_)
{
    collection_add(&((listener_t *)data)->collection, packet);
    return TAP_PACKET_REDRAW;
}

/* Each listener needs an address of its own, so this one has the collection's. */
static tap_packet_status collect_frame(void *collection, packet_info *pinfo, epan_dissect_t *dissection _U_,
                                       const void *data _U_, tap_flags_t flags _U_)
{
    collection_add_frame(collection, pinfo);
    return TAP_PACKET_DONT_REDRAW;
}

static void draw(void *data)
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

listener_t *listener_start(const listener_t *wanted, char **error)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    listener_t *listener = wmem_memdup(pool, wanted, sizeof *wanted);
    listener->pool = pool;
    listener->router = wanted->router ? wmem_strdup(pool, wanted->router) : NULL;
    listener->filter = wanted->filter && *wanted->filter ? wmem_strdup(pool, wanted->filter) : NULL;
    reset(listener);
    GString *failure = register_tap_listener("frame", &listener->collection, listener->filter, TL_REQUIRES_NOTHING,
                                             NULL, collect_frame, NULL, NULL);
    if (!failure)
        failure = register_tap_listener(OSPFEXT_TAP, listener, listener->filter, TL_REQUIRES_ERROR_PACKETS, reset,
                                        listener->format->write == write_codes ? NULL : collect, draw, finish);
    if (!failure)
        return listener;
    *error = g_string_free(failure, false);
    finish(listener);
    return NULL;
}

void listener_stop(void *listener)
{
    remove_tap_listener(&((listener_t *)listener)->collection);
    remove_tap_listener(listener);
}

void put_end(const report_t *report)
{
    const char *hint = collection_esp_hint(report->pool, report->collection);
    if (hint)
        put(report->sink, "\n%s\n", hint);
    put_rule(report->sink);
}

void listener_write(const listener_t *listener, sink_deliver_t deliver, void *target)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    sink_t sink = sink_open(deliver, target);
    listener->format->write(&(report_t){&sink, pool, &listener->collection, listener->router});
    sink_close(&sink);
    wmem_destroy_allocator(pool);
}

void deliver_to_file(void *file, const char *text, size_t length)
{
    (void)fwrite(text, 1, length, file);
}
