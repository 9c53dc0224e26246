/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/events.h"

#include "track/events/history.h"

void write_event_count(const report_t *report)
{
    const event_log_t *log = history_log(report->collection->network->lsdb->history);
    uint32_t events = event_count(log);
    uint32_t reissues = reissue_count(log);
    if (!events && !reissues)
        return;
    put(report->sink, "\n");
    if (events)
        put(report->sink, "%u event%s%s", events, plurality(events, "", "s"), reissues ? " and " : "");
    if (reissues)
        put(report->sink, "%u reissued LSA%s", reissues, plurality(reissues, "", "s"));
    bool is_in_window = report->sink->width != 0;
    put(report->sink, ", which %s lists\n", is_in_window ? "Statistics > OSPF Events" : "-z ospfext,events");
}
