/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How a packet of either version is authenticated. */
#ifndef OSPFEXT_DISSECT_AUTH_AUTHENTICATION_H
#define OSPFEXT_DISSECT_AUTH_AUTHENTICATION_H

#include "dissect/base/compat.h"

/* OSPFv2's AuTypes, and beyond them the types of the OSPFv3 trailer. */
enum {
    AUTHENTICATION_NONE,
    AUTHENTICATION_PASSWORD,
    AUTHENTICATION_DIGEST,
    AUTHENTICATION_LONG_SEQUENCE, /* RFC 7474 */
    AUTHENTICATION_TRAILER = 0x10000,
    AUTHENTICATION_TRAILER_HMAC,
};

enum {
    PASSWORD_SIZE = 8,
};

typedef struct {
    uint16_t offset;
    uint16_t length;
} octet_range_t;

/* RFC 4552 */
typedef struct {
    uint32_t protocol; /* IP_PROTOCOL_AH or IP_PROTOCOL_ESP; 0 for none */
    uint32_t spi;
} ipsec_t;

typedef struct authentication {
    bool is_known; /* false if the capture cut the authentication off */
    uint32_t type;
    uint32_t key_id;
    uint32_t password; /* a hash of the simple password */
    uint64_t sequence;
    octet_range_t range; /* of the type and key ID */
    octet_range_t sequence_range;
    octet_range_t digest;
    ipsec_t ipsec;
    bool is_bad;          /* no key in the user's table fits, though one should */
    uint32_t fitting_key; /* identifies the row that fits and how it was prepared; 0 if none fits */
} authentication_t;

#endif
