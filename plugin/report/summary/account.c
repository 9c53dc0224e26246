/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/account.h"

#include <inttypes.h>

#include "dissect/base/table.h"

static void write_cuts(const report_t *report)
{
    uint64_t cut = report->collection->unread.cut;
    uint32_t length = report->collection->snapshot_length;
    if (cut && length)
        put(report->sink,
            "%" PRIu64 " of them %s cut short by a snapshot length of %u. Capture whole packets (-s 0).\n", cut,
            plurality(cut, "is", "are"), length);
    else if (cut)
        put(report->sink,
            "%" PRIu64 " packet%s cut short, as by a snapshot length or a mirror, or short of a fragment. Capture "
            "whole packets.\n",
            cut, plurality(cut, " is", "s are"));
}

static void write_holes(const report_t *report, const account_t *account)
{
    const pause_t *last = NULL;
    uint32_t last_link = 0;
    unsigned count = 0;
    for (uint32_t link = 0; link < wmem_array_get_count(account->links); link++) {
        const link_gaps_t *gaps = &((const link_account_t *)wmem_array_index(account->links, link))->gaps;
        count += gaps->hole_count;
        if (gaps->hole_count && (!last || gaps->last_hole.after.packet_index > last->after.packet_index)) {
            last = &gaps->last_hole;
            last_link = link;
        }
    }
    if (!last)
        return;
    put(report->sink,
        "The capture has %u hole%s%s %.0f s of %s before frame %u, through which the routers stayed neighbors. Merge "
        "all files of a ring buffer.\n",
        count, plurality(count, "", "s"), count > 1 ? "; the last is" : ":",
        in_seconds(last->after.when - last->before.when),
        link_text(report->pool, links_get(account->lsdb->links, last_link)), last->after.frame);
}

static void write_mixed_links(const report_t *report, const account_t *account)
{
    const link_sender_t *port = NULL;
    FOR_EACH (const link_account_t, link, account->links)
        port = port ? port : link->joined_port;
    const link_t *link = port ? links_get(account->lsdb->links, port->key.router.link) : NULL;
    if (link)
        put(report->sink, "Several ports of %s come as one link, %s. %s\n", dotted(report->pool, port->key.router.id),
            link_text(report->pool, link),
            link->is_mixed ? "On \"any\", capture with -y LINUX_SLL2." : "Keep them apart with mergecap -I none.");
    if (account->mirrors.has_stripped_tags)
        put(report->sink,
            "One direction of a link lacks its VLAN tag, as on some mirror ports. It counts as tagged.\n");
}

void write_account(const report_t *report)
{
    const account_t *account = report->collection->network->account;
    uint64_t copies = copies_count(account->copies);
    uint64_t not_followed = report->collection->unread.not_followed;
    uint64_t other_version = report->collection->unread.other_version;
    if (copies)
        put(report->sink, "%" PRIu64 " of them are copies, as in merged captures. They change no state.\n", copies);
    write_cuts(report);
    if (other_version)
        put(report->sink, "%" PRIu64 " more packet%s neither OSPFv2 nor OSPFv3, and not checked.\n", other_version,
            plurality(other_version, " is", "s are"));
    if (not_followed)
        put(report->sink, "%" PRIu64 " of them %s past a limit of the analysis. Choose fewer with a filter.\n",
            not_followed, plurality(not_followed, "is", "are"));
    write_holes(report, account);
    write_mixed_links(report, account);
    if (account->lsdb->last_gap > 1)
        put(report->sink,
            "The clock jumps at frame %u, so what follows counts as another capture. Read the parts one by one.\n",
            account->last_gap_frame);
}
