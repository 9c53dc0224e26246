/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/account.h"

/* After so long without OSPF, flooding is not compared with what came before. */
#define LONGEST_SILENCE SECONDS(120)

account_t *account_new(wmem_allocator_t *pool, lsdb_t *lsdb)
{
    account_t *account = wmem_new(pool, account_t);
    *account = (account_t){.lsdb = lsdb,
                           .senders = link_senders_new(pool),
                           .copies = copies_new(pool),
                           .links = wmem_array_new(pool, sizeof(link_account_t))};
    account->mirrors = mirrors_new(&account->senders, lsdb->links);
    return account;
}

static link_account_t *link_account(const account_t *account, uint32_t link)
{
    while (wmem_array_get_count(account->links) <= link)
        wmem_array_append(account->links, &(link_account_t){.joined_port = NULL}, 1);
    return wmem_array_index(account->links, link);
}

uint32_t account_unbroken_since(const account_t *account, uint32_t link)
{
    return MAX(account->lsdb->last_gap, link_account(account, link)->gaps.last_hole.after.packet_index);
}

static void follow_clock(account_t *account, arrival_t *arrival)
{
    arrival->follows_gap = !account->last.packet_index || is_gap(account->last.when, arrival->frame.when);
    if (arrival->follows_gap) {
        account->lsdb->last_gap = arrival->frame.packet_index;
        account->last_gap_frame = arrival->frame.frame;
    }
    if (ABS(arrival->frame.when - account->last.when) > LONGEST_SILENCE)
        account->lsdb->last_break = arrival->frame.packet_index;
    account->last = arrival->frame;
}

/* If all checksums of a sender are wrong, the capture made them so: it rewrote addresses, or came before offloading. */
static bool is_damaged(link_sender_t *sender, const message_t *message)
{
    sender->has_good_checksums |=
        message->packet->type <= PACKET_DESCRIPTION && message->is_whole && !message->has_bad_checksum;
    return message->has_bad_checksum && sender->has_good_checksums;
}

static void enter_hello(account_t *account, link_sender_t *sender, const message_t *message, frame_ref_t frame)
{
    const link_t *link = &message->packet->observation->link;
    link_account_t *on_link = link_account(account, sender->key.router.link);
    bool may_be_mixed =
        link->is_mixed || on_link->joined_port || (!link->tags[0] && mirrors_have_seen_tags(&account->mirrors));
    if (senders_enter_hello(&account->senders, sender, message, frame, may_be_mixed) && !on_link->joined_port)
        on_link->joined_port = sender;
    mirrors_enter_hello(&account->mirrors, sender);
}

arrival_t account_judge(account_t *account, const packet_t *packet)
{
    const link_t *link = &packet->observation->link;
    const message_t *message = packet->observation->message;
    arrival_t arrival = {.frame = frame_ref_of(packet->pinfo, account->last.packet_index + 1),
                         .link = links_number(account->lsdb->links, link)};
    follow_clock(account, &arrival);
    if (!message)
        return arrival;

    link_sender_t *sender = link_senders_get(&account->senders, arrival.link, packet);
    arrival.sender = sender;
    arrival.likeness =
        copies_judge(account->copies, packet, arrival.frame, mirrors_true_link(&account->mirrors, sender));
    account->longest_offset = MAX(account->longest_offset, arrival.likeness.offset);
    arrival.uncertainty = arrival.likeness.offset ? arrival.likeness.offset + SECONDS(1) / 10 : 0;
    arrival.is_damaged = is_damaged(sender, message);
    bool is_news = arrival.likeness.grade < LIKELY_COPY && !arrival.is_damaged;
    if (is_news)
        gaps_find_hole(&link_account(account, sender->link)->gaps, &account->senders, sender, message, arrival.frame);
    if (is_news && packet->type == PACKET_HELLO)
        enter_hello(account, sender, message, arrival.frame);

    arrival.link = sender->link;
    link_account_t *on_link = link_account(account, arrival.link);
    if (is_news)
        gaps_follow_scopes(&on_link->gaps, account->lsdb, message, arrival.frame);
    arrival.unbroken_since = account_unbroken_since(account, arrival.link);
    arrival.is_link_mixed = link->is_mixed || on_link->joined_port;
    arrival.may_lack_tag = account->mirrors.has_stripped_tags && !link->tags[0];
    return arrival;
}
