/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/address.h"

#include <epan/to_str.h>
#include <wsutil/bits_count_ones.h>
#include <wsutil/inet_addr.h>

enum {
    IPV6_GROUPS = 8,
};

const char *family_name(family_t family)
{
    return family == FAMILY_IPV4 ? "IPv4" : "IPv6";
}

prefix_t ipv4_host(uint32_t number)
{
    return (prefix_t){
        FAMILY_IPV4, 32, {(uint8_t)(number >> 24), (uint8_t)(number >> 16), (uint8_t)(number >> 8), (uint8_t)number}};
}

bool ipv4_prefix(uint32_t number, uint32_t mask, prefix_t *prefix)
{
    *prefix = ipv4_host(number & mask);
    prefix->length = (uint8_t)ws_count_ones(mask);
    return (~mask & (~mask + 1)) == 0;
}

prefix_t prefix_masked(prefix_t prefix)
{
    size_t whole = prefix.length / 8;
    if (whole < sizeof prefix.octets) {
        prefix.octets[whole] &= (uint8_t)(0xFF00 >> prefix.length % 8);
        memset(prefix.octets + whole + 1, 0, sizeof prefix.octets - whole - 1);
    }
    return prefix;
}

int prefix_compare(const prefix_t *a, const prefix_t *b)
{
    int order = memcmp(a->octets, b->octets, sizeof a->octets);
    return order ? order : a->length - b->length;
}

bool prefix_contains(const prefix_t *outer, const prefix_t *inner)
{
    if (inner->length < outer->length)
        return false;
    prefix_t start = *inner;
    start.length = outer->length;
    start = prefix_masked(start);
    prefix_t wanted = prefix_masked(*outer);
    return memcmp(&start, &wanted, sizeof start) == 0;
}

bool prefix_is_link_local(const prefix_t *prefix)
{
    return prefix->family == FAMILY_IPV6 && prefix->length >= 10 && prefix->octets[0] == 0xFE &&
           (prefix->octets[1] & 0xC0) == 0x80;
}

bool address_is_multicast(const prefix_t *host)
{
    return host->family == FAMILY_IPV4 ? host->octets[0] >= 224 : host->octets[0] == 0xFF;
}

bool ipv6_is_unicast(const prefix_t *host)
{
    static const uint8_t unspecified[sizeof host->octets];
    return host->octets[0] != 0xFF && memcmp(host->octets, unspecified, sizeof unspecified) != 0;
}

bool prefix_advance(prefix_t *prefix, uint32_t count)
{
    uint64_t carry = (uint64_t)count << (-prefix->length & 7);
    for (int i = (prefix->length + 7) / 8 - 1; i >= 0; i--) {
        carry += prefix->octets[i];
        prefix->octets[i] = (uint8_t)carry;
        carry >>= 8;
    }
    return carry == 0 && prefix->octets[0] < (prefix->family == FAMILY_IPV4 ? 224 : 0xFF);
}

/* RFC 5952 section 4. Wireshark's own goes through sprintf for each group. */
static char *write_ipv6(char *end, const uint8_t *octets)
{
    int gap = -1;
    int gap_length = 1;
    for (int group = 0, run = 0; group < IPV6_GROUPS; group++) {
        run = READ_U16(octets + (size_t)2 * group) ? 0 : run + 1;
        if (run > gap_length) {
            gap = group + 1 - run;
            gap_length = run;
        }
    }
    for (int group = 0; group < IPV6_GROUPS; group++) {
        if (group == gap) {
            end = g_stpcpy(end, group ? ":" : "::");
            group += gap_length - 1;
            continue;
        }
        unsigned value = READ_U16(octets + (size_t)2 * group);
        for (int shift = 12; shift >= 0; shift -= 4)
            if (value >> shift || shift == 0)
                *end++ = "0123456789abcdef"[value >> shift & 0xF];
        if (group < IPV6_GROUPS - 1)
            *end++ = ':';
    }
    *end = '\0';
    return end;
}

/* Returns the end of the text. */
static char *write_address(char *text, const prefix_t *host)
{
    /* What starts with zeros may embed an IPv4 address. */
    if (host->family != FAMILY_IPV4 && READ_U32(host->octets))
        return write_ipv6(text, host->octets);
    address value;
    set_address(&value, host->family == FAMILY_IPV4 ? AT_IPv4 : AT_IPv6, family_bits(host->family) / 8, host->octets);
    address_to_str_buf(&value, text, WS_INET6_ADDRSTRLEN);
    return text + strlen(text);
}

const char *address_text(wmem_allocator_t *pool, const prefix_t *host)
{
    char *text = wmem_alloc(pool, WS_INET6_ADDRSTRLEN);
    write_address(text, host);
    return text;
}

const char *prefix_text(wmem_allocator_t *pool, const prefix_t *prefix)
{
    char *text = wmem_alloc(pool, WS_INET6_ADDRSTRLEN + sizeof "255");
    char *end = write_address(text, prefix);
    *end++ = '/';
    UINT32_TO_TEXT(prefix->length, end, sizeof "255");
    return text;
}

const char *dotted(wmem_allocator_t *pool, uint32_t id)
{
    prefix_t host = ipv4_host(id);
    return address_text(pool, &host);
}
