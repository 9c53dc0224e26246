/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/ip_header.h"

enum {
    IPV4_HEADER_SIZE = 20,
    IPV6_HEADER_SIZE = 40,
    HEADER_SEARCH_LIMIT = 512, /* octets of options and extension headers */
};

prefix_t carrier_host(const address *given)
{
    prefix_t host = {.family = FAMILY_NONE};
    if (given->type == AT_IPv4 || given->type == AT_IPv6) {
        host.family = given->type == AT_IPv4 ? FAMILY_IPV4 : FAMILY_IPV6;
        host.length = (uint8_t)family_bits(host.family);
        memcpy(host.octets, given->data, host.length / 8);
    }
    return host;
}

/* The IP dissectors do not pass their header's place on, so it is found by the source address in it. */
static int promised_length(const packet_t *packet)
{
    bool is_ipv4 = packet->source.family == FAMILY_IPV4;
    int header_size = is_ipv4 ? IPV4_HEADER_SIZE : IPV6_HEADER_SIZE;
    tvbuff_t *frame = tvb_get_ds_tvb(packet->tvb);
    int start = tvb_raw_offset(packet->tvb);
    for (int back = header_size; back <= MIN(start, header_size + HEADER_SEARCH_LIMIT); back += 4) {
        const uint8_t *header = tvb_get_ptr(frame, start - back, header_size);
        if (header[0] >> 4 == (is_ipv4 ? 4 : 6) &&
            memcmp(header + (is_ipv4 ? 12 : 8), packet->source.octets, packet->source.length / 8) == 0)
            return (is_ipv4 ? READ_U16(header + 2) : IPV6_HEADER_SIZE + READ_U16(header + 4)) - back;
    }
    return 0;
}

void ip_header_read(packet_t *packet)
{
    const packet_info *pinfo = packet->pinfo;
    packet->source = carrier_host(&pinfo->net_src);
    packet->destination = carrier_host(&pinfo->net_dst);
    packet->payload_length = (int)tvb_reported_length(packet->tvb);
    int promised = packet->source.family ? promised_length(packet) : 0;
    /* ESP puts a trailer behind the packet. */
    if (promised > packet->payload_length && !proto_is_frame_protocol(pinfo->layers, "esp"))
        packet->payload_length = promised;
}

bool packet_is_excerpt(const packet_t *packet)
{
    return packet->pinfo->flags.in_error_pkt || packet->pinfo->fragmented;
}
