/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/ospfv2.h"

#include <epan/in_cksum.h>

#include "dissect/lsa/header.h"
#include "dissect/packet/authentication_reader.h"
#include "dissect/packet/packet.h"

/* RFC 2328 A.3 */
enum {
    DESCRIPTION_FIELDS_SIZE = 8,
    HELLO_FIELDS_SIZE = 20,
    COUNT_SIZE = 4,
    GROUP_MEMBERSHIP_LSA = 6, /* RFC 1584; the plugin does not read it */
};

static field_t protocol = BUILTIN_FIELD("ospfext", 0);

void ospfv2_register(void)
{
    REGISTER_FIELDS(&protocol);
}

static bool is_shown(const packet_t *packet, const lsa_header_t *header)
{
    lsa_t lsa = {.header = *header};
    return header_identify(&lsa, packet->version) && !lsa.left_to_builtin;
}

static void take_lsas(element_t *root, proto_tree *frame_tree)
{
    const packet_t *packet = root->packet;
    int skipped = packet->type == PACKET_DESCRIPTION ? DESCRIPTION_FIELDS_SIZE : 0;
    int first = V2_HEADER_SIZE + skipped + (packet->type == PACKET_UPDATE ? COUNT_SIZE : 0);
    bool has_tree = packet_find_header(packet, first, is_shown) != 0;
    proto_item *item =
        has_tree ? proto_tree_add_item(frame_tree, protocol.id, packet->tvb, V2_HEADER_SIZE, -1, ENC_NA) : NULL;
    root->tree = proto_item_add_subtree(item, protocol.subtree);
    /* The framing of other packets is the built-in's to judge. */
    root->muted = root->left_to_builtin = !has_tree;

    element_t body;
    root->offset = V2_HEADER_SIZE;
    element_open(&body, root, NULL, FACT_OTHER, packet_body_length(root, V2_HEADER_SIZE));
    proto_item_set_len(item, element_whole(&body).length);
    body.offset = MIN(body.offset + skipped, body.end);
    packet_take_lsas(&body);
    packet_close_body(&body);
    root->muted = root->left_to_builtin = false;
}

/* RFC 2328 appendix D.4: the checksum leaves out the authentication field, and is not used with a digest. */
static bool has_wrong_checksum(const packet_t *packet, int length)
{
    vec_t parts[2];
    SET_CKSUM_VEC_TVB(parts[0], packet->tvb, 0, V2_AUTHENTICATION_OFFSET);
    SET_CKSUM_VEC_PTR(parts[1], tvb_get_ptr(packet->tvb, 0, length) + V2_HEADER_SIZE, length - V2_HEADER_SIZE);
    return authentication_read(packet, 0).type <= AUTHENTICATION_PASSWORD && in_cksum(parts, G_N_ELEMENTS(parts)) != 0;
}

static bool has_wrong_length(const packet_t *packet, int length)
{
    int body = length - V2_HEADER_SIZE;
    if (body < 0 || length > packet->payload_length)
        return true;
    if (packet->type == PACKET_HELLO)
        return body < HELLO_FIELDS_SIZE || body % 4;
    return packet->type == PACKET_DESCRIPTION && body < DESCRIPTION_FIELDS_SIZE;
}

/* Completes `v2_faults`, in which reading the LSAs has left what it met. */
static void note_faults(packet_t *packet)
{
    for (const lsa_t *lsa = packet->discarded_lsas; lsa; lsa = lsa->next)
        if (lsa->length >= LSA_HEADER_SIZE && lsa->code != GROUP_MEMBERSHIP_LSA)
            finding_set_add(&packet->v2_faults, VIOLATION_LS_TYPE);
    if (packet->type < PACKET_HELLO || packet->type > PACKET_ACKNOWLEDGMENT)
        finding_set_add(&packet->v2_faults, VIOLATION_PACKET_TYPE);
    if (packet_is_excerpt(packet) || packet->captured < packet->payload_length)
        return;
    int length = packet->captured >= V2_HEADER_SIZE ? tvb_get_ntohs(packet->tvb, PACKET_LENGTH_OFFSET) : 0;
    if (has_wrong_length(packet, length))
        finding_set_add(&packet->v2_faults, MALFORMED_PACKET_LENGTH);
    else if (has_wrong_checksum(packet, length))
        finding_set_add(&packet->v2_faults, BAD_PACKET_CHECKSUM);
}

void ospfv2_add_tree(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, proto_tree *builtin_tree)
{
    packet_t *packet = packet_new(tvb, pinfo, tree);
    packet->tree = builtin_tree;
    element_t root;
    packet_open(&root, packet, NULL);
    if (packet->captured >= V2_HEADER_SIZE && packet->type >= PACKET_DESCRIPTION &&
        packet->type <= PACKET_ACKNOWLEDGMENT)
        take_lsas(&root, tree);
    if (packet->type == PACKET_HELLO || packet->type == PACKET_DESCRIPTION)
        trailers_check_v2(packet);
    if (packet->wants_findings)
        note_faults(packet);
    packet_finish(&root, &(trailers_t){.authentication = 0});
}
