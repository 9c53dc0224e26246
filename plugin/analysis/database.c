#include "analysis/database.h"

#include "analysis/cross_checks.h"
#include "analysis/hostnames.h"
#include "analysis/recall.h"
#include "analysis/sizes.h"
#include "analysis/staleness.h"
#include "analysis/withdrawals.h"
#include "core/preferences.h"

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
    uint32_t words[] = {g_direct_hash(instance->lsa), instance->header.sequence, instance->header.checksum};
    return wmem_strong_hash((const uint8_t *)words, sizeof words);
}

static gboolean same_instance(const void *left, const void *right)
{
    const instance_t *a = left;
    const instance_t *b = right;
    return a->lsa == b->lsa && same_header(&a->header, &b->header);
}

database_t *database_new(wmem_allocator_t *pool)
{
    database_t *database = wmem_new(pool, database_t);
    *database = (database_t){.pool = pool,
                             .links = links_new(pool),
                             .lsas = index_new(pool),
                             .uninstalled = wmem_map_new(pool, hash_instance, same_instance),
                             .claims = claims_new(pool, &database->now),
                             .hostnames = hostnames_new(pool),
                             .sizes = sizes_new(pool),
                             .scopes = staleness_new(pool),
                             .withdrawals = withdrawals_new(pool),
                             .named_flushes = wmem_map_new(pool, g_direct_hash, g_direct_equal),
                             .range_verdicts = wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    return database;
}

/* RFC 2328 section 13.1: positive if the header is newer than the stored instance, which has aged since it came. */
static int compare(const database_t *database, const lsa_header_t *header, const instance_t *instance)
{
    const lsa_header_t *stored = &instance->header;
    if (header->sequence != stored->sequence)
        return (int32_t)header->sequence > (int32_t)stored->sequence ? 1 : -1;
    if (header->checksum != stored->checksum)
        return header->checksum > stored->checksum ? 1 : -1;
    if (lsa_is_flushed(header) || lsa_is_flushed(stored))
        return lsa_is_flushed(header) - lsa_is_flushed(stored);

    int younger_by = instance_age(instance, database->now) - (header->age & ~LSA_DO_NOT_AGE);
    return (younger_by > MAX_AGE_DIFFERENCE) - (younger_by < -MAX_AGE_DIFFERENCE);
}

/* Routers forget an LSA that has aged out, or whose flush is acknowledged (RFC 2328 section 14). It may then start
 * over. */
static bool is_forgotten(const database_t *database, const instance_t *instance)
{
    if (!lsa_is_flushed(&instance->header))
        return !instance_is_live(instance, database->now);
    return instance->acknowledged || instance->header.sequence == MAX_SEQUENCE_NUMBER ||
           database->now - instance->first.when >= SECONDS(MIN_LS_INTERVAL);
}

static instance_t *find_instance(const database_t *database, stored_lsa_t *stored, const lsa_header_t *header)
{
    instance_t *instance = stored->current;
    for (int steps = 0; instance && steps <= PREDECESSORS_SEARCHED; steps++, instance = instance->previous)
        if (same_header(&instance->header, header))
            return instance;
    instance_t probe = {.lsa = stored, .header = *header};
    return wmem_map_lookup(database->uninstalled, &probe);
}

static instance_t *add_instance(database_t *database, stored_lsa_t *stored, const packet_t *packet, const lsa_t *lsa)
{
    const instance_t *current = stored->current;
    int length = lsa->length - LSA_HEADER_SIZE;
    const uint8_t *body =
        length > 0 ? tvb_get_ptr(packet->tvb, lsa->offset + LSA_HEADER_SIZE, length) : (const uint8_t *)"";
    if (current && current->body_length == length && memcmp(current->body, body, (size_t)length) == 0)
        body = current->body;
    else if (length > 0)
        body = wmem_memdup(database->pool, body, (size_t)length);

    instance_t *instance = wmem_new(database->pool, instance_t);
    *instance = (instance_t){.lsa = stored,
                             .body = body,
                             .header = lsa->header,
                             .body_length = (uint16_t)length,
                             .family = (uint8_t)packet->family,
                             .dialect = (uint8_t)preferences.dialect,
                             .malformed = lsa->verdict == VERDICT_MALFORMED,
                             .is_plain = is_plain(packet, lsa)};
    return instance;
}

static void install(database_t *database, instance_t *instance, const lsa_t *lsa)
{
    const instance_t *old = instance->lsa->current;
    instance->lsa->current = instance;
    if (!old || old->body != instance->body || old->family != instance->family ||
        lsa_is_flushed(&old->header) != lsa_is_flushed(&instance->header))
        cross_checks_install(database, instance->lsa, lsa);
}

/* Not if the capture cut it, or routers drop it unread for its checksum or scope. */
static bool is_followed(const lsa_t *lsa)
{
    return lsa->verdict != VERDICT_INCOMPLETE && lsa->checksum_status != PROTO_CHECKSUM_E_BAD &&
           lsa->scope != SCOPE_RESERVED;
}

static instance_state_t state_of_newer(const instance_t *instance, bool starts_over)
{
    if (lsa_is_flushed(&instance->header))
        return INSTANCE_FLUSHED;
    if (!instance->previous || starts_over)
        return INSTANCE_FIRST_SEEN;
    /* RFC 2328 section 13.2 */
    const instance_t *previous = instance->previous;
    return instance->body == previous->body && instance->header.options == previous->header.options &&
                   !lsa_is_flushed(&previous->header)
               ? INSTANCE_REFRESHED
               : INSTANCE_CHANGED;
}

static instance_t *offer(database_t *database, stored_lsa_t *stored, const packet_t *packet, const delivery_t *delivery,
                         const lsa_t *lsa, instance_state_t *state)
{
    instance_t *current = stored->current;
    bool is_malformed = lsa->verdict == VERDICT_MALFORMED;
    int order = current ? compare(database, &lsa->header, current) : 1;
    /* A late copy neither brings a flushed LSA back, nor flushes it again. */
    instance_t *copied = delivery->likeness == OFFSET_COPY ? find_instance(database, stored, &lsa->header) : NULL;
    if (copied && copied->malformed == is_malformed) {
        *state = copied == current || (is_malformed && order >= 0) ? INSTANCE_SAME : INSTANCE_OLDER;
        return copied;
    }
    bool is_rival = order != 0 && current && !lsa_is_flushed(&lsa->header) &&
                    (int32_t)lsa->header.sequence <= (int32_t)current->header.sequence;
    bool starts_over =
        is_rival && ((order < 0 && is_forgotten(database, current)) || staleness_yields_to(database, stored, delivery));
    if ((order >= 0 || starts_over) && delivery->likeness != OFFSET_COPY)
        stored->last_sign = delivery->frame.moment;
    if (starts_over)
        stored->named_sequence = 0;
    bool is_newer = order > 0 || starts_over;

    *state = order < 0 && !starts_over ? INSTANCE_OLDER : INSTANCE_SAME;
    if (!is_newer || is_malformed) {
        instance_t *known = find_instance(database, stored, &lsa->header);
        if (known && known->malformed == is_malformed)
            return known;
    }

    instance_t *instance = add_instance(database, stored, packet, lsa);
    instance->first = delivery->frame;
    if (is_newer) {
        instance->previous = current;
        *state = state_of_newer(instance, starts_over);
    }
    /* RFC 8362 section 5: a malformed LSA is not installed. */
    if (is_newer)
        stored->malformed = is_malformed ? instance : NULL;
    if (is_newer && !is_malformed)
        install(database, instance, lsa);
    else
        wmem_map_insert(database->uninstalled, instance, instance);
    return instance;
}

/* A header in a Database Description or an acknowledgment. Returns the instance if that has been seen. */
static instance_t *name(database_t *database, stored_lsa_t *stored, const lsa_identity_t *identity,
                        const lsa_header_t *header, const delivery_t *delivery)
{
    instance_t *instance = stored ? find_instance(database, stored, header) : NULL;
    if (delivery->likeness != OFFSET_COPY)
        staleness_note_header(database, stored ? stored : index_find_or_add(database->lsas, identity), instance, header,
                              delivery);
    return instance;
}

void database_enter(database_t *database, const packet_t *packet, delivery_t *delivery)
{
    if (packet->type == PACKET_UPDATE)
        database->now = delivery->frame.when;

    sighting_t *sighting = delivery->sightings;
    for (const lsa_t *lsa = packet->lsas; lsa;) {
        lsa_identity_t identities[INDEX_BATCH_SIZE];
        stored_lsa_t *found[INDEX_BATCH_SIZE];
        size_t count = 0;
        for (const lsa_t *ahead = lsa; ahead && count < INDEX_BATCH_SIZE; ahead = ahead->next)
            identities[count++] = lsa_identity(packet, delivery->link, ahead);
        index_find(database->lsas, identities, found, count);

        for (size_t i = 0; i < count; i++, lsa = lsa->next, sighting++) {
            instance_state_t state = INSTANCE_NAMED;
            instance_t *instance = NULL;
            if (packet->type == PACKET_REQUEST)
                instance = found[i] ? found[i]->current : NULL;
            else if (packet->type != PACKET_UPDATE)
                instance = lsa->length >= LSA_HEADER_SIZE
                               ? name(database, found[i], &identities[i], &lsa->header, delivery)
                               : NULL;
            else if (is_followed(lsa))
                instance = offer(database, found[i] ? found[i] : index_find_or_add(database->lsas, &identities[i]),
                                 packet, delivery, lsa, &state);
            if (state == INSTANCE_FIRST_SEEN || state == INSTANCE_CHANGED || state == INSTANCE_FLUSHED)
                staleness_note_change(database, &identities[i], delivery);
            if (instance && packet->type == PACKET_ACKNOWLEDGMENT && delivery->likeness != OFFSET_COPY)
                instance->acknowledged = true;
            if (instance && packet->type != PACKET_DESCRIPTION)
                sighting_attach(sighting, instance, state);
        }
    }
}
