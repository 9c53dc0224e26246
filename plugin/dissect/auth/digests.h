/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Whether a key fits a password or a digest (RFC 2328 appendix D, RFC 5709, RFC 7166). */
#ifndef OSPFEXT_DISSECT_AUTH_DIGESTS_H
#define OSPFEXT_DISSECT_AUTH_DIGESTS_H

#include "dissect/auth/authentication.h"
#include "dissect/auth/keys.h"

/* Ways of preparing a key that real routers have, and the RFCs do not. */
enum {
    QUIRK_SWAPPED_PROTOCOL_ID = 1 << 0,
    QUIRK_LONG_KEY_NOT_HASHED = 1 << 1,
    QUIRK_KEY_CUT = 1 << 2,
};

typedef struct {
    const char *name;
    uint32_t authentication_type;
    size_t size;
    GChecksumType hash;
    bool is_hmac;
} algorithm_t;

typedef struct {
    const algorithm_t *algorithm;
    const uint8_t *octets; /* the packet, up to the end of the digest */
    size_t digest_offset;
    const uint8_t *ipv6_source; /* for a trailer, else NULL */
} signed_packet_t;

/* The algorithm that a packet is signed with, or NULL if the plugin cannot verify that kind. */
const algorithm_t *algorithm_of(const authentication_t *authentication);
/* Sets `quirks` to those that the key needs in order to fit. */
bool key_fits(wmem_allocator_t *pool, const signed_packet_t *packet, const secret_t *key, unsigned *quirks);

#endif
