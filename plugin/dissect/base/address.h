/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Addresses and prefixes of either family, and router IDs. */
#ifndef OSPFEXT_DISSECT_BASE_ADDRESS_H
#define OSPFEXT_DISSECT_BASE_ADDRESS_H

#include "dissect/base/compat.h"

typedef enum {
    FAMILY_NONE,
    FAMILY_IPV6,
    FAMILY_IPV4,
} family_t;

/* Has no padding, so it can be compared and hashed as octets. An address is a prefix of full length. */
typedef struct {
    uint8_t family;
    uint8_t length;
    uint8_t octets[16];
} prefix_t;

static inline int family_bits(family_t family)
{
    return family == FAMILY_IPV4 ? 32 : 128;
}

const char *family_name(family_t family);

prefix_t ipv4_host(uint32_t number);
/* False if the mask is not a run of ones and then zeros. */
bool ipv4_prefix(uint32_t number, uint32_t mask, prefix_t *prefix);

/* The prefix with the bits past its length cleared. */
prefix_t prefix_masked(prefix_t prefix);
/* By address, then by length. */
int prefix_compare(const prefix_t *a, const prefix_t *b);
bool prefix_contains(const prefix_t *outer, const prefix_t *inner);
bool prefix_is_link_local(const prefix_t *prefix);
bool address_is_multicast(const prefix_t *host);
/* Neither multicast nor the unspecified address. */
bool ipv6_is_unicast(const prefix_t *host);
/* Moves on by `count` prefixes of the same length. False if that leaves the unicast addresses. */
bool prefix_advance(prefix_t *prefix, uint32_t count);

const char *address_text(wmem_allocator_t *pool, const prefix_t *host);
const char *prefix_text(wmem_allocator_t *pool, const prefix_t *prefix);
/* A router ID, area ID or Link State ID. */
const char *dotted(wmem_allocator_t *pool, uint32_t id);

#endif
