/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/archive.h"

#include "dissect/base/table.h"

enum {
    BODY_PAGE_SIZE = 1 << 16,
};

archive_t *archive_new(wmem_allocator_t *pool)
{
    archive_t *archive = wmem_new0(pool, archive_t);
    archive->pool = pool;
    archive->contents = archive->instances = archive->records = archive->attribute_sets = archive->sightings =
        archive->details = archive->record_index = archive->later_sightings = archive->last_sightings =
            archive->earlier_updates = slab_new(pool);
    return archive;
}

uint32_t archive_keep_attributes(archive_t *archive, const packet_attributes_t *attributes)
{
    uint32_t *recent =
        &archive->recent_attribute_sets[hash_words(attributes, sizeof *attributes) % ATTRIBUTE_SETS_REMEMBERED];
    if (!*recent ||
        memcmp(SLAB_AT(&archive->attribute_sets, packet_attributes_t, *recent), attributes, sizeof *attributes) != 0) {
        *recent = archive->attribute_sets.end;
        *SLAB_ADD(&archive->attribute_sets, packet_attributes_t) = *attributes;
    }
    return *recent;
}

const uint8_t *archive_keep_body(archive_t *archive, const uint8_t *body, size_t length)
{
    if (length > BODY_PAGE_SIZE / 16)
        return wmem_memdup(archive->pool, body, length);
    if (length > archive->free_size) {
        archive->free_octets = wmem_alloc(archive->pool, BODY_PAGE_SIZE);
        archive->free_size = BODY_PAGE_SIZE;
    }
    uint8_t *kept = memcpy(archive->free_octets, body, length);
    archive->free_octets += length;
    archive->free_size -= length;
    return kept;
}
