/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/lsdb.h"

#include "track/flooding/sizes.h"
#include "track/flooding/withdrawals.h"
#include "track/lsdb/hostnames.h"
#include "track/lsdb/staleness.h"
#include "track/sr/cross_checks.h"

/* RFC 2328 appendix B and section 12.1.6 */
enum {
    MAX_AGE_DIFFERENCE = 900,
    MIN_LS_INTERVAL = 5,
    MAX_SEQUENCE_NUMBER = 0x7FFFFFFF,
};

enum {
    /* An instance that is further back counts as one not seen before. */
    PREDECESSORS_SEARCHED = 16,
};

static unsigned hash_instance(const void *pointer)
{
    const instance_t *instance = pointer;
    uint32_t words[] = {g_direct_hash(instance_lsa(instance)), instance_sequence(instance), instance->checksum};
    return wmem_strong_hash((const uint8_t *)words, sizeof words);
}

static gboolean same_instance(const void *left, const void *right)
{
    lsa_header_t header = instance_header(right);
    return instance_lsa(left) == instance_lsa(right) && instance_has_header(left, &header);
}

lsdb_t *lsdb_new(wmem_allocator_t *pool)
{
    lsdb_t *lsdb = wmem_new(pool, lsdb_t);
    *lsdb = (lsdb_t){.pool = pool,
                     .archive = archive_new(pool),
                     .links = links_new(pool),
                     .lsas = index_new(pool),
                     .uninstalled = wmem_map_new(pool, hash_instance, same_instance),
                     .claims = claims_new(pool, &lsdb->now),
                     .hostnames = hostnames_new(pool),
                     .sizes = sizes_new(pool),
                     .scopes = staleness_new(pool),
                     .withdrawals = withdrawals_new(pool),
                     .named_flushes = wmem_map_new(pool, g_direct_hash, g_direct_equal),
                     .range_verdicts = wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    return lsdb;
}

/* RFC 2328 section 13.1: positive if the header is newer than the stored instance, which has aged since it came. */
static int compare(const lsdb_t *lsdb, const lsa_header_t *header, const instance_t *instance)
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

static instance_t *find_instance(const lsdb_t *lsdb, stored_lsa_t *stored, const lsa_header_t *header)
{
    instance_t *instance = stored->current;
    for (int steps = 0; instance && steps <= PREDECESSORS_SEARCHED; steps++, instance = instance_previous(instance))
        if (instance_has_header(instance, header))
            return instance;
    lsa_content_t content = {.lsa = stored, .header = *header};
    instance_t probe = {.content = &content, .checksum = header->checksum, .low_age = (uint8_t)header->age};
    return wmem_map_lookup(lsdb->uninstalled, &probe);
}

static const uint8_t *keep_body(const lsdb_t *lsdb, const stored_lsa_t *stored, const packet_t *packet,
                                const lsa_t *lsa)
{
    const lsa_content_t *current = stored->content;
    if (current && lsa->decoding == &current->decoding)
        return current->body;
    int length = lsa->length - LSA_HEADER_SIZE;
    const uint8_t *body =
        length > 0 ? tvb_get_ptr(packet->tvb, lsa->offset + LSA_HEADER_SIZE, length) : (const uint8_t *)"";
    if (current && current->body_length == length && memcmp(current->body, body, (size_t)length) == 0)
        return current->body;
    return length > 0 ? archive_keep_body(lsdb->archive, body, (size_t)length) : body;
}

/* Whether it differs from the content in no more than an instance has room for. */
static bool is_refresh_of(const lsa_content_t *content, const lsa_content_t *fresh)
{
    const lsa_header_t *old = &content->header;
    const lsa_header_t *header = &fresh->header;
    return fresh->body == content->body && header->sequence - old->sequence <= UINT8_MAX &&
           (header->age ^ old->age) <= UINT8_MAX && !lsa_is_flushed(header) && !lsa_is_flushed(old) &&
           header->ls_type == old->ls_type && header->options == old->options && header->length == old->length &&
           decoding_is_same(&fresh->decoding, &content->decoding) && fresh->malformed == content->malformed;
}

static instance_t *add_instance(lsdb_t *lsdb, stored_lsa_t *stored, const packet_t *packet, const lsa_t *lsa)
{
    archive_t *archive = lsdb->archive;
    DISSECTOR_ASSERT_HINT(archive->instances.end < UINT32_MAX >> STATE_BITS, "Too many LSAs; turn ospfext.analyze off");
    lsa_content_t fresh = {.lsa = stored,
                           .archive = archive,
                           .body = keep_body(lsdb, stored, packet, lsa),
                           .header = lsa->header,
                           .body_length = (uint16_t)(lsa->length - LSA_HEADER_SIZE),
                           .decoding = cache_describe(packet, lsa, CROSS_CHECKED_FACTS),
                           .malformed = lsa->verdict == VERDICT_MALFORMED};
    lsa_content_t *content = stored->content;
    if (!content || !is_refresh_of(content, &fresh)) {
        content = SLAB_ADD(&archive->contents, lsa_content_t);
        *content = fresh;
    }
    instance_t *instance = SLAB_ADD(&archive->instances, instance_t);
    *instance = (instance_t){.content = content,
                             .checksum = lsa->header.checksum,
                             .low_age = (uint8_t)lsa->header.age,
                             .refreshes = (uint8_t)(lsa->header.sequence - content->header.sequence)};
    return instance;
}

/* It is the one that was stored last. */
static void install(lsdb_t *lsdb, instance_t *instance, const lsa_t *lsa)
{
    lsa_content_t *content = instance->content;
    stored_lsa_t *stored = content->lsa;
    const lsa_content_t *old = stored->content;
    stored->current = instance;
    stored->content = content;
    stored->current_number = lsdb->archive->instances.end - 1;
    stored->senders = 0;
    if (!old || old->body != content->body || old->decoding.family != content->decoding.family ||
        lsa_is_flushed(&old->header) != lsa_is_flushed(&content->header))
        cross_checks_install(lsdb, stored, lsa);
}

/* Not if the capture cut it, or routers drop it unread for its checksum or scope. */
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

static instance_t *offer(lsdb_t *lsdb, stored_lsa_t *stored, const packet_t *packet, const packet_record_t *record,
                         const lsa_t *lsa, instance_state_t *state)
{
    instance_t *current = stored->current;
    bool is_malformed = lsa->verdict == VERDICT_MALFORMED;
    int order = current ? compare(lsdb, &lsa->header, current) : 1;
    /* A late copy neither brings a flushed LSA back, nor flushes it again. */
    instance_t *copied = record->attributes.likeness == OFFSET_COPY ? find_instance(lsdb, stored, &lsa->header) : NULL;
    if (copied && copied->content->malformed == is_malformed) {
        *state = copied == current || (is_malformed && order >= 0) ? INSTANCE_SAME : INSTANCE_OLDER;
        return copied;
    }
    bool is_rival = order != 0 && current && !lsa_is_flushed(&lsa->header) &&
                    (int32_t)lsa->header.sequence <= (int32_t)instance_sequence(current);
    bool starts_over =
        is_rival && ((order < 0 && is_forgotten(lsdb, current)) || staleness_yields_to(lsdb, stored, record));
    if ((order >= 0 || starts_over) && record->attributes.likeness != OFFSET_COPY)
        stored->last_sign = record->frame.packet_index;
    if (starts_over)
        stored->named_sequence = 0;
    bool is_newer = order > 0 || starts_over;

    *state = order < 0 && !starts_over ? INSTANCE_OLDER : INSTANCE_SAME;
    if (!is_newer || is_malformed) {
        instance_t *known = find_instance(lsdb, stored, &lsa->header);
        if (known && known->content->malformed == is_malformed)
            return known;
    }

    instance_t *instance = add_instance(lsdb, stored, packet, lsa);
    instance->first_record = record->number;
    if (is_newer) {
        instance->previous_number = stored->current_number;
        *state = state_of_newer(instance->content, stored->content, starts_over);
    }
    /* RFC 8362 section 5: a malformed LSA is not installed. */
    if (is_newer)
        stored->malformed = is_malformed ? instance : NULL;
    if (is_newer && !is_malformed)
        install(lsdb, instance, lsa);
    else
        wmem_map_insert(lsdb->uninstalled, instance, instance);
    return instance;
}

/* A header in a Database Description or an acknowledgment. Returns the instance if that has been seen. */
static instance_t *name(lsdb_t *lsdb, stored_lsa_t *stored, const lsa_identity_t *identity, const lsa_header_t *header,
                        const packet_record_t *record)
{
    instance_t *instance = stored ? find_instance(lsdb, stored, header) : NULL;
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
    instance_state_t state = INSTANCE_NAMED;
    instance_t *instance = NULL;
    if (packet->type == PACKET_REQUEST)
        instance = stored ? stored->current : NULL;
    else if (packet->type != PACKET_UPDATE)
        instance = lsa->length >= LSA_HEADER_SIZE ? name(lsdb, stored, &identity, &lsa->header, record) : NULL;
    else if (is_followed(lsa))
        instance = offer(lsdb, stored ? stored : index_find_or_add(lsdb->lsas, &identity), packet, record, lsa, &state);
    if (state == INSTANCE_FIRST_SEEN || state == INSTANCE_CHANGED || state == INSTANCE_FLUSHED)
        staleness_note_change(lsdb, &identity, record);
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

bool lsdb_find_body(const lsdb_t *lsdb, const packet_t *packet, lsa_t *lsa, stored_body_t *body)
{
    /* The link is not known until the packet has been read. */
    if (lsa->scope == SCOPE_LINK)
        return false;
    lsa_identity_t identity = lsa_identity(packet, 0, lsa);
    const stored_lsa_t *found = index_find_next(lsdb->lsas, &identity);
    lsa_content_t *content = found ? found->content : NULL;
    lsa->observation = content;
    if (content)
        *body = (stored_body_t){&content->header, content->body, &content->decoding,
                                instance_has_header(found->current, &lsa->header)};
    return content != NULL;
}
