/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Feeds a report that is written to standard output packet by packet, and keeps no memory. */
#ifndef OSPFEXT_REPORT_UI_STREAM_H
#define OSPFEXT_REPORT_UI_STREAM_H

#include "report/ui/report_table.h"

/* On failure, sets `error` to a message for g_free. */
void stream_start(const request_t *request, sink_deliver_t deliver, char **error);

#endif
