/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/auth/digests.h"

enum {
    LONGEST_DIGEST = 64,
    MD5_SIZE = 16,
    PROTOCOL_ID_SIZE = 2,
    OSPFV3_PROTOCOL_ID = 1, /* RFC 7166 section 7 */
};

static const algorithm_t algorithms[] = {
    {"simple password", AUTHENTICATION_PASSWORD, PASSWORD_SIZE, 0, false},
    {"keyed MD5", AUTHENTICATION_DIGEST, MD5_SIZE, G_CHECKSUM_MD5, false},
    {"HMAC-SHA-1", AUTHENTICATION_DIGEST, 20, G_CHECKSUM_SHA1, true},
    {"HMAC-SHA-256", AUTHENTICATION_DIGEST, 32, G_CHECKSUM_SHA256, true},
    {"HMAC-SHA-384", AUTHENTICATION_DIGEST, 48, G_CHECKSUM_SHA384, true},
    {"HMAC-SHA-512", AUTHENTICATION_DIGEST, 64, G_CHECKSUM_SHA512, true},
};

const algorithm_t *algorithm_of(const authentication_t *authentication)
{
    bool is_trailer = authentication->type == AUTHENTICATION_TRAILER_HMAC;
    for (const algorithm_t *row = algorithms; row < algorithms + G_N_ELEMENTS(algorithms); row++)
        if (row->size == authentication->digest.length &&
            (is_trailer ? row->is_hmac : row->authentication_type == authentication->type))
            return row;
    return NULL;
}

static void hash_two(GChecksumType hash, const uint8_t *first, size_t first_size, const uint8_t *second,
                     size_t second_size, uint8_t digest[LONGEST_DIGEST])
{
    gsize room = LONGEST_DIGEST;
    GChecksum *sum = g_checksum_new(hash);
    g_checksum_update(sum, first, (gssize)first_size);
    g_checksum_update(sum, second, (gssize)second_size);
    g_checksum_get_digest(sum, digest, &room);
    g_checksum_free(sum);
}

/* RFC 2328 D.4.2 and D.4.3: the key is padded with zeros to the size of its field. */
static bool padded_key_fits(const signed_packet_t *packet, const secret_t *key)
{
    const algorithm_t *algorithm = packet->algorithm;
    uint8_t padded[MD5_SIZE] = {0};
    uint8_t digest[LONGEST_DIGEST];
    memcpy(padded, key->octets, MIN(key->length, algorithm->size));
    bool is_password = algorithm->authentication_type == AUTHENTICATION_PASSWORD;
    if (!is_password)
        hash_two(algorithm->hash, packet->octets, packet->digest_offset, padded, MD5_SIZE, digest);
    return memcmp(is_password ? padded : digest, packet->octets + packet->digest_offset, algorithm->size) == 0;
}

/* RFC 5709 section 3.3, RFC 7166 section 4.5: the packet is hashed with "Apad" in place of the digest. */
static bool hmac_fits(const signed_packet_t *packet, const uint8_t *key, size_t length, unsigned quirks)
{
    static const uint8_t apad_word[] = {0x87, 0x8F, 0xE1, 0xF3};
    const algorithm_t *algorithm = packet->algorithm;
    uint8_t hashed_key[LONGEST_DIGEST];
    if (length > algorithm->size && !(quirks & QUIRK_LONG_KEY_NOT_HASHED)) {
        hash_two(algorithm->hash, key, length, key, 0, hashed_key);
        key = hashed_key;
        length = algorithm->size;
    }
    uint8_t apad[LONGEST_DIGEST];
    for (size_t i = 0; i < sizeof apad; i++)
        apad[i] = packet->ipv6_source && i < 16 ? packet->ipv6_source[i] : apad_word[i % sizeof apad_word];

    uint8_t digest[LONGEST_DIGEST];
    gsize room = sizeof digest;
    GHmac *hmac = g_hmac_new(algorithm->hash, key, length);
    g_hmac_update(hmac, packet->octets, (gssize)packet->digest_offset);
    g_hmac_update(hmac, apad, (gssize)algorithm->size);
    g_hmac_get_digest(hmac, digest, &room);
    g_hmac_unref(hmac);
    return memcmp(digest, packet->octets + packet->digest_offset, algorithm->size) == 0;
}

bool key_fits(wmem_allocator_t *pool, const signed_packet_t *packet, const secret_t *key, unsigned *quirks)
{
    if (!packet->algorithm->is_hmac) {
        *quirks = key->length > packet->algorithm->size ? QUIRK_KEY_CUT : 0;
        return padded_key_fits(packet, key);
    }
    size_t length = key->length + (packet->ipv6_source ? PROTOCOL_ID_SIZE : 0);
    uint8_t *extended = wmem_alloc(pool, key->length + PROTOCOL_ID_SIZE);
    memcpy(extended, key->octets, key->length);
    /* The standard way comes first, and each quirk alone before both. */
    for (*quirks = 0; *quirks <= (QUIRK_SWAPPED_PROTOCOL_ID | QUIRK_LONG_KEY_NOT_HASHED); ++*quirks) {
        bool is_swapped = (*quirks & QUIRK_SWAPPED_PROTOCOL_ID) != 0;
        if ((is_swapped && !packet->ipv6_source) ||
            ((*quirks & QUIRK_LONG_KEY_NOT_HASHED) && length <= packet->algorithm->size))
            continue;
        extended[key->length] = is_swapped ? OSPFV3_PROTOCOL_ID : 0;
        extended[key->length + 1] = is_swapped ? 0 : OSPFV3_PROTOCOL_ID;
        if (hmac_fits(packet, extended, length, *quirks))
            return true;
    }
    return false;
}
