/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/lsdb.h"

enum {
    /* An instance that is further back in its LSA's history counts as one not seen before. */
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

lsdb_t *lsdb_init(wmem_allocator_t *pool, lsdb_reader_t reader)
{
    lsdb_t *lsdb = wmem_new(pool, lsdb_t);
    *lsdb = (lsdb_t){.pool = pool,
                     .reader = reader,
                     .archive = archive_new(pool),
                     .links = links_new(pool),
                     .lsas = index_new(pool),
                     .uninstalled = wmem_map_new(pool, hash_instance, same_instance),
                     .claims = claims_new(pool, &lsdb->now),
                     .named_flushes = wmem_map_new(pool, g_direct_hash, g_direct_equal)};
    return lsdb;
}

instance_t *lsdb_find_instance(const lsdb_t *lsdb, stored_lsa_t *stored, const lsa_header_t *header)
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

/* Whether an instance can share the content of the one before: instance_t has room only for the differences that a
 * refresh makes. */
static bool is_refresh_of(const lsa_content_t *content, const lsa_content_t *fresh)
{
    const lsa_header_t *old = &content->header;
    const lsa_header_t *header = &fresh->header;
    return fresh->body == content->body && header->sequence - old->sequence <= UINT8_MAX &&
           (header->age ^ old->age) <= UINT8_MAX && !lsa_is_flushed(header) && !lsa_is_flushed(old) &&
           header->ls_type == old->ls_type && header->options == old->options && header->length == old->length &&
           decoding_is_same(&fresh->decoding, &content->decoding) && fresh->malformed == content->malformed;
}

instance_t *lsdb_add_instance(lsdb_t *lsdb, stored_lsa_t *stored, const packet_t *packet, const lsa_t *lsa)
{
    archive_t *archive = lsdb->archive;
    DISSECTOR_ASSERT_HINT(archive->instances.end <= LAST_NUMBER, "Too many LSAs; turn ospfext.analyze off");
    lsa_content_t fresh = {.lsa = stored,
                           .archive = archive,
                           .body = keep_body(lsdb, stored, packet, lsa),
                           .header = lsa->header,
                           .body_length = (uint16_t)(lsa->length - LSA_HEADER_SIZE),
                           .decoding = cache_describe(packet, lsa, lsdb->reader.facts),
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

void lsdb_install(lsdb_t *lsdb, instance_t *instance, const lsa_t *lsa)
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
        lsdb->reader.body_installed(lsdb, stored, lsa);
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
