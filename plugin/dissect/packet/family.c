/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/family.h"

#include "dissect/base/preferences.h"
#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "dissect/packet/packet.h"
#include "dissect/tlvs/options.h"

enum {
    FIRST_IPV4_INSTANCE = 64,
    LAST_IPV4_INSTANCE = 127,
    LSA_OPTIONS_OFFSET = LSA_HEADER_SIZE + 1,
};

typedef enum {
    AF_BIT_NOT_SHOWN,
    AF_BIT_SET,
    AF_BIT_CLEAR,
} af_bit_t;

/* A router that has shown the AF-bit clear. */
typedef struct {
    uint32_t key[2];        /* instance ID and router ID */
    bool is_clear;          /* in its latest Options */
    wmem_tree_t *was_clear; /* `is_clear` by the frame from which it held; NULL stands for false */
} sender_t;

DEFINE_TABLE(senders, sender_t)
static wmem_map_t *senders;

void family_start_file(void)
{
    senders = senders_new(wmem_file_scope());
}

void family_register(void)
{
    register_init_routine(family_start_file);
}

static af_bit_t af_bit_at(const packet_t *packet, int offset)
{
    if (offset + 3 > packet->captured)
        return AF_BIT_NOT_SHOWN;
    return tvb_get_ntoh24(packet->tvb, offset) & OPTION_AF ? AF_BIT_SET : AF_BIT_CLEAR;
}

/* The Options of an Inter-Area-Router-LSA are another router's, and those of a flush may be stale. */
static bool has_senders_options(const packet_t *packet, const lsa_header_t *header)
{
    int code = header->ls_type & LS_TYPE_CODE & ~CODE_EXTENDED;
    return header->originator == packet->sender && (code == CODE_ROUTER || code == CODE_NETWORK || code == CODE_LINK) &&
           header->length >= LSA_OPTIONS_OFFSET + 3 && !lsa_is_flushed(header);
}

static af_bit_t af_bit_shown(const packet_t *packet)
{
    if (packet->type == PACKET_HELLO)
        return af_bit_at(packet, HELLO_OPTIONS_OFFSET);
    if (packet->type == PACKET_DESCRIPTION)
        return af_bit_at(packet, DESCRIPTION_OPTIONS_OFFSET);
    int offset =
        packet->type == PACKET_UPDATE ? packet_find_header(packet, V3_HEADER_SIZE + 4, has_senders_options) : 0;
    return offset ? af_bit_at(packet, offset + LSA_OPTIONS_OFFSET) : AF_BIT_NOT_SHOWN;
}

static bool is_ipv4_instance(const packet_t *packet)
{
    return packet->instance_id >= FIRST_IPV4_INSTANCE && packet->instance_id <= LAST_IPV4_INSTANCE;
}

static bool was_clear(const packet_t *packet)
{
    sender_t *sender = wmem_map_lookup(senders, (uint32_t[]){packet->instance_id, packet->sender});
    if (!sender)
        return false;
    bool recorded = wmem_tree_lookup32_le(sender->was_clear, packet->pinfo->num) != NULL;
    if (PINFO_FD_VISITED(packet->pinfo))
        return recorded;
    if (recorded != sender->is_clear)
        wmem_tree_insert32(sender->was_clear, packet->pinfo->num, sender->is_clear ? sender : NULL);
    return sender->is_clear;
}

void family_decide(packet_t *packet)
{
    packet->family = preferences.family == FAMILY_NONE ? FAMILY_IPV6 : (family_t)preferences.family;
    if (preferences.family != FAMILY_NONE || !is_ipv4_instance(packet))
        return;
    af_bit_t shown = af_bit_shown(packet);
    if (shown == AF_BIT_NOT_SHOWN ? was_clear(packet) : shown == AF_BIT_CLEAR)
        return;
    packet->family = FAMILY_IPV4;
    packet->family_in_doubt =
        shown == AF_BIT_NOT_SHOWN && (packet_is_excerpt(packet) || packet->captured < packet->payload_length);
}

void family_learn(const packet_t *packet)
{
    if (!is_ipv4_instance(packet) || PINFO_FD_VISITED(packet->pinfo))
        return;
    const uint32_t key[] = {packet->instance_id, packet->sender};
    bool is_clear = packet->family == FAMILY_IPV6;
    sender_t *sender = is_clear ? senders_get(wmem_file_scope(), senders, key) : wmem_map_lookup(senders, key);
    if (!sender)
        return;
    sender->is_clear = is_clear;
    if (!sender->was_clear)
        sender->was_clear = wmem_tree_new(wmem_file_scope());
}
