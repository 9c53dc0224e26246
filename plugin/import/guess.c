/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/guess.h"

#include <string.h>

#include "import/lsa.h"

enum {
    MAX_AGE = 3600,
    DO_NOT_AGE = 0x8000,
    INITIAL_SEQUENCE_HIGH = 0x8000, /* a sequence number keeps these 16 bits for its first 65,535 instances */
    LAST_AUTHENTICATION_TYPE = 3,
    ETHERTYPE_IPV4 = 0x0800,
    ETHERTYPE_IPV6 = 0x86DD,
    VLAN_TAG_LIMIT = 4,
    USUAL_MTU = 1500,
    SCORE_IP = 7,
};

static bool ends_a_row(const hex_block_t *block, size_t offset)
{
    return hex_block_marks(block, offset) & MARK_ROW;
}

static bool has_header_on_one_row(const hex_block_t *block, size_t offset)
{
    for (size_t i = 1; i < LSA_HEADER_SIZE; i++) {
        if (ends_a_row(block, offset + i))
            return false;
    }
    return true;
}

guess_t guess_lsa_at(const hex_block_t *block, size_t offset)
{
    octets_t lsa = hex_block_from(block, offset);
    guess_t guess = {.layer = LAYER_LSA, .length = octets_u16(lsa, LSA_LENGTH_OFFSET)};
    bool has_length = guess.length >= LSA_HEADER_SIZE;
    if (has_length && hex_block_has_fletcher_checksum(block, offset + LSA_TYPE_OFFSET, offset + guess.length)) {
        guess.score = SCORE_PROVEN;
        return guess;
    }
    guess.score = ((octets_u16(lsa, 0) & ~DO_NOT_AGE) <= MAX_AGE) + lsa_has_known_type(lsa);
    if (octets_u16(lsa, LSA_SEQUENCE_OFFSET) == INITIAL_SEQUENCE_HIGH)
        guess.score += 2;
    /* In a long text with short rows, many a large number ends a row by chance. */
    size_t end = offset + guess.length;
    bool is_telling =
        guess.length <= USUAL_MTU || guess.score == SCORE_LIKELY || hex_block_marks(block, end) & MARK_GAP;
    if (has_length && is_telling && ends_a_row(block, end))
        guess.score += 2;
    else if (guess.score == SCORE_LIKELY && has_header_on_one_row(block, offset))
        guess.score++;
    return guess;
}

static guess_t guess_ospf_at(const hex_block_t *block, size_t offset)
{
    octets_t packet = hex_block_from(block, offset);
    guess_t guess = {.layer = LAYER_OSPF, .length = octets_u16(packet, PACKET_LENGTH_OFFSET)};
    unsigned version = octets_u8(packet, 0);
    unsigned type = octets_u8(packet, 1);
    if (version != 2 && version != 3)
        return guess;
    /* The 16th octet is reserved in OSPFv3, and the type of authentication in OSPFv2. */
    guess.score = (type >= 1 && type <= PACKET_TYPE_LAST ? 2 : 0) +
                  (octets_u8(packet, 15) <= (version == 2 ? LAST_AUTHENTICATION_TYPE : 0));
    if (guess.length >= ospf_header_size(version) && ends_a_row(block, offset + guess.length))
        guess.score += 3;
    else if (guess.length >= ospf_header_size(version) && guess.length % 4 == 0 && guess.length <= packet.size)
        guess.score += guess.score == 3 ? 2 : 0;
    return guess;
}

static bool has_ipv4_checksum(octets_t packet)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < 4 * (size_t)(octets_u8(packet, 0) & 0xF); i += 2)
        sum += octets_u16(packet, i);
    return sum % UINT16_MAX == 0;
}

/* Extension headers, tunnels and IPsec, under which OSPF may lie; and TCP, UDP and ICMPv6. */
static bool is_usual_next_header(unsigned protocol)
{
    static const uint8_t usual[] = {0, 6, 17, 41, 43, 44, 47, 50, 51, 58, 60};
    return memchr(usual, (int)protocol, sizeof usual) != NULL;
}

/* Returns the IP version, or 0. Other protocols than OSPF are taken too, since a dump may have them in between. */
static unsigned measure_ip(const hex_block_t *block, size_t offset, size_t *length)
{
    octets_t packet = hex_block_from(block, offset);
    unsigned first = octets_u8(packet, 0);
    if (first >= 0x45 && first <= 0x4F && packet.size >= IPV4_HEADER_SIZE) {
        *length = octets_u16(packet, 2);
        return (first == 0x45 && octets_u8(packet, 9) == IP_PROTOCOL_OSPF) || has_ipv4_checksum(packet) ? 4 : 0;
    }
    if (first >> 4 == 6 && packet.size >= IPV6_HEADER_SIZE) {
        *length = IPV6_HEADER_SIZE + (size_t)octets_u16(packet, 4);
        /* The first octet of a source address that is link-local, global or unique local. */
        bool has_source = octets_u8(packet, 8) >= 0xFC || octets_u8(packet, 8) >> 5 == 1;
        bool fits = has_source && is_usual_next_header(octets_u8(packet, 6)) && ends_a_row(block, offset + *length);
        return octets_u8(packet, 6) == IP_PROTOCOL_OSPF || fits ? 6 : 0;
    }
    return 0;
}

static bool is_vlan_tag(unsigned ethertype)
{
    return ethertype == 0x8100 || ethertype == 0x88A8 || ethertype == 0x9100;
}

/* Returns the size that a header of this link type would have, and sets the type of its payload, or 0 if it is none. */
static size_t measure_link_header(octets_t frame, unsigned link_type, unsigned *ethertype)
{
    if (link_type == LINK_TYPE_LINUX_COOKED) {
        /* This header starts with a packet type of 0 to 4, and the high octet of its address length is 0. */
        *ethertype = octets_u16(frame, 0) < 5 && octets_u8(frame, 4) == 0 ? octets_u16(frame, 14) : 0;
        return 16;
    }
    if (link_type == LINK_TYPE_LINUX_COOKED_2) {
        *ethertype = octets_u16(frame, 2) == 0 ? octets_u16(frame, 0) : 0;
        return 20;
    }
    size_t offset = 12;
    for (unsigned tags = 0; tags < VLAN_TAG_LIMIT && is_vlan_tag(octets_u16(frame, offset)); tags++)
        offset += 4;
    *ethertype = octets_u16(frame, offset);
    return offset + 2;
}

static guess_t guess_ip_at(const hex_block_t *block, size_t offset)
{
    static const unsigned link_types[] = {LINK_TYPE_ETHERNET, LINK_TYPE_LINUX_COOKED, LINK_TYPE_LINUX_COOKED_2};
    size_t length = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(link_types); i++) {
        unsigned ethertype = 0;
        size_t size = measure_link_header(hex_block_from(block, offset), link_types[i], &ethertype);
        if ((ethertype == ETHERTYPE_IPV4 || ethertype == ETHERTYPE_IPV6) &&
            measure_ip(block, offset + size, &length) == (ethertype == ETHERTYPE_IPV4 ? 4 : 6))
            return (guess_t){LAYER_FRAME, SCORE_IP, size + length, link_types[i], size};
    }
    unsigned score = measure_ip(block, offset, &length) ? SCORE_IP : 0;
    return (guess_t){LAYER_IP, score, length, LINK_TYPE_RAW_IP, 0};
}

guess_t guess_at(const hex_block_t *block, size_t offset)
{
    /* An LSA of age 516 starts as an OSPFv2 update does, so no header is taken before all are weighed. */
    guess_t best = guess_lsa_at(block, offset);
    const guess_t others[] = {guess_ospf_at(block, offset), guess_ip_at(block, offset)};
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        if (others[i].score >= SCORE_POSSIBLE && others[i].score >= best.score + (best.score >= SCORE_CLEAR))
            best = others[i];
    }
    return best;
}
