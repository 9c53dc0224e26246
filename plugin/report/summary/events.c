/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/events.h"

#include "model/events/events.h"

void write_event_count(const report_t *report, const coverage_t *coverage)
{
    unsigned count = wmem_array_get_count(events_find(coverage));
    if (count)
        put(report->sink, "\n%u event%s, which -z ospfext,events lists\n", count, plurality(count, "", "s"));
}
