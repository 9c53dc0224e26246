/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/ip_checks.h"

#include <epan/in_cksum.h>

#include "dissect/base/finding.h"
#include "dissect/lsa/checksum.h"
#include "dissect/packet/ip_header.h"

enum {
    CHECKSUM_OFFSET = 12,
    ALL_SPF_ROUTERS = 5,
    ALL_D_ROUTERS = 6,
};

static field_t status = FIELD_U8("ospfext.checksum.status", "Checksum Status", .names = checksum_status_names);

void ip_checks_register(void)
{
    REGISTER_FIELDS(&status);
}

/* RFC 5340 section 4.2.2 and A.1 */
void ip_check_destination(element_t *root)
{
    static const uint8_t link_groups[15] = {0xFF, 0x02};
    const packet_t *packet = root->packet;
    prefix_t destination = packet->destination;
    if (destination.family != FAMILY_IPV6 || packet_is_imported(packet))
        return;

    int group = memcmp(destination.octets, link_groups, sizeof link_groups) == 0 ? destination.octets[15] : 0;
    if (group == ALL_D_ROUTERS && packet->type == PACKET_HELLO)
        FINDING(root, VIOLATION_DESTINATION, "Hello is sent to AllDRouters, not to AllSPFRouters");
    else if (!ipv6_is_unicast(&destination) && group != ALL_SPF_ROUTERS && group != ALL_D_ROUTERS)
        FINDING(root, VIOLATION_DESTINATION, "Destination %s is neither ff02::5, ff02::6 nor unicast",
                address_text(packet->pool, &destination));
}

/* The checksum that the first `length` octets call for (RFC 5340 A.3.1). */
static uint16_t expected_checksum(const packet_t *packet, int length)
{
    const packet_info *pinfo = packet->pinfo;
    uint32_t pseudo_header[] = {g_htonl((uint32_t)length), g_htonl(IP_PROTOCOL_OSPF)};
    vec_t parts[5];
    SET_CKSUM_VEC_PTR(parts[0], pinfo->net_src.data, pinfo->net_src.len);
    SET_CKSUM_VEC_PTR(parts[1], pinfo->net_dst.data, pinfo->net_dst.len);
    SET_CKSUM_VEC_PTR(parts[2], (const uint8_t *)pseudo_header, sizeof pseudo_header);
    SET_CKSUM_VEC_TVB(parts[3], packet->tvb, 0, CHECKSUM_OFFSET);
    SET_CKSUM_VEC_TVB(parts[4], packet->tvb, CHECKSUM_OFFSET + 2, length - CHECKSUM_OFFSET - 2);
    return g_ntohs((uint16_t)in_cksum(parts, G_N_ELEMENTS(parts)));
}

/* In one's complement, 0x0000 and 0xffff are the same number. */
static bool is_equivalent(uint16_t found, uint16_t expected)
{
    return found % UINT16_MAX == expected % UINT16_MAX;
}

bool ip_check_checksum(element_t *header, proto_item *checksum_item, int length, trailers_t trailers)
{
    const packet_t *packet = header->packet;
    item_range_t range = element_range(header, CHECKSUM_OFFSET, 2);
    /* RFC 7166 section 4.2: with a trailer there is no checksum. Without the addresses, it cannot be computed. */
    if (length == 0 || packet->cut || trailers.authentication || packet_is_imported(packet)) {
        proto_item_append_text(checksum_item, " [unverified]");
        field_derive_number(range, &status, PROTO_CHECKSUM_E_UNVERIFIED);
        return true;
    }

    uint16_t found = tvb_get_ntohs(packet->tvb, CHECKSUM_OFFSET);
    uint16_t expected = expected_checksum(packet, length);
    /* A router that leaves the checksum to its kernel gets the LLS block summed too, and its peers accept that. */
    bool is_good = is_equivalent(found, expected) ||
                   (trailers.has_lls && is_equivalent(found, expected_checksum(packet, packet->captured)));
    proto_item_append_text(checksum_item, is_good ? " [correct]" : " [incorrect]");
    field_derive_number(range, &status, is_good ? PROTO_CHECKSUM_E_GOOD : PROTO_CHECKSUM_E_BAD);
    if (!is_good)
        finding_at(header, BAD_PACKET_CHECKSUM, range, "Packet checksum 0x%04x should be 0x%04x", found, expected);
    return is_good;
}
