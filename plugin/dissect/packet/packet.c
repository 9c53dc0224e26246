/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/packet.h"

#include <epan/tap.h>

#include "dissect/auth/verification.h"
#include "dissect/base/decode_cache.h"
#include "dissect/base/observer.h"
#include "dissect/base/preferences.h"
#include "dissect/base/take.h"
#include "dissect/lsa/header.h"
#include "dissect/lsa/line.h"
#include "dissect/lsa/lsa.h"
#include "dissect/packet/authentication_reader.h"

static int tap;
static int facts_tap;
static field_t v3_count = BUILTIN_FIELD("ospf.ls.number_of_lsas", 4);
static field_t v2_count = FIELD_U32("ospfext.lsa_count", "Number of LSAs in the Update");

void packet_register(void)
{
    REGISTER_FIELDS(&v3_count, &v2_count);
    tap = register_tap(OSPFEXT_TAP);
    facts_tap = register_tap(OSPFEXT_FACTS_TAP);
}

packet_t *packet_new(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree)
{
    uint8_t header[V3_HEADER_SIZE] = {0};
    unsigned captured = tvb_captured_length(tvb);
    tvb_memcpy(tvb, header, 0, MIN(captured, sizeof header));
    bool wants_all_facts = have_tap_listener(facts_tap);
    bool is_tapped = wants_all_facts || have_tap_listener(tap);
    bool wants_text = tree && PTREE_DATA(tree)->visible;

    cache_start_packet();

    packet_t *packet = wmem_new(pinfo->pool, packet_t);
    *packet = (packet_t){.pinfo = pinfo,
                         .pool = pinfo->pool,
                         .tvb = tvb,
                         .captured = (int)captured,
                         .version = header[0],
                         .type = header[1],
                         .sender = READ_U32(header + 4),
                         .area = READ_U32(header + 8),
                         .instance_id = header[PACKET_INSTANCE_OFFSET], /* in OSPFv2 by RFC 6549 */
                         .family = FAMILY_IPV4,
                         .is_strict = preferences.strict,
                         .wants_text = wants_text,
                         .wants_findings = is_tapped,
                         .wanted_facts = wants_all_facts                    ? ALL_FACTS
                                         : wants_text                       ? LSA_LINE_FACTS
                                         : is_tapped || preferences.analyze ? observer.wanted_facts
                                                                            : 0};
    ip_header_read(packet);
    return packet;
}

static int declared_length(const packet_t *packet)
{
    return packet->captured >= PACKET_LENGTH_OFFSET + 2 ? tvb_get_ntohs(packet->tvb, PACKET_LENGTH_OFFSET) : 0;
}

void packet_open(element_t *root, packet_t *packet, proto_tree *tree)
{
    int end = packet->payload_length;
    if (packet_is_excerpt(packet))
        end = MAX(end, MAX(declared_length(packet), V3_HEADER_SIZE));
    element_open_root(root, packet, tree, 0, end);
    root->name = "Packet";
}

int packet_body_length(element_t *root, int header_size)
{
    int length = declared_length(root->packet);
    item_range_t range = element_range(root, PACKET_LENGTH_OFFSET, 2);
    if (root->end < header_size)
        FINDING(root, MALFORMED_PACKET_LENGTH, "IP payload of %d octets is below the %d of the header", root->end,
                header_size);
    else if (length < header_size)
        finding_at(root, MALFORMED_PACKET_LENGTH, range, "Packet length %d is below the %d of its header", length,
                   header_size);
    else if (length > root->end)
        finding_at(root, MALFORMED_PACKET_LENGTH, range, "Packet length %d runs past the IP payload of %d", length,
                   root->end);
    else
        return length - header_size;
    return MAX(root->end - header_size, 0);
}

int packet_find_header(const packet_t *packet, int offset, header_test_t test)
{
    int length = declared_length(packet);
    int end = length < offset ? packet->captured : MIN(length, packet->captured);
    while (offset < end) {
        lsa_header_t header = header_peek(packet, offset);
        if (test(packet, &header))
            return offset;
        if (packet->type == PACKET_UPDATE && header.length < LSA_HEADER_SIZE)
            break;
        offset += packet->type == PACKET_UPDATE ? header.length : lsa_header_size(packet);
    }
    return 0;
}

/* The LSAs are delimited by their lengths, so a wrong count hides none. */
static void take_update(element_t *body)
{
    uint32_t count = take(body, body->packet->version == 3 ? &v3_count : &v2_count);
    item_range_t count_range = element_last_field(body);
    uint32_t present = 0;
    for (; element_has(body, LSA_HEADER_SIZE) && element_require(body, 1); present++)
        if (!lsa_dissect(body))
            return;
    if (!body->stopped && present != count)
        finding_at(body, MALFORMED_LSA_COUNT, count_range, "Update counts %u LSAs, but holds %u", count, present);
}

void packet_take_lsas(element_t *body)
{
    if (body->packet->type == PACKET_UPDATE) {
        take_update(body);
        return;
    }
    while (element_has(body, lsa_header_size(body->packet)) && element_require(body, 1))
        lsa_dissect_reference(body);
}

void packet_finish(element_t *root, const trailers_t *trailers)
{
    packet_t *packet = root->packet;
    /* `cut` silences findings. Those that follow are about what was read before the cut, so they hold. */
    packet->cut = false;
    authentication_t authentication = authentication_read(packet, trailers->authentication);
    if (authentication.type != AUTHENTICATION_NONE)
        verification_show(root, trailers->authentication_tree, &authentication, packet_is_excerpt(packet));
    if (observer.packet_decoded)
        observer.packet_decoded(packet, &authentication);
    finding_close_packet(root);
    if (packet->wants_findings)
        tap_queue_packet(tap, packet->pinfo, packet);
    if (packet->wanted_facts == ALL_FACTS)
        tap_queue_packet(facts_tap, packet->pinfo, packet);
}

void packet_close_body(element_t *body)
{
    if (body->needed)
        finding_at(body, MALFORMED_PACKET_LENGTH, element_range(body->parent, PACKET_LENGTH_OFFSET, 2),
                   "Packet of %d octets is too short: its next field would end at octet %d", body->end, body->needed);
    else if (element_has(body, 1))
        finding_at(body, MALFORMED_PACKET_LENGTH, element_range(body, body->offset, element_left(body)),
                   "Packet ends with %d octet%s, too few for another entry", element_left(body),
                   plurality(element_left(body), "", "s"));
    take_rest(body);
    element_close(body);
}
