/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/lsa_events.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "track/events/announcements.h"
#include "track/events/attributes.h"
#include "track/events/drains.h"
#include "track/events/fingerprints.h"
#include "track/lsdb/staleness.h"

#define INITIAL_SEQUENCE_NUMBER 0x80000001U /* RFC 2328 section 12.1.6 */

enum {
    YOUNG_AGE = 60,      /* seconds; an LSA below it was originated just before it was flooded */
    LONGEST_ANSWER = 60, /* seconds from a request to the update */
    /* The end of an exchange looks at all stored LSAs. Each LSA or header in the capture pays for so many looks. */
    LOOKS_PER_LSA = 32,
};

/* What database exchanges have said of an LSA whose body has not come. */
typedef struct {
    uint32_t is_listed;
    uint32_t sequence;
    uint32_t is_flush;
    uint32_t is_requested;
    uint32_t requested_at; /* see event_log_second */
} described_header_t;

struct lsa_events {
    event_log_t *log;
    lsdb_t *lsdb;
    announcements_t *announcements;
    drains_t *drains;
    fingerprints_t *described_headers;
    wmem_allocator_t *scratch; /* for one comparison: thousands of small LSAs in a packet may each replace a huge one */
    wmem_array_t *attribute_events; /* of the packet that is being entered; NULL until it has a change */
    uint64_t looks_left;
    bool has_dropped; /* some LSA is current in the LSDB, but no longer counted */
};

static wmem_callback_result_t free_scratch(wmem_allocator_t *pool _U_, wmem_cb_event_t event _U_, void *scratch)
{
    wmem_destroy_allocator(scratch);
    return false;
}

lsa_events_t *lsa_events_new(event_log_t *log, lsdb_t *lsdb, dr_changes_t *designated)
{
    lsa_events_t *events = wmem_new(lsdb->pool, lsa_events_t);
    *events = (lsa_events_t){.log = log,
                             .lsdb = lsdb,
                             .announcements = announcements_new(log, designated),
                             .drains = drains_new(log),
                             .described_headers = fingerprints_new(lsdb->pool, sizeof(lsa_identity_t),
                                                                   sizeof(described_header_t), &log->since),
                             .scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST)};
    wmem_register_callback(lsdb->pool, free_scratch, events->scratch);
    return events;
}

/* A graceful restart is no event unless it fails, and then the adjacency gives one. */
static bool is_grace(const lsa_identity_t *identity)
{
    return identity->code == (OSPF_VERSION_OF(identity->protocol_instance) == 3 ? CODE_GRACE : CODE_V2_GRACE);
}

/* The instance with which the next one is compared. NULL if there is none since the last gap. */
static const instance_t *baseline_of(const lsa_events_t *events, const stored_lsa_t *lsa)
{
    return lsa->event_baseline && lsa->event_baseline_at >= events->log->since
               ? SLAB_AT(&events->lsdb->archive->instances, instance_t, lsa->event_baseline)
               : NULL;
}

static const instance_t *unless_flush(const instance_t *instance)
{
    return instance && !instance_is_flush(instance) ? instance : NULL;
}

/* Returns whether the change shows a drained router. */
static bool add_change(lsa_events_t *events, const packet_t *packet, lsa_change_t change)
{
    if (!events->attribute_events) {
        events->attribute_events = wmem_array_new(packet->pool, sizeof(event_t));
        announcements_begin_packet(events->announcements, packet->pool);
    }
    change.comparison = instances_compare(events->scratch, change.instances.before, change.instances.after, false);
    bool is_drained = drains_add_change(events->drains, &change);
    bool has_items = announcements_add_change(events->announcements, &change);
    attributes_add_change(events->log, &change, has_items, events->attribute_events);
    wmem_free_all(events->scratch);
    return is_drained;
}

static void log_events(lsa_events_t *events)
{
    if (!events->attribute_events)
        return;
    drains_log_events(events->drains);
    announcements_log_events(events->announcements);
    FOR_EACH (const event_t, event, events->attribute_events)
        event_log_add(events->log, event);
    events->attribute_events = NULL;
}

static bool is_part_of_exchange(const lsa_events_t *events, const lsa_identity_t *identity, const lsa_header_t *header)
{
    const described_header_t *described = fingerprints_find(events->described_headers, identity);
    if (!described)
        return false;
    if (described->is_listed && described->sequence == header->sequence)
        return described->is_flush == lsa_is_flushed(header);
    return described->is_requested &&
           ABS((int64_t)event_log_second(events->log) - described->requested_at) <= LONGEST_ANSWER;
}

/* Whether a whole exchange since the last gap would have listed the LSA, and did not. */
static bool is_proved_new(const lsa_events_t *events, const stored_lsa_t *lsa)
{
    const flooding_scope_t *scope = staleness_find_scope(events->lsdb, &lsa->identity);
    return scope && scope->first_end >= events->log->since && staleness_is_new(events->lsdb, lsa->current);
}

static bool is_young(const lsa_header_t *header)
{
    return (header->age & ~LSA_DO_NOT_AGE) < YOUNG_AGE;
}

static lsa_change_kind_t judge_first_sight(const lsa_events_t *events, const stored_lsa_t *lsa,
                                           const lsa_header_t *header)
{
    bool is_exchanged = events->log->is_muted || is_part_of_exchange(events, &lsa->identity, header);
    if (lsa_is_flushed(header))
        return is_exchanged ? CHANGE_FIRST_EXCHANGED : CHANGE_FIRST_FLUSH;
    if (is_proved_new(events, lsa))
        return CHANGE_PROVED;
    if (is_exchanged)
        return CHANGE_FIRST_EXCHANGED;
    return header->sequence == INITIAL_SEQUENCE_NUMBER && is_young(header) ? CHANGE_PROVED : CHANGE_FIRST_FLOODED;
}

static bool say_the_same(const instance_t *a, const instance_t *b)
{
    if (instance_is_flush(a) || instance_is_flush(b))
        return instance_is_flush(a) == instance_is_flush(b);
    return a->content->body == b->content->body && a->content->header.options == b->content->header.options;
}

/* Any router floods an LSA that reaches MaxAge, under the same sequence number (RFC 2328 section 14). */
static bool has_aged_out(const instance_t *current, int64_t now)
{
    const instance_t *previous = instance_is_flush(current) ? unless_flush(instance_previous(current)) : NULL;
    return previous && instance_sequence(previous) == instance_sequence(current) &&
           instance_age(previous, now) >= LSA_MAX_AGE - MAX_AGE_DIFF;
}

/* `header` is the one in this packet, and has the age that the LSA has now. */
static void count_current(lsa_events_t *events, const packet_t *packet, stored_lsa_t *lsa, const lsa_header_t *header,
                          uint16_t position)
{
    event_log_t *log = events->log;
    const instance_t *counted = baseline_of(events, lsa);
    if (is_grace(&lsa->identity) || (counted && say_the_same(counted, lsa->current)))
        return;
    bool was_dropped = !lsa->event_baseline && lsa->event_baseline_at >= log->since;
    lsa_change_t change = {counted || was_dropped ? CHANGE_PROVED : judge_first_sight(events, lsa, header),
                           &lsa->identity,
                           {unless_flush(counted), unless_flush(lsa->current)},
                           .position = position,
                           .has_aged_out = has_aged_out(lsa->current, log->frame.when)};
    if (change.kind == CHANGE_FIRST_FLUSH)
        change.instances.before = lsa->current;
    lsa->event_baseline = lsa->current_number;
    lsa->event_baseline_at = log->frame.packet_index;
    if (!change.instances.before && !change.instances.after)
        return;

    bool is_drained = add_change(events, packet, change);
    if (change.kind != CHANGE_FIRST_FLOODED || is_drained)
        return;
    if (is_young(header))
        *SLAB_ADD(&log->reissues, reissue_t) = (reissue_t){log->frame, lsa->current, position};
    else
        log->uncompared++;
}

static void enter_update(lsa_events_t *events, const packet_t *packet, const packet_record_t *record)
{
    /* A repeated or refreshed LSA needs comparing only after a gap, or after an LSA was shown to be gone. */
    bool may_be_uncounted =
        (events->has_dropped || events->log->since > 1) && record->attributes.likeness < LIKELY_COPY;
    if (!may_be_uncounted && events->lsdb->last_change != record->frame.packet_index)
        return;
    uint16_t position = 0;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next, position++) {
        sighting_t sighting = sighting_in(record, position);
        bool is_other = sighting.state == INSTANCE_FIRST_SEEN || sighting.state == INSTANCE_CHANGED ||
                        sighting.state == INSTANCE_FLUSHED;
        if (!sighting.instance || !(is_other || may_be_uncounted) || sighting.instance->content->malformed)
            continue;
        /* An update may bring several instances of one LSA. Routers are left with the last. */
        stored_lsa_t *stored = instance_lsa(sighting.instance);
        lsa_header_t header = sighting.instance == stored->current ? lsa->header : instance_header(stored->current);
        if (is_other || sighting.instance == stored->current)
            count_current(events, packet, stored, &header, position);
    }
}

static void drop_if_gone(lsa_events_t *events, const packet_t *packet, stored_lsa_t *lsa, uint16_t position)
{
    const instance_t *counted = unless_flush(baseline_of(events, lsa));
    /* If the exchange listed another instance, that is on its way, and will be compared with this one. */
    if (!counted || !staleness_gone_at(events->lsdb, lsa) || staleness_lacks_body(events->lsdb, lsa))
        return;
    lsa->event_baseline = 0;
    events->has_dropped = true;
    add_change(events, packet, (lsa_change_t){CHANGE_GONE, &lsa->identity, {counted, NULL}, .position = position});
}

static void note_header(const lsa_events_t *events, const packet_t *packet, const lsa_identity_t *identity,
                        const lsa_header_t *header)
{
    described_header_t *described = fingerprints_get(events->described_headers, identity);
    if (packet->type == PACKET_REQUEST) {
        described->is_requested = true;
        described->requested_at = event_log_second(events->log);
    } else if (!described->is_listed || (int32_t)header->sequence >= (int32_t)described->sequence) {
        described->is_listed = true;
        described->sequence = header->sequence;
        described->is_flush = lsa_is_flushed(header);
    }
}

static void enter_headers(lsa_events_t *events, const packet_t *packet, const packet_record_t *record)
{
    uint16_t position = 0;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next, position++) {
        bool is_flush = packet->type != PACKET_REQUEST && lsa_is_flushed(&lsa->header);
        if (packet->type == PACKET_ACKNOWLEDGMENT && !is_flush)
            continue;
        lsa_identity_t identity = lsa_identity(packet, record->attributes.link, lsa);
        stored_lsa_t *stored = index_find(events->lsdb->lsas, &identity);
        if (stored && is_flush)
            drop_if_gone(events, packet, stored, position);
        if (packet->type != PACKET_ACKNOWLEDGMENT && !(stored && baseline_of(events, stored)))
            note_header(events, packet, &identity, &lsa->header);
    }
}

void lsa_events_enter(lsa_events_t *events, const packet_t *packet, const packet_record_t *record)
{
    events->looks_left += (uint64_t)LOOKS_PER_LSA * record->attributes.count;
    if (packet->type == PACKET_UPDATE)
        enter_update(events, packet, record);
    else
        enter_headers(events, packet, record);
    log_events(events);
}

/* An exchange may lack such an LSA only because it has not reached these two routers yet. */
static bool is_being_flooded(const lsa_events_t *events, const stored_lsa_t *lsa)
{
    return lsa->current && ABS(events->log->frame.when - instance_first(lsa->current)->when) < TIME_TO_FLOOD;
}

static void end_exchange(lsa_events_t *events, const packet_t *packet)
{
    const lsa_index_t *lsas = events->lsdb->lsas;
    uint32_t count = index_count(lsas);
    if (count > events->looks_left)
        return;
    events->looks_left -= count;
    for (uint32_t number = 1; number <= count; number++) {
        stored_lsa_t *lsa = index_at(lsas, number);
        const lsa_identity_t *identity = &lsa->identity;
        if (identity->protocol_instance == PROTOCOL_INSTANCE(packet->version, packet->instance_id) &&
            (identity->scope == SCOPE_AS || identity->area == packet->area) && !is_being_flooded(events, lsa))
            drop_if_gone(events, packet, lsa, NO_POSITION);
    }
    log_events(events);
}

void lsa_events_end_packet(lsa_events_t *events, const packet_t *packet)
{
    if (events->lsdb->exchange_ended == events->log->frame.packet_index)
        end_exchange(events, packet);
    announcements_end_packet(events->announcements);
}
