/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Wireshark lists a frame's layers but not their offsets, and its fields need a tree. So the list is followed, and the
 * headers that name a segment are read again. */
#include "track/capture/layers.h"

#include <epan/etypes.h>
#include <wiretap/wtap.h>

enum {
    GRE_ERSPAN = 0x88BE,
    GRE_ERSPAN_III = 0x22EB,
};

typedef struct {
    const packet_info *pinfo;
    const GSList *source; /* the frame, then its reassemblies */
    tvbuff_t *tvb;
    int offset;
    bool is_lost;     /* the walk has passed a header of unknown size, so the offset is void */
    bool is_after_ip; /* an IP header has come, and no tunnel header since */
    int ip_offset;
    tvbuff_t *ip_tvb;
    uint32_t label; /* the bottom of an MPLS stack, if that came last */
    link_t link;
    ipsec_t ipsec;
    ip_payload_t payload;
} walk_t;

static uint32_t word_at(walk_t *walk, int offset)
{
    walk->is_lost |= !tvb_bytes_exist(walk->tvb, walk->offset + offset, 4);
    return walk->is_lost ? 0 : tvb_get_ntohl(walk->tvb, walk->offset + offset);
}

static void read_ends(const walk_t *walk, prefix_t ends[2])
{
    if (!walk->ip_tvb)
        return;
    family_t family = *tvb_get_ptr(walk->ip_tvb, walk->ip_offset, 1) >> 4 == 4 ? FAMILY_IPV4 : FAMILY_IPV6;
    int size = family_bits(family) / 8;
    int first = walk->ip_offset + (family == FAMILY_IPV4 ? 12 : 8);
    if (!tvb_bytes_exist(walk->ip_tvb, first, 2 * size))
        return;
    const uint8_t *addresses = tvb_get_ptr(walk->ip_tvb, first, 2 * size);
    bool is_reversed = memcmp(addresses, addresses + size, (size_t)size) > 0;
    for (size_t i = 0; i < 2; i++) {
        ends[i] = (prefix_t){.family = (uint8_t)family, .length = (uint8_t)family_bits(family)};
        memcpy(ends[i].octets, addresses + (i != is_reversed ? size : 0), (size_t)size);
    }
}

static void enter_tunnel(walk_t *walk, tunnel_t tunnel, uint32_t id)
{
    walk->link = (link_t){.tunnel = tunnel, .tunnel_id = id, .is_mixed = walk->is_lost};
    if (tunnel != TUNNEL_VXLAN && tunnel != TUNNEL_GENEVE && tunnel != TUNNEL_PSEUDOWIRE)
        read_ends(walk, walk->link.ends);
    walk->is_after_ip = false;
    walk->label = 0;
}

/* VLAN 0 only carries a priority. */
static void add_tag(link_t *link, uint32_t vlan, uint16_t mark)
{
    size_t count = 0;
    while (count < LINK_TAG_LIMIT && link->tags[count])
        count++;
    if (count == LINK_TAG_LIMIT)
        link->is_mixed = true;
    else if (vlan)
        link->tags[count] = (uint16_t)vlan | mark;
}

static bool is_tag(uint32_t type)
{
    return type == ETHERTYPE_VLAN || type == ETHERTYPE_IEEE_802_1AD || type == ETHERTYPE_QINQ_OLD;
}

static void read_tags(walk_t *walk, uint32_t type)
{
    while (is_tag(type)) {
        uint32_t tag = word_at(walk, 0);
        add_tag(&walk->link, tag >> 16 & TAG_VLAN_MASK, type == ETHERTYPE_IEEE_802_1AD ? TAG_OF_SERVICE : 0);
        type = tag & 0xFFFF;
        walk->offset += 4;
    }
}

static void pass_ethernet(walk_t *walk)
{
    if (walk->label) {
        enter_tunnel(walk, TUNNEL_PSEUDOWIRE, walk->label);
        /* The layers do not always tell whether there is a control word. */
        uint32_t without = word_at(walk, 10) & 0xFFFF;
        if (!is_tag(without) && without != ETHERTYPE_IP && without != ETHERTYPE_IPv6)
            walk->offset += 4;
    } else if (walk->is_after_ip) {
        enter_tunnel(walk, TUNNEL_OTHER, 0);
    }
    uint32_t type = word_at(walk, 10) & 0xFFFF;
    walk->offset += 14;
    read_tags(walk, type);
}

static void pass_cooked(walk_t *walk)
{
    bool is_v2 = walk->pinfo->rec->rec_header.packet_header.pkt_encap == WTAP_ENCAP_SLL2;
    uint32_t type = is_v2 ? word_at(walk, 0) >> 16 : word_at(walk, 12) & 0xFFFF;
    walk->link.cooked_interface = is_v2 ? word_at(walk, 4) : 0;
    walk->link.is_mixed = !is_v2;
    walk->offset += is_v2 ? 20 : 16;
    read_tags(walk, type);
}

static void start_ip(walk_t *walk)
{
    if (walk->is_after_ip)
        enter_tunnel(walk, walk->is_lost ? TUNNEL_OTHER : TUNNEL_IP, 0);
    walk->is_after_ip = true;
    walk->ipsec = (ipsec_t){0, 0};
    walk->payload = (ip_payload_t){.protocol = 0};
    walk->label = 0;
    word_at(walk, 0);
    walk->ip_tvb = walk->is_lost ? NULL : walk->tvb;
    walk->ip_offset = walk->offset;
}

static void pass_fragment(walk_t *walk)
{
    if (walk->source->next) {
        walk->source = walk->source->next;
        walk->tvb = get_data_source_tvb(walk->source->data);
        walk->offset = 0;
    }
}

static void pass_ipv4(walk_t *walk)
{
    start_ip(walk);
    bool is_fragment = word_at(walk, 4) & 0x3FFF;
    walk->payload = (ip_payload_t){(uint8_t)(word_at(walk, 8) >> 16), is_fragment, word_at(walk, 4) >> 16};
    walk->offset += (int)(word_at(walk, 0) >> 24 & 0xF) * 4;
    if (is_fragment)
        pass_fragment(walk);
}

static void pass_ipv6(walk_t *walk)
{
    start_ip(walk);
    walk->payload.protocol = (uint8_t)(word_at(walk, 4) >> 8);
    walk->offset += 40;
}

static void pass_ipv6_extension(walk_t *walk)
{
    walk->payload.protocol = (uint8_t)(word_at(walk, 0) >> 24);
    walk->offset += (int)(word_at(walk, 0) >> 16 & 0xFF) * 8 + 8;
}

static void pass_ipv6_fragment(walk_t *walk)
{
    bool is_fragment = word_at(walk, 0) & 0xFFF9;
    walk->payload = (ip_payload_t){(uint8_t)(word_at(walk, 0) >> 24), is_fragment, word_at(walk, 4)};
    walk->offset += 8;
    if (is_fragment)
        pass_fragment(walk);
}

static void pass_esp(walk_t *walk)
{
    walk->ipsec = (ipsec_t){IP_PROTOCOL_ESP, word_at(walk, 0)};
    walk->is_lost = true;
}

static void pass_ah(walk_t *walk)
{
    walk->ipsec = (ipsec_t){IP_PROTOCOL_AH, word_at(walk, 4)};
    walk->payload.protocol = (uint8_t)(word_at(walk, 0) >> 24);
    walk->offset += (int)(word_at(walk, 0) >> 16 & 0xFF) * 4 + 8;
}

static void pass_udp(walk_t *walk)
{
    walk->offset += 8;
}

static void pass_vxlan(walk_t *walk)
{
    enter_tunnel(walk, TUNNEL_VXLAN, word_at(walk, 4) >> 8);
    walk->offset += 8;
}

static void pass_geneve(walk_t *walk)
{
    enter_tunnel(walk, TUNNEL_GENEVE, word_at(walk, 4) >> 8);
    walk->offset += 8 + (int)(word_at(walk, 0) >> 24 & 0x3F) * 4;
}

static void pass_erspan(walk_t *walk, bool is_type_iii)
{
    uint32_t header = word_at(walk, 0);
    enter_tunnel(walk, TUNNEL_ERSPAN, header & 0x3FF);
    bool frame_has_tag = !is_type_iii && (header >> 11 & 3) == 3;
    if (!frame_has_tag)
        add_tag(&walk->link, header >> 16 & TAG_VLAN_MASK, 0);
    walk->offset += is_type_iii ? 12 + 8 * (int)(word_at(walk, 8) & 1) : 8;
}

static void pass_gre(walk_t *walk)
{
    uint32_t header = word_at(walk, 0);
    bool has_checksum = header >> 31;
    bool has_key = header >> 29 & 1;
    bool has_sequence = header >> 28 & 1;
    walk->offset += 4 + 4 * has_checksum;
    enter_tunnel(walk, TUNNEL_GRE, has_key ? word_at(walk, 0) : 0);
    walk->offset += 4 * (has_key + has_sequence);

    /* The first type of ERSPAN has neither a sequence number nor a header of its own. */
    uint32_t type = header & 0xFFFF;
    if (type == GRE_ERSPAN_III || (type == GRE_ERSPAN && has_sequence))
        pass_erspan(walk, type == GRE_ERSPAN_III);
}

static void pass_mpls(walk_t *walk)
{
    uint32_t entry = 0;
    do {
        entry = word_at(walk, 0);
        walk->offset += 4;
    } while (!(entry & 0x100) && !walk->is_lost);
    walk->label = entry >> 12;
    walk->is_after_ip = false;
}

/* The circuits of Frame Relay and the sessions of PPPoE are not told apart. */
static void pass_multiplexer(walk_t *walk)
{
    walk->is_lost = true;
    walk->link.is_mixed = true;
}

/* The most common layers come first. A layer without a function has no header, or one that the layer before reads. */
static struct {
    const char *name;
    void (*pass)(walk_t *walk);
    int id;
} layers[] = {
    {.name = "frame"},
    {.name = "eth", pass_ethernet},
    {.name = "ethertype"},
    {.name = "ipv6", pass_ipv6},
    {.name = "ip", pass_ipv4},
    {.name = "ospf"},
    {.name = "vlan"},
    {.name = "ieee8021ad"},
    {.name = "raw"},
    {.name = "sll", pass_cooked},
    {.name = "ipv6.hopopts", pass_ipv6_extension},
    {.name = "ipv6.routing", pass_ipv6_extension},
    {.name = "ipv6.dstopts", pass_ipv6_extension},
    {.name = "ipv6.fraghdr", pass_ipv6_fragment},
    {.name = "ah", pass_ah},
    {.name = "esp", pass_esp},
    {.name = "udp", pass_udp},
    {.name = "vxlan", pass_vxlan},
    {.name = "vxlan_gpe", pass_vxlan},
    {.name = "geneve", pass_geneve},
    {.name = "gre", pass_gre},
    {.name = "erspan"},
    {.name = "mpls", pass_mpls},
    {.name = "pwethheuristic"},
    {.name = "pwethnocw"},
    {.name = "pwethcw"},
    {.name = "fr", pass_multiplexer},
    {.name = "pppoes", pass_multiplexer},
};

void layers_look_up_protocols(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        layers[i].id = proto_get_id_by_filter_name(layers[i].name);
}

static void pass_layer(walk_t *walk, int id)
{
    size_t i = 0;
    while (i < G_N_ELEMENTS(layers) && layers[i].id != id)
        i++;
    if (i == G_N_ELEMENTS(layers))
        walk->is_lost = true;
    else if (layers[i].pass)
        layers[i].pass(walk);
}

link_t layers_find_link(const packet_info *pinfo, ipsec_t *ipsec, ip_payload_t *payload)
{
    const wtap_rec *record = pinfo->rec;
    walk_t walk = {.pinfo = pinfo, .source = pinfo->data_src, .tvb = get_data_source_tvb(pinfo->data_src->data)};
    if (record->presence_flags & WTAP_HAS_SECTION_NUMBER)
        walk.link.section = record->section_number;
    if (record->rec_type == REC_TYPE_PACKET && (record->presence_flags & WTAP_HAS_INTERFACE_ID))
        walk.link.interface = record->rec_header.packet_header.interface_id;
    for (wmem_list_frame_t *layer = wmem_list_head(pinfo->layers); layer; layer = wmem_list_frame_next(layer))
        pass_layer(&walk, GPOINTER_TO_INT(wmem_list_frame_data(layer)));
    *ipsec = walk.ipsec;
    *payload = walk.payload;
    return walk.link;
}
