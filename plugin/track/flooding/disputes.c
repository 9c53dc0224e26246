/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/flooding/disputes.h"

#include "dissect/lsa/header.h"

#define MINUTE SECONDS(60)

typedef struct dispute {
    const instance_t *outbids[2];        /* the last answers to a foreign copy, which two routers may give in turn */
    const instance_t *reoriginations[2]; /* the latest first */
    int64_t own_request;                 /* the time at which its originator last asked for it, or 0 */
    bool has_outbid_since;
    const instance_t *last_fight;
} dispute_t;

static dispute_t *dispute_of(lsdb_t *lsdb, stored_lsa_t *lsa)
{
    if (!lsa->dispute)
        lsa->dispute = wmem_new0(lsdb->pool, dispute_t);
    return lsa->dispute;
}

static bool is_recent(const instance_t *earlier, int64_t now)
{
    return earlier && ABS(now - instance_first(earlier)->when) <= MINUTE;
}

static const char *last_sender(wmem_allocator_t *pool, const instance_t *instance)
{
    sighting_t update = instance_last_update(instance);
    return dotted(pool, packet_record_of(&update).attributes.sender);
}

/* Whether one router sent the two instances from different addresses. */
static bool come_from_two_ports(const sighting_t *update, const instance_t *other)
{
    packet_attributes_t now = packet_record_of(update).attributes;
    sighting_t earlier = instance_last_update(other);
    for (int steps = 0; earlier.number && steps < UPDATES_SEARCHED; steps++, earlier = sighting_earlier(&earlier)) {
        packet_attributes_t then = packet_record_of(&earlier).attributes;
        if (then.sender == now.sender && then.source != now.source)
            return true;
    }
    return false;
}

static void judge_sequence(const lsdb_t *lsdb, const sighting_t *update, saved_expert_list_t *saved_experts)
{
    const instance_t *instance = update->instance;
    const instance_t *other =
        update->state == INSTANCE_OLDER ? instance_lsa(instance)->current : instance_previous(instance);
    if (!other || update->state == INSTANCE_FIRST_SEEN || instance_sequence(other) != instance_sequence(instance) ||
        instance_is_flush(instance) || !instance_is_live(other, lsdb->now) ||
        instance_first(other)->packet_index < lsdb->last_break || instances_have_one_body(instance, other))
        return;
    /* A router that has restarted twice may use a number again that its neighbor had not installed. */
    const dispute_t *dispute = instance_lsa(instance)->dispute;
    if (dispute && dispute->own_request > instance_first(other)->when && is_recent(other, lsdb->now) &&
        packet_record_of(update).attributes.sender == instance_originator(instance))
        return;
    /* Each of the links that the capture mixes may have an LSA of its own. */
    const link_t *link = links_get(lsdb->links, instance_lsa(instance)->identity.link);
    if (!link || (!link->is_mixed && !come_from_two_ports(update, other)))
        saved_expert_add(
            saved_experts, FLOODING_SAME_SEQUENCE, LSA_SEQUENCE_OFFSET, 4, instance_first(other),
            "This sequence number comes from %s with checksum 0x%04x, and came from %s with another body and 0x%04x",
            dotted(saved_experts->pool, packet_record_of(update).attributes.sender), instance->checksum,
            last_sender(saved_experts->pool, other), other->checksum);
}

/* Whether the instance came on this link, but never from its originator, who floods its own LSAs on all its links. */
static bool is_foreign(const instance_t *instance, uint32_t link)
{
    bool is_on_link = false;
    sighting_t update = instance_last_update(instance);
    for (int steps = 0; update.number && steps < UPDATES_SEARCHED; steps++, update = sighting_earlier(&update)) {
        packet_attributes_t attributes = packet_record_of(&update).attributes;
        if (attributes.link != link || attributes.likeness == OFFSET_COPY)
            continue;
        if (attributes.sender == instance_originator(instance))
            return false;
        is_on_link = true;
    }
    return is_on_link && !update.number;
}

/* A router that receives a newer instance of its own LSA outbids it with a higher sequence number (RFC 2328 section
 * 13.4). In a fight it does so again and again with one body, whereas real changes would give different bodies. */
static bool judge_outbidding(lsdb_t *lsdb, const packet_record_t *record, const instance_t *instance,
                             saved_expert_list_t *saved_experts)
{
    const instance_t *copy = instance_previous(instance);

    if (record->attributes.sender != instance_originator(instance) || !is_recent(copy, lsdb->now) ||
        instance_sequence(instance) == instance_sequence(copy) || !is_foreign(copy, record->attributes.link))
        return false;
    /* The instance is the originator's own, and comes back after the originator flushed it. */
    if (instance_previous(copy) && instance_is_flush(instance_previous(copy)) &&
        instance_sequence(instance_previous(copy)) == instance_sequence(copy) &&
        instances_have_one_body(instance_previous(copy), copy))
        return false;
    dispute_t *dispute = dispute_of(lsdb, instance_lsa(instance));
    bool was_requested = dispute->own_request && !dispute->has_outbid_since &&
                         ABS(instance_first(copy)->when - dispute->own_request) <= MINUTE;
    dispute->has_outbid_since = true;
    if (was_requested)
        return false;
    bool insists = false;
    for (size_t i = 0; i < G_N_ELEMENTS(dispute->outbids); i++)
        insists |= is_recent(dispute->outbids[i], lsdb->now) && instances_have_one_body(dispute->outbids[i], instance);
    /* After a restart, a router may meet its old LSA twice: before its neighbor has installed the answer, and after. */
    insists &= is_recent(dispute->outbids[1], lsdb->now);
    dispute->outbids[1] = dispute->outbids[0];
    dispute->outbids[0] = instance;
    if (!insists)
        return false;
    dispute->last_fight = instance;
    saved_expert_add(saved_experts, FLOODING_FIGHT, LSA_SEQUENCE_OFFSET, 4, instance_first(copy),
                     "%s again outbids a copy of its LSA, seq 0x%08x via %s, so another router may have its ID",
                     dotted(saved_experts->pool, record->attributes.sender), instance_sequence(copy),
                     last_sender(saved_experts->pool, copy));
    return true;
}

static void judge_reorigination(lsdb_t *lsdb, const instance_t *instance, bool is_told,
                                saved_expert_list_t *saved_experts)
{
    const instance_t *flush = instance_previous(instance);
    if (!flush || !instance_is_flush(flush) || instance_is_flush(instance))
        return;
    /* A router that has restarted retransmits its new LSA, until it accepts its neighbor's flush of the old one. */
    sighting_t last_flush = instance_last_update(flush);
    if (instance_sequence(instance) == instance_sequence(flush) &&
        packet_record_of(&last_flush).attributes.sender != instance_originator(instance))
        return;
    const instance_t **reoriginations = dispute_of(lsdb, instance_lsa(instance))->reoriginations;
    if (!is_told && is_recent(reoriginations[1], lsdb->now))
        saved_expert_add(saved_experts, FLOODING_FIGHT, 0, LSA_HEADER_SIZE, instance_first(flush),
                         "The LSA is back for the third time in a minute; its last flush came from %s",
                         last_sender(saved_experts->pool, flush));
    reoriginations[1] = reoriginations[0];
    reoriginations[0] = instance;
}

void disputes_note_own_request(lsdb_t *lsdb, stored_lsa_t *lsa, int64_t when)
{
    dispute_t *dispute = dispute_of(lsdb, lsa);
    dispute->own_request = when;
    dispute->has_outbid_since = false;
    dispute->reoriginations[0] = dispute->reoriginations[1] = NULL;
}

bool disputes_go_on(const stored_lsa_t *lsa, int64_t now)
{
    return lsa->dispute && is_recent(lsa->dispute->last_fight, now);
}

bool disputes_explain(const stored_lsa_t *lsa, int64_t now)
{
    return lsa->dispute && is_recent(lsa->dispute->outbids[0], now);
}

void disputes_judge(lsdb_t *lsdb, const packet_record_t *record, const sighting_t *update,
                    saved_expert_list_t *saved_experts)
{
    if (update->instance->content->malformed || links_get(lsdb->links, record->attributes.link)->is_imported)
        return;
    judge_sequence(lsdb, update, saved_experts);
    judge_reorigination(lsdb, update->instance, judge_outbidding(lsdb, record, update->instance, saved_experts),
                        saved_experts);
}
