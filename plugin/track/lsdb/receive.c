/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/receive.h"

#include "track/lsdb/staleness.h"

/* RFC 2328 appendix B and section 12.1.6 */
enum {
    MAX_AGE_DIFFERENCE = 900,
    MIN_LS_INTERVAL = 5,
    MAX_SEQUENCE_NUMBER = 0x7FFFFFFF,
};

/* RFC 2328 section 13.1: positive if the header is newer than the stored instance, which has aged since it came. */
static int compare_instances(const lsdb_t *lsdb, const lsa_header_t *header, const instance_t *instance)
{
    lsa_header_t held = instance_header(instance);
    const lsa_header_t *stored = &held;
    if (header->sequence != stored->sequence)
        return (int32_t)header->sequence > (int32_t)stored->sequence ? 1 : -1;
    if (header->checksum != stored->checksum)
        return header->checksum > stored->checksum ? 1 : -1;
    if (lsa_is_flushed(header) || lsa_is_flushed(stored))
        return lsa_is_flushed(header) - lsa_is_flushed(stored);

    int younger_by = instance_age(instance, lsdb->now) - (header->age & ~LSA_DO_NOT_AGE);
    return (younger_by > MAX_AGE_DIFFERENCE) - (younger_by < -MAX_AGE_DIFFERENCE);
}

/* Routers forget an LSA that has aged out, or whose flush is acknowledged (RFC 2328 section 14). It may then start
 * over. */
static bool is_forgotten(const lsdb_t *lsdb, const instance_t *instance)
{
    if (!instance_is_flush(instance))
        return !instance_is_live(instance, lsdb->now);
    return instance->content->acknowledged || instance_sequence(instance) == MAX_SEQUENCE_NUMBER ||
           lsdb->now - instance_first(instance)->when >= SECONDS(MIN_LS_INTERVAL);
}

/* An LSA is not followed if the capture cut it, or if routers drop it unread for its checksum or scope. */
static bool is_followed(const lsa_t *lsa)
{
    return lsa->verdict != VERDICT_INCOMPLETE && lsa->checksum_status != PROTO_CHECKSUM_E_BAD &&
           lsa->scope != SCOPE_RESERVED;
}

static instance_state_t state_of_newer(const lsa_content_t *content, const lsa_content_t *previous, bool starts_over)
{
    if (lsa_is_flushed(&content->header))
        return INSTANCE_FLUSHED;
    if (!previous || starts_over)
        return INSTANCE_FIRST_SEEN;
    /* RFC 2328 section 13.2 */
    return content->body == previous->body && content->header.options == previous->header.options &&
                   !lsa_is_flushed(&previous->header)
               ? INSTANCE_REFRESHED
               : INSTANCE_CHANGED;
}

/* A whole LSA in an update. Returns its instance, and sets `state` to how that relates to the current one. */
static instance_t *receive_lsa(lsdb_t *lsdb, stored_lsa_t *stored, const packet_t *packet,
                               const packet_record_t *record, const lsa_t *lsa, instance_state_t *state)
{
    instance_t *current = stored->current;
    bool is_malformed = lsa->verdict == VERDICT_MALFORMED;
    int order = current ? compare_instances(lsdb, &lsa->header, current) : 1;
    /* A packet that was captured twice, and comes late the second time, neither brings a flushed LSA back, nor flushes
     * it again. */
    instance_t *copied =
        record->attributes.likeness == OFFSET_COPY ? lsdb_find_instance(lsdb, stored, &lsa->header) : NULL;
    if (copied && copied->content->malformed == is_malformed) {
        *state = copied == current || (is_malformed && order >= 0) ? INSTANCE_SAME : INSTANCE_OLDER;
        return copied;
    }
    bool is_not_ahead = order != 0 && current && !lsa_is_flushed(&lsa->header) &&
                        (int32_t)lsa->header.sequence <= (int32_t)instance_sequence(current);
    bool starts_over =
        is_not_ahead && ((order < 0 && is_forgotten(lsdb, current)) || staleness_yields_to(lsdb, stored, record));
    if ((order >= 0 || starts_over) && record->attributes.likeness != OFFSET_COPY)
        stored->last_confirmed = record->frame.packet_index;
    if (starts_over)
        stored->header_only_sequence = 0;
    bool is_newer = order > 0 || starts_over;

    *state = order < 0 && !starts_over ? INSTANCE_OLDER : INSTANCE_SAME;
    if (!is_newer || is_malformed) {
        instance_t *known = lsdb_find_instance(lsdb, stored, &lsa->header);
        if (known && known->content->malformed == is_malformed)
            return known;
    }

    instance_t *instance = lsdb_add_instance(lsdb, stored, packet, lsa);
    instance->first_record = record->number;
    if (is_newer) {
        instance->previous_number = stored->current_number;
        *state = state_of_newer(instance->content, stored->content, starts_over);
    }
    /* RFC 8362 section 5: a malformed LSA is not installed. */
    if (is_newer)
        stored->malformed = is_malformed ? instance : NULL;
    if (is_newer && !is_malformed)
        lsdb_install(lsdb, instance, lsa);
    else
        wmem_map_insert(lsdb->uninstalled, instance, instance);
    return instance;
}

/* A header in a Database Description or an acknowledgment. Returns the instance if that has been seen. */
static instance_t *receive_header(lsdb_t *lsdb, stored_lsa_t *stored, const lsa_identity_t *identity,
                                  const lsa_header_t *header, const packet_record_t *record)
{
    instance_t *instance = stored ? lsdb_find_instance(lsdb, stored, header) : NULL;
    if (record->attributes.likeness != OFFSET_COPY)
        staleness_note_header(lsdb, stored ? stored : index_find_or_add(lsdb->lsas, identity), instance, header,
                              record);
    return instance;
}

static void enter_lsa(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record, const lsa_t *lsa,
                      unsigned position)
{
    lsa_identity_t identity = lsa_identity(packet, record->attributes.link, lsa);
    const lsa_content_t *found = lsa->observation;
    stored_lsa_t *stored =
        found && found->archive == lsdb->archive ? found->lsa : index_find_next(lsdb->lsas, &identity);
    instance_state_t state = INSTANCE_HEADER_ONLY;
    instance_t *instance = NULL;
    if (packet->type == PACKET_REQUEST)
        instance = stored ? stored->current : NULL;
    else if (packet->type != PACKET_UPDATE)
        instance =
            lsa->length >= LSA_HEADER_SIZE ? receive_header(lsdb, stored, &identity, &lsa->header, record) : NULL;
    else if (is_followed(lsa))
        instance =
            receive_lsa(lsdb, stored ? stored : index_find_or_add(lsdb->lsas, &identity), packet, record, lsa, &state);
    if (state == INSTANCE_FIRST_SEEN || state == INSTANCE_CHANGED || state == INSTANCE_FLUSHED) {
        lsdb->last_change = record->frame.packet_index;
        staleness_note_change(lsdb, &identity, record);
    }
    if (instance && packet->type == PACKET_ACKNOWLEDGMENT && record->attributes.likeness != OFFSET_COPY &&
        instance_is_flush(instance))
        instance->content->acknowledged = true;
    if (instance && packet->type != PACKET_DESCRIPTION)
        sighting_attach(record, position, instance, state);
}

void lsdb_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record)
{
    if (packet->type == PACKET_UPDATE)
        lsdb->now = record->frame.when;
    unsigned position = 0;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next)
        enter_lsa(lsdb, packet, record, lsa, position++);
}
