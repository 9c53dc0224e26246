/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/recent.h"

enum {
    FIRST_CAPACITY = 256,
    LAST_CAPACITY = 1 << 17,
};

/* Most packets repeat no other. The bits show that without a look at the older packets of the bucket. */
typedef struct {
    uint32_t latest;
    uint32_t key_bits; /* one for each key that has been in the bucket since it was last found empty */
} bucket_t;

/* A ring. Each bucket leads to ever older packets, so one that expires needs no unlinking. */
struct recent {
    wmem_allocator_t *pool;
    recent_packet_t *ring;
    bucket_t (*buckets)[RECENT_KEYS];
    uint32_t capacity;
    uint32_t oldest;
    uint32_t next;
};

static void allocate(recent_t *recent, uint32_t capacity)
{
    recent->capacity = capacity;
    recent->ring = wmem_alloc_array(recent->pool, recent_packet_t, capacity);
    recent->buckets = wmem_alloc0(recent->pool, capacity * sizeof *recent->buckets);
}

recent_t *recent_new(wmem_allocator_t *pool)
{
    recent_t *recent = wmem_new(pool, recent_t);
    *recent = (recent_t){.pool = pool, .oldest = 1, .next = 1};
    allocate(recent, FIRST_CAPACITY);
    return recent;
}

recent_packet_t *recent_get(const recent_t *recent, uint32_t serial)
{
    return serial >= recent->oldest && serial < recent->next ? &recent->ring[serial & (recent->capacity - 1)] : NULL;
}

static recent_packet_t *store(recent_t *recent, const recent_packet_t *packet)
{
    recent_packet_t *stored = &recent->ring[recent->next & (recent->capacity - 1)];
    *stored = *packet;
    stored->serial = recent->next++;
    for (recent_key_t key = 0; key < RECENT_KEYS; key++) {
        bucket_t *bucket = &recent->buckets[stored->keys[key] & (recent->capacity - 1)][key];
        uint32_t bit = 1U << (stored->keys[key] >> 27);
        uint32_t bits = bucket->latest >= recent->oldest ? bucket->key_bits : 0;
        stored->earlier[key] = bucket->latest;
        stored->may_have_earlier[key] = (bits & bit) != 0;
        *bucket = (bucket_t){stored->serial, bits | bit};
    }
    return stored;
}

static void grow(recent_t *recent)
{
    recent_t old = *recent;
    allocate(recent, 2 * old.capacity);
    for (recent->next = old.oldest; recent->next != old.next;)
        store(recent, recent_get(&old, recent->next));
    wmem_free(recent->pool, old.ring);
    wmem_free(recent->pool, old.buckets);
}

/* A packet that is too old to have a copy may still be compared with others. It stays while there is room for it. */
static void expire(recent_t *recent, int64_t now)
{
    for (const recent_packet_t *oldest; (oldest = recent_get(recent, recent->oldest)); recent->oldest++) {
        uint32_t count = recent->next - recent->oldest;
        int64_t lifetime = count < recent->capacity ? 2 * LONGEST_OFFSET : LONGEST_OFFSET;
        if (ABS(now - oldest->frame.when) <= lifetime && count < LAST_CAPACITY)
            return;
    }
}

recent_packet_t *recent_add(recent_t *recent, const recent_packet_t *packet)
{
    expire(recent, packet->frame.when);
    if (recent->next - recent->oldest == recent->capacity)
        grow(recent);
    return store(recent, packet);
}

/* A bucket may be full of another key, so the search is bounded. */
recent_packet_t *recent_before(const recent_t *recent, const recent_packet_t *packet, recent_key_t key)
{
    recent_packet_t *other = packet->may_have_earlier[key] ? recent_get(recent, packet->earlier[key]) : NULL;
    for (int steps = 0; other && steps < FIRST_CAPACITY; steps++, other = recent_get(recent, other->earlier[key]))
        if (other->keys[key] == packet->keys[key] && other->link == packet->link)
            return other;
    return NULL;
}
