/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/flooding/sizes.h"

#include "dissect/base/table.h"

/* Failures further apart have different causes. */
#define FAILURE_WINDOW SECONDS(60)

typedef struct {
    uint32_t key[2]; /* link and sender */
    int64_t last_failure;
    uint16_t largest_ever;          /* the largest update that was acknowledged */
    uint16_t largest_since_failure; /* the same, since the failures began */
    uint16_t smallest_failure;
} sender_t;

DEFINE_TABLE(senders, sender_t)

wmem_map_t *sizes_new(wmem_allocator_t *pool)
{
    return senders_new(pool);
}

static sender_t *sender_of(lsdb_t *lsdb, const packet_record_t *update)
{
    return senders_get(lsdb->pool, lsdb->sizes, (uint32_t[]){update->attributes.link, update->attributes.sender});
}

void sizes_note_acknowledgment(lsdb_t *lsdb, const packet_record_t *acknowledgment)
{
    uint32_t last = 0;
    for (unsigned i = 0; i < acknowledgment->attributes.count; i++) {
        sighting_t sighting = sighting_in(acknowledgment, i);
        packet_record_t update = sighting_update(&sighting);
        if (!update.number || update.number == last)
            continue;
        sender_t *sender = sender_of(lsdb, &update);
        sender->largest_ever = MAX(sender->largest_ever, update.attributes.size);
        sender->largest_since_failure = MAX(sender->largest_since_failure, update.attributes.size);
        last = update.number;
    }
}

unsigned sizes_note_failure(lsdb_t *lsdb, const packet_record_t *update)
{
    sender_t *sender = sender_of(lsdb, update);
    if (!sender->smallest_failure || ABS(update->frame.when - sender->last_failure) > FAILURE_WINDOW) {
        sender->largest_since_failure = 0;
        sender->smallest_failure = update->attributes.size;
    }
    sender->last_failure = update->frame.when;
    sender->smallest_failure = MIN(sender->smallest_failure, update->attributes.size);
    unsigned passed = sender->largest_since_failure ? sender->largest_since_failure : sender->largest_ever;
    return sender->smallest_failure > MAX(passed, LARGEST_SAFE_PACKET) ? passed : 0;
}
