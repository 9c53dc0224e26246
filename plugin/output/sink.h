/* Where a report is written. tshark gives standard output, and a window or a saved graph another file. */
#ifndef OSPFEXT_OUTPUT_SINK_H
#define OSPFEXT_OUTPUT_SINK_H

#include "core/compat.h"

#include <stdio.h>

typedef FILE sink_t;

/* A failed write shows in ferror(). */
void put(sink_t *sink, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The lines above and below a report for people. */
void put_title(sink_t *sink, const char *title);
void put_rule(sink_t *sink);

#endif
