/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/message.h"

#include <epan/in_cksum.h>

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "dissect/packet/ip_header.h"
#include "dissect/packet/offsets.h"
#include "dissect/tlvs/options.h"

enum {
    V2_OPTION_L = 0x10,
    GRACE_PERIOD_TLV = 1,
    LONGEST_GRACE = 1800, /* LSRefreshTime */
    LLS_OPTIONS_TLV = 1,
    LLS_RESTART_SIGNAL = 0x02,
    FINGERPRINTED_HEAD = 32,
    FINGERPRINTED_TAIL = 8,
};

#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

/* clang-format off */
/* RFC 2328 A.3 */
static const layout_t v2_layout = {
    .router = {4, 4}, .area = {8, 4}, .instance = {14, 1},
    .mask = {24, 4}, .hello_interval = {28, 2}, .options = {30, 1}, .priority = {31, 1}, .dead_interval = {32, 4},
    .designated = {36, 4}, .first_neighbor = {44, 4},
    .mtu = {24, 2}, .description_options = {26, 1}, .flags = {27, 1}, .first_header = {32, LSA_HEADER_SIZE}};

/* RFC 5340 A.3 */
static const layout_t v3_layout = {
    .router = {4, 4}, .area = {8, 4}, .instance = {14, 1},
    .priority = {20, 1}, .options = {21, 3}, .hello_interval = {24, 2}, .dead_interval = {26, 2},
    .designated = {28, 4}, .first_neighbor = {36, 4},
    .mtu = {20, 2}, .description_options = {17, 3}, .flags = {23, 1}, .first_header = {28, LSA_HEADER_SIZE}};
/* clang-format on */

/* The captured octets, which the readers below stay within. */
typedef struct {
    const uint8_t *octets;
    int captured;
    int length; /* as the header gives it */
} view_t;

static uint32_t number_at(const view_t *view, octet_range_t range)
{
    uint32_t value = 0;
    for (int i = 0; i < range.length; i++)
        value = value << 8 | view->octets[range.offset + i];
    return value;
}

/* The first word of the value of a TLV, or 0. */
static uint32_t find_tlv(const view_t *view, int offset, int end, uint16_t type)
{
    for (end = MIN(end, view->captured); offset + 8 <= end;
         offset += 4 + (READ_U16(view->octets + offset + 2) + 3) / 4 * 4)
        if (READ_U16(view->octets + offset) == type)
            return READ_U32(view->octets + offset + 4);
    return 0;
}

static bool read_hello(message_t *message, const view_t *view)
{
    const layout_t *layout = message->layout;
    bool is_v3 = message->packet->version == 3;
    int list_size = MIN(view->length, view->captured) - layout->first_neighbor.offset;
    if (list_size < 0 || (view->length - layout->first_neighbor.offset) % 4)
        return false;
    message->hello = (hello_t){.mask = number_at(view, layout->mask),
                               .interface_id = is_v3 ? READ_U32(view->octets + V3_HEADER_SIZE) : 0,
                               .options = number_at(view, layout->options),
                               .hello_interval = number_at(view, layout->hello_interval),
                               .dead_interval = number_at(view, layout->dead_interval),
                               .priority = number_at(view, layout->priority),
                               .designated = READ_U32(view->octets + layout->designated.offset),
                               .backup = READ_U32(view->octets + layout->designated.offset + 4)};
    message->neighbors = view->octets + layout->first_neighbor.offset;
    message->neighbor_count = (unsigned)list_size / 4;

    /* Some routers signal a graceful restart in the LLS block, in place of a Grace-LSA. */
    bool has_digest_first = !is_v3 && message->authentication.type >= AUTHENTICATION_DIGEST;
    int block = view->length + (has_digest_first ? message->authentication.digest.length : 0);
    if ((message->hello.options & (is_v3 ? OPTION_L : V2_OPTION_L)) && block + 4 <= view->captured &&
        (find_tlv(view, block + 4, block + 4 * READ_U16(view->octets + block + 2), LLS_OPTIONS_TLV) &
         LLS_RESTART_SIGNAL))
        message->grace_period = MIN(message->hello.dead_interval, LONGEST_GRACE);
    return true;
}

static bool read_description(message_t *message, const view_t *view)
{
    const layout_t *layout = message->layout;
    if (MIN(view->length, view->captured) < layout->first_header.offset)
        return false;
    message->mtu = (uint16_t)number_at(view, layout->mtu);
    message->description_options = number_at(view, layout->description_options);
    message->flags = (uint8_t)number_at(view, layout->flags);
    message->sequence = READ_U32(view->octets + layout->flags.offset + 1);
    return true;
}

/* RFC 3623 appendix A, RFC 5187 section 2.2 */
static void read_grace(message_t *message, const view_t *view)
{
    const packet_t *packet = message->packet;
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next) {
        if (lsa->header.originator != packet->sender || !is_grace_lsa(packet, lsa))
            continue;
        message->ends_grace = lsa_is_flushed(&lsa->header);
        uint32_t period = find_tlv(view, lsa->offset + LSA_HEADER_SIZE, lsa->offset + lsa->length, GRACE_PERIOD_TLV);
        period = period ? MIN(period, LONGEST_GRACE) : LONGEST_GRACE;
        /* RFC 3623 appendix A: it runs from the LSA's origination. */
        message->grace_period = (uint32_t)MAX((int)period - MAX(lsa->header.age % LSA_DO_NOT_AGE - 1, 0), 1);
    }
}

/* RFC 2328 D.4: it leaves out the authentication field, and is not used with a digest. */
static bool has_bad_v2_checksum(const message_t *message, const view_t *view)
{
    if (!message->is_whole || message->authentication.type > AUTHENTICATION_PASSWORD)
        return false;
    vec_t parts[2];
    SET_CKSUM_VEC_PTR(parts[0], view->octets, V2_AUTHENTICATION_OFFSET);
    SET_CKSUM_VEC_PTR(parts[1], view->octets + V2_HEADER_SIZE, view->length - V2_HEADER_SIZE);
    return in_cksum(parts, G_N_ELEMENTS(parts)) != 0;
}

static uint32_t fingerprint_lsas(const lsa_t *lsa)
{
    uint64_t hash = 0;
    for (; lsa; lsa = lsa->next) {
        const lsa_header_t *header = &lsa->header;
        hash = (hash + ((uint64_t)header->id << 32 | header->originator)) * GOLDEN_RATIO;
        hash = ((hash << 32 | hash >> 32) +
                ((uint64_t)header->sequence << 32 | (uint32_t)header->checksum << 16 | header->age)) *
               GOLDEN_RATIO;
    }
    return (uint32_t)(hash >> 32);
}

/* Hashes the packet's first and last octets, its destination and its LSAs. The packet checksum alone tells few updates
 * apart, as the checksums of their LSAs cancel most of it. */
static uint32_t fingerprint(const packet_t *packet, const view_t *view)
{
    uint32_t words[(FINGERPRINTED_HEAD + FINGERPRINTED_TAIL) / 4 + 2] = {0};
    memcpy(words, view->octets + view->captured - FINGERPRINTED_TAIL, FINGERPRINTED_TAIL);
    memcpy(words + FINGERPRINTED_TAIL / 4,
           packet->destination.octets + (packet->destination.family == FAMILY_IPV6 ? 12 : 0), 4);
    memcpy(words + FINGERPRINTED_TAIL / 4 + 1, view->octets, (size_t)MIN(view->captured, FINGERPRINTED_HEAD));
    words[G_N_ELEMENTS(words) - 1] = fingerprint_lsas(packet->lsas);
    return hash_words(words, sizeof words);
}

message_t *message_read(const packet_t *packet, const authentication_t *authentication)
{
    bool is_v3 = packet->version == 3;
    int header_size = is_v3 ? V3_HEADER_SIZE : V2_HEADER_SIZE;
    if (packet->captured < header_size || packet->type < PACKET_HELLO || packet->type > PACKET_ACKNOWLEDGMENT)
        return NULL;
    view_t view = {.captured = MIN(packet->captured, UINT16_MAX)};
    view.octets = tvb_get_ptr(packet->tvb, 0, view.captured);
    view.length = READ_U16(view.octets + PACKET_LENGTH_OFFSET);
    if (view.length < header_size || (view.length > packet->payload_length && !packet_is_excerpt(packet)))
        return NULL;

    message_t *message = wmem_new(packet->pool, message_t);
    *message = (message_t){.packet = packet,
                           .layout = is_v3 ? &v3_layout : &v2_layout,
                           .fingerprint = fingerprint(packet, &view),
                           .is_whole = view.length <= view.captured,
                           .authentication = *authentication};
    if (packet->type == PACKET_UPDATE)
        read_grace(message, &view);
    if (packet->type > PACKET_DESCRIPTION)
        return message;
    message->has_bad_checksum = is_v3 ? packet->has_bad_checksum : has_bad_v2_checksum(message, &view);
    return (packet->type == PACKET_HELLO ? read_hello : read_description)(message, &view) ? message : NULL;
}
