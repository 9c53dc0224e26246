/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/lsa.h"

/* The function codes of OSPFv3 and the LS types of OSPFv2 share their first numbers. */
enum {
    ROUTER = 1,
    NETWORK = 2,
    INTER_AREA_PREFIX = 3,
    INTER_AREA_ROUTER = 4,
    AS_EXTERNAL = 5,
    NSSA = 7,
    V3_LINK = 8,
    V3_INTRA_AREA_PREFIX = 9,
    V3_LAST_BASE_CODE = 16,
    V3_E_ROUTER = 33,
    V3_LAST_CODE = 42,
    V2_FIRST_OPAQUE = 9,
    V2_AS_OPAQUE = 11,

    V3_CODE_MASK = 0x1FFF,
    V3_SCOPE_MASK = 0x6000,
    V3_AS_SCOPE = 0x4000,
    BODY = LSA_HEADER_SIZE,
};

static unsigned v2_type(octets_t lsa)
{
    return octets_u8(lsa, LSA_TYPE_OFFSET + 1);
}

static unsigned v3_code(octets_t lsa)
{
    return octets_u16(lsa, LSA_TYPE_OFFSET) & V3_CODE_MASK;
}

static bool has_v2_type(octets_t lsa)
{
    return v2_type(lsa) >= ROUTER && v2_type(lsa) <= V2_AS_OPAQUE;
}

static bool has_v3_code(octets_t lsa)
{
    unsigned code = v3_code(lsa);
    return (code >= ROUTER && code <= V3_LAST_BASE_CODE) || (code >= V3_E_ROUTER && code <= V3_LAST_CODE);
}

bool lsa_has_known_type(octets_t lsa)
{
    /* The later function codes all have the U-bit. Without that or a scope, these octets are more likely a TLV's
     * length. */
    return has_v2_type(lsa) || (has_v3_code(lsa) && octets_u8(lsa, LSA_TYPE_OFFSET) != 0);
}

static bool is_mask(uint32_t mask)
{
    return (~mask & (~mask + 1)) == 0;
}

/* RFC 2328 A.4.2: each link has 12 octets, and 4 more for each further metric. */
static bool has_v2_links(octets_t lsa)
{
    size_t offset = BODY + 4;
    unsigned count = octets_u16(lsa, BODY + 2);
    for (; count > 0 && offset < lsa.size; count--)
        offset += 12 + 4 * (size_t)octets_u8(lsa, offset + 9);
    return count == 0 && offset == lsa.size;
}

/* How well the LSA fits its OSPFv2 type, by RFC 2328 A.4 and RFC 5250 section 3. */
static unsigned v2_fit(octets_t lsa)
{
    uint32_t mask = octets_u32(lsa, BODY);
    switch (v2_type(lsa)) {
    case ROUTER:
        return 2 * (octets_u32(lsa, LSA_ID_OFFSET) == octets_u32(lsa, LSA_ROUTER_OFFSET)) + 2 * has_v2_links(lsa);
    case NETWORK:
        return mask && is_mask(mask) ? 4 : 0;
    case INTER_AREA_PREFIX:
    case INTER_AREA_ROUTER:
        return 2 * (is_mask(mask) && lsa.size == BODY + 8) + 2 * (mask && is_mask(mask));
    case AS_EXTERNAL:
    case NSSA:
        return 2 * (is_mask(mask) && lsa.size == BODY + 16) + 2 * (mask && is_mask(mask));
    default:
        /* The Link State ID starts with the opaque type, where OSPFv3 mostly has a small number. */
        return v2_type(lsa) >= V2_FIRST_OPAQUE && octets_u8(lsa, LSA_ID_OFFSET) ? 2 : 0;
    }
}

/* The end of the prefix that follows the first word of the body (RFC 5340 A.4.1). */
static size_t end_of_v3_prefix(octets_t lsa)
{
    return BODY + 8 + ((size_t)octets_u8(lsa, BODY + 4) + 31) / 32 * 4;
}

/* RFC 5340 A.4.7: a forwarding address, a tag and a referenced Link State ID may follow the prefix. */
static size_t end_of_v3_external(octets_t lsa)
{
    unsigned flags = octets_u8(lsa, BODY);
    return end_of_v3_prefix(lsa) + (flags & 2 ? 16 : 0) + (flags & 1 ? 4 : 0) + (octets_u16(lsa, BODY + 6) ? 4 : 0);
}

static bool has_v3_body(octets_t lsa)
{
    bool starts_with_zero = octets_u8(lsa, BODY) == 0;
    switch (v3_code(lsa)) {
    case ROUTER:
        return lsa.size % 16 == (BODY + 4) % 16;
    case NETWORK:
        return starts_with_zero;
    case INTER_AREA_PREFIX:
        return starts_with_zero && octets_u16(lsa, BODY + 6) == 0 && lsa.size == end_of_v3_prefix(lsa);
    case INTER_AREA_ROUTER:
        return starts_with_zero && lsa.size == BODY + 12;
    case AS_EXTERNAL:
    case NSSA:
        return octets_u8(lsa, BODY) < 8 && lsa.size == end_of_v3_external(lsa);
    case V3_INTRA_AREA_PREFIX:
        return octets_u8(lsa, BODY + 2) == 0x20;
    default:
        return octets_u8(lsa, LSA_ID_OFFSET) == 0 || v3_code(lsa) == V3_LINK;
    }
}

/* How well the LSA fits its OSPFv3 function code, for those that are also a type of OSPFv2. */
static unsigned v3_fit(octets_t lsa)
{
    static const uint8_t u_bit_and_scope[V2_AS_OPAQUE + 1] = {0,    0x20, 0x20, 0x20, 0x20, 0x40,
                                                              0x20, 0x20, 0,    0x20, 0xA0, 0};
    return (octets_u8(lsa, LSA_TYPE_OFFSET) == u_bit_and_scope[v3_code(lsa)]) + 2 * has_v3_body(lsa);
}

unsigned lsa_likely_version(octets_t lsa, unsigned in_doubt)
{
    if (has_v2_type(lsa) && has_v3_code(lsa)) {
        unsigned v2 = v2_fit(lsa);
        unsigned v3 = v3_fit(lsa);
        return v2 == v3 ? in_doubt : v2 > v3 ? 2 : 3;
    }
    /* Of the types that neither version knows, a low one beside OSPFv2's usual Options is taken for OSPFv2's. */
    return has_v2_type(lsa) || (v3_code(lsa) > UINT8_MAX && v2_type(lsa) < V3_E_ROUTER) ? 2 : 3;
}

bool lsa_has_as_scope(octets_t lsa, unsigned version)
{
    if (version == 2)
        return v2_type(lsa) == AS_EXTERNAL || v2_type(lsa) == V2_AS_OPAQUE;
    return (octets_u16(lsa, LSA_TYPE_OFFSET) & V3_SCOPE_MASK) == V3_AS_SCOPE;
}

bool lsa_is_router_lsa(octets_t lsa, unsigned version)
{
    return version == 2 ? v2_type(lsa) == ROUTER : v3_code(lsa) == ROUTER || v3_code(lsa) == V3_E_ROUTER;
}

/* RFC 8362 section 3.2 puts the 16 octets of a link of RFC 5340 A.4.3 into a TLV of type 1. */
bool lsa_next_interface(octets_t lsa, size_t *cursor, uint32_t *interface_id)
{
    bool has_tlvs = v3_code(lsa) == V3_E_ROUTER;
    while (BODY + 4 + *cursor + 16 <= lsa.size) {
        octets_t link = octets_from(lsa, BODY + 4 + *cursor);
        *cursor += has_tlvs ? 4 + ((size_t)octets_u16(link, 2) + 3) / 4 * 4 : 16;
        *interface_id = octets_u32(link, has_tlvs ? 8 : 4);
        if (!has_tlvs || octets_u16(link, 0) == 1)
            return true;
    }
    return false;
}
