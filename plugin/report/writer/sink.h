/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where a report is written: standard output, a window or a file. */
#ifndef OSPFEXT_REPORT_WRITER_SINK_H
#define OSPFEXT_REPORT_WRITER_SINK_H

#include "dissect/base/compat.h"

typedef void (*sink_deliver_t)(void *target, const char *text, size_t length);

typedef struct {
    sink_deliver_t deliver; /* gets the text in blocks */
    void *target;
    GString *block;
    size_t width; /* in characters; 0 for any */
} sink_t;

sink_t sink_open(sink_deliver_t deliver, void *target, size_t width);
void sink_close(sink_t *sink);

void put(sink_t *sink, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Puts text as it is, which is several times faster. */
void put_plain(sink_t *sink, const char *text, size_t length);
/* Delivers what has been put so far. */
void sink_flush(sink_t *sink);

/* The lines above and below a report for people. */
void put_title(sink_t *sink, const char *title);
void put_rule(sink_t *sink);

#endif
