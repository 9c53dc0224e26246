/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/capture.h"

/* Hex has no time. One fixed time keeps the output the same from run to run, and lets no LSA age. */
#define MICROSECONDS (UINT64_C(1700000000) * 1000000)

enum {
    HOP_LIMIT = 255,
    SECTION_HEADER_BLOCK = 0x0A0D0D0A,
    INTERFACE_BLOCK = 1,
    PACKET_BLOCK = 6,
    BYTE_ORDER_MAGIC = 0x1A2B3C4D,
    SNAPSHOT_LENGTH = 0x40000,
    LINK_TYPE_LIMIT = LINK_TYPE_LINUX_COOKED_2 + 1,
};

typedef struct {
    FILE *file;
    GByteArray *block;
    bool has_failed;
    uint32_t interface_count;
    /* One more than the interface's ID, or 0 before its first packet. */
    uint32_t *of_link;
    uint32_t of_link_type[LINK_TYPE_LIMIT];
} writer_t;

static void set_u16(uint8_t *at, size_t value)
{
    at[0] = (uint8_t)(value >> 8);
    at[1] = (uint8_t)value;
}

static void add_u32(GByteArray *octets, uint32_t value)
{
    value = g_htonl(value);
    g_byte_array_append(octets, (const uint8_t *)&value, sizeof value);
}

static void add_zeros(GByteArray *octets, size_t count)
{
    static const uint8_t zeros[IPV6_HEADER_SIZE];
    g_byte_array_append(octets, zeros, (unsigned)count);
}

/* RFC 1071, over octets whose checksum field is zero. */
static void set_checksum(uint8_t *field, octets_t octets, uint32_t sum)
{
    set_u16(field, 0);
    for (size_t i = 0; i < octets.size; i += 2)
        sum += octets_u16(octets, i);
    while (sum > UINT16_MAX)
        sum = (sum & UINT16_MAX) + (sum >> 16);
    set_u16(field, ~sum);
}

static void add_ip_header(GByteArray *frame, unsigned ospf_version, size_t payload_size)
{
    size_t size = ospf_version == 2 ? IPV4_HEADER_SIZE : IPV6_HEADER_SIZE;
    add_zeros(frame, size);
    uint8_t *header = frame->data + frame->len - size;
    if (ospf_version == 2) {
        header[0] = 0x45;
        set_u16(header + 2, size + payload_size);
        header[8] = HOP_LIMIT;
        header[9] = IP_PROTOCOL_OSPF;
        set_checksum(header + 10, (octets_t){header, size}, 0);
    } else {
        header[0] = 0x60;
        set_u16(header + 4, payload_size);
        header[6] = IP_PROTOCOL_OSPF;
        header[7] = HOP_LIMIT;
    }
}

/* The Router ID of the made-up LS Update: 0.0.0.0 for an LSA of a database, else its Advertising Router, so that no
 * router is invented. */
static uint32_t sender_of(const placement_t *placement, octets_t lsa)
{
    uint32_t originator = octets_u32(lsa, LSA_ROUTER_OFFSET);
    return placement->is_in_database ? 0 : originator ? originator : UINT32_MAX;
}

static void add_update(GByteArray *frame, const placement_t *placement, octets_t lsa)
{
    size_t header_size = ospf_header_size(placement->version);
    size_t size = header_size + LSA_COUNT_SIZE + lsa.size;
    add_ip_header(frame, placement->version, size);
    unsigned start = frame->len;
    add_u32(frame, (uint32_t)placement->version << 24 | PACKET_TYPE_UPDATE << 16 | (uint32_t)size);
    add_u32(frame, sender_of(placement, lsa));
    add_u32(frame, placement->area);
    add_u32(frame, (uint32_t)placement->instance << 8);
    add_zeros(frame, header_size - OSPFV3_HEADER_SIZE);
    add_u32(frame, 1);
    g_byte_array_append(frame, lsa.data, (unsigned)lsa.size);
    uint8_t *packet = frame->data + start;
    uint32_t pseudo_header = placement->version == 3 ? (uint32_t)size + IP_PROTOCOL_OSPF : 0;
    set_checksum(packet + PACKET_CHECKSUM_OFFSET, (octets_t){packet, size}, pseudo_header);
}

static GByteArray *start_block(writer_t *writer, uint32_t type)
{
    g_byte_array_set_size(writer->block, 0);
    add_u32(writer->block, type);
    add_u32(writer->block, 0);
    return writer->block;
}

static void set_u32(uint8_t *at, size_t value)
{
    set_u16(at, value >> 16);
    set_u16(at + 2, value);
}

static void end_block(writer_t *writer)
{
    GByteArray *block = writer->block;
    add_zeros(block, (4 - block->len % 4) % 4);
    add_u32(block, block->len + 4);
    set_u32(block->data + 4, block->len);
    writer->has_failed = writer->has_failed || fwrite(block->data, block->len, 1, writer->file) != 1;
}

/* Each link of a database gets an interface of its own, which is how Wireshark tells links apart. */
static uint32_t interface_for(writer_t *writer, const unit_t *unit)
{
    unsigned link_type = unit->layer == LAYER_FRAME ? unit->link_type : LINK_TYPE_RAW_IP;
    uint32_t *known = unit->placement.link ? &writer->of_link[unit->placement.link] : &writer->of_link_type[link_type];
    if (!*known) {
        *known = ++writer->interface_count;
        GByteArray *block = start_block(writer, INTERFACE_BLOCK);
        add_u32(block, link_type << 16);
        add_u32(block, SNAPSHOT_LENGTH);
        end_block(writer);
    }
    return *known - 1;
}

static void write_unit(writer_t *writer, const unit_t *unit, octets_t octets)
{
    uint32_t interface_id = interface_for(writer, unit);
    GByteArray *block = start_block(writer, PACKET_BLOCK);
    add_u32(block, interface_id);
    add_u32(block, (uint32_t)(MICROSECONDS >> 32));
    add_u32(block, (uint32_t)(MICROSECONDS & UINT32_MAX));
    add_zeros(block, 8);
    unsigned start = block->len;
    if (unit->layer == LAYER_OSPF)
        add_ip_header(block, unit->placement.version, octets.size);
    if (unit->layer == LAYER_LSA)
        add_update(block, &unit->placement, octets);
    else
        g_byte_array_append(block, octets.data, (unsigned)octets.size);
    set_u32(block->data + start - 8, block->len - start);
    set_u32(block->data + start - 4, block->len - start);
    end_block(writer);
}

bool capture_write(const units_t *units, FILE *file)
{
    writer_t writer = {.file = file, .block = g_byte_array_new(), .of_link = g_new0(uint32_t, units->links + 1)};
    GByteArray *block = start_block(&writer, SECTION_HEADER_BLOCK);
    add_u32(block, BYTE_ORDER_MAGIC);
    add_u32(block, 1 << 16);    /* version 1.0 */
    add_u32(block, UINT32_MAX); /* the section's length is not given */
    add_u32(block, UINT32_MAX);
    end_block(&writer);
    for (size_t i = 0; i < units->all->len && !writer.has_failed; i++)
        write_unit(&writer, units_get(units, i), units_octets(units, units_get(units, i)));
    g_byte_array_unref(writer.block);
    g_free(writer.of_link);
    return !writer.has_failed && fflush(file) == 0;
}
