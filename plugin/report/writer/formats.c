/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/formats.h"

void put_end(const report_t *report)
{
    const char *hint = collection_esp_hint(report->pool, report->collection);
    if (hint)
        put(report->sink, "\n%s\n", hint);
    put_rule(report->sink);
}
