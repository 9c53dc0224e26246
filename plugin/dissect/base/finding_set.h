/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kinds of finding, and sets of them. */
#ifndef OSPFEXT_DISSECT_BASE_FINDING_SET_H
#define OSPFEXT_DISSECT_BASE_FINDING_SET_H

#include "dissect/base/compat.h"

typedef int finding_t;

/* The findings that one packet shows by itself. */
enum {
    MALFORMED_TLV_OVERRUN,
    MALFORMED_TLV_TOO_SHORT,
    MALFORMED_TLV_LENGTH,
    MALFORMED_TRAILING_BYTES,
    MALFORMED_MISSING_TLV,
    MALFORMED_PREFIX_LENGTH,
    MALFORMED_LSA_LENGTH,
    MALFORMED_LSA_COUNT,
    MALFORMED_PACKET_LENGTH,
    BAD_LSA_CHECKSUM,
    BAD_PACKET_CHECKSUM,
    BAD_LLS_CHECKSUM,
    IGNORED_DUPLICATE,
    IGNORED_ADDRESS_FAMILY,
    IGNORED_N_BIT,
    IGNORED_VALUE,
    IGNORED_MISPLACED,
    VIOLATION_LS_TYPE,
    VIOLATION_REFERENCED_LS_TYPE,
    VIOLATION_LINK_LOCAL,
    VIOLATION_FORWARDING_ADDRESS,
    VIOLATION_DESTINATION,
    VIOLATION_PACKET_TYPE,
    VIOLATION_OPTIONS,
    VIOLATION_ORDER,
    VIOLATION_VALUE,
    RESERVED_SET,
    NOTE_EXTRA_BYTES,
    NOTE_UNKNOWN_TLV,
    NOTE_UNKNOWN_LSA,
    NOTE_NONSTANDARD_CODE,
    NOTE_DIALECT_HINT,
    NOTE_TOO_MANY_FINDINGS,
    AUTH_DIGEST_BAD,
    AUTH_NONSTANDARD_KEY,
    DISSECTOR_FINDING_COUNT,
    FINDING_LIMIT = 96, /* leaves room for those of an observer */
};

typedef struct {
    uint32_t words[FINDING_LIMIT / 32];
} finding_set_t;

static inline bool finding_set_has(const finding_set_t *set, finding_t finding)
{
    return set->words[finding / 32] >> finding % 32 & 1;
}

static inline void finding_set_add(finding_set_t *set, finding_t finding)
{
    set->words[finding / 32] |= 1U << finding % 32;
}

#endif
