/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Feeds a report from the tap, whether it goes to standard output, a window or a file. */
#ifndef OSPFEXT_REPORT_UI_LISTENER_H
#define OSPFEXT_REPORT_UI_LISTENER_H

#include "report/ui/report_table.h"

typedef struct listener {
    request_t request;
    void (*draw)(const struct listener *listener); /* may be NULL */
    void *target;                                  /* for `draw` */
    wmem_allocator_t *pool;
    collection_t collection;
} listener_t;

/* Starts a listener with a copy of the request. It lives until listener_stop. On failure, returns NULL and sets
 * `error` to a message for g_free. */
listener_t *listener_start(const request_t *request, void (*draw)(const listener_t *listener), char **error);
void listener_stop(void *listener);

void listener_write(const listener_t *listener, sink_deliver_t deliver, void *target, size_t width);

#endif
