/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/guess.h"

#include "import/lsa.h"

enum {
    MAX_AGE = 3600,
    DO_NOT_AGE = 0x8000,
    INITIAL_SEQUENCE_HIGH = 0x8000, /* a sequence number keeps these 16 bits for its first 65,535 instances */
    LAST_AUTHENTICATION_TYPE = 3,
    ETHERTYPE_IPV4 = 0x0800,
    ETHERTYPE_IPV6 = 0x86DD,
    SCORE_IP = 7,
};

static bool ends_a_row(const passage_t *passage, size_t offset)
{
    return passage_marks(passage, offset) & MARK_ROW;
}

static bool has_header_on_one_row(const passage_t *passage, size_t offset)
{
    for (size_t i = 1; i < LSA_HEADER_SIZE; i++) {
        if (ends_a_row(passage, offset + i))
            return false;
    }
    return true;
}

guess_t guess_lsa_at(const passage_t *passage, size_t offset)
{
    octets_t lsa = passage_from(passage, offset);
    guess_t guess = {.layer = LAYER_LSA, .length = octets_u16(lsa, LSA_LENGTH_OFFSET)};
    bool has_length = guess.length >= LSA_HEADER_SIZE;
    if (has_length && passage_has_fletcher_checksum(passage, offset + LSA_TYPE_OFFSET, offset + guess.length)) {
        guess.score = SCORE_PROVEN;
        return guess;
    }
    guess.score = ((octets_u16(lsa, 0) & ~DO_NOT_AGE) <= MAX_AGE) + lsa_has_known_type(lsa);
    if (octets_u16(lsa, LSA_SEQUENCE_OFFSET) == INITIAL_SEQUENCE_HIGH)
        guess.score += 2;
    if (has_length && ends_a_row(passage, offset + guess.length))
        guess.score += 2;
    else if (guess.score == SCORE_LIKELY && has_header_on_one_row(passage, offset))
        guess.score++;
    return guess;
}

static guess_t guess_ospf_at(const passage_t *passage, size_t offset)
{
    octets_t packet = passage_from(passage, offset);
    guess_t guess = {.layer = LAYER_OSPF, .length = octets_u16(packet, PACKET_LENGTH_OFFSET)};
    unsigned version = octets_u8(packet, 0);
    unsigned type = octets_u8(packet, 1);
    if (version != 2 && version != 3)
        return guess;
    /* The 16th octet is reserved in OSPFv3, and the type of authentication in OSPFv2. */
    guess.score = (type >= 1 && type <= PACKET_TYPE_LAST ? 2 : 0) +
                  (octets_u8(packet, 15) <= (version == 2 ? LAST_AUTHENTICATION_TYPE : 0));
    if (guess.length >= ospf_header_size(version) && ends_a_row(passage, offset + guess.length))
        guess.score += 3;
    else if (guess.length >= ospf_header_size(version) && guess.length % 4 == 0 && guess.length <= packet.size)
        guess.score += guess.score == 3 ? 2 : 0;
    return guess;
}

/* Returns the IP version, or 0. Other protocols than OSPF are taken too, since a dump may have them in between. */
static unsigned measure_ip(const passage_t *passage, size_t offset, size_t *length)
{
    octets_t packet = passage_from(passage, offset);
    unsigned first = octets_u8(packet, 0);
    if (first >= 0x45 && first <= 0x4F && packet.size >= IPV4_HEADER_SIZE) {
        *length = octets_u16(packet, 2);
        bool fits = *length >= IPV4_HEADER_SIZE && ends_a_row(passage, offset + *length);
        return octets_u8(packet, 9) == IP_PROTOCOL_OSPF || fits ? 4 : 0;
    }
    if (first >> 4 == 6 && packet.size >= IPV6_HEADER_SIZE) {
        *length = IPV6_HEADER_SIZE + (size_t)octets_u16(packet, 4);
        return octets_u8(packet, 6) == IP_PROTOCOL_OSPF || ends_a_row(passage, offset + *length) ? 6 : 0;
    }
    return 0;
}

static guess_t guess_ip_at(const passage_t *passage, size_t offset)
{
    static const struct {
        uint16_t link_type;
        uint8_t size;
        uint8_t ethertype_offset;
    } headers[] = {
        {LINK_TYPE_ETHERNET, 14, 12},     {LINK_TYPE_ETHERNET, 18, 16},      {LINK_TYPE_ETHERNET, 22, 20},
        {LINK_TYPE_LINUX_COOKED, 16, 14}, {LINK_TYPE_LINUX_COOKED_2, 20, 0},
    };
    size_t length = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(headers); i++) {
        unsigned ethertype = octets_u16(passage_from(passage, offset), headers[i].ethertype_offset);
        if ((ethertype == ETHERTYPE_IPV4 || ethertype == ETHERTYPE_IPV6) &&
            measure_ip(passage, offset + headers[i].size, &length) == (ethertype == ETHERTYPE_IPV4 ? 4 : 6))
            return (guess_t){LAYER_FRAME, SCORE_IP, headers[i].size + length, headers[i].link_type, headers[i].size};
    }
    unsigned score = measure_ip(passage, offset, &length) ? SCORE_IP : 0;
    return (guess_t){LAYER_IP, score, length, LINK_TYPE_RAW_IP, 0};
}

guess_t guess_at(const passage_t *passage, size_t offset)
{
    /* An LSA of age 516 starts as an OSPFv2 update does, so no header is taken before all are weighed. */
    guess_t best = guess_lsa_at(passage, offset);
    const guess_t others[] = {guess_ospf_at(passage, offset), guess_ip_at(passage, offset)};
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        if (others[i].score >= SCORE_POSSIBLE && others[i].score >= best.score)
            best = others[i];
    }
    return best;
}
