/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsa_analysis.h"

#include "dissect/base/finding.h"
#include "track/events/history.h"
#include "track/events/on_packets.h"
#include "track/flooding/disputes.h"
#include "track/flooding/retransmissions.h"
#include "track/flooding/sizes.h"
#include "track/flooding/withdrawals.h"
#include "track/lsdb/changes.h"
#include "track/lsdb/hostnames.h"
#include "track/lsdb/receive.h"
#include "track/lsdb/staleness.h"
#include "track/sr/cross_checks.h"

static const value_string states[] = {
    {INSTANCE_FIRST_SEEN, "First seen"},
    {INSTANCE_SAME, "Same instance"},
    {INSTANCE_REFRESHED, "Refreshed"},
    {INSTANCE_CHANGED, "Changed"},
    {INSTANCE_FLUSHED, "Flushed"},
    {INSTANCE_OLDER, "Older"},
    {0, NULL},
};

static field_t state =
    FIELD_U8("ospfext.analysis.instance", "Instance",
             .description = "How this version of the LSA relates to the one that routers held before", .names = states);
static field_t first_in = FIELD_FRAME("ospfext.analysis.first_in", "This instance first came in frame",
                                      .description = "The first update that carried this version of the LSA");
static field_t previous_in =
    FIELD_FRAME("ospfext.analysis.previous_in", "The instance before came in frame",
                .description = "The first update that carried the version that this one replaces");
static field_t acked_in =
    FIELD_FRAME("ospfext.analysis.acked_in", "Acknowledged in frame",
                .description = "The first acknowledgment by another router on this link; tshark needs -2",
                .arrow = FT_FRAMENUM_RESPONSE);
static field_t acked_by = FIELD_IPV4("ospfext.analysis.acked_by", "Acknowledged by",
                                     .description = "The router that first acknowledged this update; tshark needs -2");
static field_t update_in = FIELD_FRAME(
    "ospfext.analysis.update_in", "Acknowledges the update in frame",
    .description = "The latest update on this link that carried the acknowledged LSA", .arrow = FT_FRAMENUM_REQUEST);
static field_t implied_ack_in =
    FIELD_FRAME("ospfext.analysis.implied_ack_in", "Acknowledged by implication in frame",
                .description = "The first update in which another router on this link sends the same version",
                .arrow = FT_FRAMENUM_RESPONSE);
static field_t retransmission =
    FIELD_U8("ospfext.analysis.retransmission", "Retransmission",
             .description = "How often the sender has now repeated this LSA to this neighbor");
static field_t hostname =
    FIELD_STRING("ospfext.analysis.hostname", "Originator's hostname",
                 .description = "The name that the originator gives itself in its Router Information LSA");

void analysis_register(void)
{
    REGISTER_FIELDS(&state, &first_in, &previous_in, &acked_in, &acked_by, &update_in, &implied_ack_in, &retransmission,
                    &hostname);
    changes_register();
    events_register();
    cross_checks_register();
}

/* Searches among claims ask this often, and most LSAs have been seen since the last exchange began. */
static bool is_gone(const void *context, const stored_lsa_t *lsa)
{
    const lsdb_t *lsdb = context;
    return (lsa->last_confirmed < lsdb->exchange_began || wmem_map_size(lsdb->named_flushes)) &&
           staleness_gone_at(lsdb, lsa);
}

lsdb_t *lsdb_new(wmem_allocator_t *pool)
{
    lsdb_t *lsdb = lsdb_init(pool, (lsdb_reader_t){CROSS_CHECKED_FACTS, cross_checks_install});
    lsdb->scopes = staleness_new(pool);
    lsdb->hostnames = hostnames_new(pool);
    lsdb->sizes = sizes_new(pool);
    lsdb->history = history_new(lsdb);
    lsdb->withdrawals = withdrawals_new(pool, history_log(lsdb->history));
    lsdb->range_verdicts = cross_checks_new(pool);
    claims_set_gone_test(lsdb->claims, is_gone, lsdb);
    return lsdb;
}

/* The expert info of the LSA's last update. This update most likely gets the same, and can then share its memory. */
static const saved_expert_t *earlier_saved_experts(const sighting_t *sighting)
{
    const instance_t *previous =
        sighting->instance && !sighting->has_earlier_update ? instance_previous(sighting->instance) : NULL;
    return (previous ? instance_last_update(previous) : sighting_earlier(sighting)).saved_experts;
}

void analysis_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record)
{
    /* All LSAs are entered before any is judged, so that the order within a packet does not matter. */
    lsdb_enter(lsdb, packet, record);
    bool is_original = record->attributes.likeness < LIKELY_COPY;
    if (is_original && packet->type == PACKET_ACKNOWLEDGMENT)
        sizes_note_acknowledgment(lsdb, record);
    history_note_lsas(lsdb->history, packet, record);
    wmem_array_t **withdrawn = withdrawals_list(packet->pool, history_log(lsdb->history), record->attributes.count);
    unsigned position = 0;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next) {
        sighting_t seen = sighting_in(record, position++);
        sighting_t *sighting = &seen;
        saved_expert_list_t saved_experts = {.pool = packet->pool};
        if (sighting->instance && packet->type == PACKET_UPDATE) {
            if (is_original)
                retransmission_judge(lsdb, record, sighting, packet, lsa, &saved_experts);
            if (!sighting->has_earlier_update)
                disputes_judge(lsdb, record, sighting, &saved_experts);
            if (withdrawn && withdrawn[position - 1])
                withdrawals_judge(lsdb, sighting, withdrawn[position - 1], &saved_experts);
        }
        if (is_original && packet->type == PACKET_REQUEST && lsa->header.originator == packet->sender) {
            lsa_identity_t identity = lsa_identity(packet, record->attributes.link, lsa);
            disputes_note_own_request(lsdb, index_find_or_add(lsdb->lsas, &identity), record->frame.when);
        }
        if (lsa->facts) {
            lsa_identity_t identity = lsa_identity(packet, record->attributes.link, lsa);
            cross_checks_judge(lsdb, &identity, packet->area,
                               sighting_is_current(sighting, lsa) ? instance_lsa(sighting->instance) : NULL, lsa,
                               &saved_experts);
        }
        if (saved_experts.first)
            sighting->saved_experts =
                saved_experts_keep(lsdb->pool, saved_experts.first, earlier_saved_experts(sighting));
        if (sighting->saved_experts || sighting->retransmission.count || sighting->retransmission.is_too_soon)
            sighting_keep_details(sighting);
    }
}

static void show_update(element_t *e, const packet_record_t *record, const sighting_t *sighting, bool is_imported)
{
    const instance_t *instance = sighting->instance;

    item_range_t range = element_range(e, e->start, LSA_HEADER_SIZE);

    field_derive_number(range, &state, sighting->state);
    if (instance_frame(instance) != record->frame.frame)
        show_frame_link(e, range, &first_in, instance_first(instance));
    if (instance_previous(instance) && sighting->state != INSTANCE_OLDER)
        show_frame_link(e, range, &previous_in, instance_first(instance_previous(instance)));
    if (sighting->state == INSTANCE_CHANGED && !instance->content->malformed)
        changes_show(e, instance);
    packet_record_t acknowledgment = {.number = 0};
    if (field_is_wanted(e->tree, &acked_in) || field_is_wanted(e->tree, &acked_by))
        acknowledgment = sighting_acknowledgment(sighting);
    if (acknowledgment.number) {
        show_frame_link(e, range, &acked_in, &acknowledgment.frame);
        field_derive_number(range, &acked_by, acknowledgment.attributes.sender);
    }
    packet_record_t implied_ack =
        field_is_wanted(e->tree, &implied_ack_in) ? sighting_implied_ack(sighting) : (packet_record_t){.number = 0};
    if (implied_ack.number)
        show_frame_link(e, range, &implied_ack_in, &implied_ack.frame);
    if (sighting->retransmission.count)
        field_derive_number(range_or_analysis(e->packet, range), &retransmission, sighting->retransmission.count);
    if (instance->content->malformed && !is_imported && record->attributes.sender != instance_originator(instance))
        finding_at(e, ANALYSIS_MALFORMED_FLOODED, range, "%s sends on another router's malformed LSA",
                   DOTTED(e, record->attributes.sender));
}

static void show_acknowledgment(element_t *e, const sighting_t *sighting)
{
    const instance_t *instance = sighting->instance;
    if (!instance->content->malformed && !field_is_wanted(e->tree, &update_in))
        return;
    packet_record_t update = sighting_update(sighting);
    if (update.number)
        show_frame_link(e, element_whole(e), &update_in, &update.frame);
    if (!instance->content->malformed)
        return;
    uint32_t frame = journal_frame(e->packet->pinfo, update.number ? &update.frame : instance_first(instance));
    FINDING(e, ANALYSIS_MALFORMED_ACKED, "%s acknowledges the malformed LSA of %s", DOTTED(e, e->packet->sender),
            frame ? wmem_strdup_printf(e->packet->pool, "frame %u", frame) : "a frame that was filtered out");
}

static void show_hostname(const element_t *e, const lsdb_t *lsdb, uint32_t packet_index)
{
    const packet_t *packet = e->packet;
    const char *name = field_is_wanted(e->tree, &hostname)
                           ? hostname_shown_at(lsdb, PROTOCOL_INSTANCE(packet->version, packet->instance_id),
                                               e->lsa->header.originator, packet_index)
                           : NULL;
    if (name)
        field_derive_text(element_range(e, e->start + 8, 4), &hostname, name);
}

static void show_lsa(const lsdb_t *lsdb, packet_t *packet, const packet_record_t *record, lsa_t *lsa,
                     const sighting_t *sighting)
{
    /* Nobody floods or acknowledges in what was imported. */
    bool is_imported = links_get(lsdb->links, record->attributes.link)->is_imported;
    element_t e;
    element_open_root(&e, packet, lsa->tree, lsa->offset, lsa->offset + lsa->length);
    e.lsa = lsa;
    if (packet->type == PACKET_UPDATE)
        show_hostname(&e, lsdb, record->frame.packet_index);
    if (sighting->instance && packet->type == PACKET_UPDATE)
        show_update(&e, record, sighting, is_imported);
    else if (sighting->instance && packet->type == PACKET_ACKNOWLEDGMENT && !is_imported)
        show_acknowledgment(&e, sighting);
    saved_experts_show(&e, sighting->saved_experts);
}

void analysis_show(const lsdb_t *lsdb, packet_t *packet, const packet_record_t *record)
{
    bool shows_fields = packet->tree && proto_field_is_referenced(packet->tree, proto_ospfext);
    unsigned position = 0;
    for (lsa_t *lsa = packet->lsas; lsa && position < record->attributes.count; lsa = lsa->next, position++) {
        /* An acknowledgment may be of a malformed instance. */
        bool may_have_finding = packet->type == PACKET_ACKNOWLEDGMENT || lsa->verdict == VERDICT_MALFORMED ||
                                sighting_has_details(record, position);
        if (lsa->length < LSA_HEADER_SIZE || (!shows_fields && !may_have_finding))
            continue;
        sighting_t sighting = sighting_in(record, position);
        if (sighting.instance || sighting.saved_experts || packet->type == PACKET_UPDATE)
            show_lsa(lsdb, packet, record, lsa, &sighting);
    }
}
