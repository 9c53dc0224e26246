/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The few sizes and offsets of IP and OSPF that the importer needs. It does not link to Wireshark. */
#ifndef OSPFEXT_IMPORT_WIRE_H
#define OSPFEXT_IMPORT_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    IPV4_HEADER_SIZE = 20,
    IPV6_HEADER_SIZE = 40,
    IP_PROTOCOL_OSPF = 89,

    /* RFC 2328 A.3.1 and RFC 5340 A.3.1 */
    OSPFV2_HEADER_SIZE = 24,
    OSPFV3_HEADER_SIZE = 16,
    PACKET_LENGTH_OFFSET = 2,
    PACKET_ROUTER_OFFSET = 4,
    PACKET_AREA_OFFSET = 8,
    PACKET_CHECKSUM_OFFSET = 12,
    PACKET_INSTANCE_OFFSET = 14, /* in OSPFv2 by RFC 6549 */
    PACKET_TYPE_UPDATE = 4,
    PACKET_TYPE_LAST = 5,
    LSA_COUNT_SIZE = 4,

    /* RFC 2328 A.4.1 and RFC 5340 A.4.2 */
    LSA_HEADER_SIZE = 20,
    LSA_TYPE_OFFSET = 2,
    LSA_ID_OFFSET = 4,
    LSA_ROUTER_OFFSET = 8,
    LSA_SEQUENCE_OFFSET = 12,
    LSA_LENGTH_OFFSET = 18,

    /* The link types of pcapng */
    LINK_TYPE_ETHERNET = 1,
    LINK_TYPE_RAW_IP = 101,
    LINK_TYPE_LINUX_COOKED = 113,
    LINK_TYPE_LINUX_COOKED_2 = 276,
};

typedef struct {
    const uint8_t *data;
    size_t size;
} octets_t;

static inline octets_t octets_from(octets_t octets, size_t offset)
{
    return offset <= octets.size ? (octets_t){octets.data + offset, octets.size - offset} : (octets_t){octets.data, 0};
}

/* These three read zeros past the end. */
static inline unsigned octets_u8(octets_t octets, size_t offset)
{
    return offset < octets.size ? octets.data[offset] : 0;
}

static inline unsigned octets_u16(octets_t octets, size_t offset)
{
    return octets_u8(octets, offset) << 8 | octets_u8(octets, offset + 1);
}

static inline uint32_t octets_u32(octets_t octets, size_t offset)
{
    return (uint32_t)octets_u16(octets, offset) << 16 | octets_u16(octets, offset + 2);
}

static inline size_t ospf_header_size(unsigned version)
{
    return version == 2 ? OSPFV2_HEADER_SIZE : OSPFV3_HEADER_SIZE;
}

#endif
