/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/authentication_reader.h"

#include "dissect/base/table.h"
#include "dissect/packet/ip_header.h"
#include "dissect/packet/offsets.h"
#include "dissect/tlvs/options.h"

static octet_range_t octet_range(int offset, int length)
{
    return (octet_range_t){(uint16_t)offset, (uint16_t)length};
}

/* RFC 2328 appendix D, RFC 7474 section 3 */
static authentication_t read_v2(const packet_t *packet)
{
    const uint8_t *header = tvb_get_ptr(packet->tvb, 0, MIN(packet->captured, V2_HEADER_SIZE));
    const uint8_t *field = header + V2_AUTHENTICATION_OFFSET;
    int length = READ_U16(header + PACKET_LENGTH_OFFSET);
    authentication_t found = {.is_known = packet->captured >= V2_HEADER_SIZE,
                              .type = field[-1],
                              .range = octet_range(V2_AUTHENTICATION_OFFSET - 1, 1)};
    if (!found.is_known)
        return found;
    if (found.type == AUTHENTICATION_PASSWORD) {
        found.password = hash_words(field, PASSWORD_SIZE);
        found.digest = octet_range(V2_AUTHENTICATION_OFFSET, PASSWORD_SIZE);
    } else if (found.type == AUTHENTICATION_DIGEST) {
        found.key_id = field[2];
        found.sequence = READ_U32(field + 4);
        found.range.length = 5;
        found.sequence_range = octet_range(V2_AUTHENTICATION_OFFSET + 4, 4);
        found.digest = octet_range(length, field[3]);
    } else if (found.type == AUTHENTICATION_LONG_SEQUENCE) {
        found.key_id = READ_U32(field + 4);
        found.range.length = 9;
        found.digest = octet_range(length, field[3]);
        if (length + 8 <= packet->captured) {
            found.sequence = tvb_get_ntoh64(packet->tvb, length);
            found.sequence_range = octet_range(length, 8);
        }
    }
    return found;
}

/* Whether a packet whose end was not captured has a trailer. After a packet type without Options, nothing else can
 * follow. */
static bool must_have_trailer(const packet_t *packet)
{
    if (packet->type > PACKET_DESCRIPTION)
        return packet->payload_length >= tvb_get_ntohs(packet->tvb, PACKET_LENGTH_OFFSET) + TRAILER_HEADER_SIZE;
    int options = packet->type == PACKET_HELLO ? HELLO_OPTIONS_OFFSET : DESCRIPTION_OPTIONS_OFFSET;
    return options + 3 <= packet->captured && (tvb_get_ntoh24(packet->tvb, options) & OPTION_AT);
}

/* RFC 7166 section 4.1 */
static authentication_t read_v3(const packet_t *packet, int trailer)
{
    if (!trailer) {
        bool is_known = packet->captured >= packet->payload_length && !packet_is_excerpt(packet);
        return (authentication_t){.is_known = is_known,
                                  .type = !is_known && must_have_trailer(packet) ? AUTHENTICATION_TRAILER
                                                                                 : AUTHENTICATION_NONE,
                                  .range = octet_range(0, V3_HEADER_SIZE)};
    }
    if (trailer + TRAILER_HEADER_SIZE > MIN(packet->captured, UINT16_MAX))
        return (authentication_t){.type = AUTHENTICATION_TRAILER, .range = octet_range(trailer, 0)};
    const uint8_t *field = tvb_get_ptr(packet->tvb, trailer, TRAILER_HEADER_SIZE);
    return (authentication_t){
        .is_known = true,
        .type = AUTHENTICATION_TRAILER + READ_U16(field),
        .key_id = READ_U16(field + 6),
        .sequence = tvb_get_ntoh64(packet->tvb, trailer + 8),
        .range = octet_range(trailer, 8),
        .sequence_range = octet_range(trailer + 8, 8),
        .digest = octet_range(trailer + TRAILER_HEADER_SIZE, MAX(READ_U16(field + 2) - TRAILER_HEADER_SIZE, 0))};
}

authentication_t authentication_read(const packet_t *packet, int trailer)
{
    if (packet->captured < V3_HEADER_SIZE)
        return (authentication_t){.is_known = false};
    return packet->version == 3 ? read_v3(packet, trailer) : read_v2(packet);
}
