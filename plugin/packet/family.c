#include "packet/family.h"

#include "core/preferences.h"
#include "lsa/types.h"
#include "packet/packet.h"
#include "values/options.h"

enum {
    FIRST_IPV4_INSTANCE = 64,
    LAST_IPV4_INSTANCE = 127,
    HELLO_OPTIONS_OFFSET = V3_HEADER_SIZE + 5,
    DESCRIPTION_OPTIONS_OFFSET = V3_HEADER_SIZE + 1,
    LSA_OPTIONS_OFFSET = LSA_HEADER_SIZE + 1,
};

/* From instance ID and router ID to the first frame in which that router showed the AF-bit clear. */
static wmem_map_t *without_af_bit;

void family_register(void)
{
    without_af_bit = wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_int64_hash, g_int64_equal);
}

static bool lacks_af_bit(const packet_t *packet, int offset)
{
    return offset + 3 <= packet->captured && !(tvb_get_ntoh24(packet->tvb, offset) & OPTION_AF);
}

/* The Options of an Inter-Area-Router-LSA are another router's, and so are not counted. */
static bool is_own_lsa_without_af_bit(const packet_t *packet, const lsa_header_t *header, int offset)
{
    int code = header->ls_type & LS_TYPE_CODE & ~CODE_EXTENDED;
    return header->originator == packet->sender && (code == CODE_ROUTER || code == CODE_NETWORK || code == CODE_LINK) &&
           header->length >= LSA_OPTIONS_OFFSET + 3 && lacks_af_bit(packet, offset + LSA_OPTIONS_OFFSET);
}

static bool shows_af_bit_clear(const packet_t *packet)
{
    switch (packet->type) {
    case PACKET_HELLO:
        return lacks_af_bit(packet, HELLO_OPTIONS_OFFSET);
    case PACKET_DESCRIPTION:
        return lacks_af_bit(packet, DESCRIPTION_OPTIONS_OFFSET);
    case PACKET_UPDATE:
        return packet_find_header(packet, V3_HEADER_SIZE + 4, is_own_lsa_without_af_bit);
    default:
        return false;
    }
}

static bool is_ipv4_instance(const packet_t *packet)
{
    return packet->instance_id >= FIRST_IPV4_INSTANCE && packet->instance_id <= LAST_IPV4_INSTANCE;
}

static uint64_t sender_key(const packet_t *packet)
{
    return (uint64_t)packet->instance_id << 32 | packet->sender;
}

void family_decide(packet_t *packet)
{
    packet->family = preferences.family == FAMILY_NONE ? FAMILY_IPV6 : (family_t)preferences.family;
    if (preferences.family != FAMILY_NONE || !is_ipv4_instance(packet))
        return;
    uint64_t key = sender_key(packet);
    const uint32_t *since = wmem_map_lookup(without_af_bit, &key);
    if ((since && *since < packet->pinfo->num) || shows_af_bit_clear(packet))
        return;
    packet->family = FAMILY_IPV4;
    packet->family_in_doubt = packet_is_excerpt(packet) || packet->captured < packet->payload_length;
}

void family_learn(const packet_t *packet)
{
    uint64_t key = sender_key(packet);
    if (is_ipv4_instance(packet) && packet->family == FAMILY_IPV6 && !PINFO_FD_VISITED(packet->pinfo) &&
        !wmem_map_contains(without_af_bit, &key))
        wmem_map_insert(without_af_bit, wmem_memdup(wmem_file_scope(), &key, sizeof key),
                        wmem_memdup(wmem_file_scope(), &packet->pinfo->num, sizeof packet->pinfo->num));
}
